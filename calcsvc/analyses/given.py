"""How an analysis declares its inputs: as fields `name: Annotated[TYPE, Given(...)]` of a frozen dataclass.

TYPE is float (in SI), int, bool, str, a Literal, Measure, Data, Signal, Scatter, WrittenStep (a formula), Batch (a
member, by its id), another such dataclass, `tuple[TYPE, ...]`, `Mapping[str, TYPE]` or `TYPE | None`. A field with a
default is optional. `__post_init__` judges the fields together, and raises InputError. A trailing underscore is
not part of the key: `from_` is written "from". A Python function, by its name, is an `analyses.model.Model`.
"""

from dataclasses import dataclass

import numpy as np

from calcsvc.analyses.member.model import Numbers, Variable
from calcsvc.formulas.program import Array
from calcsvc.quantities.units import Unit
from calcsvc.reliability.distributions import fit


@dataclass(frozen=True)
class Given:
    means: str
    unit: str | None = ""  # of the dimension wanted; None for any
    same: str = ""  # all quantities with this tag have the dimension of the first; ".tag" holds in one group
    above: float | None = None  # these bounds are in `unit`
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None


@dataclass(frozen=True)
class Data:
    """Values that are listed, or are a column of a file."""

    si: Array
    unit: Unit


@dataclass(frozen=True)
class Signal(Data):
    """Data that follow each other in time, without a gap."""

    interval: float | None = None  # between two samples, if it is known
    drift: float = 0.0  # the most intervals by which a sample's time departs from even spacing

    @property
    def duration(self) -> float | None:
        return None if self.interval is None else self.interval * self.si.size


@dataclass(frozen=True)
class Scatter:
    """A quantity written like a member's input: fixed, or with a distribution."""

    variable: Variable
    numbers: Numbers

    @property
    def unit(self) -> Unit:
        return self.variable.unit

    @property
    def value(self) -> float:
        return float(self.numbers.value[0])

    @property
    def mean(self) -> float:
        return float(self.numbers.mean[0])

    @property
    def sd(self) -> float:
        return float(self.numbers.sd[0])

    def x(self, u: Array) -> Array:
        """At the standard normal values `u`, in SI."""
        if not self.variable.is_random:
            return np.full(np.shape(u), self.mean)
        return fit(str(self.variable.family), self.numbers.statistics).x(u)
