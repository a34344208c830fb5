# Hepwise for a company. Copy .env.example to .env first; docs/administrators/deployment.md has the steps.
name: hepwise

x-hepwise: &hepwise
  build:
    context: .
    args:
      FONTS: ${FONTS:-}
  environment:
    HEPWISE_URL: ${HEPWISE_URL:?set it in .env}
    SECRET_KEY: ${SECRET_KEY:?set it in .env}
    DATABASE_URL: postgresql://hepwise@postgres:5432/hepwise
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env} # outside the URL, it needs no escaping
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    EMAIL_FROM: ${EMAIL_FROM:-}
    HEPWISE_PROXIES: ${HEPWISE_PROXIES:-1}
    HEPWISE_JOB_LEASE: ${HEPWISE_JOB_LEASE:-}
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-check: &check
  interval: 10s
  timeout: 10s
  retries: 3
  start_period: 2m

services:
  web:
    <<: *hepwise
    command: [hepwise, serve, --host, "0.0.0.0", --port, "8000"]
    ports: ["127.0.0.1:8000:8000"] # for the proxy alone
    healthcheck:
      <<: *check
      test:
        - CMD
        - python
        - -c
        - |
          from http.client import HTTPConnection
          web = HTTPConnection("127.0.0.1:8000")
          web.request("GET", "/healthz")
          raise SystemExit(web.getresponse().status != 200)

  worker: # results
    <<: *hepwise
    command: [hepwise, worker, --queue, default, --concurrency, "2"]
    healthcheck:
      <<: *check
      test: [CMD-SHELL, "find /data/worker-default.alive -mmin -2 | grep -q ."]

  worker-mail:
    <<: *hepwise
    command: [hepwise, worker, --queue, mail, --concurrency, "2"]
    healthcheck:
      <<: *check
      test: [CMD-SHELL, "find /data/worker-mail.alive -mmin -2 | grep -q ."]

  worker-long: # reports and uncertainty analyses
    <<: *hepwise
    command: [hepwise, worker, --queue, long, --concurrency, "2"]
    healthcheck:
      <<: *check
      test: [CMD-SHELL, "find /data/worker-long.alive -mmin -2 | grep -q ."]

  beat: # has unfinished jobs queued again, and reminders sent
    <<: *hepwise
    command: [hepwise, beat]
    healthcheck:
      <<: *check
      test: [CMD-SHELL, "find /data/beat.alive -mmin -2 | grep -q ."]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: hepwise
      POSTGRES_DB: hepwise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes: ["database:/var/lib/postgresql/data"] # all that is worth keeping
    shm_size: 256mb
    restart: unless-stopped
    stop_grace_period: 1m
    healthcheck:
      <<: *check
      # Over TCP, because the server that sets up a new volume listens on a socket alone.
      test: [CMD, pg_isready, --host, "127.0.0.1", --username, hepwise]

  redis: # keeps nothing: every job is a row in the database
    image: redis:7
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped
    healthcheck:
      <<: *check
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]

volumes:
  database:
