"""From a member as written to a batch of one."""

from dataclasses import replace
from typing import cast, get_args

import numpy as np

from calcsvc.analyses.member.combinations import combinations
from calcsvc.analyses.member.model import Batch, Decides, Label, Load, Scheme, Variable
from calcsvc.analyses.member.nominal import why_no_code_check
from calcsvc.analyses.member.statistics import refuse_if_unknown
from calcsvc.assessment.calculations import Calculations, Dimensions, OwnFormulas
from calcsvc.assessment.cautions import cautions
from calcsvc.assessment.codes import read_basis, read_target
from calcsvc.assessment.degradation import with_degradation
from calcsvc.assessment.evidence import observed_trees, read_evidence
from calcsvc.assessment.inputs import read_inputs, with_thetas
from calcsvc.assessment.loads import LoadReader
from calcsvc.assessment.merging import Merged, as_mapping
from calcsvc.assessment.priors import with_priors
from calcsvc.assessment.schema import NextStep
from calcsvc.assessment.supplies import Outcomes, refuse_other_periods, with_supplies
from calcsvc.assessment.systems import read_correlations
from calcsvc.assessment.variables import Context
from calcsvc.errors import InputError, Place, Problems, listing, nearest, unknown
from calcsvc.files.nodes import Fields
from calcsvc.formulas.parser import check_name
from calcsvc.formulas.steps import needed
from calcsvc.quantities.display import UnitChoice
from calcsvc.quantities.measure import read_as
from calcsvc.quantities.numbers import Convention
from calcsvc.quantities.units import ONE
from calcsvc.rulebook.book import Rulebook
from calcsvc.rulebook.calculation import THETAS, Calculation, Effect, Factor
from calcsvc.rulebook.checks import Check, InputRule
from calcsvc.rulebook.codes import Basis

# The shape of a file settles these, but not for a table's cells.
_CHOICES = {"basis": get_args(Decides), "next_step": get_args(NextStep)}


class MemberReader:
    def __init__(self, rulebook: Rulebook, convention: Convention, outcomes: Outcomes) -> None:
        self._rulebook, self._convention, self._outcomes = rulebook, convention, outcomes
        self._calculations = Calculations()
        # An inherited key that one member has no use for may be meant for another.
        self.passed_over: dict[tuple[str, str], tuple[Place, str]] = {}
        self.taken_up: set[tuple[str, str]] = set()
        self.idle: set[str] = set()  # inherited inputs that a member's own formulas do not name

    def read(self, member_id: str, merged: Merged, problems: Problems, position: int = 0) -> Batch | None:
        """None if the member has faults, which are then in `problems`."""
        context, before = Context(merged.fields.place, problems, self._convention, list(merged.warnings)), len(problems)
        fields = with_supplies(merged.fields, self._outcomes, problems, context.warnings)
        if fields is None:
            self.taken_up |= {("inputs", name) for name in merged.fields.fields("inputs")}
        scheme = None if fields is None else self._scheme(replace(merged, fields=fields), context)
        if scheme and len(problems) == before:
            _require_what_the_code_check_needs(scheme, merged.fields, problems)
            assert fields is not None
            scheme = with_priors(
                scheme, merged.fields, fields, lambda f, c: self._scheme(replace(merged, fields=f), c), context
            )
            if analysis := " ".join((fields.text("degradation") or "").split()):
                with problems.at(fields.place_of("degradation"), "degradation"):
                    scheme = with_degradation(scheme, analysis, self._outcomes, context)
        notes, self._convention.notes = self._convention.notes, []
        with problems.at(merged.fields.place):
            if scheme:
                refuse_other_periods(scheme)
        if not scheme or len(problems) > before:
            self.taken_up |= {("loads", ""), *(("factors", name) for name in merged.fields.fields("factors"))}
            return None
        warnings = tuple(dict.fromkeys([*context.warnings, *cautions(scheme), *notes]))
        description, next_step, comment = (
            str(merged.fields.text(k) or "") for k in ("description", "next_step", "comment")
        )
        label = Label(description, warnings, next_step, comment)
        return Batch(
            scheme,
            [member_id],
            np.array([position]),
            [label],
            {name: context.numbers[name] for name in scheme.keys},
        )

    def _scheme(self, merged: Merged, context: Context) -> Scheme | None:
        fields, problems, before = merged.fields, context.problems, len(context.problems)
        formulas = self._formulas(fields, problems)
        verification = formulas.shape.verification if isinstance(formulas, Check) and formulas.effects else None
        basis = read_basis(fields, self._rulebook, verification, context)
        if formulas is None:
            self.taken_up |= {("inputs", name) for name in fields.fields("inputs")}
            return None
        inputs, dimensions = read_inputs(
            fields.fields("inputs"), self._rules(merged, formulas, problems), basis, context
        )
        factors = _factors(fields, context)
        calculation: Calculation | None = None
        if isinstance(formulas, OwnFormulas):
            named = dict.fromkeys(basis.code.shape.resistance_factors if basis else (), 1.0) | factors
            offered = tuple(Factor(name, on if isinstance(on, str) else "") for name, on in named.items())
            calculation = self._calculations.read(formulas, dimensions, offered, problems)
            effects = list(calculation.effects) or ([Effect("", "")] if formulas.resistance else [])
        else:
            effects = formulas.effects or [Effect("", "effect:E_d")]
            if not formulas.effects:
                calculation = _from_rules(formulas, dimensions, [], context)
        effects = _with_units(effects, calculation, inputs)
        loads = self._loads(merged, effects, basis, _taken(formulas, calculation, inputs), context)
        if isinstance(formulas, Check) and formulas.effects:
            calculation = _from_rules(formulas, dimensions, loads, context)
        target = read_target(fields, basis, loads, context)
        correlations = read_correlations(fields, [*inputs, *(v for load in loads for v in load.variables)], context)
        _refuse_correlated_predictions(correlations, [*inputs, *(load.size for load in loads)], fields, problems)
        if len(problems) > before or not calculation:
            return None
        self._unknown(merged, "factors", [factor.name for factor in calculation.factors], problems)
        loads = [replace(load, period=load.period or target.years) if load.is_variable else load for load in loads]
        own_factors = tuple((f.name, v) for f in calculation.factors if isinstance(v := factors.get(f.name), float))
        for key, choices in _CHOICES.items():
            if (choice := fields.text(key)) and choice not in choices and choice.place.cell:
                problems.add(choice.place, key, unknown("choice", choice, choices))
        decides = cast(Decides, str(fields.text("basis") or "both"))
        scheme = Scheme(
            calculation,
            self._used(merged, calculation, inputs, context),
            tuple(loads),
            own_factors,
            basis,
            target,
            decides,
            correlations,
        )
        if "evidence" not in fields:
            return scheme
        return replace(scheme, evidence=read_evidence(fields, scheme, effects, self._rulebook.models(), context))

    def _formulas(self, fields: Fields, problems: Problems) -> Check | OwnFormulas | None:
        kinds = [key for key in ("check", "resistance", "limit_state", "steps") if key in fields]
        with problems.at(fields.place_of(kinds[0]) if kinds else fields.place):
            if not kinds:
                raise InputError('nothing to calculate; give a "check", a "limit_state", or "steps"')
            if len(kinds) > 1 and (kinds[0] == "check" or kinds[1] != "steps"):
                raise InputError(f'"{kinds[0]}" and "{kinds[1]}" do not go together; keep one')
            if empty := [key for key in kinds if not fields[key]]:
                raise InputError(f'"{empty[0]}" is empty')
            if kinds[0] != "check":
                return OwnFormulas.of(fields)
            if name := fields.text("check"):
                return self._rulebook.check(str(name))
        return None

    def _rules(self, merged: Merged, formulas: Check | OwnFormulas, problems: Problems) -> dict[str, InputRule]:
        written = merged.fields.fields("inputs")
        if isinstance(formulas, OwnFormulas):
            rules = dict.fromkeys(written, InputRule())
            return with_thetas(rules, written) if formulas.resistance else rules
        rules = with_thetas(formulas.inputs, written)
        # An input that is there under a mistyped name is not also told as missing.
        mistyped = self._unknown(merged, "inputs", list(rules), problems)
        return {name: replace(rule, optional=True) if name in mistyped else rule for name, rule in rules.items()}

    def _unknown(self, merged: Merged, group: str, known: list[str], problems: Problems) -> set[str | None]:
        """Notes the keys of `group` that the member has no use for; returns those that they resemble."""
        written = merged.fields.fields(group)
        for name in written:
            if name in known:
                self.taken_up.add((group, name))
            elif merged.inherits(group, name):
                self.passed_over[group, name] = (written.place_of(name), unknown(group[:-1], name, known))
            else:
                problems.add(written.place_of(name), "", unknown(group[:-1], name, known))
        return {nearest(name, known) for name in written if name not in known and not merged.inherits(group, name)}

    def _loads(
        self, merged: Merged, effects: list[Effect], basis: Basis | None, taken: set[str], context: Context
    ) -> list[Load]:
        fields, problems = merged.fields, context.problems
        written, place = fields.fields("loads"), fields.place_of("loads")
        if not effects:
            if not merged.inherits("loads"):
                problems.add(
                    place, "loads", 'loads need a "check" or a "resistance"; in a limit state they are "inputs"'
                )
            elif written:
                self.passed_over["loads", ""] = (place, 'no member has a "check" or a "resistance" to take these loads')
            return []
        if not written and isinstance(fields.get("loads", written), Fields):
            problems.add(place, "loads", 'there are none; give one such as "G: {type: permanent, value: 110 kNm}"')
        self.taken_up.add(("loads", ""))
        reader = LoadReader(context, basis, self._rulebook.models(), effects, taken)
        loads = (reader.read(str(name), as_mapping(node, "value", written)) for name, node in written.items())
        return [load for load in loads if load]

    def _used(
        self, merged: Merged, calculation: Calculation, inputs: list[Variable], context: Context
    ) -> tuple[Variable, ...]:
        """Inherited inputs that the member's own formulas never name are not its inputs."""
        if not calculation.own:
            return tuple(inputs)
        steps = [*calculation.steps, *calculation.ends]
        trees = [*(step.tree for step in steps), *observed_trees(merged.fields)]
        used = needed(steps, trees) | (set(THETAS) if calculation.verifications else set())
        self.taken_up |= {("inputs", name) for name in used}
        self.idle |= {v.name for v in inputs if v.name not in used and merged.inherits("inputs", v.name)}
        if unused := [name for name in merged.own.fields("inputs") if name not in used]:
            context.warnings.append(f"no formula uses {listing(unused)}")
        return tuple(v for v in inputs if v.name in used or not merged.inherits("inputs", v.name))


def _refuse_correlated_predictions(
    correlations: tuple[tuple[str, str, float], ...], variables: list[Variable], fields: Fields, problems: Problems
) -> None:
    for v in (v for v in variables if v.dof and any(v.name in pair for pair in correlations)):
        cause = f"the {v.family} distribution of {v.name} need not have a variance, so it cannot be correlated"
        problems.add(fields.place_of("correlation"), "correlation", cause)


def _from_rules(check: Check, dimensions: Dimensions, loads: list[Load], context: Context) -> Calculation | None:
    given = {name: dimension for name, dimension in dimensions.items() if dimension}
    if any((rule.sets or name) not in given for name, rule in check.inputs.items() if not rule.optional):
        return None
    loaded = frozenset(
        e.name for e in check.effects for load in loads if any(c.effect == e.key for c in load.components)
    )
    with context.problems.at(context.place):
        return check.calculation(tuple(given.items()), loaded)
    return None


def _with_units(effects: list[Effect], calculation: Calculation | None, inputs: list[Variable]) -> list[Effect]:
    """An effect that the check leaves open has the dimension of the resistance."""
    if not calculation or not calculation.verifications:
        return effects
    unit = UnitChoice(v.unit for v in inputs).pick(calculation.verifications[0].resistance.dimension, 0)
    return [replace(effect, unit=effect.unit or unit) for effect in effects]


def _taken(formulas: Check | OwnFormulas, calculation: Calculation | None, inputs: list[Variable]) -> set[str]:
    steps = formulas.shape.steps if isinstance(formulas, Check) else formulas.steps
    names = {*(v.name for v in inputs), *(step.formula.partition("=")[0].strip() for step in steps)}
    if isinstance(formulas, Check):
        return names | {*formulas.shape.factors, *(effect.key for effect in formulas.effects)}
    return names | {factor.name for factor in (calculation.factors if calculation else ())}


def _factors(member: Fields, context: Context) -> dict[str, float | str]:
    """Each is a number, or the input from whose scatter the code is to derive it."""
    written = member.fields("factors")
    factors: dict[str, float | str] = {}
    for name in map(str, written):
        factors[name] = 1.0
        with context.problems.at(written.place_of(name), name):
            check_name(name)
            if name in member.fields("inputs"):
                raise InputError('it is under both "inputs" and "factors"; keep one')
            text = str(written.text(name) or "")
            if text in member.fields("inputs") and "check" not in member:
                factors[name] = text
            elif (value := read_as(text, ONE, "a partial factor", context.convention).si) > 0:
                factors[name] = value
            else:
                raise InputError("a partial factor is positive")
    return factors


def _require_what_the_code_check_needs(scheme: Scheme, fields: Fields, problems: Problems) -> None:
    calculation = scheme.calculation
    if not calculation.verifications:
        return
    first = [c.sign for load in scheme.loads for c in load.components if c.effect == calculation.effects[0].key]
    if calculation.is_one_way and 1 not in first:
        cause = "every effect is negative" if first else f"no load has the effect {calculation.effects[0].name}"
        problems.add(
            fields.place_of("loads"), "loads", f"{cause}; give the effects that this resistance opposes as positive"
        )
    factored = [load.type == "design" for load in scheme.loads]
    if not scheme.basis and any(factored) and not all(factored):
        problems.add(fields.place, "code", 'name a "code" to factor the loads that are not of type design')
    if any(factored) or (scheme.basis and scheme.decides != "reliability"):
        written = [("inputs", v.name, v) for v in scheme.inputs] + [
            ("loads", load.name, load.size) for load in scheme.loads
        ]
        for group, name, _ in (entry for entry in written if not entry[2].has_value):
            cause = 'the code check needs its nominal or characteristic "value"; or set "basis: reliability"'
            problems.add(fields.fields(group).place_of(name), name, cause)
    if not why_no_code_check(scheme):
        with problems.at(fields.place, "code"):
            for combination in combinations(scheme):
                refuse_if_unknown(scheme, combination.derivation.statistics)
