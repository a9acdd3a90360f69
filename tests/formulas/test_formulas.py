import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from calcsvc.formulas.intervals import Interval, bounds
from calcsvc.formulas.parser import parse
from calcsvc.formulas.program import compile_gradient, compile_values, evaluate


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("8 / 4 / 2", 1),
        ("8 / 4 * 2", 4),
        ("8 - 4 - 2", 2),
        ("2 × 3 − 1", 5),
        ("log10(1000) + log(exp(2))", 5),
        ("sin(30[deg]) + cos(pi)", -0.5),
        ("min(3, 1, 2) + max(3, 1) + abs(-1)", 5),
        ("where(3 * 0.1 <= 0.3, 1, 2)", 1),
        ("where(1 > 2, sqrt(-1), 7)", 7),
        ("70[cm] == 0.7[m]", 1),
        ("sqrt(0.3 - 3 * 0.1)", 0),
    ],
)
def test_arithmetic_follows_the_usual_rules(formula, value):
    assert evaluate(parse(formula), {}) == pytest.approx(value, abs=1e-14)


@pytest.mark.parametrize("strength", ["4000 psi", "4 ksi", "27.579 MPa"])
def test_an_empirical_root_gives_the_same_in_any_unit(one, strength):
    record = one(
        inputs={"f_c": strength}, steps=[{"formula": "E = 57000 * sqrt(f_c / 1[psi]) * 1[psi]", "unit": "psi"}]
    )
    assert record.values["E"].value == pytest.approx(3_604_997, abs=3)


def test_a_root_of_mixed_units_is_a_length(one):
    h = one(inputs={"W": "450 cm3", "b": "75 mm"}, steps=["h = sqrt(6 * W / b)"]).values["h"]
    assert (h.value, h.unit) == (pytest.approx(189.74, abs=0.005), "mm")


def test_any_name_is_a_variable(one):
    inputs = dict.fromkeys(["E", "I", "N", "gamma", "lambda", "if", "S", "min", "γ_M"], "2")
    assert one(inputs=inputs, steps=["y = " + " * ".join(inputs)]).values["y"].si == 2**9


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("y = 4700 * sqrt(f_c)", "sqrt(f_c / 1[MPa]) * 1[MPa]"),
        ({"formula": "y = 4700 * sqrt(f_c)", "unit": "MPa"}, "sqrt(f_c / 1[MPa]) * 1[MPa]"),
        ("y = 2[m] + 3[kN]", "step y: a force cannot be added to or subtracted from a length"),
        ("y = f_c - 20", "give a constant its unit"),
        ("y = log(f_c)", "log takes a plain number"),
        ("y = f_c ^ n", "written number"),
        ("y = max(f_c, 1[m])", "compared in max"),
        ("y = where(f_c > 1[m], 1, 2)", "compared with"),
        ("y = fc * 2", 'did you mean "f_c"'),
        ("y = y + 1", "before the step that defines it"),
        ("f_c = 2", "defined already"),
        ("y = 2 f_c", 'write "*" to multiply'),
        ("y = 1,5 * f_c", "decimal point"),
        ("y = max(1,5 * n, n)", "decimal point"),
        ("y = (n + 1", 'lacks a ")"'),
        ("y = sqr(n)", 'did you mean "sqrt"'),
        ("y = __import__('os')", "cannot read the formula"),
        ("y = 9**9**9", "no finite value"),
        ("y = 1 / (n - 2)", "no finite value"),
        ("y = " + "(" * 101 + "n" + ")" * 101, "100 levels"),
        ("y = " + "-" * 3000 + "n", "100 levels"),
        ("y = " + "n^" * 3000 + "n", "100 levels"),
        ("y = " + "n+" * 10_001 + "n", "limit of 20,000"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_faulty_step_is_refused_when_the_file_is_read(refusal, step, message):
    assert message in refusal(inputs={"f_c": "30 MPa", "n": "2"}, steps=[step])


def test_formulas_at_the_limits_work(one):
    record = one(
        inputs={"n": "1"}, steps=["long = " + "n+" * 9_000 + "n", "deep = " + "(n + n * " * 100 + "n" + ")" * 100]
    )
    assert (record.values["long"].si, record.values["deep"].si) == (9001, 101)


X, Y = sympy.symbols("x y", real=True)
_PAIRS = st.recursive(
    st.sampled_from([("x", X), ("y", Y), ("1.5", sympy.Float(1.5))]),
    lambda inner: st.builds(
        lambda form, a, b: (form[0].format(a[0], b[0]), form[1](a[1], b[1])),
        st.sampled_from(
            [
                ("({} + {})", lambda a, b: a + b),
                ("({} - 2 * {})", lambda a, b: a - 2 * b),
                ("({} * -{})", lambda a, b: -a * b),
                ("({} / (2 + sin({})))", lambda a, b: a / (2 + sympy.sin(b))),
                ("(2 + cos({}))^sin({})", lambda a, b: (2 + sympy.cos(a)) ** sympy.sin(b)),
                ("sqrt(1 + ({})^2) * tan(cos({}))", lambda a, b: sympy.sqrt(1 + a**2) * sympy.tan(sympy.cos(b))),
                ("log(3 + sin({})) * exp(cos({}))", lambda a, b: sympy.log(3 + sympy.sin(a)) * sympy.exp(sympy.cos(b))),
                ("log10(3 + sin({})) * ({})^3", lambda a, b: sympy.log(3 + sympy.sin(a), 10) * b**3),
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=5,
)


@given(_PAIRS, st.floats(-2, 2), st.floats(-2, 2))
def test_gradients_agree_with_sympy(pair, x, y):
    text, expression = pair
    expected = [float(e.subs({X: x, Y: y})) for e in (expression, expression.diff(X), expression.diff(Y))]
    assert compile_gradient((), parse(text), ["x", "y"])({"x": x, "y": y}) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("formula", "slopes"),
    [("where(x > 0, sqrt(x), -x)", [-1, 0.25]), ("min(x, 3 * x)", [3, 1]), ("max(x, x)", [1, 1]), ("abs(x)", [-1, 1])],
)
def test_the_gradient_follows_the_branch_taken(formula, slopes):
    assert list(compile_gradient((), parse(formula), ["x"])({"x": np.array([-4.0, 4.0])})[1]) == slopes


@given(
    _PAIRS.map(lambda pair: pair[0])
    | st.sampled_from(["x / y", "x^y", "x^-2", "tan(x)", "where(x < y, sqrt(x), y)", "abs(x) - min(x, y)", "x == y"]),
    st.lists(st.floats(-4, 4).map(lambda v: round(v, 1)), min_size=4, max_size=4),
)
def test_bounds_enclose_every_value(formula, ends):
    program = compile_values((), [parse(formula)])
    x, y = np.sort(ends[:2]), np.sort(ends[2:])
    low, high = bounds(program, {"x": Interval(*x), "y": Interval(*y)})[0]
    values = np.asarray(program({"x": np.linspace(*x, 30)[1:-1, None], "y": np.linspace(*y, 30)[1:-1]})[0])
    assert np.isnan([low, high]).any() or np.all((low - 1e-9 <= values) & (values <= high + 1e-9))


def test_solve_finds_a_root_through_later_steps_and_has_its_gradient(one):
    steps = ["x = solve(y - a, 0[m], 100[m])", "y = x^3 / 1[m2]"]
    record = one(
        inputs={"a": {"dist": "normal", "mean": "27 m", "sd": "4.75 m"}},
        steps=steps,
        limit_state="x - 2[m]",
        method="form",
    )
    assert (record.values["x"].si, record.reliability.beta) == pytest.approx((3, 4))


@pytest.mark.parametrize(
    ("step", "message"), [("x = solve(x + 1, 0, 5)", "nothing to solve"), ("x = 2 * solve(x, -1, 5)", "whole step")]
)
def test_a_faulty_solve_is_refused(refusal, step, message):
    assert message in refusal(steps=[step])
