"""Runs an assessment's batches."""

from collections.abc import Container
from dataclasses import replace
from typing import get_args

from calcsvc.analyses.member.probabilistic import Method
from calcsvc.analyses.member.run import check_batch
from calcsvc.assessment.file import Assessment
from calcsvc.errors import InputError, unknown
from calcsvc.record import Results


def run(assessment: Assessment, method: Method, seed: int, only: Container[str] | None = None) -> Results:
    if method not in get_args(Method):
        raise InputError(unknown("method", str(method), get_args(Method)))
    if not isinstance(seed, int) or seed < 0:
        raise InputError(f"the seed is a whole number from 0 up, not {seed}")
    batches = assessment._batches
    if only is not None:
        batches = [
            b.take(rows) for b in batches if (rows := [i for i, label in enumerate(b.labels) if label.id in only])
        ]
    records = {record.id: record for batch in batches for record in check_batch(batch, method, seed)}
    return Results(
        tuple(records[name] for name in assessment._order if name in records),
        replace(assessment._heading, seed=seed, method=method),
    )
