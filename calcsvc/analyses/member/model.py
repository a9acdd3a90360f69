"""Members as the analysis sees them: a scheme that they share, and arrays of their SI numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from calcsvc.errors import Place
from calcsvc.formulas.program import Array
from calcsvc.formulas.steps import Step
from calcsvc.quantities.units import Unit
from calcsvc.record import Source
from calcsvc.reliability.distributions import Statistics
from calcsvc.rulebook.codes import Basis
from calcsvc.rulebook.targets import Target

Decides = Literal["both", "code", "reliability"]

THETA_R, THETA_E = "theta_R", "theta_E"
THETAS = {THETA_R: "model uncertainty, resistance", THETA_E: "model uncertainty, load effect"}


class Numbers(NamedTuple):
    """`value` is the nominal or characteristic value, or the mean where there is none."""

    value: Array
    mean: Array
    sd: Array
    lower: Array
    upper: Array

    @property
    def statistics(self) -> Statistics:
        return Statistics(*self[1:])


@dataclass(frozen=True)
class Variable:
    name: str
    unit: Unit
    family: str | None = "fixed"  # None where it needs a distribution and has none
    means: str = ""
    has_value: bool = True
    default_value: bool = False
    assumed: Source | None = None  # where its distribution comes from, if not from the engineer
    above: float | None = None  # a sample at or below this is outside the formula's domain

    @property
    def is_random(self) -> bool:
        return self.family not in ("fixed", None)


@dataclass(frozen=True)
class Load:
    """Its variable is the size of the effect, and `sign` its direction."""

    name: str
    type: str
    category: str
    size: Variable
    sign: int
    period: float | None = None  # years over which the distribution is the maximum
    interval: float | None = None  # years for which the load keeps its value
    model_factor: Variable | None = None

    @property
    def is_variable(self) -> bool:
        return self.type not in ("permanent", "design")


@dataclass(frozen=True)
class Condition:
    test: Step
    otherwise: str


@dataclass(frozen=True, eq=False)
class Calculation:
    """A member's formulas, from the rules or its own. With neither end, it has no verdict."""

    title: str
    steps: tuple[Step, ...]
    resistance: Step | None = None
    limit_state: Step | None = None
    effect: str = "effect:E_d"  # the name of the design effect
    factors: tuple[str, ...] = ()
    requires: tuple[Condition, ...] = ()
    warns: tuple[Condition, ...] = ()
    covers: str = ""
    source: Source | None = None
    own: bool = True


@dataclass(frozen=True)
class Scheme:
    """All of a member but its numbers."""

    calculation: Calculation
    inputs: tuple[Variable, ...]
    loads: tuple[Load, ...]
    factors: tuple[tuple[str, float], ...]  # partial factors that the assessment sets
    basis: Basis | None
    target: Target
    decides: Decides

    @property
    def variables(self) -> list[Variable]:
        return [*self.inputs, *(v for load in self.loads for v in (load.size, load.model_factor) if v)]


@dataclass(frozen=True)
class Label:
    id: str
    place: Place
    description: str = ""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Batch:
    scheme: Scheme
    labels: Sequence[Label]
    numbers: Mapping[str, Numbers]

    def __len__(self) -> int:
        return len(self.labels)

    @property
    def values(self) -> dict[str, Array]:
        return {name: numbers.value for name, numbers in self.numbers.items()}


def joined(batches: Sequence[Batch]) -> list[Batch]:
    """One batch for each scheme."""
    groups: dict[Scheme, list[Batch]] = {}
    for batch in batches:
        groups.setdefault(batch.scheme, []).append(batch)
    return [
        Batch(
            scheme,
            [label for batch in group for label in batch.labels],
            {name: Numbers(*np.hstack([batch.numbers[name] for batch in group])) for name in group[0].numbers},
        )
        for scheme, group in groups.items()
    ]
