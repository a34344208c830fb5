"""The commands of ``hepwise``, one in each module.

A module's name is the command's name and its docstring is the help. It defines
``add_arguments(parser)`` and ``run(arguments)``, which returns the exit status and raises
``UsageError`` on bad input. Only the module of the chosen command is imported, so a command that
works on files does not pay for Django. One that needs the database calls ``startup.prepare()``,
and imports models after that.
"""
