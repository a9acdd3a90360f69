"""Time to differentiate and compile the bending resistance, by calcsvc's tape and by sympy."""

import operator
import time
from functools import reduce

import numpy as np
import sympy
from _tools import python_seconds

from calcsvc.formulas.parser import parse, split_step
from calcsvc.formulas.program import compile_gradient
from calcsvc.formulas.tree import Tree, fold, name
from calcsvc.rulebook.book import shipped

POINT = {
    "b": 0.3,
    "d": 0.5,
    "A_s": 1.5e-3,
    "f_c": 3e7,
    "f_y": 5e8,
    "E_s": 2e11,
    "bar_loss": 0,
    "alpha_cc": 1,
    "gamma_C": 1,
    "gamma_S": 1,
}
RANDOM = list(POINT)[:5]
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, ">": operator.gt}
CALLS = {
    "sqrt": sympy.sqrt,
    "min": lambda a, b: sympy.Piecewise((a, a <= b), (b, True)),
    "max": lambda a, b: sympy.Piecewise((a, a >= b), (b, True)),
    "where": lambda test, a, b: sympy.Piecewise((a, test), (b, True)),
}
STEPS = [
    (key, parse(text)) for key, text in (split_step(s.formula) for s in shipped().check("ec2-2004/flexure").shape.steps)
]


def with_sympy() -> object:
    known = {key: sympy.Symbol(f"x{k}") for k, key in enumerate(POINT)}
    symbols = list(known.values())

    def build(node: Tree, args: list) -> object:
        if node.kind in ("sum", "product"):
            return reduce(lambda a, b: OPERATORS[b[0]](a, b[1]), zip(node.text[1:], args[1:], strict=True), args[0])
        if node.kind in ("name", "number"):
            return known[node.text] if node.kind == "name" else sympy.Float(node.measure.si)
        return (OPERATORS | CALLS | {"": operator.pow})[node.text](*args)

    for key, tree in STEPS:
        known[key] = fold(tree, build)
    result = known["M_Rd"]
    function = sympy.lambdify(symbols, [result, *(result.diff(known[key]) for key in RANDOM)], "math", cse=True)
    return function(*POINT.values())


seconds, answers = [], []
for attempt in (lambda: compile_gradient(STEPS, name("M_Rd"), RANDOM)(POINT), with_sympy):
    start = time.perf_counter()
    answers.append(np.array(attempt(), dtype=float))
    seconds.append(time.perf_counter() - start)
np.testing.assert_allclose(*answers)
print(f"tape {seconds[0]:.4f} s, sympy {seconds[1]:.2f} s: {seconds[1] / seconds[0]:.0f} times")
print(f"importing sympy: {python_seconds('-c', 'import sympy') - python_seconds('-c', 'pass'):.2f} s more")
