"""Speed and memory against their targets: ``python -m benchmarks``. Needs a POSIX system.

A benchmark is a module named in ``benchmarks.runner.NAMES``, with a function
``figures(options: Options) -> Iterator[Figure]``.
"""
