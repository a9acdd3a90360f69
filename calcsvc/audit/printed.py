"""A claim's numbers, with the precision to which they are printed."""

from dataclasses import dataclass
from decimal import Decimal

from calcsvc.assessment.claims import Claim
from calcsvc.errors import InputError, quoted, unknown
from calcsvc.quantities.measure import Measure, read_as, read_measure, split_measure
from calcsvc.quantities.units import Unit
from calcsvc.record import Chain

# Sampled values are allowed this many standard errors.
_SIGMAS = 3.5


@dataclass(frozen=True)
class Printed:
    number: Decimal
    unit: Unit

    @property
    def si(self) -> float:
        return Measure.of(float(self.number), self.unit).si

    @property
    def last_place(self) -> float:
        """One in the last digit, in SI units."""
        return 10.0 ** int(self.number.as_tuple().exponent) * self.unit.factor

    @property
    def significant(self) -> int:
        return len(self.number.as_tuple().digits)

    def within(self, low: float, high: float, tolerance: float = 0) -> bool:
        """Whether a value between `low` and `high` may be printed like this."""
        slack = max(self.last_place / 2, tolerance) * (1 + 1e-9) + 1e-13 * abs(self.si)
        return low - slack <= self.si <= high + slack


@dataclass(frozen=True)
class Stated:
    """A claim, tied to the value that it is about."""

    claim: Claim
    key: str
    right: Measure
    printed: Printed | None
    reference: Printed | None
    tolerance: float  # SI
    noise: float  # SI: the allowance for sampling


def stated(claim: Claim, chain: Chain) -> Stated:
    if claim.name not in chain.aliases:
        if claim.name in ("utilisation", "beta", "beta_form", "pf"):
            raise InputError(f'{claim.subject} has no {claim.name}; "calcsvc check" says why')
        raise InputError(unknown("value", claim.name, chain.aliases))
    key = chain.aliases[claim.name]
    right = chain.values[key]

    def read(text: str) -> Printed | None:
        if not text:
            return None
        read_as(text, right.unit, claim.name, claim.convention)
        return Printed(*split_measure(text, (right.unit.dimension,), claim.convention))

    noise = _SIGMAS * chain.errors.get(key, 0)
    return Stated(claim, key, right, read(claim.printed), read(claim.reference), _tolerance(claim, right), noise)


def _tolerance(claim: Claim, right: Measure) -> float:
    """A percentage is of the right value."""
    if not claim.tolerance:
        return 0.0
    text = claim.tolerance.removeprefix("±").strip()
    if text.endswith("%"):
        tolerance = read_measure(text, convention=claim.convention).si * abs(right.si)
    else:
        tolerance = read_as(text, right.unit, f"the tolerance on {claim.name}", claim.convention).si
    if tolerance < 0:
        raise InputError(f"the tolerance {quoted(text)} is negative")
    return tolerance
