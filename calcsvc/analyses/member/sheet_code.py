"""The sheet's account of the code check."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from calcsvc.analyses.member.nominal import Trial, own_steps, passes, plain_factors, result_name, without_value
from calcsvc.analyses.member.result import MemberResult
from calcsvc.analyses.working import DIGITS, equations
from calcsvc.formulas.notation import Symbol
from calcsvc.formulas.steps import Step
from calcsvc.formulas.tree import name, over
from calcsvc.quantities.dimension import NUMBER
from calcsvc.quantities.display import decimals_beside, digits
from calcsvc.quantities.measure import Measure
from calcsvc.record import Block, Column, Equation, Paragraph, Section, Table
from calcsvc.rulebook.tables import Given


def code_sections(result: MemberResult) -> list[Section]:
    trial = result.trial
    assert trial
    givens = {key: given for t in result.nominal.trials for key, given in t.combination.derivation.givens.items()}
    loading: list[Block] = [*_combinations(result), *_worked(result, [trial.combination.effect])]
    return [
        Section("Factors", (*givens_table(givens), *_worked(result, trial.combination.derivation.steps))),
        Section("Load combination", tuple(loading)),
        Section("Resistance", tuple(_worked(result, own_steps(result.scheme)))),
        Section("Code check", _verification(result, trial)),
    ]


def plain_steps(result: MemberResult) -> Section:
    scheme = result.scheme
    steps = _worked(result, own_steps(scheme))
    notes = []
    if any(variable.is_random for variable in scheme.variables):
        at_means = without_value(scheme)
        if len(at_means) == sum(variable.is_random for variable in scheme.variables):
            notes.append("Random inputs are at their means.")
        else:
            notes.append(
                "Inputs are at their values" + (", or at their means where they have none." if at_means else ".")
            )
    if scheme.calculation.factors and (scheme.calculation.resistance or scheme.calculation.limit_state):
        notes.append("Partial factors are 1, so these are not design values.")
    return Section(
        "Calculation",
        (*([Paragraph(" ".join(notes))] if notes and steps else []), *givens_table(plain_factors(scheme)), *steps),
    )


def givens_table(givens: Mapping[str, Given]) -> list[Block]:
    columns = (Column("Symbol", 0.9), Column("Meaning", 4.8), Column("Value", 1.2, numeric=True), Column("Source", 4.1))
    rows = tuple(
        (Symbol.of(key), g.means, g.value.text(), f"{g.source.document}, {g.source.clause}" if g.source else "")
        for key, g in givens.items()
    )
    return [Table(columns, rows)] if rows else []


def _worked(result: MemberResult, steps: Iterable[Step]) -> list[Equation]:
    typed = {variable.name for variable in result.scheme.variables if variable.has_value}
    return equations(steps, result.measures, typed)


def _in_words(trial: Trial) -> str:
    combination = trial.combination
    return combination.name + (f", {combination.leading} leading" if combination.leading else "")


def _combinations(result: MemberResult) -> list[Block]:
    trials, i, loads = result.nominal.trials, result.i, result.scheme.loads
    assert result.trial
    if all(load.type == "design" for load in loads):
        return [Paragraph("The load effects are factored already.")]
    governs = Paragraph(f"The governing combination is {_in_words(result.trial)}.")
    if len(trials) == 1:
        return [governs]
    effect = result.scheme.calculation.effect
    columns = (
        Column("Combination", 2.2),
        *(Column(("Factor on ", Symbol.of(load.size.name)), 1.3, numeric=True) for load in loads),
        Column(Symbol.of(effect), 1.6, numeric=True),
    )
    rows = tuple(
        (
            _in_words(trial),
            *(digits(float(trial.factors[load.name][i])) for load in loads),
            Measure(float(trial.values[effect][i]), result.effect.unit).text(DIGITS),
        )
        for trial in trials
    )
    return [governs, Table(columns, rows, next(k for k, t in enumerate(trials) if t is result.trial))]


def _verification(result: MemberResult, trial: Trial) -> tuple[Block, ...]:
    calculation = result.scheme.calculation
    assert calculation.resistance
    utilisation = float(trial.utilisation[result.i])
    if math.isinf(utilisation):
        return (Paragraph(f"The design resistance is {result.resistance.text()}: the member fails the code check."),)
    ratio = over(name(calculation.effect), name(result_name(calculation.resistance)))
    step = Step("check:utilisation", ratio, NUMBER)
    (equation,) = equations([step], {**result.measures, step.name: Measure(utilisation)}, ())
    shown = decimals_beside(utilisation, 1, 4) if equation.result == "1" else equation.result
    return (
        replace(equation, result=f"{shown} ≤ 1, satisfied" if passes(utilisation) else f"{shown} > 1, not satisfied"),
    )
