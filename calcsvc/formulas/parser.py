"""From the text of a formula to its tree."""

import re
from functools import cache, lru_cache
from itertools import accumulate

from lark import Lark, Token, Transformer, UnexpectedInput

from calcsvc.errors import InputError, quoted, unknown
from calcsvc.formulas.tree import FUNCTIONS, Tree, fold
from calcsvc.quantities.measure import read_measure

MAX_LENGTH = 20_000
MAX_DEPTH = 100

_NAME = r"[^\W\d_²³¹⁰-⁹][^\W²³¹⁰-⁹]*"
_GRAMMAR = rf"""
?start: comparison
?comparison: sum (COMPARE sum)?
?sum: product ((PLUS | MINUS) product)*
?product: signed ((TIMES | OVER) signed)*
?signed: power | MINUS signed -> negative | PLUS signed -> positive
?power: atom (_POWER signed)?
?atom: NUMBER UNIT? -> number
     | NAME -> name
     | NAME "(" comparison ("," comparison)* ")" -> call
     | "(" comparison ")"
COMPARE: "<=" | ">=" | "==" | "!=" | "<" | ">"
PLUS: "+"
MINUS: "-"
TIMES: "*"
OVER: "/"
_POWER.2: "**" | "^"
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
UNIT: /\[[^\[\]]*\]/
NAME: /{_NAME}/
%ignore /\s+/
"""
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "²": "^2", "³": "^3"}
)


def check_name(text: str) -> None:
    """Refuse a name that a formula could not refer to."""
    if text in ("pi", "π"):
        raise InputError(f'"{text}" is the constant 3.14159…; choose another name')
    if len(text) > 60 or not re.fullmatch(_NAME, text):
        raise InputError(f'{quoted(text)} is not a name; use letters, digits and "_", and begin with a letter')


def split_step(text: str) -> tuple[str, str]:
    """The two sides of "name = formula"."""
    match = re.fullmatch(r"([^=<>!]*)=(?!=)(.*)", text, re.DOTALL)
    if not match:
        raise InputError(f'{quoted(text)} is not a step; write "name = formula"')
    check_name(match[1].strip())
    return match[1].strip(), match[2].strip()


@lru_cache(maxsize=1024)
def parse(text: str) -> Tree:
    if len(text) > MAX_LENGTH:
        raise InputError(f"the formula has {len(text):,} characters, over the limit of {MAX_LENGTH:,}")
    too_deep = InputError(f"the formula is nested more than {MAX_DEPTH} levels deep; split it into steps")
    if max(accumulate((c == "(") - (c == ")") for c in text), default=0) > MAX_DEPTH:
        raise too_deep
    plain = text.translate(_TYPOGRAPHY)
    try:
        tree = _parser().parse(plain)
    except UnexpectedInput as error:
        raise InputError(_syntax_fault(plain, error)) from None
    assert isinstance(tree, Tree)
    if fold(tree, _levels) > MAX_DEPTH:
        raise too_deep
    fold(tree, lambda node, _: _refuse_decimal_comma(node, plain))
    return tree


def _levels(node: Tree, below: list[int]) -> int:
    return max(below, default=0) + (node.kind in ("negative", "power", "call"))


def _refuse_decimal_comma(node: Tree, text: str) -> None:
    """`max(1,5 * a, b)` would parse, as the largest of three."""
    is_list = node.kind == "call" and node.text in ("min", "max") and len(node.args) > 2
    if is_list and (match := re.search(r"(?<![\w.])\d+,\d+", text)):
        raise InputError(f'"{match[0]}" is unclear: write a decimal point, or a space after the comma')


def _syntax_fault(text: str, error: UnexpectedInput) -> str:
    if not text.strip():
        return "the formula is empty"
    if getattr(getattr(error, "token", None), "type", "") == "$END":
        return f"{quoted(text)} " + ('lacks a ")"' if text.count("(") > text.count(")") else "ends too soon")
    position = error.pos_in_stream or 0
    before, rest = text[:position].rstrip(), text[position:]
    cure = ""
    if re.match(r",\d", rest):
        cure = "; formulas use a decimal point"
    elif rest.startswith("="):
        cure = '; "==" compares, and a step has one "=" only'
    elif rest[:1] in "<>" and re.search("[<>]", before):
        cure = "; compare two values at a time"
    elif re.match(r"[\w(]", rest) and re.search(r"[\w)\]]$", before):
        cure = '; write "*" to multiply, and a unit in brackets, as in 200[mm]'
    return f"cannot read the formula at {quoted(rest, 25)} (character {position + 1}){cure}"


class _Builder(Transformer[Token, Tree]):
    def number(self, tokens: list[Token]) -> Tree:
        unit = tokens[1][1:-1] if len(tokens) > 1 else ""
        return Tree("number", measure=read_measure(f"{tokens[0]} {unit}".strip()))

    def name(self, tokens: list[Token]) -> Tree:
        return Tree("pi") if tokens[0] in ("pi", "π") else Tree("name", text=str(tokens[0]))

    def call(self, parts: list[Tree]) -> Tree:
        function, args = "log" if str(parts[0]) == "ln" else str(parts[0]), tuple(parts[1:])
        if function not in FUNCTIONS:
            raise InputError(unknown("function", function, FUNCTIONS) + ' (write "*" to multiply)')
        fewest, most = FUNCTIONS[function]
        if not fewest <= len(args) <= (most or len(args)):
            count = f"{fewest}{'' if most else ' or more'} argument{'s' if fewest > 1 else ''}"
            raise InputError(f"{function} takes {count}, but has {len(args)}")
        return Tree("call", args, function)

    def comparison(self, parts: list[Tree]) -> Tree:
        return Tree("compare", (parts[0], parts[2]), str(parts[1]))

    def sum(self, parts: list[Tree]) -> Tree:
        return Tree("sum", tuple(parts[::2]), "+" + "".join(map(str, parts[1::2])))

    def product(self, parts: list[Tree]) -> Tree:
        return Tree("product", tuple(parts[::2]), "*" + "".join(map(str, parts[1::2])))

    def negative(self, parts: list[Tree]) -> Tree:
        return Tree("negative", (parts[1],))

    def positive(self, parts: list[Tree]) -> Tree:
        return parts[1]

    def power(self, parts: list[Tree]) -> Tree:
        return Tree("power", tuple(parts))


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", transformer=_Builder())
