"""The ``hepwise`` command, with two more routes and a way to set the scene.

``python -m benchmarks.web.site prepare NAME NUMBER…`` prints what a function of ``scenes`` gives.
"""

import json
import sys

from config import cli, startup

startup.load_django()

from benchmarks.web import bare, scenes  # noqa: E402
from config import urls  # noqa: E402

urls.urlpatterns[:0] = bare.urlpatterns  # first, so that the bare view does not pay for the rest

if __name__ == "__main__":
    match sys.argv[1:]:
        case ["prepare", name, *numbers]:
            startup.prepare()
            print(json.dumps(getattr(scenes, name)(*map(int, numbers))))
        case _:
            sys.exit(cli.main())
