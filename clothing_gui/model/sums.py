"""Linear sums of a program's columns, with enough arithmetic for a rule to read as its inequality."""

from dataclasses import dataclass, replace

import numpy as np

from clothing_gui.model.problem import Flags, Floats, Indices
from clothing_gui.model.program import ROUNDING


@dataclass(frozen=True, eq=False)
class Sums:
    """A grid of sums, periods by items, such as the kg made of each product. Its terms are listed one by one."""

    periods: Indices
    items: Indices
    columns: Indices
    values: Floats
    constant: Floats

    __array_ufunc__ = None  # so that an array times sums is not worked out cell by cell

    @property
    def shape(self) -> tuple[int, ...]:
        return self.constant.shape

    @property
    def places(self) -> Indices:
        """Of each term, in the flattened grid."""
        return self.periods * self.shape[1] + self.items

    def at(self, solution: Floats) -> Floats:
        terms = np.bincount(self.places, self.values * solution[self.columns], self.constant.size)
        return np.asarray(terms.reshape(self.shape) + self.constant)

    def coefficients(self, column_count: int) -> Floats:
        """Of each column, in the total of the grid."""
        return np.bincount(self.columns, self.values, column_count).astype(float)

    def merged(self, column_count: int) -> tuple[Indices, Indices, Floats]:
        """Places, columns and values, with one term for each place and column, and none that cancel."""
        keys, terms = np.unique(self.places * column_count + self.columns, return_inverse=True)
        values, sizes = (np.bincount(terms, each, len(keys)) for each in (self.values, np.abs(self.values)))
        is_left = np.abs(values) > ROUNDING * sizes
        places, columns = np.divmod(keys[is_left], column_count or 1)
        return places, columns, values[is_left].astype(float)

    def __add__(self, other: "Sums | Floats | float") -> "Sums":
        if not isinstance(other, Sums):
            return replace(self, constant=self.constant + other)
        assert self.shape == other.shape
        constant = self.constant + other.constant  # where they cancel, as a gate fee and costs may, nothing is left
        return Sums(
            np.concatenate((self.periods, other.periods)),
            np.concatenate((self.items, other.items)),
            np.concatenate((self.columns, other.columns)),
            np.concatenate((self.values, other.values)),
            np.where(np.abs(constant) > ROUNDING * np.abs(self.constant), constant, 0),
        )

    def __sub__(self, other: "Sums | Floats | float") -> "Sums":
        return self + other * -1.0

    def __mul__(self, factors: Floats | Flags | float) -> "Sums":
        factors = np.broadcast_to(factors, self.shape)
        values = self.values * factors[self.periods, self.items]
        return replace(self, values=values, constant=self.constant * factors)._terms(values != 0)

    def __matmul__(self, matrix: Floats) -> "Sums":
        """Each item is shared out among new ones, by its row of the matrix."""
        old, new = matrix.nonzero()
        counts = np.bincount(old, minlength=len(matrix))
        repeats = counts[self.items]
        terms = np.arange(len(repeats)).repeat(repeats)
        entries = np.arange(len(terms)) + (counts.cumsum()[self.items] - repeats.cumsum())[terms]
        values = self.values[terms] * matrix[old, new][entries]
        constant = self.constant @ matrix if self.constant.any() else np.zeros((self.shape[0], matrix.shape[1]))
        return Sums(self.periods[terms], new[entries], self.columns[terms], values, constant)

    def gathered(self, owners: Indices, count: int) -> "Sums":
        """Each item is added to its owner, as routes are to their categories."""
        constant = np.zeros((self.shape[0], count))
        if self.constant.any():
            np.add.at(constant.T, owners, self.constant.T)
        return replace(self, items=owners[self.items], constant=constant)

    def over_items(self) -> "Sums":
        return replace(self, items=0 * self.items, constant=self.constant.sum(axis=1, keepdims=True))

    def over_periods(self) -> "Sums":
        return replace(self, periods=0 * self.periods, constant=self.constant.sum(axis=0, keepdims=True))

    def total(self) -> "Sums":
        return self.over_items().over_periods()

    def so_far(self) -> "Sums":
        """From the first period to the end of each."""
        periods, terms = (np.arange(self.shape[0])[:, None] >= self.periods).nonzero()
        return replace(self._terms(terms), periods=periods, constant=self.constant.cumsum(axis=0))

    def at_the_end(self) -> "Sums":
        last = self._terms(self.periods == self.shape[0] - 1)
        return replace(last, periods=0 * last.periods, constant=self.constant[-1:])

    def rise(self, opening: Floats | float = 0.0) -> "Sums":
        """Of a stock, in each period."""
        earlier = self._terms(self.periods < self.shape[0] - 1)
        constant = np.concatenate((np.zeros((1, self.shape[1])) + opening, self.constant[:-1]))
        return self - replace(earlier, periods=earlier.periods + 1, constant=constant)

    def _terms(self, kept: Flags | Indices) -> "Sums":
        return Sums(self.periods[kept], self.items[kept], self.columns[kept], self.values[kept], self.constant)
