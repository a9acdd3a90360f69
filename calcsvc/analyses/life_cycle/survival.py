"""Time and number of shocks to failure (Kumar 2012, Sections 4.3.4 and 4.3.5)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from calcsvc.analyses.life_cycle.process import Process
from calcsvc.formulas.program import Array

MOST_FURTHER_SHOCKS = 200  # that a life is followed for after the period, for its whole length
_NEGLIGIBLE = 1e-9  # a life's chance of having survived


@dataclass(frozen=True)
class Estimate:
    mean: Array
    error: Array  # the standard error

    @classmethod
    def of(cls, total: Array, squares: Array, count: int) -> "Estimate":
        mean = total / count
        return cls(mean, np.sqrt(np.maximum(squares / count - mean**2, 0) / (count - 1)))


@dataclass(frozen=True)
class Failures:
    """Probabilities of having failed."""

    by_demand: Estimate  # at each time
    either_way: Estimate
    by_count: Estimate  # by demand, within 1, 2, ... shocks
    shocks: Estimate | None  # the mean number to failure by demand, if the lives could be followed to their end
    largest_share: float  # of one life in the estimate for the whole period


class _Tally:
    """The mean over lives, at each time, of a quantity that is constant between shocks."""

    def __init__(self, times: int) -> None:
        self._steps = np.zeros((2, times + 1))

    def add(self, start: NDArray[np.intp], end: NDArray[np.intp], values: Array) -> None:
        kept = start < end
        start, end, values = start[kept], end[kept], values[kept]
        for steps, weights in zip(self._steps, (values, values**2), strict=True):
            steps += np.bincount(start, weights, steps.size) - np.bincount(end, weights, steps.size)

    def estimate(self, lives: int) -> Estimate:
        total, squares = np.maximum(np.cumsum(self._steps, axis=1)[:, :-1], 0)
        return Estimate.of(total, squares, lives)


def semi_analytical(process: Process, times: Array, limit: float, lives: int, rng: np.random.Generator) -> Failures:
    """Eqs. 4-13, 4-16 and 4-18: survival is the expected product of the chances of surviving each shock.

    A factor is F(1 − W) given the earlier shocks, and the shock is then drawn from those that are survived.
    That has the expectation of Kumar's product, and needs no distribution of the demand given the damage.
    """
    gradual, period = process.gradual_curve(times), times[-1]
    by_demand, either_way = _Tally(times.size), _Tally(times.size)
    (time, damage, failed), who = np.zeros((3, lives)), np.arange(lives)
    shocks, counts, largest, further = np.zeros(lives), [], 0.0, 0
    while who.size and further < MOST_FURTHER_SHOCKS:
        over = failed >= 1 - _NEGLIGIBLE
        following = np.where(over, np.inf, time + process.waits(who.size, rng))
        start, end = np.searchsorted(times, time), np.searchsorted(times, following)
        worn = np.clip(np.searchsorted(gradual, limit - damage - 1e-12), start, end)
        by_demand.add(start, end, failed)
        either_way.add(start, worn, failed)
        either_way.add(worn, end, np.ones_like(failed))
        largest = max(largest, failed[time <= period].max(initial=0))
        further += bool(time.min() > period)
        time, damage, failed, who = following[~over], damage[~over], failed[~over], who[~over]
        shocks[who] += 1 - failed
        chance = process.failure(damage + process.gradual(time))
        failed = failed + (1 - failed) * chance
        counts.append((lives - who.size + failed.sum(), lives - who.size + (failed**2).sum()))
        going = np.flatnonzero(chance < 1)
        survived = process.demand.x(ndtri(rng.random(going.size) * (1 - chance[going])))
        damage[going] += process.damage(survived, rng)
    either, ended = either_way.estimate(lives), (1 - failed).sum() < 1e-5 * lives
    return Failures(
        by_demand.estimate(lives),
        either,
        Estimate.of(np.array(counts)[:, 0], np.array(counts)[:, 1], lives),
        Estimate.of(shocks.sum(), (shocks**2).sum(), lives) if ended else None,
        float(largest / (lives * either.mean[-1])) if largest else 0.0,
    )


def approximate(process: Process, times: Array, lives: int, rng: np.random.Generator) -> Estimate:
    """Eq. 4-22. Its exponent is the expected sum of the shocks' chances of failure, where failure ends nothing."""
    tally, (time, damage, total) = _Tally(times.size), np.zeros((3, lives))
    while time.size:
        following = time + process.waits(time.size, rng)
        tally.add(np.searchsorted(times, time), np.searchsorted(times, following), total)
        time, damage, total = (x[following <= times[-1]] for x in (following, damage, total))
        total = total + process.failure(damage + process.gradual(time))
        damage = damage + process.damage(process.demand.x(rng.standard_normal(time.size)), rng)
    exponent = tally.estimate(lives)
    return Estimate(-np.expm1(-exponent.mean), np.exp(-exponent.mean) * exponent.error)
