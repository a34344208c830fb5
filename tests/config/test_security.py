"""The settings that protect a company's installation, seen from outside its processes."""

import pytest

# Nothing connects to these.
COMPANY = {"DATABASE_URL": "postgresql:///unused", "REDIS_URL": "redis://127.0.0.1:1/0"}
PUBLIC = "https://hra.example.org"


@pytest.mark.parametrize("command", [("serve", "--port", 0), ("worker",), ("beat",)])
def test_company_mode_does_not_start_without_a_secret_key(new_installation, command):
    installation = new_installation(**COMPANY, SECRET_KEY="")
    done = installation.run(*command)
    assert done.returncode == 2
    assert done.stderr.startswith("hepwise: SECRET_KEY: it must be set")
    assert not (installation.data_dir / "secret-key").exists()


def test_the_deployment_check_is_clean_in_company_mode(new_installation):
    done = new_installation(**COMPANY, HEPWISE_URL=PUBLIC).run("check", "--deploy")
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
