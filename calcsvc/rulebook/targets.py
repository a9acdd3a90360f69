"""The target reliability index, always with its reference period."""

from dataclasses import dataclass, field
from functools import lru_cache

from calcsvc.formulas.program import compile_values
from calcsvc.formulas.steps import definitions
from calcsvc.quantities.measure import in_years
from calcsvc.reliability.distributions import beta_for_period
from calcsvc.rulebook.codes import Basis
from calcsvc.rulebook.derivation import Derivation


@dataclass(frozen=True)
class Target:
    beta: float | None
    years: float | None
    origin: str = ""
    derivation: Derivation | None = field(default=None, compare=False)


@lru_cache(maxsize=1024)
def target_of(basis: Basis | None, beta: float | None, years: float | None) -> Target:
    """The code's target, unless the assessment overrides `beta` or the period."""
    if basis:
        years = years or basis.code.reference_period
    if beta is not None or not basis or not years:
        return Target(beta, years, "set in the assessment" if beta is not None else "")
    derivation = Derivation(basis)
    tabulated = {years: basis.code.targets[years]} if years in basis.code.targets else basis.code.targets
    trees = [derivation.formula(formula) for formula in tabulated.values()]
    values = compile_values(definitions(derivation.steps), trees)({k: g.value.si for k, g in derivation.givens.items()})
    if years in tabulated:
        return Target(round(float(values[0]), 10), years, "from the code", derivation)
    # A code's targets for different periods are rounded separately, so they convert to different values.
    converted, period = max((float(beta_for_period(v, years / p)), p) for v, p in zip(values, tabulated, strict=True))
    origin = f"converted from the code's target for {in_years(period)}, with failures in different years independent"
    return Target(converted, years, origin, derivation)
