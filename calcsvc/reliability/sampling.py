"""Adaptive importance sampling, for one member of any shape."""

import numpy as np

from calcsvc.reliability.distributions import Array
from calcsvc.reliability.estimates import Estimates
from calcsvc.reliability.mixture import Mixture
from calcsvc.reliability.problem import Problem
from calcsvc.reliability.regions import Event, centres

_PILOT = 4096
_BLOCK = 16384
_ROUNDS = 128
_PATIENCE = 8  # rounds after which an estimate that is far from settling is given up
_BETA_ERROR = 0.003


def sample(problem: Problem, guides: Array, target: float | None, rng: np.random.Generator) -> Estimates:
    """Sample about the design points `guides` (columns) and about any other failure region found.

    Goes on until β is sharp and on one side of `target`, or the limit is reached. NaN if the
    event was never seen.
    """
    # Of failure and survival, the rarer one is counted: 1 − pf cannot be had from an estimate of pf ≈ 1.
    g = problem.g(rng.standard_normal((len(guides), _PILOT // 4)))
    count_survivals = bool(np.mean(g >= 0) < 0.5)

    def event(u: Array) -> np.typing.NDArray[np.bool_]:
        return np.asarray((problem.g(u) >= 0) == count_survivals)

    mixture = _sampling_density(event, guides, rng)
    estimate = Estimates.none(1)
    if mixture is None:
        return estimate
    log_sums = np.full(3, -np.inf)  # of the weights, of their squares, and of those outside the domain
    for samples in range(_BLOCK, (_ROUNDS + 1) * _BLOCK, _BLOCK):
        u = mixture.draw(_BLOCK, rng)
        margins = problem.g(u)
        hit = (margins >= 0) == count_survivals
        log_weights = mixture.log_weights(u[:, hit])
        terms = (log_weights, 2 * log_weights, log_weights[np.isnan(margins[hit])])
        log_sums = np.logaddexp(log_sums, [_log_sum(t) for t in terms])
        if log_sums[0] > -np.inf:
            outside = float(np.mean(np.isnan(g)) if count_survivals else np.exp(log_sums[2]) / samples)
            cov = np.sqrt(np.maximum(np.exp(log_sums[1:2] - 2 * log_sums[0]) - 1 / samples, 0))
            estimate = Estimates.of(log_sums[:1] - np.log(samples), cov, samples, -1 if count_survivals else 1, outside)
        hopeless = samples >= _PATIENCE * _BLOCK and not (estimate.trusted[0] or estimate.cov[0] < 0.15)
        if hopeless or estimate.is_sharp(_BETA_ERROR, target)[0]:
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
