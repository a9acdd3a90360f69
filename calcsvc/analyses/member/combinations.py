"""The load combinations of a member, each as a calculation of its own."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from calcsvc.analyses.member.model import Load, Scheme
from calcsvc.formulas.steps import Step, definitions
from calcsvc.formulas.tree import Tree, name, number, signed_total, times
from calcsvc.quantities.measure import Measure
from calcsvc.rulebook.derivation import Derivation, Subject
from calcsvc.rulebook.schema import CombinationShape
from calcsvc.rulebook.tables import Given

_AS_GIVEN = CombinationShape(name="design", clause="", permanent="1", favourable="1", accompanying="1")


@dataclass(frozen=True)
class Combination:
    name: str
    leading: str  # the leading load, if there is a choice
    derivation: Derivation
    factors: Mapping[str, Tree]  # on each load
    effect: Step
    partial_factors: Mapping[str, str]  # the key in the derivation of each that the resistance names

    @property
    def definitions(self) -> list[tuple[str, Tree]]:
        """All that is computed before the member's own steps."""
        renamed = [(factor, name(key)) for factor, key in self.partial_factors.items() if factor != key]
        return [*definitions(self.derivation.steps), *renamed, *definitions([self.effect])]


@lru_cache(maxsize=256)
def combinations(scheme: Scheme) -> list[Combination]:
    """Each variable load leads in turn. One that relieves the member is left out."""
    factored = all(load.type == "design" for load in scheme.loads)
    rules = scheme.basis.combinations if scheme.basis and not factored else [_AS_GIVEN]
    return [_combination(scheme, rule, roles) for rule in rules for roles in _roles(scheme.loads, rule)]


def _roles(loads: tuple[Load, ...], rule: CombinationShape) -> Iterator[dict[Load, str]]:
    roles = {}
    for load in loads:
        if load.type == "design":
            roles[load] = "design"
        elif load.is_variable:
            roles[load] = "accompanying" if load.sign > 0 else "absent"
        else:
            roles[load] = "permanent" if load.sign > 0 else "favourable"
    leaders = [load for load, role in roles.items() if role == "accompanying" and rule.leading]
    yield from ([roles | {load: "leading"} for load in leaders] or [roles])


def _combination(scheme: Scheme, rule: CombinationShape, roles: dict[Load, str]) -> Combination:
    derivation = Derivation(scheme.basis)
    factors, terms = {}, []
    for load, role in roles.items():
        size = name(load.size.name)
        if role in ("design", "absent"):
            factors[load.name] = number(role == "design")
        else:
            subject = Subject(load.name, {"type": load.type, "category": load.category})
            factors[load.name] = derivation.formula(getattr(rule, role), subject)
        if role != "absent":
            terms.append((load.sign, size if role == "design" else times(factors[load.name], size)))
    calculation = scheme.calculation
    assert calculation.resistance
    effect = Step(
        calculation.effect, signed_total(terms), calculation.resistance.dimension, None, "Design effect", rule.clause
    )
    choice = sum(role in ("leading", "accompanying") for role in roles.values()) > 1
    leading = next((load.name for load, role in roles.items() if role == "leading" and choice), "")
    partial = {factor: partial_factor(scheme, derivation, factor) for factor in calculation.factors}
    return Combination(rule.name, leading, derivation, factors, effect, partial)


def partial_factor(scheme: Scheme, derivation: Derivation, factor: str) -> str:
    own = dict(scheme.factors)
    if factor not in own:
        return derivation.formula(factor).text
    derivation.givens[factor] = Given(Measure(own[factor]), "partial factor set in the assessment")
    return factor
