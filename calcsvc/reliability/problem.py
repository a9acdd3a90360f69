"""A limit state shared by many members, seen from standard normal space."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from calcsvc.reliability.distributions import Array, Marginal, Rows

Function = Callable[[Mapping[str, Array]], list[Array]]


@dataclass(frozen=True)
class Problem:
    """Points are columns: `u` has one row a variable, and one column a member or a sample of one member."""

    members: int
    random: Mapping[str, Marginal]
    fixed: Mapping[str, Array]
    margin: Function  # [g], which is NaN outside the formula's domain
    margin_and_gradient: Function  # [g, then dg/dx for each random variable in order]

    def take(self, rows: Rows) -> "Problem":
        return replace(
            self,
            members=len(range(self.members)[rows] if isinstance(rows, slice) else rows),
            random={name: marginal.take(rows) for name, marginal in self.random.items()},
            fixed={name: values[rows] for name, values in self.fixed.items()},
        )

    def x(self, u: Array) -> dict[str, Array]:
        return {name: marginal.x(row) for (name, marginal), row in zip(self.random.items(), u, strict=True)}

    def g(self, u: Array) -> Array:
        return np.broadcast_to(self.margin({**self.fixed, **self.x(u)})[0], u.shape[1:])

    def g_and_gradient(self, u: Array) -> tuple[Array, Array]:
        values, gradient = dict(self.fixed), np.empty_like(u)
        for i, (name, marginal) in enumerate(self.random.items()):
            values[name], gradient[i] = marginal.x_and_slope(u[i])
        g, *partials = self.margin_and_gradient(values)
        with np.errstate(all="ignore"):
            for i, partial in enumerate(partials):
                gradient[i] *= partial
        return np.array(np.broadcast_to(g, u.shape[1:])), gradient
