import numpy as np
import openturns as ot
import pytest
from scipy.special import ndtr, ndtri

from calcsvc.reliability.distributions import Statistics, beta_for_period, fit


def marginal(family, mean, sd, lower=0.0, upper=np.inf):
    return fit(family, Statistics(*np.array([[mean], [sd], [lower], [upper]], dtype=float)))


CASES = [
    (("normal", 10, 2), ot.Normal(10, 2)),
    (("lognormal", 10, 2), ot.LogNormalMuSigma(10, 2).getDistribution()),
    (("lognormal", 10, 2, 4), ot.LogNormalMuSigma(10, 2, 4).getDistribution()),
    (("gumbel", 10, 2), ot.GumbelMuSigma(10, 2).getDistribution()),
    (("weibull", 10, 2), ot.WeibullMinMuSigma(10, 2).getDistribution()),
    (("gamma", 10, 6), ot.GammaMuSigma(10, 6).getDistribution()),
    (("beta", 10, 3.5, 0, 30), ot.BetaMuSigma(10, 3.5, 0, 30).getDistribution()),
    (("uniform", 10, 12**0.5, 4, 16), ot.Uniform(4, 16)),
    (("exponential", 10, 10), ot.Exponential(0.1)),
    (("frechet", ot.Frechet(3, 4).getMean()[0], ot.Frechet(3, 4).getStandardDeviation()[0]), ot.Frechet(3, 4)),
]


@pytest.mark.parametrize("periods", [1, 50, 0.2])
@pytest.mark.parametrize(("ours", "theirs"), CASES, ids=[case[0][0] for case in CASES])
def test_fractiles_and_slopes_agree_with_openturns(ours, theirs, periods):
    u = np.array([-1.2, 0, 1, 3.5])
    x, slope = marginal(*ours).maximum_over(periods).x_and_slope(u)
    expected = np.array([theirs.computeQuantile(p ** (1 / periods))[0] for p in ndtr(u)])
    density = [periods * theirs.computeCDF(v) ** (periods - 1) * theirs.computePDF(v) for v in expected]
    assert x == pytest.approx(expected, rel=1e-6)
    assert np.broadcast_to(slope, u.shape) == pytest.approx(
        np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi) / density, rel=1e-4
    )


@pytest.mark.parametrize(
    ("arguments", "p", "fractile"),
    [
        (("lognormal", 27.5, 27.5 * 0.27), 0.05, 17.1617),
        (("gumbel", 100, 25), 0.98, 164.807),
        (("gumbel_min", 100, 25), 0.98, 137.840),
    ],
)
def test_known_fractiles(arguments, p, fractile):
    assert marginal(*arguments).x(ndtri([p]))[0] == pytest.approx(fractile, rel=5e-6)


@pytest.mark.parametrize("family", ["lognormal", "gumbel", "gumbel_min", "frechet", "weibull", "gamma"])
def test_moments_are_those_of_the_variable_and_far_tails_stay_finite(family):
    fitted = marginal(family, 10, 3)
    assert np.ravel(fitted.moments()) == pytest.approx([10, 3], rel=1e-6)
    x = fitted.maximum_over(50).x(np.array([-12.0, -9, 9, 12]))
    assert np.all(np.isfinite(x)) and np.all(np.diff(x) > 0)


def test_annual_targets_of_en_1990_convert_to_fifty_years():
    assert beta_for_period(np.array([4.2, 4.7, 5.2]), 50) == pytest.approx([3.21, 3.83, 4.42], abs=0.005)
