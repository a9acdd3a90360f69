"""Least squares, with what is needed to predict a new value and to learn from one."""

from dataclasses import dataclass

import numpy as np

from calcsvc.analyses.specimens.outliers import off_the_line
from calcsvc.formulas.program import Array


@dataclass(frozen=True)
class Regression:
    """y = level + slopes · (x − centre) + error."""

    centre: Array
    level: float
    slopes: Array
    inverse: Array  # of the sums of squares and products of x − centre
    sd: float
    dof: int
    outliers: list[int]

    def at(self, x: Array) -> Array:
        return np.asarray(self.level + (x - self.centre) @ self.slopes)

    @property
    def errors(self) -> Array:
        """The standard errors of the slopes."""
        return np.asarray(self.sd * np.sqrt(np.diag(self.inverse)))


def regress(x: Array, y: Array) -> Regression:
    """`x` has a row for each point, and columns that vary independently."""
    (n, columns), offsets = x.shape, x - x.mean(0)
    sizes = np.linalg.norm(offsets, axis=0)
    inverse = np.linalg.inv((offsets / sizes).T @ (offsets / sizes)) / np.outer(sizes, sizes)
    slopes = inverse @ offsets.T @ (y - y.mean())
    residuals, dof = y - y.mean() - offsets @ slopes, n - columns - 1
    leverages = 1 / n + np.sum(offsets @ inverse * offsets, axis=1)
    sd = float(np.sqrt(residuals @ residuals / dof))
    return Regression(x.mean(0), float(y.mean()), slopes, inverse, sd, dof, off_the_line(residuals, leverages, dof))
