"""Runs a single analysis, for the tests of specimens."""

import calcsvc


def run(write, kind, seed=0, **inputs):
    """Its values in their own units, and its warnings as one text."""
    (record,) = calcsvc.check(write(analyses=[{"id": "A", "kind": kind, "inputs": inputs}]), seed=seed).analyses
    return {name: each.value for name, each in record.values.items()}, " ".join(record.warnings)


def listed(values, unit="MPa"):
    return {"values": [repr(float(value)) for value in values], "unit": unit}
