"""The WSGI application."""

import gc
import os

from django.core.wsgi import get_wsgi_application

os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"

application = get_wsgi_application()

# A large study is a million objects, with few cycles. By default the collector looks after every
# 700 new ones, which takes a third of the time of reading it. It looks at the survivors soon after,
# as a million of those at once would stop the server for half a second.
gc.set_threshold(50_000, 1, 200)
