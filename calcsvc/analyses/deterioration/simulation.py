"""Whole lives, event by event, as a check on the integral (Mori and Nonaka 2001, eq. 3)."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri

from calcsvc.analyses.deterioration.degradation import Spell, with_ends
from calcsvc.analyses.deterioration.model import Model
from calcsvc.analyses.deterioration.tails import Tail
from calcsvc.formulas.program import Array

_PARTS = 10
_MOST_EVENTS = 4_000_000
_ENOUGH = 0.025  # the coefficient of variation of pf


class Simulated(NamedTuple):
    times: Array
    pf: Array  # from the start up to each time
    error: Array  # standard
    lives: int


def simulate(model: Model, spells: Sequence[Spell], centre: Array, rng: np.random.Generator) -> Simulated:
    """Most resistances and permanent loads are drawn about `centre`, and weighted back."""
    period = model.reference_period
    times = np.linspace(0, period, _PARTS + 1)[1:]
    changes, pulses = (process.rate * period if process else 0 for process in (model.sustained, model.pulses))
    count = int(np.clip(_MOST_EVENTS / (changes + pulses / _PARTS + _PARTS), 500, 20_000))
    sums, lives, events = np.zeros((2, _PARTS)), 0, 0
    while True:
        u = rng.standard_normal((2, count))
        u[:, count // 5 :] += centre[:, None]
        share = count // 5 / count
        weights = 1 / (share + (1 - share) * np.exp(centre @ u - centre @ centre / 2))
        cohort = _Cohort(model, u, rng)
        for spell, end in with_ends(spells, period):
            stops = [spell.start, *times[(times > spell.start) & (times < end)], end]
            for start, stop in pairwise(stops):
                cohort.live(spell, start, stop)
        sums += np.array([weights, weights**2]) @ (cohort.failed_by[:, None] <= times)
        lives, events = lives + count, events + cohort.events
        pf = sums[0] / lives
        error = np.sqrt(np.maximum(sums[1] / lives - pf**2, 0) / lives)
        if error[-1] < _ENOUGH * pf[-1] or events > _MOST_EVENTS:
            return Simulated(times, np.minimum(pf, 1), error, lives)


class _Cohort:
    def __init__(self, model: Model, u: Array, rng: np.random.Generator) -> None:
        count = u.shape[1]
        self._model, self._rng = model, rng
        self._resistance = model.resistance.x(u[0])
        self._permanent = model.permanent.x(u[1]) if model.permanent else np.zeros(count)
        self._sustained = self._new_sustained(count)
        self._tail = Tail(model.pulses.intensity.x) if model.pulses else None
        self.failed_by, self.events = np.full(count, np.inf), 0

    def _new_sustained(self, count: int) -> Array:
        process = self._model.sustained
        return process.intensity.x(self._rng.standard_normal(count)) if process else np.zeros(count)

    def _margin(self, rows: NDArray[np.intp], g: Array) -> Array:
        return self._resistance[rows] * g - self._permanent[rows] - self._sustained[rows]

    def live(self, spell: Spell, start: float, stop: float) -> None:
        """Only those pulses are drawn that could exceed the least margin of this stretch (thinning)."""
        pulses, sustained, rng = self._model.pulses, self._model.sustained, self._rng
        rows = np.flatnonzero(np.isinf(self.failed_by))
        time, weakest = np.full(rows.size, start), spell.at(np.array([stop]))
        changing = sustained.rate if sustained else 0.0
        while rows.size:
            self.events += rows.size + 100
            kept = ndtr(0.02 - self._tail.u(self._margin(rows, weakest))) if self._tail else np.zeros(rows.size)
            rate = changing + (pulses.rate if pulses else 0.0) * kept
            time = np.minimum(time + rng.exponential(size=rows.size) / np.maximum(rate, 1e-300), stop)
            margin, going = self._margin(rows, spell.at(time)), time < stop
            changes = going & (rng.random(rows.size) * rate < changing)
            fails, struck = margin < 0, going & ~changes
            if pulses:
                sizes = pulses.intensity.x(-ndtri(kept[struck] * rng.random(int(struck.sum()))))
                fails[struck] |= sizes > margin[struck]
            self._sustained[rows[changes]] = self._new_sustained(int(changes.sum()))
            self.failed_by[rows[fails]] = stop
            rows, time = rows[going & ~fails], time[going & ~fails]
