"""Limit states that mislead FORM. Each pf is a closed form or an integral, or is that of the TNO benchmark set."""

import numpy as np
import openturns as ot
import pytest
from scipy import integrate, stats
from scipy.special import ndtr

from calcsvc.record import sheet_of
from tests.members import NORMAL, normal


def normals(count):
    return {f"x{k}": NORMAL for k in range(1, count + 1)}


def total(form, first, last):
    return "(" + " + ".join(form.format(f"x{k}") for k in range(first, last + 1)) + ")"


def over_normal(function, low=-9, high=9):
    return integrate.quad(lambda x: stats.norm.pdf(x) * function(x), low, high, limit=300, epsabs=0)[0]


PROBLEMS = {
    "kink": ("max(x1^2 - 8*x2 + 16, -16*x1 + x2 + 32)", normals(2), 4.1486e-05),
    "narrow": ("2 - x2 + 256*x1^4", normals(2), 0.0032267),
    "zero gradient": ("3 - x1*x2", normals(2), 0.0098193),
    "opposite mode": ("min(3 - x1, 3.1 + x1) + 0.01*x2", normals(2), ndtr(-3) + ndtr(-3.1)),
    "jump": (
        "where(x3 <= 5, x1 - x2 - x3, x3 - x2)",
        {"x1": normal(10, 0.5), "x2": NORMAL, "x3": normal(4, 1)},
        2.6908e-07,
    ),
    "hidden branch": ("min(8 - x1^2 - x2, 6 - x1/5 - x2)", normals(2), 0.0054713),
    "four branches": (
        "min(3 + 0.1*(x1 - x2)^2 - (x1 + x2)/sqrt(2), 3 + 0.1*(x1 - x2)^2 + (x1 + x2)/sqrt(2), "
        "7/sqrt(2) - abs(x1 - x2))",
        normals(2),
        0.0022228,
    ),
    "skewed sum": (
        total("{}", 1, 20) + " - 8.951",
        {k: {"dist": "exponential", "mean": 1} for k in normals(20)},
        stats.gamma(20).cdf(8.951),
    ),
    "hundred variables": (
        "0.1*" + total("{}^2", 2, 100) + " - 4.5 - x1",
        normals(100),
        over_normal(lambda x: stats.chi2(99).cdf(10 * (4.5 + x))),
    ),
    "sphere": ("42 - " + total("{}^2", 1, 8), normals(8), stats.chi2(8).sf(42)),
    "diagonal mode": (f"min(4.2 - x1, 9*(4 - {total('{}', 2, 10)} / 3))", normals(10), ndtr(-4.2) + ndtr(-4)),
    "smooth second mode": ("(4 - x1) * (3.8 - (x2 + x3 + x4 + x5) / 2)", normals(5), ndtr(-4) + ndtr(-3.8)),
    "slab": ("(x1 - 3)^2 - 0.04", normals(1), ndtr(-2.8) - ndtr(-3.2)),
    "waves": ("3.5 - x1 + sin(4*x2)", normals(2), over_normal(lambda x: ndtr(-3.5 - np.sin(4 * x)))),
    "island": ("min(4.5 - x1, (x2 + 3)^2 + (x1 + 1)^2 - 0.25)", normals(2), ndtr(-4.5) + stats.ncx2(2, 10).cdf(0.25)),
    "steep wall": ("5 - x1 - exp(6*(x2 - 4.2))", normals(2), over_normal(lambda x: ndtr(np.exp(6 * (x - 4.2)) - 5))),
    "quartic": ("2.5 - x1 + 0.05*(x2^4 - x3^3)", normals(3), None),
}


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_default_method_is_within_15_percent(one, name):
    formula, inputs, pf = PROBLEMS[name]
    if pf is None:
        x, weights = np.polynomial.hermite_e.hermegauss(120)
        pf = weights @ ndtr(-2.5 - 0.05 * (x[:, None] ** 4 - x**3)) @ weights / (2 * np.pi)
    assert one(limit_state=formula, inputs=inputs).reliability.pf == pytest.approx(pf, rel=0.15)


def test_it_says_what_it_did_and_warns_when_form_disagrees(one):
    record = one(limit_state=PROBLEMS["narrow"][0], inputs=normals(2))
    assert "sampling" in record.reliability.method
    assert any("FORM (β = 2.00) and sampling" in warning for warning in record.warnings)


def test_sorm_agrees_with_openturns(one):
    inputs = {
        "a": {"dist": "lognormal", "mean": 10, "sd": 2},
        "b": normal(5, 0.6),
        "c": {"dist": "gumbel", "mean": 12, "sd": 3},
    }
    joint = ot.JointDistribution(
        [ot.LogNormalMuSigma(10, 2).getDistribution(), ot.Normal(5, 0.6), ot.GumbelMuSigma(12, 3).getDistribution()]
    )
    vector = ot.CompositeRandomVector(ot.SymbolicFunction(["a", "b", "c"], ["a * b - c"]), ot.RandomVector(joint))
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    sorm = ot.SORM(solver, ot.ThresholdEvent(vector, ot.Less(), 0.0))
    sorm.run()
    result = one(limit_state="a * b - c", inputs=inputs, method="sorm").reliability
    assert result.pf == pytest.approx(sorm.getResult().getEventProbabilityHohenbichler(), rel=1e-3)


@pytest.mark.parametrize("rho", [-0.5, 0.7])
def test_correlated_lognormals_have_their_closed_form(one, rho):
    inputs = {"R": {"dist": "lognormal", "mean": 10, "cov": 0.3}, "S": {"dist": "lognormal", "mean": 2, "cov": 0.6}}
    r, s = np.log1p(0.09), np.log1p(0.36)
    beta = (np.log(5) + (s - r) / 2) / np.sqrt(r + s - 2 * np.log1p(rho * 0.18))
    result = one(limit_state="R - S", inputs=inputs, correlation=[{"between": ["S", "R"], "rho": rho}]).reliability
    assert (result.beta_form, result.beta) == pytest.approx((beta, beta), abs=1e-3)
    assert result.alpha["R"] == pytest.approx(np.sqrt(r / (r + s)), abs=1e-4)


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([("x1", "x2", 0.9), ("x1", "x3", 0.9), ("x2", "x3", -0.9)], "cannot all hold"),
        ([("x1", "y", 0.1)], "unknown input"),
        ([("x1", "x2", 2)], "-1 to 1"),
    ],
)
def test_impossible_correlations_are_refused(refusal, pairs, message):
    correlation = [{"between": [a, b], "rho": rho} for a, b, rho in pairs]
    assert message in refusal(limit_state="9 - x1 - x2 - x3", inputs=normals(3), correlation=correlation)


@pytest.mark.parametrize("kind", ["series", "parallel"])
def test_systems_with_a_shared_variable_and_modes_of_different_dimensions(one, kind):
    inputs = {"M": normal("900 kNm", "100 kNm"), "V": normal("440 kN", "50 kN"), "F": normal("200 kN", "50 kN")}
    both = over_normal(lambda x: ndtr(x - 5) * ndtr(x - 4.8))
    pf = both if kind == "parallel" else ndtr(-5 / 2**0.5) + ndtr(-4.8 / 2**0.5) - both
    record = one(inputs=inputs, steps=["shear = V - F"], limit_state={kind: ["M - F * 2[m]", "shear"]})
    assert record.reliability.pf == pytest.approx(pf, rel=0.08)
    assert "Failure mode" in str(sheet_of(record))


def test_a_lognormal_may_be_shifted(one):
    result = one(
        limit_state="x - 6", inputs={"x": {"dist": "lognormal", "mean": 10, "sd": 1.5, "lower": 4}}
    ).reliability
    assert result.pf == pytest.approx(ot.LogNormalMuSigma(10, 1.5, 4).getDistribution().computeCDF(6), rel=0.01)
