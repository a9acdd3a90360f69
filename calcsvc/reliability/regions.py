"""Finds where a rare event happens without gradients, so that sampling does not depend on FORM alone."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from calcsvc.reliability.distributions import Array

Event = Callable[[Array], NDArray[np.bool_]]

_SPREADS = (1.0, 1.5, 2.0, 3.0, 4.0, 8.0)
_PROBES = 400
_WALKERS = 48
_TRIES = 8
_MOST_CENTRES = 16
# A region whose density is this much lower in the logarithm than the nearest one's adds nothing to pf.
_NEGLIGIBLE = 9.0


def centres(event: Event, known: Array, rng: np.random.Generator) -> Array:
    """The `known` design points (columns), and the nearest points of regions that they leave out."""
    probes = rng.normal(size=(len(known), len(_SPREADS) * _PROBES)) * np.repeat(_SPREADS, _PROBES)
    strays = probes[:, event(probes) & ~_beyond(known, probes)]
    found = known
    if strays.size:
        nearest = np.argsort(np.sum(strays**2, axis=0))
        # Half from among the nearest and half from anywhere, since a small region is first hit far out.
        picked = np.concatenate([nearest[: _WALKERS // 2], rng.permutation(nearest[_WALKERS // 2 :])])
        walkers = _walk_inwards(event, strays[:, picked[:_WALKERS]], rng)
        for i in np.argsort(np.sum(walkers**2, axis=0)):
            if not _beyond(found, walkers[:, [i]])[0]:
                found = np.hstack([found, walkers[:, [i]]])
    height = 0.5 * np.sum(found**2, axis=0)
    order = np.argsort(height.round(4), kind="stable")[:_MOST_CENTRES]
    return found[:, order[height[order] <= height.min(initial=np.inf) + _NEGLIGIBLE]]


def _beyond(centres: Array, u: Array) -> NDArray[np.bool_]:
    """Whether each point lies beyond the tangent plane of a centre, or just short of it."""
    radius = np.linalg.norm(centres, axis=0)[:, None]
    return np.asarray(np.any(centres.T @ u >= radius * (radius - 0.3), axis=0))


def _walk_inwards(event: Event, u: Array, rng: np.random.Generator) -> Array:
    """Move each point towards the origin by random steps that stay inside the event."""
    variables, walkers = u.shape
    for noise in np.geomspace(1.0, 0.1, 24):
        shape = (variables, _TRIES, walkers)
        radius = np.linalg.norm(u, axis=0)
        trial = u[:, None] * np.where(rng.random(shape) < max(0.25, 1 / variables), rng.random(shape), 1.0)
        turned = u[:, None] + noise * rng.normal(size=shape)[:, : _TRIES // 2]
        shrink = 1 - 0.3 * noise * rng.random(turned.shape[1:]) ** 2
        trial[:, : _TRIES // 2] = turned * shrink * radius / np.linalg.norm(turned, axis=0)
        inside = event(trial.reshape(variables, -1)).reshape(_TRIES, walkers)
        reach = np.where(inside, np.linalg.norm(trial, axis=0), np.inf)
        best = trial[:, np.argmin(reach, axis=0), np.arange(walkers)]
        u = np.where(reach.min(axis=0) < radius, best, u)
    return u
