"""What the benchmarks share."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))  # for the tests' members


def measured(*arguments: object) -> tuple[float, float]:
    """Seconds and peak megabytes of a new Python process."""
    start = time.perf_counter()
    with tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        errors.seek(0)
        if os.waitstatus_to_exitcode(status) not in (0, 1) or "Traceback" in errors.read():
            errors.seek(0)
            sys.exit(errors.read() or "the command was stopped")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def python_seconds(*arguments: object) -> float:
    return measured(*arguments)[0]


def command_seconds(*arguments: object) -> float:
    return python_seconds("-m", "calcsvc", *arguments)
