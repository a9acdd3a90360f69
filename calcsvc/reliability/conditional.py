"""Probabilities given what was observed: P(F | E) = P(F ∩ E) / P(E), each by importance sampling."""

import numpy as np
from scipy.special import logsumexp

from calcsvc.reliability.distributions import Array
from calcsvc.reliability.estimates import Estimates
from calcsvc.reliability.events import Condition, Event
from calcsvc.reliability.mixture import Mixture
from calcsvc.reliability.problem import Function
from calcsvc.reliability.tempering import density_for

_BLOCK = 16384
_ROUNDS = 96
_PATIENCE = 12  # rounds after which an estimate that is far from settling is given up
_BETA_ERROR = 0.004
# The particles' rough estimate is never this much too high in the logarithm, unless the sampling misses a region.
_MISSED = 1.5


def weighted(event: Event, mixture: Mixture, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Those of `count` samples that can have happened, and the logarithms of weights that add up to P(event)."""
    u = mixture.draw(count, rng)
    logs = event.log_likelihood(event.excesses(u))
    u, logs = u[:, logs > -np.inf], logs[logs > -np.inf]
    return u, logs + mixture.log_weights(u) - np.log(count)


class Integral:
    """The probability of an event, which grows sharper on demand. It is 0 for one that was found nowhere."""

    def __init__(self, event: Event, rng: np.random.Generator) -> None:
        self.event, self._rng = event, rng
        self._blocks, self._log_sums = 0, np.full(3, -np.inf)  # of the weights, their squares, those out of domain
        self.found = density_for(event, rng) if event.conditions and event.variables else None
        self._exact = None if self.found else self._without_sampling()
        self.sharpen()

    def _without_sampling(self) -> float:
        if self.event.conditions and self.event.variables:
            return -np.inf
        return float(self.event.log_likelihood(self.event.excesses(np.zeros((self.event.variables, 1))))[0])

    def sharpen(self) -> None:
        if self.found:
            u = self.found.mixture.draw(_BLOCK, self._rng)
            excesses = self.event.excesses(u)
            logs = self.event.log_likelihood(excesses)
            hit = logs > -np.inf
            logs = logs[hit] + self.found.mixture.log_weights(u[:, hit])
            terms = (logs, 2 * logs, logs[excesses[-1, hit] == np.inf])
            self._log_sums = np.logaddexp(self._log_sums, [logsumexp(t) if t.size else -np.inf for t in terms])
            self._blocks += 1

    @property
    def samples(self) -> int:
        return self._blocks * _BLOCK

    @property
    def log_p(self) -> float:
        return float(self._log_sums[0] - np.log(self.samples)) if self._exact is None else self._exact

    @property
    def is_nowhere(self) -> bool:
        return self.log_p == -np.inf and not (self.found and self.found.log_p > -np.inf)

    @property
    def cov(self) -> float:
        if not self.found:
            return 0.0
        if self.log_p == -np.inf or self.found.log_p > self.log_p + _MISSED:
            return np.inf
        return float(np.sqrt(max(np.exp(self._log_sums[1] - 2 * self._log_sums[0]) - 1 / self.samples, 0)))

    @property
    def outside(self) -> float:
        """The share in which the last condition's formula has no value."""
        return float(np.exp(self._log_sums[2] - self._log_sums[0])) if self._log_sums[2] > -np.inf else 0.0


def conditional(
    known: Event, whole: Integral, margin: Function, target: float | None, rng: np.random.Generator
) -> Estimates:
    """The chance that `margin` fails, given the event `known`, whose probability is `whole`.

    β is infinite if no such failure was found, and NaN or not trusted if it did not settle.
    """
    part, sign = Integral(known.also(Condition(margin, "fails")), rng), 1
    failures, estimate = part, Estimates.none(1)
    # Of failure and survival, the rarer one is counted: 1 − pf cannot be had from an estimate of pf ≈ 1.
    if part.log_p > whole.log_p + np.log(0.5):
        part, sign = Integral(known.also(Condition(margin, ">=")), rng), -1
    if part.is_nowhere:
        estimate.beta[0] = sign * np.inf
        return estimate
    for rounds in range(_ROUNDS):
        (part if part.cov >= whole.cov or not rounds else whole).sharpen()
        if np.isfinite(cov := np.hypot(part.cov, whole.cov)):
            outside = failures.outside * np.exp(min(failures.log_p - whole.log_p, 0))
            log_p = np.array([part.log_p - whole.log_p])
            estimate = Estimates.of(log_p, np.array([cov]), part.samples + whole.samples, sign, outside)
        else:
            estimate = Estimates.none(1)
        if estimate.is_sharp(_BETA_ERROR, target)[0] or (rounds >= _PATIENCE and not cov < 0.15):
            break
    return estimate
