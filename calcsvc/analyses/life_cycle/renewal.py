"""The renewal equations of Kumar (2012), Section 5.4, on a lattice of times.

Each has the form g = a + g * f, with f the density of the time to renewal, so g = a * r with one renewal
density r for all. An event between two nodes is shared between them so that its mean time is kept, which makes
a down-time shorter than a step count in full. Each row of an array is a cycle of its own.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.fft import irfft, next_fast_len, rfft

from calcsvc.formulas.program import Array

STEPS = 4000


@dataclass(frozen=True)
class Cycle:
    """What is expected at each node, from a new structure to its first renewal."""

    interventions: Array
    renewals: Array
    failures: Array
    costs: Array  # of the renewals, not discounted


@dataclass(frozen=True)
class History:
    """Expected values at each node. Sums run from the start, and money is discounted."""

    in_use: Array  # eq. 5-8
    availability: Array
    age: Array  # eq. 5-11
    failures: Array
    operation: Array  # eq. 5-15
    discounted_failures: Array  # eq. 5-23 for a loss of 1
    discounted_use: Array  # eq. 5-24 for a benefit of 1 a second


def on_lattice(times: Array, weights: Array | float, period: float, row: ArrayLike = 0, rows: int = 1) -> Array:
    """Events at these times, each in its `row`. Those after the period are left out."""
    position, width = np.clip(times / period * STEPS, 0, STEPS + 1), STEPS + 3
    low = position.astype(np.intp)
    upper, node = (position - low) * weights, low + width * np.asarray(row)
    masses = np.zeros(rows * width)
    np.add.at(masses, node, weights - upper)
    np.add.at(masses, node + 1, upper)
    return masses.reshape(rows, width)[:, : STEPS + 1]


def so_far(masses: Array) -> Array:
    """Half of what a node holds happens after it."""
    total = np.cumsum(masses, axis=-1) - masses / 2
    total[..., 0] = 0
    return np.asarray(total)


def _convolved(a: Array, b: Array, count: int = STEPS + 1) -> Array:
    size = next_fast_len(2 * count, real=True)
    return np.asarray(irfft(rfft(a[..., :count], size) * rfft(b[..., :count], size), size)[..., :count])


def _starts(renewals: Array) -> Array:
    """The cycles expected to start at each node: the series 1 / (1 − f), by Newton's doubling."""
    series = -renewals
    series[..., 0] += 1
    inverse = 1 / series[..., :1]
    while inverse.shape[-1] <= STEPS:
        count = min(2 * inverse.shape[-1], STEPS + 1)
        correction = -_convolved(series, inverse, count)
        correction[..., 0] += 2
        inverse = _convolved(inverse, correction, count)
    return inverse


def _integral(between: Array) -> Array:
    return np.cumsum(np.insert(between, 0, 0, axis=-1), axis=-1)


def solve(cycle: Cycle, period: float, discount_rate: float) -> History:
    times, step = np.linspace(0, period, STEPS + 1), period / STEPS
    starts, discount = _starts(cycle.renewals), np.exp(-discount_rate * times)
    closures = _convolved(starts, cycle.interventions - cycle.renewals)
    # Rounding in the transform leaves dust of either sign where nothing can happen.
    failures, costs = (np.where(np.cumsum(x, -1) > 0, _convolved(starts, x), 0) for x in (cycle.failures, cycle.costs))
    use = step * (1 - np.cumsum(closures, axis=-1)[..., :-1])
    return History(
        1 - so_far(closures),
        np.insert(_integral(use)[..., 1:] / times[1:], 0, 1, axis=-1),
        _convolved(starts, times * (1 - so_far(cycle.interventions))),
        so_far(failures),
        so_far(costs * discount),
        so_far(failures * discount),
        _integral(use * np.exp(-discount_rate * (times[:-1] + step / 2))),
    )
