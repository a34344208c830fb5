import re

from django.contrib.staticfiles.storage import staticfiles_storage
from django.core.management import call_command


def test_scripts_import_each_other_by_names_that_are_cached_for_ever(settings, tmp_path):
    source = tmp_path / "source" / "js" / "expert"
    source.mkdir(parents=True)
    (source / "page.js").write_text('import { post } from "./outbox.js";')
    (source / "outbox.js").write_text("export function post() {}")
    settings.STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder"]
    settings.STATICFILES_DIRS = [tmp_path / "source"]
    settings.STATIC_ROOT = tmp_path / "collected"
    settings.STORAGES = settings.STORAGES | {
        "staticfiles": {"BACKEND": "config.staticfiles.Storage"}
    }
    call_command("collectstatic", interactive=False, verbosity=0)
    page = settings.STATIC_ROOT / staticfiles_storage.stored_name("js/expert/page.js")
    [imported] = re.findall(r'from "\./(outbox\.[0-9a-f]{12}\.js)";', page.read_text())
    assert (page.parent / imported).exists()
