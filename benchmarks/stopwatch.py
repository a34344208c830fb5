"""Run a command, and print its exit status, wall time, CPU time and peak memory as JSON.

A child's peak memory starts from its parent's, so commands are started from this small process.
"""

import json
import os
import sys
import time

if __name__ == "__main__":
    silence = (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)
    start = time.perf_counter()
    child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=[silence])
    _, status, used = os.wait4(child, 0)
    wall, cpu = time.perf_counter() - start, used.ru_utime + used.ru_stime
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(json.dumps([os.waitstatus_to_exitcode(status), wall, cpu, megabytes]))
