"""A linear or integer program, and what can be proven of it without a solver."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Flags, Floats, Indices

LARGEST = 1e9  # of a scaled coefficient. A larger one can carry nothing but noise, and HiGHS would refuse it
ROUNDING = 1e-14  # more than a few sums and products can lose, as a fraction of their terms


def cost_of(costs: Floats, values: Floats) -> float:
    """Of the leading values. A long `@` would wake BLAS's threads, which then spin on the core of another search."""
    return float((costs * values[: len(costs)]).sum())


class SparseRows(NamedTuple):
    """Each term has a row, counted from 0, a column and a value."""

    rows: Indices
    columns: Indices
    values: Floats
    upper: Floats

    def room(self, solution: Floats) -> Floats:
        """Below 0 where a row is broken."""
        return self.upper - np.bincount(self.rows, self.values * solution[self.columns], len(self.upper))

    def only(self, is_kept: Flags) -> "SparseRows":
        own = is_kept[self.rows]
        rows = (is_kept.cumsum() - 1)[self.rows[own]]
        return SparseRows(rows, self.columns[own], self.values[own], self.upper[is_kept])

    def without_noise(self, noise: float) -> "SparseRows":
        """Without their tiny terms, and loosened by those and by rounding. Columns must lie between 0 and 1."""
        sizes = np.abs(self.values)
        is_term = sizes > noise
        lost = np.bincount(self.rows, np.where(is_term, ROUNDING * sizes, sizes), len(self.upper))
        upper = self.upper + lost + ROUNDING * np.abs(self.upper)
        return SparseRows(self.rows[is_term], self.columns[is_term], self.values[is_term], upper)

    def then(self, later: "SparseRows") -> "SparseRows":
        moved = later._replace(rows=later.rows + len(self.upper))
        return SparseRows(*(np.concatenate(parts) for parts in zip(self, moved, strict=True)))


NO_ROWS = SparseRows(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0), np.zeros(0))


class Program:
    """A sparse minimisation, built a block at a time."""

    def __init__(self) -> None:
        self.costs = self.lower = self.upper = self.row_lower = self.row_upper = np.zeros(0)
        self.is_integer: Flags = np.zeros(0, dtype=bool)
        nowhere = np.zeros(0, np.intp)
        self._entries: list[tuple[Indices, Indices, Floats]] = [(nowhere, nowhere, self.costs)]

    def add_columns(
        self, costs: Floats, lower: Floats | float, upper: Floats | float, is_integer: bool = False
    ) -> Indices:
        first, zeros = len(self.costs), np.zeros(len(costs))
        self.costs = np.concatenate((self.costs, costs))
        self.lower, self.upper = (
            np.concatenate((self.lower, zeros + lower)),
            np.concatenate((self.upper, zeros + upper)),
        )
        self.is_integer = np.concatenate((self.is_integer, np.array([is_integer]).repeat(len(costs))))
        return np.arange(first, len(self.costs))

    def add_rows(self, count: int, lower: Floats | float = -np.inf, upper: Floats | float = np.inf) -> Indices:
        first, zeros = len(self.row_lower), np.zeros(count)
        self.row_lower = np.concatenate((self.row_lower, zeros + lower))
        self.row_upper = np.concatenate((self.row_upper, zeros + upper))
        return np.arange(first, first + count)

    def put(self, rows: Indices, columns: Indices, values: Floats | float) -> None:
        self._entries.append((rows, columns, np.zeros(len(rows)) + values))

    def put_summed(self, rows: Indices, columns: Indices, values: Floats) -> None:
        """Where a place may come more than once."""
        width = len(self.costs) or 1
        places, terms = np.unique(rows * width + columns, return_inverse=True)
        self.put(*np.divmod(places, width), np.bincount(terms, values).astype(float))

    def add_dense_rows(self, matrix: Floats, columns: Indices, upper: Floats) -> Indices:
        rows, (row, column) = self.add_rows(len(matrix), upper=upper), matrix.nonzero()
        self.put(rows[row], columns[column], matrix[row, column])
        return rows

    def add_sparse_rows(self, added: SparseRows) -> None:
        self.put(self.add_rows(len(added.upper), upper=added.upper)[added.rows], added.columns, added.values)

    def drop_rows(self, dropped: Indices) -> None:
        """Later rows move up."""
        is_kept, (rows, columns, values) = np.ones(len(self.row_upper), bool), self.entries()
        is_kept[dropped] = False
        is_left = is_kept[rows]
        self._entries = [((is_kept.cumsum() - 1)[rows[is_left]], columns[is_left], values[is_left])]
        self.row_lower, self.row_upper = self.row_lower[is_kept], self.row_upper[is_kept]

    def in_units(self, units: Floats) -> "Program":
        """A relaxed copy, in which 1 of a column is so many of this program's."""
        copy, (rows, columns, values) = Program(), self.entries()
        copy.add_columns(self.costs * units, self.lower / units, self.upper / units)
        copy.add_rows(len(self.row_lower), self.row_lower, self.row_upper)
        copy.put(rows, columns, values * units[columns])
        return copy

    def entries(self) -> tuple[Indices, Indices, Floats]:
        """The rows, columns and values of the matrix, which are not to be changed."""
        if len(self._entries) > 1:
            rows, columns, values = (np.concatenate(part) for part in zip(*self._entries, strict=True))
            self._entries = [(rows, columns, values)]
        return self._entries[0]

    def reduced_costs(self, prices: Floats) -> Floats:
        """What each column costs once it has paid for the rows that it uses."""
        rows, columns, values = self.entries()
        return np.asarray(self.costs + np.bincount(columns, values * prices[rows], len(self.costs)))

    def dual_bound(self, costs: Floats, duals: Floats) -> float:
        """No solution costs less, whatever the duals (Neumaier and Shcherbina). Columns must lie in a box above 0."""
        rows, columns, values = self.entries()
        sides = np.where(duals > 0, self.row_lower, self.row_upper)
        duals, sides = np.where(np.isfinite(sides), (duals, sides), 0)
        terms, count = values * duals[rows], len(costs)
        reduced_costs = costs - np.bincount(columns, terms, count)
        reduced_costs -= ROUNDING * (np.abs(costs) + np.bincount(columns, np.abs(terms), count))
        parts = np.concatenate((duals * sides, np.minimum(reduced_costs * self.lower, reduced_costs * self.upper)))
        return float(parts.sum() - ROUNDING * np.abs(parts).sum())

    def worth_of_columns(self, prices: Floats) -> Floats:
        """All that each column costs, earns and uses at these row prices, whichever the sign."""
        rows, columns, values = self.entries()
        return np.asarray(np.abs(self.costs) + np.bincount(columns, np.abs(values * prices[rows]), len(self.costs)))

    def has_hopeless_row(self) -> bool:
        """Whether some row cannot be met even with every column at its most helpful bound."""
        rows, columns, values = self.entries()
        ends, count = np.stack((values * self.lower[columns], values * self.upper[columns])), len(self.row_lower)
        least, most = (np.bincount(rows, end, count) for end in (ends.min(axis=0), ends.max(axis=0)))
        doubt = ROUNDING * np.bincount(rows, np.abs(ends).max(axis=0), count)
        return bool(((least - doubt > self.row_upper) | (most + doubt < self.row_lower)).any())
