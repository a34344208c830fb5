"""The settings that protect a company's installation, seen from outside its processes."""

import pytest

PUBLIC = "https://hra.example.org"


@pytest.fixture
def company(postgres_url, redis):
    return {"DATABASE_URL": postgres_url, "REDIS_URL": redis.url}


def test_company_mode_does_not_start_without_a_secret_key(new_installation, company):
    installation = new_installation(**company, SECRET_KEY="")
    for command in (("serve", "--port", 0), ("worker",), ("beat",)):
        done = installation.run(*command)
        assert done.returncode == 2
        assert done.stderr.startswith("hepwise: SECRET_KEY: it must be set")
    assert not (installation.data_dir / "secret-key").exists()


def test_the_deployment_check_is_clean_in_company_mode(new_installation, company):
    done = new_installation(**company, HEPWISE_URL=PUBLIC).run("check", "--deploy")
    assert (done.stdout, done.stderr) == ("System check identified no issues (0 silenced).\n", "")


def test_an_https_address_is_enforced_whether_or_not_the_proxy_names_the_scheme(start_server):
    server = start_server(HEPWISE_URL=PUBLIC)

    def get(path, scheme=None):
        told = {"X-Forwarded-Proto": scheme} if scheme else {}
        return server.request("GET", path, headers={"Host": "hra.example.org"} | told)

    for reply in (get("/accounts/login/"), get("/accounts/login/", "https")):
        assert reply.status_code == 200
        assert reply.headers["Strict-Transport-Security"].startswith("max-age=31536000")
        assert "; Secure" in reply.headers["Set-Cookie"]
    assert get("/accounts/login/", "http").headers["Location"] == f"{PUBLIC}/accounts/login/"
    assert get("/healthz", "http").status_code == 200


def test_the_server_warns_of_slips_that_do_not_stop_it(start_server, redis):
    redis.stop()
    server = start_server(HEPWISE_URL=PUBLIC, SECRET_KEY="short", REDIS_URL=redis.url)
    for caution in ("SECRET_KEY has fewer", "HEPWISE_PROXIES is not set", "cannot use Redis"):
        assert f"hepwise: warning: {caution}" in server.log


def test_sound_settings_draw_no_warning(start_server, redis):
    server = start_server(HEPWISE_URL=PUBLIC, HEPWISE_PROXIES=1, REDIS_URL=redis.url)
    assert "warning" not in server.log


def test_another_host_name_is_refused_with_advice(client, caplog):
    reply = client.get("/accounts/login/", headers={"Host": "other.example.org"})
    assert reply.status_code == 400
    assert "HEPWISE_URL" in reply.text
    assert "'other.example.org'. HEPWISE_URL must be" in caplog.text


def test_two_servers_behind_a_proxy_share_one_limit_without_redis(start_server, company, redis):
    servers = [start_server(**company, HEPWISE_PROXIES=1) for _ in range(2)]
    redis.stop()

    def open_bad_link(turn, client):
        headers = {"X-Forwarded-For": f"198.51.100.{turn}, {client}"}
        return servers[turn % 2].request("GET", "/e/wrong/", headers=headers).status_code

    assert [open_bad_link(turn, "192.0.2.1") for turn in range(32)] == [404] * 30 + [429] * 2
    assert open_bad_link(0, "192.0.2.2") == 404
