"""The first-order reliability method, for all members at once."""

from dataclasses import dataclass

import numpy as np

from calcsvc.reliability.distributions import Array
from calcsvc.reliability.problem import Problem

_ITERATIONS = 200
_HALVINGS = 14
_COLUMNS_AT_ONCE = 8000
_MOST_AXES = 24


@dataclass(frozen=True)
class DesignPoints:
    """One column a search. β is NaN where it did not converge.

    u = −α·β, so α is positive for a resistance and negative for a load, as in EN 1990.
    """

    beta: Array
    alpha: Array

    @property
    def u(self) -> Array:
        return -self.alpha * self.beta


def form(problem: Problem, start: Array | None = None) -> DesignPoints:
    """Hasofer-Lind and Rackwitz-Fiessler steps, shortened until they lower a merit function."""
    u = np.zeros((len(problem.random), problem.members)) if start is None else start.copy()
    found = DesignPoints(np.full(problem.members, np.nan), np.full_like(u, np.nan))
    columns = np.arange(problem.members)
    with np.errstate(all="ignore"):
        g, gradient = problem.g_and_gradient(u)
        for _ in range(_ITERATIONS):
            slope = np.linalg.norm(gradient, axis=0)
            alpha = gradient / slope
            along, distance = np.sum(alpha * u, axis=0), g / slope
            beta = distance - along
            # β is stationary at the design point, so its error is the square of the sideways error.
            size = np.maximum(np.abs(beta), 1)
            done = (np.abs(distance) < 1e-6 * size) & (np.linalg.norm(u - alpha * along, axis=0) < 1e-4 * size)
            found.beta[columns[done]], found.alpha[:, columns[done]] = beta[done], alpha[:, done]
            going = np.flatnonzero(~done & np.isfinite(beta))
            if not going.size:
                break
            problem, columns = problem.take(going), columns[going]
            u, g, gradient = _step(problem, u[:, going], (-alpha * beta)[:, going], g[going], slope[going])
    return found


def _step(problem: Problem, u: Array, aim: Array, g: Array, slope: Array) -> tuple[Array, Array, Array]:
    """Move towards `aim` as far as ½|u|² + c|g| falls enough. g is NaN where no step does that."""
    direction = aim - u
    c = (2 * np.maximum(np.linalg.norm(u, axis=0), np.linalg.norm(aim, axis=0)) + 1) / slope
    merit = 0.5 * np.sum(u**2, axis=0) + c * np.abs(g)
    descent = np.sum(u * direction, axis=0) - c * np.abs(g)
    new_u, new_g, new_gradient = u.copy(), np.full_like(g, np.nan), np.zeros_like(u)
    waiting = np.arange(g.size)
    for length in 0.5 ** np.arange(_HALVINGS):
        trial = u[:, waiting] + length * direction[:, waiting]
        trial_g, trial_gradient = problem.take(waiting).g_and_gradient(trial)
        trial_merit = 0.5 * np.sum(trial**2, axis=0) + c[waiting] * np.abs(trial_g)
        good = trial_merit <= merit[waiting] + 0.1 * length * descent[waiting]
        taken = waiting[good]
        new_u[:, taken], new_g[taken], new_gradient[:, taken] = (trial[:, good], trial_g[good], trial_gradient[:, good])
        waiting = waiting[~good]
        if not waiting.size:
            break
    return new_u, new_g, new_gradient


def design_points(problem: Problem) -> list[DesignPoints]:
    """For each member, the distinct design points found from several starts, nearest first.

    A single search from the origin stops at a saddle, or misses a second failure mode.
    """
    starts = _starts(len(problem.random))
    count = starts.shape[1]
    fails_at_origin = ~(problem.g(np.zeros((len(starts), problem.members))) >= 0)
    per_chunk = max(1, _COLUMNS_AT_ONCE // count)
    result = []
    for first in range(0, problem.members, per_chunk):
        members = np.arange(first, min(first + per_chunk, problem.members))
        found = form(problem.take(np.repeat(members, count)), np.tile(starts, members.size))
        for i, member in enumerate(members):
            own = slice(i * count, (i + 1) * count)
            result.append(_distinct(found.beta[own], found.alpha[:, own], fails_at_origin[member]))
    return result


def _starts(variables: int) -> Array:
    """The origin, and both ways along the axes, a little askew so that symmetry hides nothing."""
    rng = np.random.default_rng(0)
    axes = np.eye(variables) if variables <= _MOST_AXES else rng.normal(size=(variables, _MOST_AXES))
    axes = 3 * axes / np.linalg.norm(axes, axis=0)
    axes += rng.normal(size=axes.shape) * 0.2 / np.sqrt(variables)
    return np.hstack([np.zeros((variables, 1)), axes, -axes])


def _distinct(beta: Array, alpha: Array, fails_at_origin: bool) -> DesignPoints:
    # A point whose β has the wrong sign lies on the far side of a failure region.
    valid = np.flatnonzero(beta <= 1e-9 if fails_at_origin else beta >= -1e-9)
    kept: list[int] = []
    # Rounded, so that of points equally near it is always the same one that comes first.
    for i in valid[np.argsort(np.abs(beta[valid]).round(5), kind="stable")]:
        if all(np.linalg.norm(alpha[:, i] * beta[i] - alpha[:, k] * beta[k]) > 0.3 for k in kept):
            kept.append(int(i))
    return DesignPoints(beta[kept], alpha[:, kept])
