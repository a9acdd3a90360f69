"""A member's code and target, as written."""

from collections.abc import Sequence

from calcsvc.analyses.member.model import Load
from calcsvc.assessment.merging import as_mapping
from calcsvc.assessment.variables import Context
from calcsvc.errors import InputError, Problems, listing, quoted
from calcsvc.files.nodes import Fields
from calcsvc.quantities.measure import in_years, read_as, read_years
from calcsvc.quantities.units import ONE
from calcsvc.rulebook.book import Rulebook
from calcsvc.rulebook.codes import Basis
from calcsvc.rulebook.targets import Target, target_of


def read_basis(member: Fields, rulebook: Rulebook, problems: Problems) -> Basis | None:
    """None if no code is named, or if it has faults."""
    if "code" not in member:
        return None
    written, before = as_mapping(member["code"], "name", member), len(problems)
    with problems.at(written.place_of("name"), "code"):
        if not (name := written.text("name")):
            raise InputError(f'the code needs a "name": {listing(rulebook.names("codes"), "or")}')
        code, options = rulebook.code(str(name)), {}
        for key in dict.fromkeys([*code.shape.options, *written]):
            with problems.at(written.place_of(key), "code"):
                if key != "name":
                    options[str(key)] = code.option(key, written.text(key))
        if len(problems) == before:
            return code.with_options(options)
    return None


def read_target(member: Fields, basis: Basis | None, loads: Sequence[Load], context: Context) -> Target:
    beta = years = None
    with context.problems.at(member.place_of("target_beta"), "target_beta"):
        if isinstance(text := member.get("target_beta"), str):
            beta = read_as(text, ONE, "a reliability index", context.convention).si
            if not 0 <= beta <= 10:
                raise InputError(f"{quoted(text)} is not a plausible target; give an index from 0 to 10")
    with context.problems.at(member.place_of("reference_period"), "reference_period"):
        if isinstance(text := member.get("reference_period"), str):
            years = read_years(text, context.convention)
        elif "code" not in member:
            years = _period_of(loads)
    target = target_of(basis, beta, years)
    for load in loads:
        if load.is_variable and load.size.is_random and not load.period and target.years:
            context.warnings.append(
                f'{load.name} has no "period", so its distribution is taken as the maximum in {in_years(target.years)}'
            )
    return target


def _period_of(loads: Sequence[Load]) -> float | None:
    """With neither a code nor a stated period, β is for the period that the loads are given for."""
    periods = sorted({load.period for load in loads if load.period})
    if len(periods) > 1:
        raise InputError(f"the loads are maxima in {listing(map(in_years, periods))}; say which period β is for")
    return periods[0] if periods else None
