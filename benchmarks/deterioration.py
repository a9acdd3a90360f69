"""Processor time of a 100-year β curve, beside a plain simulation of the same member."""

import json
import tempfile
import time
from pathlib import Path

import _tools  # noqa: F401
import numpy as np

import calcsvc

TARGET = 2
LIVES = 200_000
DEGRADING = {
    "resistance": {"dist": "lognormal", "mean": 7.532, "cov": 0.15},
    "degradation": {"shape": "square-root", "remaining": 0.7, "after": "100 years"},
    "permanent": {"dist": "normal", "mean": 1, "cov": 0.1},
    "sustained": {"intensity": {"dist": "lognormal", "mean": 0.3, "cov": 0.4}, "rate": "0.125/year"},
    "pulses": {"intensity": {"dist": "gumbel", "mean": 1, "cov": 0.45}, "rate": "1/year"},
    "reference_period": "100 years",
    "target_beta": 2,
}
BEAM = {
    "id": "B",
    "code": {"name": "en1990-2002", "consequence_class": "CC2"},
    "check": "ec2-2004/flexure",
    "inputs": {"b": "300 mm", "d": "500 mm", "A_s": "1963 mm2", "f_c": "30 MPa", "f_y": "500 MPa"},
    "loads": {
        "G": {"type": "permanent", "value": "110 kNm"},
        "Q": {"type": "imposed", "category": "B", "value": "60 kNm"},
    },
}
MODE = {
    "member": "B",
    "diameter": "25 mm",
    "start": {"dist": "lognormal", "mean": "30 years", "cov": 0.2},
    "rate": {"dist": "lognormal", "mean": "0.02 mm/year", "cov": 0.3},
}


def plain_seconds() -> float:
    """The degrading member under pulses alone, with every pulse drawn."""
    start, rng = time.process_time(), np.random.default_rng(0)
    resistance, failed = rng.lognormal(2.008, 0.149, LIVES), np.zeros(LIVES, bool)
    for year in range(100):
        lives = np.repeat(np.arange(LIVES), rng.poisson(1, LIVES))
        g = 1 - 0.03 * np.sqrt(year + rng.random(lives.size))
        failed[lives[1.3 + rng.gumbel(0.797, 0.351, lives.size) > resistance[lives] * g]] = True
    return time.process_time() - start


baseline = plain_seconds()
print(f"plain simulation of {LIVES:,} lives: {baseline:.2f} s")
with tempfile.TemporaryDirectory() as folder:
    for name, kind, inputs, keys in (
        ("integral and g*", "deterioration", DEGRADING | {"simulate": False}, {}),
        ("the same with its simulation", "deterioration", DEGRADING, {}),
        ("service life of a beam", "service-life", {"age": "40 years", "modes": [MODE]}, {"members": [BEAM]}),
    ):
        file = Path(folder) / "a.json"
        file.write_text(json.dumps({"calcsvc": 1, "analyses": [{"id": "A", "kind": kind, "inputs": inputs}], **keys}))
        assessment = calcsvc.load(file)
        start = time.process_time()
        calcsvc.check(assessment)
        seconds = time.process_time() - start
        print(
            f"{name}: {seconds:.2f} s, {seconds / baseline:.2f} of that, "
            f"{seconds / TARGET:.2f} of the {TARGET} s target"
        )
