"""From a member as written to a batch of one."""

from dataclasses import replace
from typing import cast

from calcsvc.analyses.member.model import THETAS, Batch, Calculation, Decides, Label, Load, Scheme, Variable
from calcsvc.assessment.calculations import Calculations, OwnFormulas
from calcsvc.assessment.cautions import cautions
from calcsvc.assessment.codes import read_basis, read_target
from calcsvc.assessment.loads import LoadReader
from calcsvc.assessment.merging import Merged, as_mapping
from calcsvc.assessment.variables import Context, read_fields, variable
from calcsvc.errors import InputError, Place, Problems, listing, nearest, quoted, unknown
from calcsvc.files.nodes import Fields
from calcsvc.formulas.parser import check_name
from calcsvc.formulas.steps import needed
from calcsvc.quantities.dimension import Dimension
from calcsvc.quantities.display import UnitChoice
from calcsvc.quantities.measure import Measure, read_as
from calcsvc.quantities.numbers import Convention
from calcsvc.quantities.units import ONE
from calcsvc.rulebook.book import Rulebook
from calcsvc.rulebook.checks import Check, InputRule
from calcsvc.rulebook.codes import Basis


class MemberReader:
    def __init__(self, rulebook: Rulebook, convention: Convention) -> None:
        self._rulebook, self._convention = rulebook, convention
        self._calculations = Calculations()
        # An inherited key that one member has no use for may be meant for another.
        self.passed_over: dict[tuple[str, str], tuple[Place, str]] = {}
        self.taken_up: set[tuple[str, str]] = set()
        self.idle: set[str] = set()  # inherited inputs that a member's own formulas do not name

    def read(self, member_id: str, merged: Merged, problems: Problems) -> Batch | None:
        """None if the member has faults, which are then in `problems`."""
        fields, before = merged.fields, len(problems)
        context = Context(fields.place, problems, self._convention, list(merged.warnings))
        basis = read_basis(fields, self._rulebook, problems)
        formulas = self._formulas(merged, problems)
        if formulas is None:
            self.taken_up |= {(group, name) for group in ("inputs", "factors") for name in fields.fields(group)}
            self.taken_up.add(("loads", ""))
            return None
        inputs, dimensions = self._inputs(merged, formulas, context)
        factors = self._factors(merged, context)
        offered = (*factors, *(basis.code.shape.resistance_factors if basis else ()))
        calculation = self._calculations.read(formulas, dimensions, offered, problems)
        loads = self._loads(merged, formulas, calculation, basis, inputs, context)
        if calculation and len(problems) == before:
            self._unknown(merged, "factors", list(calculation.factors), problems)
        else:
            self.taken_up |= {("factors", name) for name in factors}
        target = read_target(fields, basis, loads, context)
        if len(problems) > before or not calculation or ("code" in fields and not basis):
            return None

        inputs = self._used(merged, calculation, inputs, context)
        loads = [replace(load, period=load.period or target.years) if load.is_variable else load for load in loads]
        decides = cast(Decides, str(fields.text("basis") or "both"))
        own_factors = tuple((name, value) for name, value in factors.items() if name in calculation.factors)
        scheme = Scheme(calculation, tuple(inputs), tuple(loads), own_factors, basis, target, decides)
        _require_what_the_code_check_needs(scheme, fields, problems)
        context.warnings += [*cautions(scheme), *self._convention.notes]
        self._convention.notes.clear()
        label = Label(
            member_id, fields.place, str(fields.text("description") or ""), tuple(dict.fromkeys(context.warnings))
        )
        return (
            Batch(scheme, [label], {v.name: context.numbers[v.name] for v in scheme.variables})
            if len(problems) == before
            else None
        )

    def _formulas(self, merged: Merged, problems: Problems) -> Check | OwnFormulas | None:
        fields = merged.fields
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

    def _inputs(
        self, merged: Merged, formulas: Check | OwnFormulas, context: Context
    ) -> tuple[list[Variable], dict[str, Dimension | None]]:
        written = merged.fields.fields("inputs")
        rules = dict(formulas.inputs) if isinstance(formulas, Check) else dict.fromkeys(written, InputRule())
        for theta, means in THETAS.items() if formulas.resistance else ():
            if theta in written or theta in rules:
                rules[theta] = replace(rules.get(theta, InputRule()), unit=ONE, means=means, default=Measure(1.0))
        mistyped = self._unknown(merged, "inputs", list(rules), context.problems) if isinstance(formulas, Check) else ()
        variables: list[Variable] = []
        dimensions: dict[str, Dimension | None] = {}
        for name, rule in ((str(name), rule) for name, rule in rules.items()):
            dimensions[name] = rule.unit.dimension if rule.unit else None
            with context.problems.at(written.place_of(name) if name in written else context.place, name):
                check_name(name)
                if name not in written and not rule.default:
                    if name in mistyped:
                        continue
                    raise InputError(
                        f"this input is missing: the {rule.means}" + (f", {rule.unit.dimension}" if rule.unit else "")
                    )
                if fields := read_fields(name, as_mapping(written.get(name), "value", written), rule, context):
                    dimensions[name] = fields.unit.dimension
                    model = self._rulebook.models().inputs[rule.model] if rule.model else None
                    variables.append(variable(name, fields, rule, model, context))
        return variables, dimensions

    def _unknown(self, merged: Merged, group: str, known: list[str], problems: Problems) -> set[str | None]:
        """Notes the keys of `group` that the member has no use for; returns those that they resemble."""
        written = merged.fields.fields(group)
        for name in written:
            cause = unknown(group.removesuffix("s"), name, known)
            if name in known:
                self.taken_up.add((group, name))
            elif merged.inherits(group, name):
                self.passed_over[group, name] = (written.place_of(name), cause)
            else:
                problems.add(written.place_of(name), "", cause)
        return {nearest(name, known) for name in written if name not in known and not merged.inherits(group, name)}

    def _factors(self, merged: Merged, context: Context) -> dict[str, float]:
        written = merged.fields.fields("factors")
        factors = {}
        for name in map(str, written):
            factors[name] = 1.0
            with context.problems.at(written.place_of(name), name):
                check_name(name)
                if name in merged.fields.fields("inputs"):
                    raise InputError('it is under both "inputs" and "factors"; keep one')
                factors[name] = read_as(written.text(name) or "", ONE, "a partial factor", context.convention).si
                if factors[name] <= 0:
                    raise InputError("a partial factor is positive")
        return factors

    def _loads(
        self,
        merged: Merged,
        formulas: Check | OwnFormulas,
        calculation: Calculation | None,
        basis: Basis | None,
        inputs: list[Variable],
        context: Context,
    ) -> list[Load]:
        fields, problems = merged.fields, context.problems
        written = fields.fields("loads")
        if not formulas.resistance:
            if written and merged.inherits("loads"):
                cause = 'no member has a "check" or a "resistance" to take these loads'
                self.passed_over["loads", ""] = (fields.place_of("loads"), cause)
            elif not merged.inherits("loads"):
                problems.add(
                    fields.place_of("loads"),
                    "loads",
                    'loads need a "check" or a "resistance"; in a limit state they are "inputs"',
                )
            return []
        if not written and isinstance(fields.get("loads", written), Fields):
            problems.add(
                fields.place,
                "loads",
                'there are none; give at least one, such as "G: {type: permanent, value: 110 kNm}"',
            )
        self.taken_up.add(("loads", ""))
        unit = None
        if calculation and calculation.resistance:
            usual = next((s.unit for s in calculation.steps if s.name == calculation.resistance.tree.text), None)
            unit = UnitChoice(v.unit for v in inputs).pick(calculation.resistance.dimension, 0, usual)
        taken = (
            {*(v.name for v in inputs), *(s.name for s in calculation.steps), *calculation.factors, calculation.effect}
            if calculation
            else set()
        )
        effect = formulas.shape.effect if isinstance(formulas, Check) else ""
        reader = LoadReader(context, basis, self._rulebook.models(), effect, unit, taken)
        loads = (reader.read(str(name), as_mapping(node, "value", written)) for name, node in written.items())
        found = [load for load in loads if load]
        if found and len(found) == len(written) and all(load.sign < 0 for load in found):
            cause = "every effect is negative; give the effects that this resistance opposes as positive"
            problems.add(fields.place_of("loads"), "loads", cause)
        return found

    def _used(
        self, merged: Merged, calculation: Calculation, inputs: list[Variable], context: Context
    ) -> list[Variable]:
        """Inherited inputs that the member's own formulas never name are not its inputs."""
        if not calculation.own:
            return inputs
        steps = [*calculation.steps, *filter(None, (calculation.resistance, calculation.limit_state))]
        used = needed(steps, [step.tree for step in steps]) | (set(THETAS) if calculation.resistance else set())
        self.taken_up |= {("inputs", name) for name in used}
        self.idle |= {v.name for v in inputs if v.name not in used and merged.inherits("inputs", v.name)}
        if unused := [name for name in merged.own.fields("inputs") if name not in used]:
            context.warnings.append(f"no formula uses {listing(unused)}")
        return [v for v in inputs if v.name in used or not merged.inherits("inputs", v.name)]


def _require_what_the_code_check_needs(scheme: Scheme, fields: Fields, problems: Problems) -> None:
    factored = any(load.type == "design" for load in scheme.loads)
    if not scheme.calculation.resistance or not (scheme.basis or factored):
        return
    if not scheme.basis and not all(load.type == "design" for load in scheme.loads):
        problems.add(fields.place, "code", 'name a "code" to factor the loads that are not of type design')
    offered = {*dict(scheme.factors), *(scheme.basis.code.shape.resistance_factors if scheme.basis else ())}
    if lacking := [factor for factor in scheme.calculation.factors if factor not in offered]:
        cause = (
            f"{scheme.basis.code.name} does not go with this check: it has no"
            if scheme.basis
            else "no code is named to give"
        )
        problems.add(fields.place, "code", f'{cause} {listing(lacking)}; name a code that has, or give "factors"')
    if scheme.decides == "reliability" and not factored:
        return
    written = [("inputs", v.name, v) for v in scheme.inputs] + [
        ("loads", load.name, load.size) for load in scheme.loads
    ]
    for group, name, _ in (entry for entry in written if not entry[2].has_value):
        cause = f'the code check needs its nominal or characteristic "value"; or set {quoted("basis: reliability")}'
        problems.add(fields.fields(group).place_of(name), name, cause)
