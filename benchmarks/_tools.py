"""What the benchmarks share."""

import subprocess
import sys
import time


def python_seconds(*arguments: object) -> float:
    start = time.perf_counter()
    result = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True)
    if result.returncode not in (0, 1) or "Traceback" in result.stderr:
        sys.exit(result.stderr)
    return time.perf_counter() - start


def command_seconds(*arguments: object) -> float:
    return python_seconds("-m", "calcsvc", *arguments)
