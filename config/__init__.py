"""Settings, URLs, the Celery app, the server and the command line."""
