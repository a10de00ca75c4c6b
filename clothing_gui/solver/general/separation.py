"""Whether a split pile is a blend of two plans, in each of which it goes wholly to one side of its routes.

The two plans share out the work that was done, and each must keep its part of the limits on sorting. What the sides
carry beyond the best such blend is their excess. The prices of that program make a disjunctive cut.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import Program
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.sorting_limits import SPANS, SortingLimits
from clothing_gui.solver.highs.simplex import OutOfTimeError, simplex_for

_SIDES = np.array([[1.0], [-1.0]])  # what the first side's plan takes, the second's does not
_LEAST_TERM = 1e-7


class Splits(NamedTuple):
    """Each is by piles first. A pile's two spans run to its turning period, and from there to the last."""

    shares: Floats  # by kinds of work
    opening: Floats
    work: Floats  # by spans and kinds
    available: Floats  # by spans and limits
    carried: Floats  # by sides and spans, so far


class Prices(NamedTuple):
    """Each is by piles, sides and spans, and in shares of the pile."""

    carried: Floats
    limits: Floats  # then by limits


def prices_of_blend(splits: Splits, limits: SortingLimits, deadline: Deadline) -> Prices:
    """One program serves all the piles, since each alone is too small to repay its setting up."""
    blend = _Blend(splits, limits)
    simplex, prices = simplex_for(blend), np.zeros(len(blend.row_upper))
    simplex.price_by_devex()
    with suppress(OutOfTimeError):  # prices of 0 make no cut, and the tree goes on without
        if simplex.solve(deadline) < np.inf:
            prices = simplex.row_prices()
    return blend.prices(prices)


class _Blend(Program):
    def __init__(self, splits: Splits, limits: SortingLimits) -> None:
        super().__init__()
        self._splits, self._limits, count = splits, limits, len(splits.opening)
        self._taken = np.full(splits.work.shape, -1)  # the first plan's part of the work, where there is any
        self._taken[splits.work > 0] = self.add_columns(np.zeros(np.count_nonzero(splits.work > 0)), 0, 1)
        self._weight = self.add_columns(np.zeros(count), 0, 1)[:, None, None]  # of the first plan
        self._excess = self.add_columns(np.ones(2 * count), 0, 1).reshape(count, 2, 1)
        self._limit_rows, self._limit_units = self._keep_limits()
        self._carried_rows, self._carried_units = self._fill_sides()

    def prices(self, by_row: Floats) -> Prices:
        of_limits = _SIDES[..., None] * (by_row[self._limit_rows] / self._limit_units)[:, None]
        return Prices(np.maximum(by_row[self._carried_rows], 0) / self._carried_units, np.maximum(of_limits, 0))

    def _keep_limits(self) -> tuple[Indices, Floats]:
        """One row does for both plans: what the first leaves of its part is at most the room that there was."""
        limits, available = self._limits, self._splits.available
        used = limits.used_by(self._splits.work)
        units, room = np.maximum(np.abs(available), np.abs(used)), np.maximum(available - used, 0)
        units[units == 0] = 1
        rows = self.add_rows(room.size, -(room / units).ravel(), 0).reshape(room.shape)
        self._put_grid(rows, self._weight, -available / units)
        uses = (self._splits.work[..., limits.kinds] * limits.uses)[:, None] * limits.counts[..., limits.limits]
        of_limit = np.s_[:, :, None, limits.limits]
        self._put_grid(rows[of_limit], self._taken[:, None, :, limits.kinds], uses / units[of_limit])
        return rows, units

    def _fill_sides(self) -> tuple[Indices, Floats]:
        splits = self._splits
        filled = np.vecdot(splits.work, splits.shares[:, None]).cumsum(axis=1) + splits.opening[:, None]
        units = np.maximum(filled[:, -1], splits.carried[..., -1].sum(axis=1))[:, None, None]
        spare = (np.stack((0 * filled, filled), axis=1) - splits.carried) / units  # if the second plan took all
        rows = self.add_rows(spare.size, upper=spare.ravel()).reshape(spare.shape)
        self._put_grid(rows, self._excess, -1.0)
        self._put_grid(rows, self._weight, -_SIDES * splits.opening[:, None, None] / units)
        for span in range(SPANS):
            put_on = -_SIDES * (splits.work[:, span] * splits.shares)[:, None] / units
            self._put_grid(rows[:, :, span:, None], self._taken[:, span, None, None], put_on[:, :, None])
        return rows, units

    def _put_grid(self, rows: Indices, columns: Indices, values: Floats | float) -> None:
        rows, columns, terms = np.broadcast_arrays(rows, columns, values)
        is_term = (columns >= 0) & (np.abs(terms) > _LEAST_TERM)
        self.put(rows[is_term], columns[is_term], np.clip(terms[is_term], -1 / _LEAST_TERM, 1 / _LEAST_TERM))
