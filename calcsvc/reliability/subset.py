"""Subset simulation (Au and Beck), which needs no design point and bears many variables."""

import numpy as np

from calcsvc.reliability.distributions import Array
from calcsvc.reliability.estimates import Estimates
from calcsvc.reliability.problem import Problem

_SEEDS, _CHAIN = 100, 10  # each level keeps a tenth of its samples
_RUNS_AT_ONCE, _LEAST_RUNS, _MOST_RUNS = 8, 24, 480
_LEVELS = 24


def subset_simulation(problem: Problem, rng: np.random.Generator) -> Estimates:
    """For one member. The error is that between independent runs, so it includes the chains' correlation."""
    runs: list[float] = []
    samples, found = 0, Estimates.none(1)
    while len(runs) < _MOST_RUNS:
        probabilities, used = _runs(problem, rng)
        runs, samples = [*runs, *probabilities], samples + used
        if not np.mean(runs) > 0:
            break
        cov = np.std(runs, ddof=1) / np.mean(runs) / np.sqrt(len(runs))
        found = Estimates.of(np.log([np.mean(runs)]), np.array([1.1 * cov]), samples)
        if len(runs) >= _LEAST_RUNS and (cov < 0.035 or cov > 0.1 * np.sqrt(_MOST_RUNS / len(runs))):
            break
    return found


def _runs(problem: Problem, rng: np.random.Generator) -> tuple[Array, int]:
    def margin(u: Array) -> Array:
        return np.nan_to_num(problem.g(u), nan=-np.inf, posinf=np.inf, neginf=-np.inf)

    u = rng.standard_normal((len(problem.random), _RUNS_AT_ONCE, _SEEDS * _CHAIN))
    g, result, at = margin(u), np.zeros(_RUNS_AT_ONCE), np.arange(_RUNS_AT_ONCE)
    step, used = 0.6, g.size
    for level in range(_LEVELS):
        order = np.argsort(g, axis=1)
        limit = np.take_along_axis(g, order[:, _SEEDS : _SEEDS + 1], axis=1)
        done = limit[:, 0] < 0
        result[at[done]] = np.mean(g[done] < 0, axis=1) / _CHAIN**level
        # Where g is flat the level cannot fall, and its probability would not be a tenth.
        going = ~done & (np.mean(g == limit, axis=1) < 0.05)
        result[at[~done & ~going]] = np.nan
        if not going.any():
            break
        at, limit, seeds = at[going], limit[going], order[going, :_SEEDS]
        states, margins = (
            [np.take_along_axis(u[:, going], seeds[None], axis=2)],
            [np.take_along_axis(g[going], seeds, axis=1)],
        )
        for _ in range(_CHAIN - 1):
            # A preconditioned Crank-Nicolson move leaves the standard normal distribution as it is.
            trial = np.sqrt(1 - step**2) * states[-1] + step * rng.standard_normal(states[-1].shape)
            trial_g = margin(trial)
            accepted = trial_g < limit
            states.append(np.where(accepted, trial, states[-1]))
            margins.append(np.where(accepted, trial_g, margins[-1]))
            step, used = float(np.clip(step * np.exp(accepted.mean() - 0.42), 0.02, 0.95)), used + trial_g.size
        u, g = np.concatenate(states, axis=2), np.concatenate(margins, axis=1)
    return result, used
