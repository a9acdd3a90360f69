"""A member's loads, as written."""

from collections.abc import Container
from dataclasses import replace
from typing import get_args

from calcsvc.analyses.member.model import Load, Variable
from calcsvc.assessment.variables import Context, Written, read_fields, variable
from calcsvc.errors import InputError, listing, unknown
from calcsvc.files.nodes import Fields
from calcsvc.formulas.parser import check_name
from calcsvc.quantities.measure import Measure, in_years, read_years
from calcsvc.quantities.units import ONE, Unit
from calcsvc.rulebook.checks import InputRule
from calcsvc.rulebook.codes import Basis
from calcsvc.rulebook.models import Model, ModelSet
from calcsvc.rulebook.schema import LoadType

_TYPES: tuple[str, ...] = get_args(LoadType)


class LoadReader:
    def __init__(
        self,
        context: Context,
        basis: Basis | None,
        models: ModelSet,
        effect: str,
        unit: Unit | None,
        taken: Container[str],
    ) -> None:
        """`effect` is the name that the check gives it, and `taken` the names of inputs and steps."""
        self._context, self._basis, self._models = context, basis, models
        self._effect, self._taken = effect, taken
        self._rule = InputRule(unit, "load effect of this check", needs_dist=True)

    def read(self, name: str, fields: Fields) -> Load | None:
        problems, before = self._context.problems, len(self._context.problems)
        kind = category = ""
        period = written = None
        with problems.at(fields.place_of("type"), name):
            check_name(name)
            kind = self._type(fields)
        with problems.at(fields.place_of("category"), name):
            category = self._category(name, kind, fields) if kind else ""
        with problems.at(fields.place_of("period"), f"{name}.period"):
            if text := fields.text("period"):
                if kind in ("permanent", "design"):
                    raise InputError(f"a {kind} load has no period")
                period = read_years(text, self._context.convention)
        with problems.at(fields.place_of("value"), name):
            written = read_fields(name, self._with_one_effect(fields), self._rule, self._context)
        if written and len(problems) == before:
            with problems.at(fields.place, name):
                return self._load(name, kind, category, period, written)
        return None

    def _type(self, fields: Fields) -> str:
        kind = (fields.text("type") or "").lower()
        if not kind:
            raise InputError(f'the load needs a "type": {listing(_TYPES, "or")}')
        if kind not in _TYPES:
            raise InputError(unknown("load type", kind, _TYPES))
        if self._basis and kind != "design" and kind not in self._basis.code.shape.loads:
            raise InputError(
                f"{self._basis.code.name} has no factors for {kind} loads, only for "
                f'{listing(self._basis.code.shape.loads)}; give an effect that is factored already as "type: design"'
            )
        return kind

    def _category(self, name: str, kind: str, fields: Fields) -> str:
        given = fields.text("category")
        if not self._basis:
            return str(given or "")
        category = self._basis.code.category(kind, given)
        if category and not given:
            self._context.warnings.append(f'{name} has no "category", so {category} is assumed')
        return category

    def _with_one_effect(self, fields: Fields) -> Fields:
        effects = fields.get("value")
        if not isinstance(effects, Fields):
            return fields
        if len(effects) != 1 or (self._effect and self._effect not in effects):
            wanted = f"only the effect {self._effect}" if self._effect else "one effect"
            raise InputError(f"this check takes {wanted}, but the load has {listing(effects) or 'none'}")
        return Fields(
            fields.place, ((k, next(iter(effects.values())) if k == "value" else v) for k, v in fields.items())
        )

    def _load(self, name: str, kind: str, category: str, period: float | None, written: Written) -> Load:
        signs = {written.measures[key].si > 0 for key in ("value", "mean") if written.si(key)}
        if len(signs) > 1:
            raise InputError("the value and the mean have opposite signs")
        sign = -1 if signs == {False} else 1
        default = self._models.loads.get(kind)
        assumed = None if written.dist else default
        # A load may share its name with an input, as wind W does with a section modulus.
        key = name
        while key in self._taken or key in self._context.numbers:
            key += "_load"
        size = variable(
            key,
            _reversed(written) if sign < 0 else written,
            self._rule,
            assumed.size if assumed else None,
            self._context,
        )
        if assumed and assumed.period:
            self._note_period(name, written, period, assumed.period)
        factor = self._model_factor(key, assumed.factor) if assumed and assumed.factor else None
        period = period or (assumed.period if assumed else None)
        return Load(
            name,
            kind,
            category,
            replace(size, means=str(written.fields.text("means") or "")),
            sign,
            period,
            default.interval if default else None,
            factor,
        )

    def _note_period(self, name: str, written: Written, period: float | None, usual: float) -> None:
        own_mean = bool(written.measures.keys() & {"mean", "bias"})
        if own_mean and not period:
            self._context.warnings.append(
                f'{name} has no "period", so its mean is taken as that of the maximum in {in_years(usual)}'
            )
        elif period and period != usual and not own_mean:
            self._context.warnings.append(
                f"{name} has a period of its own but the default mean, which is for {in_years(usual)}"
            )

    def _model_factor(self, load: str, model: Model) -> Variable:
        name = f"theta_{load}"
        while name in self._taken or name in self._context.numbers or name in ("theta_R", "theta_E"):
            name += "_load"
        nothing = Written(Fields(self._context.place), ONE, {}, None)
        return variable(
            name,
            nothing,
            InputRule(ONE, f"model uncertainty, load {load}", default=Measure(1.0)),
            model,
            self._context,
        )


def _reversed(written: Written) -> Written:
    """The size of a negative effect: it is the size that a load's distribution describes."""
    swapped = {"lower": "upper", "upper": "lower"}
    measures = {
        swapped.get(key, key): replace(m, si=-m.si) if key in ("value", "mean", "lower", "upper") else m
        for key, m in written.measures.items()
    }
    return replace(written, measures=measures)
