"""Importance sampling about a few centres, for many members at once."""

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_ndtr

from calcsvc.reliability.distributions import Array
from calcsvc.reliability.estimates import Estimates
from calcsvc.reliability.problem import Problem
from calcsvc.reliability.streams import Streams

_BLOCK = 2048
_ROUNDS = 64
_PATIENCE = 16  # rounds after which an estimate that is still rough is given up
_MEMBERS_AT_ONCE = 8
_BETA_ERROR = 0.007
_WIDE_EVERY, _WIDENING = 4, 1.5  # every fourth sample is spread wider, which bounds the weights


def cloud_sampling(problem: Problem, centres: Array, streams: Streams, target: float | None) -> Estimates:
    """`centres` is shaped (variables, members, centres), with NaN for those that a member lacks."""
    present = ~np.isnan(centres[0])
    centres = np.nan_to_num(centres).transpose(1, 2, 0)
    log_size = np.where(present, log_ndtr(-np.linalg.norm(centres, axis=2)), -np.inf)
    scale = log_size.max(axis=1)
    shares = np.exp(0.5 * (log_size - scale[:, None]))
    shares = 0.8 * shares / shares.sum(axis=1, keepdims=True) + 0.2 * present / present.sum(axis=1, keepdims=True)
    ends = (np.cumsum(shares, axis=1) * _BLOCK / _WIDE_EVERY).round().astype(np.intp) * _WIDE_EVERY
    counts = np.diff(ends, axis=1, prepend=0)

    result, at = Estimates.none(problem.members), np.arange(problem.members)
    sums = np.zeros((3, problem.members))
    for block in range(1, _ROUNDS + 1):
        for rows in np.array_split(at, 1 + at.size // _MEMBERS_AT_ONCE):
            z = streams.take(rows).normals(len(problem.random), _BLOCK, 100 + block)
            sums[:, rows] += _sums(problem.take(rows[:, None]), centres[rows], counts[rows], scale[rows], z)
        (total, squares, outside), samples = sums[:, at], block * _BLOCK
        with np.errstate(all="ignore"):
            cov = np.sqrt(squares / total**2 - 1 / samples)
            found = Estimates.of(
                scale[at] + np.log(total / samples), cov, samples, outside=np.exp(scale[at]) * outside / samples
            )
        rough = (block >= _PATIENCE) & ~found.is_sharp(2 * _BETA_ERROR, None)
        at = result.put_round(at, found, rough, _BETA_ERROR, target)
        if not at.size:
            break
    return result


def _sums(problem: Problem, centres: Array, counts: NDArray[np.intp], scale: Array, z: Array) -> Array:
    """Of the failures' weights over exp(scale), of their squares, and of those outside the domain."""
    variables = len(z)
    z[:, :, ::_WIDE_EVERY] *= _WIDENING
    u = z + np.repeat(centres.reshape(-1, variables).T, counts.ravel(), axis=1).reshape(z.shape)
    g = problem.g(u)
    own = 0.5 * np.einsum("imk,imk->mk", u, u)[:, None]
    height = own - centres @ u.transpose(1, 0, 2) + 0.5 * np.sum(centres**2, axis=2)[:, :, None]
    shift = own + scale[:, None, None]
    with np.errstate(all="ignore"):
        wide = np.exp(shift - height / _WIDENING**2) / _WIDENING**variables
        density = ((1 - 1 / _WIDE_EVERY) * np.exp(shift - height) + wide / _WIDE_EVERY).clip(max=1e300)
        weights = np.where(g >= 0, 0, _BLOCK / (counts[:, None, :] @ density)[:, 0])
    return np.array([weights.sum(axis=1), (weights**2).sum(axis=1), (weights * np.isnan(g)).sum(axis=1)])
