"""The formulas at the inputs' nominal values: the code check, or a plain calculation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calcsvc.analyses.member.combinations import Combination, combinations, partial_factor
from calcsvc.analyses.member.model import Batch, Condition, Scheme
from calcsvc.errors import Place, listing
from calcsvc.formulas.program import Array, compile_values
from calcsvc.formulas.steps import Step, definitions
from calcsvc.formulas.tree import Tree, name
from calcsvc.rulebook.derivation import Derivation
from calcsvc.rulebook.tables import Given

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Trial:
    """Every value under one combination, one entry a member."""

    combination: Combination
    values: Mapping[str, Array]
    factors: Mapping[str, Array]
    utilisation: Array  # infinite where there is no resistance


@dataclass(frozen=True)
class Nominal:
    values: Mapping[str, Array]  # when there is no code check
    trials: Sequence[Trial] = ()
    governing: NDArray[np.intp] | None = None

    def trial(self, i: int) -> Trial | None:
        return None if self.governing is None else self.trials[int(self.governing[i])]

    def values_of(self, i: int) -> Mapping[str, Array]:
        return trial.values if (trial := self.trial(i)) else self.values


def passes(utilisation: float) -> bool:
    return utilisation <= 1 + _ROUNDING


def why_no_code_check(scheme: Scheme) -> str:
    """Empty if there is one."""
    if not scheme.calculation.resistance:
        return "the member is a limit state"
    if not scheme.basis and any(load.type != "design" for load in scheme.loads):
        return "no code is named"
    if lacking := without_value(scheme):
        return f'no nominal "value" is given for {listing(lacking)}'
    return ""


def without_value(scheme: Scheme) -> list[str]:
    return [variable.name for variable in scheme.variables if not variable.has_value]


def own_steps(scheme: Scheme) -> list[Step]:
    """The member's steps and its last formula, unless that only names a step."""
    calculation = scheme.calculation
    last = calculation.resistance or calculation.limit_state
    return [*calculation.steps, *([last] if last and last.tree.kind != "name" else [])]


def result_name(step: Step) -> str:
    return step.tree.text if step.tree.kind == "name" else step.name


def plain_factors(scheme: Scheme) -> dict[str, Given]:
    """The partial factors of a calculation without a verdict. In a limit state they are 1."""
    if scheme.calculation.resistance or scheme.calculation.limit_state:
        return {}
    derivation = Derivation(scheme.basis)
    keys = {factor: partial_factor(scheme, derivation, factor) for factor in scheme.calculation.factors}
    return {factor: derivation.givens[key] for factor, key in keys.items()}


def evaluate(batch: Batch) -> Nominal:
    calculation = batch.scheme.calculation
    if why_no_code_check(batch.scheme):
        factors = {key: np.full(len(batch), given.value.si) for key, given in plain_factors(batch.scheme).items()}
        unfactored = dict.fromkeys(calculation.factors, np.ones(len(batch)))
        return Nominal(_run(batch, unfactored | factors | batch.values, [], {})[0])
    trials = [_trial(batch, combination) for combination in combinations(batch.scheme)]
    utilisations = np.array([trial.utilisation for trial in trials])
    effects = np.array([trial.values[calculation.effect] for trial in trials])
    # Among combinations of equal utilisation, as when there is no resistance, the largest effect governs.
    worst = ~(utilisations < utilisations.max(axis=0))
    return Nominal({}, trials, np.argmax(np.where(worst, effects, -np.inf), axis=0))


def _trial(batch: Batch, combination: Combination) -> Trial:
    calculation = batch.scheme.calculation
    assert calculation.resistance
    givens = {key: np.full(len(batch), given.value.si) for key, given in combination.derivation.givens.items()}
    values, factors = _run(batch, batch.values | givens, combination.definitions, combination.factors)
    resistance, effect = values[result_name(calculation.resistance)], values[calculation.effect]
    with np.errstate(all="ignore"):
        return Trial(combination, values, factors, np.where(resistance > 0, np.maximum(effect, 0) / resistance, np.inf))


def _run(
    batch: Batch, inputs: dict[str, Array], before: list[tuple[str, Tree]], others: Mapping[str, Tree]
) -> tuple[dict[str, Array], dict[str, Array]]:
    """The inputs with every step, and the values of the `others`."""
    calculation = batch.scheme.calculation
    tests = [condition.test for condition in (*calculation.requires, *calculation.warns)]
    steps = [*before, *definitions([*own_steps(batch.scheme), *tests])]
    program = compile_values(steps, [*(name(key) for key, _ in steps), *others.values()], clean_zeros=True)
    results = [np.broadcast_to(result, len(batch)) for result in program(inputs)]
    values = inputs | {key: result for (key, _), result in zip(steps, results, strict=False)}
    return values, dict(zip(others, results[len(steps) :], strict=True))


def unmet(conditions: Sequence[Condition], values: Mapping[str, Array], i: int) -> list[str]:
    return [condition.otherwise for condition in conditions if values[condition.test.name][i] == 0]


def faults(batch: Batch) -> Iterator[tuple[int, Place | None, str, str]]:
    """What is wrong only in the numbers, as member, place, field and cause."""
    nominal, calculation = evaluate(batch), batch.scheme.calculation
    for i in range(len(batch)):
        cases = [trial.values for trial in nominal.trials] or [nominal.values]
        causes = [cause for values in cases for cause in unmet(calculation.requires, values, i)]
        if causes:
            yield i, None, "", causes[0]
        elif step := next((s for v in cases for s in own_steps(batch.scheme) if not np.isfinite(v[s.name][i])), None):
            field = step.name.partition(":")[0] if ":" in step.name else f"step {step.name}"
            cause = (
                "has no finite value for these inputs (a division by zero, an overflow, "
                "or a root or logarithm of a negative number)"
            )
            yield i, step.place, field, cause
