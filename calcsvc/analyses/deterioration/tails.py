"""Distribution functions far into the tail, and probabilities as reliability indices."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtri

from calcsvc.formulas.program import Array

LEVELS = np.concatenate([np.linspace(-8, 12, 1001), np.linspace(12.2, 37, 125)])  # standard normal
CERTAIN = 40.0  # a hazard that nothing survives


class Tail:
    """The inverse of a map from a standard normal variable, by a table of it."""

    def __init__(self, x: Callable[[Array], Array]) -> None:
        values = x(LEVELS)
        usable = np.isfinite(values)
        self.x, self._u = np.maximum.accumulate(values[usable]), LEVELS[usable]
        self._log_hazard = np.log(-log_ndtr(self._u))

    def u(self, x: Array) -> Array:
        return np.asarray(np.interp(x, self.x, self._u))

    def hazard(self, x: Array) -> Array:
        """−ln F(x), which adds up over independent trials."""
        return np.asarray(np.exp(np.interp(x, self.x, self._log_hazard, left=np.log(CERTAIN))))


def beta_of(pf: ArrayLike) -> Array:
    return np.asarray(-ndtri(np.clip(pf, 0, 1)))
