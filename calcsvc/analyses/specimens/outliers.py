"""Values that do not belong with the others, and evidence that contradicts a prior."""

import math

import numpy as np
from scipy import special

from calcsvc.formulas.program import Array

LEVEL = 0.05
_CONFLICT = 0.01


def grubbs_limit(n: int) -> float:
    """The largest distance from the mean, in standard deviations, of one in n normal values (two-sided)."""
    t = special.stdtrit(n - 2, LEVEL / (2 * n))
    return float((n - 1) / math.sqrt(n) * math.sqrt(t**2 / (n - 2 + t**2)))


def outliers(x: Array) -> list[int]:
    """Grubbs' test, repeated without the farthest value so that two outliers cannot hide each other (Rosner)."""
    rest, farthest, count = np.arange(x.size), [], 0
    for _ in range(min(max(x.size // 5, 1 + (x.size >= 7)), 10) if x.size > 2 else 0):
        distance, sd = np.abs(x[rest] - x[rest].mean()), x[rest].std(ddof=1)
        if sd <= 1e-9 * np.abs(x).max():
            break
        k = int(distance.argmax())
        farthest.append(int(rest[k]))
        count = len(farthest) if distance[k] / sd > grubbs_limit(rest.size) else count
        rest = np.delete(rest, k)
    return sorted(farthest[:count])


def off_the_line(residuals: Array, leverages: Array, dof: float) -> list[int]:
    """The points of a regression that the others do not predict: studentised residuals, Bonferroni's limit."""
    if dof < 2:
        return []
    own = residuals**2 / np.maximum(1 - leverages, 1e-12)
    limit = special.stdtrit(dof - 1, LEVEL / (2 * residuals.size)) ** 2
    return [int(k) for k in np.flatnonzero(own * (dof - 1) > limit * (residuals @ residuals - own))]


def conflicts(
    gap: float, counts: tuple[float, float], sds: tuple[float, float], dofs: tuple[float, float]
) -> list[str]:
    """Warnings if a prior and a sample, in that order, differ by more than chance: a t test and an F test.

    `gap` lies between their means. A variance that is known has infinite degrees of freedom.
    """
    known = math.isinf(dofs[0])
    pooled = sds[0] if known else math.sqrt((dofs[0] * sds[0] ** 2 + dofs[1] * sds[1] ** 2) / sum(dofs))
    t = abs(gap) / (pooled * math.sqrt(1 / counts[0] + 1 / counts[1]))
    chances = {"mean": 2 * special.stdtr(min(sum(dofs), 1e9), -t)}
    if dofs[1] > 0 and not known:
        below = special.fdtr(dofs[1], dofs[0], (sds[1] / sds[0]) ** 2)
        chances["scatter"] = 2 * min(below, 1 - below)
    return [
        f"the tests contradict the prior: chance explains so large a difference in the {what} less than once in "
        f"{1 / _CONFLICT:.0f} times. Check that the prior is for this material, or leave it out"
        for what, chance in chances.items()
        if chance < _CONFLICT
    ]
