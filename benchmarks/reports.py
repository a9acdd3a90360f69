"""Time and memory of reports on 50 and 500 beams. Other sizes may be given as arguments."""

import json
import sys
import tempfile
from pathlib import Path

from _tools import measured

from tests.members import modelled_beam

with tempfile.TemporaryDirectory() as folder:
    file = Path(folder) / "beams.json"
    for suffix in (".pdf", ".docx"):
        first = None
        for count in map(int, sys.argv[1:] or (50, 500)):
            members = [{"id": f"B{k}", "inputs": {"A_s": f"{950 + 37 * k % 600} mm2"}} for k in range(count)]
            file.write_text(json.dumps({"calcsvc": 1, "defaults": modelled_beam(1473), "members": members}))
            seconds, megabytes = measured("-m", "calcsvc", "report", file, "-o", file.with_suffix(suffix))
            first = first or seconds
            print(
                f"{suffix}, {count} members: {seconds:.0f} s, {megabytes:.0f} MB, {seconds / first:.1f} times the first"
            )
