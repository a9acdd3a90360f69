"""Stress ranges with their numbers of cycles."""

from dataclasses import dataclass, field
from itertools import chain

import numpy as np
import rainflow
from numpy.typing import ArrayLike

from calcsvc.formulas.program import Array

_AT_ONCE = 100_000


@dataclass(frozen=True)
class Spectrum:
    ranges: Array  # distinct, the largest first
    counts: Array
    _sums: dict[float, Array] = field(default_factory=dict, compare=False)

    @classmethod
    def of(cls, ranges: Array, counts: Array) -> "Spectrum":
        kept = (ranges > 0) & (counts > 0)
        distinct, which = np.unique(ranges[kept], return_inverse=True)
        return cls(distinct[::-1], np.bincount(which, counts[kept]).astype(float)[::-1])

    @property
    def cycles(self) -> float:
        return float(self.counts.sum())

    @property
    def largest(self) -> float:
        return float(self.ranges[0])

    def moment(self, m: float, least: ArrayLike = 0.0) -> Array:
        """Σ n·Δσ^m over the ranges from `least` up."""
        if m not in self._sums:
            self._sums[m] = np.concatenate([[0], np.cumsum(self.counts * self.ranges**m)])
        # A range that was typed as the limit itself counts, whichever way the two were rounded.
        below = np.searchsorted(self.ranges[::-1], np.multiply(least, 1 - 1e-12))
        return np.asarray(self._sums[m][self.ranges.size - below])

    def equivalent(self, m: float) -> float:
        """The constant range that does the same damage in as many cycles (Ravi and Ranganathan, 1993, eq. 1)."""
        return float((self.moment(m) / self.cycles) ** (1 / m))


def reversals(series: Array) -> Array:
    """The peaks and valleys, and both ends."""
    moving = series[np.concatenate([[True], series[1:] != series[:-1]])]
    rising = moving[1:] > moving[:-1]
    return np.compress(np.concatenate([[True], rising[1:] != rising[:-1], [True]])[: moving.size], moving)


def counted(series: Array, *, repeats: bool) -> Spectrum:
    """Rainflow counting to ASTM E1049, 5.4.4, which leaves half cycles.

    A history that `repeats` is counted from its highest peak round to that peak again, so that every cycle closes.
    """
    points = reversals(series)
    if repeats:
        top = int(points.argmax())
        points = np.concatenate([points[top:], points[: top + 1]])
    floats = chain.from_iterable(points[k : k + _AT_ONCE].tolist() for k in range(0, points.size, _AT_ONCE))
    # The last point twice, since some releases of the library find nothing in two points.
    cycles = rainflow.extract_cycles(chain(floats, [float(points[-1])]))
    pairs = np.fromiter(chain.from_iterable((cycle[0], cycle[2]) for cycle in cycles), float)
    return Spectrum.of(pairs[::2], pairs[1::2])
