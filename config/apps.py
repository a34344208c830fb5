from importlib import import_module

from django.apps import AppConfig


class ProjectConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # Projects usually do this in __init__.py, which would slow the commands that work on files.
        import_module("config.celery")
