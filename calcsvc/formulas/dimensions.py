"""The dimension of a formula, found when it is read."""

import math
from collections.abc import Mapping
from fractions import Fraction

from calcsvc.errors import InputError
from calcsvc.formulas.program import evaluate
from calcsvc.formulas.tree import Tree, fold, names
from calcsvc.quantities.dimension import NUMBER, Dimension

EMPIRICAL_ROOT = "write an empirical root with its units, as in sqrt(f_c / 1[MPa]) * 1[MPa]"


def dimension_of(tree: Tree, known: Mapping[str, Dimension]) -> Dimension:
    """The formula's dimension, given those of its names. Raises InputError if it has none."""
    return fold(tree, lambda node, args: _dimension(node, args, known)) or NUMBER


def _dimension(node: Tree, args: list[Dimension | None], known: Mapping[str, Dimension]) -> Dimension | None:
    """None stands for a bare 0, which is zero in any unit."""
    match node.kind:
        case "number":
            return node.measure.unit.dimension if node.measure.si or node.measure.unit.parts else None
        case "name":
            return known[node.text]
        case "negative":
            return args[0]
        case "sum":
            return _common(args, "added to or subtracted from")
        case "compare":
            _common(args, "compared with")
        case "product":
            result = NUMBER
            for operator, factor in zip(node.text, args, strict=True):
                result *= (factor or NUMBER) ** (1 if operator == "*" else -1)
            return result
        case "power":
            return _power(args[0] or NUMBER, node.args[1], args[1] or NUMBER)
        case "call":
            return _call(node.text, args)
    return NUMBER


def _common(dimensions: list[Dimension | None], verb: str) -> Dimension | None:
    distinct = [d for d in dict.fromkeys(dimensions) if d is not None]
    if len(distinct) > 1:
        cure = ""
        if not all(d.is_whole for d in distinct):
            cure = f"; {EMPIRICAL_ROOT}"
        elif NUMBER in distinct[:2]:
            cure = "; give a constant its unit, as in 200[mm]"
        raise InputError(f"{distinct[1]} cannot be {verb} {distinct[0]}{cure}")
    return distinct[0] if distinct else None


def _power(base: Dimension, exponent: Tree, of_exponent: Dimension) -> Dimension:
    if of_exponent != NUMBER:
        raise InputError(f"an exponent must be a plain number, but this one is {of_exponent}")
    if base == NUMBER:
        return NUMBER
    value = math.nan if names(exponent) else float(evaluate(exponent, {}))
    if not abs(value) <= 100:
        raise InputError(
            f"{base} can only be raised to a written number of at most 100; "
            "divide it by its unit first, as in (S / 1[MPa])^m"
        )
    return base ** Fraction(value).limit_denominator(1_000_000)


def _call(function: str, args: list[Dimension | None]) -> Dimension | None:
    if function in ("min", "max", "abs"):
        return _common(args, f"compared in {function} with")
    if function == "solve":
        return _common(args[1:], "a bound in solve with")
    first = args[0] or NUMBER
    if function == "sqrt":
        return first ** Fraction(1, 2)
    if function == "where":
        if first != NUMBER:
            raise InputError(f"where takes a comparison first, but has {first}")
        return _common(args[1:], "the alternative in where to")
    if first != NUMBER:
        raise InputError(f"{function} takes a plain number, but has {first}; divide it by its unit, as in x / 1[mm]")
    return NUMBER
