"""Django's settings, from the variables in ``docs/administrators/installing.md``."""

from urllib.parse import urlsplit

import django_stubs_ext
from csp.constants import NONE, SELF
from django.http.request import split_domain_port

from config import environment
from methods import limits

django_stubs_ext.monkeypatch()  # lets annotations such as ModelForm[Study] be evaluated

DEBUG = environment.flag("HEPWISE_DEBUG")
DATA_DIR = environment.data_dir()
SECRET_KEY = environment.secret_key(DATA_DIR)

# Application

INSTALLED_APPS = [
    "config",
    "frontend",
    "reports",
    "elicitation",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "drf_spectacular_sidecar",
    "rest_framework",
]
MIDDLEWARE = [
    "config.health.answer_probes",
    "config.hosts.refuse_other_hosts",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "frontend.accounts.guard.Guard",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["elicitation.api.authentication.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.JSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "elicitation.api.openapi.TypedSchema",
    "EXCEPTION_HANDLER": "elicitation.api.errors.handle",
    "UNICODE_JSON": False,  # a refusal may quote half of a character, which UTF-8 cannot hold
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Hepwise API",
    "VERSION": "1",
    "DESCRIPTION": "Analysts and reviewers authorise with an API token, and experts with the last "
    "part of their personal link. The manual's page on the API has a script that runs a study.",
    "OAS_VERSION": "3.1.0",
    "SORT_OPERATIONS": False,
    "POSTPROCESSING_HOOKS": [],
}

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "UTC"
USE_TZ = True

# The margin lets a study file just past its limit reach the check that names the limit.
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.STUDY_FILE_BYTES + 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = limits.TASKS * 50  # a grid with a row for each task

# Database and jobs

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
REDIS_URL = environment.redis_url()
JOB_LEASE_SECONDS = environment.job_lease()

# Accounts

AUTH_USER_MODEL = "elicitation.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}"}
    for name in (
        "UserAttributeSimilarityValidator",
        "MinimumLengthValidator",
        "CommonPasswordValidator",
        "NumericPasswordValidator",
    )
]
LOGIN_URL = "login"

# Address and security

HEPWISE_PROXIES = environment.proxies()
HEPWISE_URL = environment.public_url()
_public_host, _ = split_domain_port(urlsplit(HEPWISE_URL).netloc)

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if HEPWISE_URL:
    ALLOWED_HOSTS.append(_public_host)
    CSRF_TRUSTED_ORIGINS = [HEPWISE_URL]
elif environment.flag("HEPWISE_ANY_HOST"):  # set by `serve --host`
    ALLOWED_HOSTS = ["*"]

if HEPWISE_URL.startswith("https://"):
    CSRF_COOKIE_SECURE = True
    SESSION_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SECURE_HSTS_PRELOAD = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_HOST = urlsplit(HEPWISE_URL).netloc
    SECURE_SSL_REDIRECT = True
    MIDDLEWARE.insert(0, "config.https.assume_https")

SECURE_REFERRER_POLICY = "same-origin"  # stricter where the address is a credential: see Guard
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
        "object-src": [NONE],
    },
}

# Static files. `serve` collects them under names that change with their content.

STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "static"
WHITENOISE_MAX_AGE = 0  # for a file asked for by its plain name; hashed names are kept for ever
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "config.staticfiles.Storage"},
}

# Mail

_mail = environment.mail()
MAIL_ENABLED = bool(_mail)
EMAIL_HOST = _mail.get("EMAIL_HOST") or "localhost"
EMAIL_HOST_USER = _mail.get("EMAIL_HOST_USER") or ""
EMAIL_HOST_PASSWORD = _mail.get("EMAIL_HOST_PASSWORD") or ""
EMAIL_USE_SSL = bool(_mail.get("EMAIL_USE_SSL"))
EMAIL_USE_TLS = bool(_mail.get("EMAIL_USE_TLS"))
EMAIL_PORT = _mail.get("EMAIL_PORT") or (465 if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25)
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.sender() or f"Hepwise <hepwise@{_public_host or 'localhost'}>"

# Logs

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "redacting": {
            "class": "config.logs.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        },
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "redacting"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    # Naming Django's loggers removes their default handlers, which do not redact.
    "loggers": {
        "django": {"level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "django.server": {"propagate": True},
    },
}
