"""The failure probability of one member by importance sampling, with its interval."""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from calcsvc.reliability.distributions import Array
from calcsvc.reliability.mixture import Mixture
from calcsvc.reliability.problem import Problem
from calcsvc.reliability.regions import Event, centres

SAMPLE_LIMIT = 2_000_000
_PILOT = 4096
_BLOCK = 16384
_BETA_ERROR = 0.003  # the standard error of β at which sampling stops
_Z95 = 1.959964


@dataclass(frozen=True)
class Estimate:
    beta: float
    beta_low: float  # the ends of the 95% interval
    beta_high: float
    cov: float  # of the estimate of pf, or of 1 − pf where that is the smaller
    samples: int
    outside_domain: float  # the probability of leaving the formula's domain, which counts as failure

    @property
    def beta_error(self) -> float:
        return (self.beta_high - self.beta_low) / (2 * _Z95)

    @property
    def trusted(self) -> bool:
        # Beyond |β| = 10 a probability has no meaning but through its logarithm.
        return self.cov <= 0.1 or (abs(self.beta) > 10 and self.cov <= 0.4)

    def straddles(self, target: float | None) -> bool:
        return target is not None and self.beta_low < target <= self.beta_high


def sample(problem: Problem, guides: Array, target: float | None, rng: np.random.Generator) -> Estimate | None:
    """Sample about the design points `guides` (columns) and about any other failure region found.

    Goes on until β is sharp and on one side of `target`, or the limit is reached. None if the
    event was never seen.
    """
    # Of failure and survival, the rarer one is counted: 1 − pf cannot be had from an estimate of pf ≈ 1.
    g = problem.g(rng.standard_normal((len(guides), _PILOT // 4)))
    count_survivals = bool(np.mean(g >= 0) < 0.5)

    def event(u: Array) -> np.typing.NDArray[np.bool_]:
        return np.asarray((problem.g(u) >= 0) == count_survivals)

    mixture = _sampling_density(event, guides, rng)
    if mixture is None:
        return None
    log_sums = np.full(3, -np.inf)  # of the weights, of their squares, and of those outside the domain
    estimate = None
    for samples in range(_BLOCK, SAMPLE_LIMIT + _BLOCK, _BLOCK):
        u = mixture.draw(_BLOCK, rng)
        margins = problem.g(u)
        hit = (margins >= 0) == count_survivals
        log_weights = mixture.log_weights(u[:, hit])
        terms = (log_weights, 2 * log_weights, log_weights[np.isnan(margins[hit])])
        log_sums = np.logaddexp(log_sums, [_log_sum(t) for t in terms])
        if log_sums[0] == -np.inf:
            continue
        outside = np.mean(np.isnan(g)) if count_survivals else np.exp(log_sums[2]) / samples
        estimate = _estimate(log_sums, samples, -1 if count_survivals else 1, float(outside))
        sharp = estimate.beta_error <= _BETA_ERROR and estimate.trusted
        # Looking after every block would sooner or later find a 95% interval clear of any target.
        if sharp and (target is None or abs(estimate.beta - target) > 4 * estimate.beta_error):
            break
    return estimate


def _sampling_density(event: Event, guides: Array, rng: np.random.Generator) -> Mixture | None:
    points = centres(event, guides, rng)
    if not points.size:
        return None
    mixture = Mixture.about(points)
    for _ in range(2 if guides.size else 5):
        u = mixture.draw(_PILOT, rng)
        if np.any(hit := event(u)):
            mixture = mixture.fitted_to(u[:, hit])
    return mixture


def _log_sum(logs: Array) -> float:
    return float(logs.max() + np.log(np.exp(logs - logs.max()).sum())) if logs.size else -np.inf


def _estimate(log_sums: Array, samples: int, sign: int, outside: float) -> Estimate:
    log_p = log_sums[0] - np.log(samples)
    cov = float(np.sqrt(max(np.exp(log_sums[1] - 2 * log_sums[0]) - 1 / samples, 0)))
    logs = np.minimum(log_p + np.array([0, -_Z95 * cov, _Z95 * cov]), log_ndtr(8))
    beta, *ends = (float(b) for b in -sign * ndtri_exp(logs))
    return Estimate(beta, min(ends), max(ends), cov, samples, outside)
