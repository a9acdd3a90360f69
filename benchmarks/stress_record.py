"""A stress record of 10 million points through `calcsvc check`. Another size may be given; `report` adds a PDF.

The record is white noise, in which two points of three are reversals: the most work that counting can have.
"""

import json
import resource
import sys
import tempfile
from pathlib import Path

import numpy as np
from _tools import measured

PLAIN = """import sys, numpy, rainflow
stress = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)[:, 1]
print(sum(cycle[0] ** 3 * cycle[2] for cycle in rainflow.extract_cycles(stress.tolist())))"""


def timed(name: str, *arguments: object) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    seconds, megabytes = measured(*arguments)
    cpu = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    print(f"{name}: {seconds:.1f} s, of which {cpu:.1f} s CPU; {megabytes:.0f} MB")
    return cpu


count = next((int(argument) for argument in sys.argv[1:] if argument.isdigit()), 10_000_000)
with tempfile.TemporaryDirectory() as folder:
    record, file, random = Path(folder, "stress.csv"), Path(folder, "a.json"), np.random.default_rng(0)
    with record.open("w") as out:
        out.write("t [s],stress [MPa]\n")
        for start in range(0, count, 100_000):
            stresses = random.normal(40, 6, min(100_000, count - start)).tolist()
            out.writelines(f"{k / 100:.2f},{stress:.3f}\n" for k, stress in enumerate(stresses, start))
    inputs = {
        "record": {"file": record.name, "column": "stress", "time": "t"},
        "category": "71 MPa",
        "gamma_Mf": 1.15,
        "past": {"duration": "10 years"},
        "future": {"duration": "20 years"},
    }
    file.write_text(json.dumps({"calcsvc": 1, "analyses": [{"id": "F", "kind": "fatigue", "inputs": inputs}]}))
    print(f"{count:,} points with their times, {record.stat().st_size / 1e6:.0f} MB")
    ours = timed("calcsvc check", "-m", "calcsvc", "check", file)
    plain = timed("numpy.loadtxt and rainflow, with no checks", "-c", PLAIN, record)
    print(f"calcsvc takes {ours / plain:.2f} times the CPU time")
    if "report" in sys.argv:
        timed("calcsvc report", "-m", "calcsvc", "report", file, "-o", file.with_suffix(".pdf"))
