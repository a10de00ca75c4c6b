"""A good choice of routes for a plan's own buying and sorting.

If what leaves each pile in each period is taken as given, a route is one column, not one for each period. That program
is small, and its relaxation is tight. It only proposes: simplex then sets the amounts afresh.
"""

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import Program
from clothing_gui.model.rules.intake import PILES
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.simplex import simplex_for

_ROOM = 1e-7  # in each row, for the rounding of what is given
_UNUSED_WEIGHT = 1e-3  # of a route that the plan does not use, in its product's average


def rerouted(program: PlanProgram, values: Floats, deadline: Deadline) -> Floats:
    """How much each route is favoured. The program has its costs and no switches. Raises `OutOfTimeError`."""
    plan, problem = program.unknowns, program.problem
    sent, (category, product) = plan.sent, problem.routes
    leaving = np.maximum((plan.filled - plan.piled.rise(problem.opening_piles)).at(values), 0)
    bundled = _Bundled(program, values)
    routes = bundled.add_bundles(sent.items, leaving[sent.periods, category[sent.items]], len(category))
    # Whole piles may overfill a market. So a product may hand back clothes of its average kind, to be discarded.
    carried = sent.at(values).sum(axis=0)
    average = carried + _UNUSED_WEIGHT * leaving.sum(axis=0)[category]
    outlets = sent.periods * len(problem.products) + product[sent.items]
    bundled.add_bundles(outlets, -average[sent.items], len(problem.periods) * len(problem.products))
    bundled.add_stock_sales_and_overtime()
    bundled.put(bundled.add_rows(len(problem.categories), upper=1)[category], routes, 1.0)
    return np.asarray(_rounded(bundled, category, deadline) + NOISE * carried / (carried.max(initial=0) or 1))


class _Bundled(Program):
    """A plan's rows but for the piles' balances, with its buying and sorting as given."""

    def __init__(self, whole: PlanProgram, values: Floats) -> None:
        super().__init__()
        self._whole, plan, (rows, columns, entries) = whole, whole.unknowns, whole.entries()
        given = np.concatenate([each.columns for each in (plan.bought, plan.unsorted, plan.sorted, plan.piled)])
        self._is_free, is_given = np.ones(plan.size, bool), np.isin(columns, given)
        self._is_free[given] = self._is_free[plan.sent.columns] = False
        is_kept = np.bincount(rows, ~is_given, len(whole.row_upper)) > 0
        is_kept[whole.named_rows[PILES.name].rows] = False
        used = np.bincount(rows, is_given * entries * values[columns], len(is_kept))
        lower, upper = (whole.row_lower - used)[is_kept], (whole.row_upper - used)[is_kept]
        self.add_rows(len(lower), lower - _ROOM, upper + _ROOM)
        is_left = is_kept[rows]
        self._kept = is_kept.cumsum()[rows[is_left]] - 1, columns[is_left], entries[is_left]

    def add_bundles(self, bundles: Indices, kg: Floats, count: int) -> Indices:
        """Columns that each send many amounts at once. For each amount: its bundle, and its kg when that is 1."""
        sent = self._whole.unknowns.sent
        return self._add_sums(sent.columns, bundles, kg / sent.values, count)

    def add_stock_sales_and_overtime(self) -> None:
        free = np.flatnonzero(self._is_free)
        self._add_sums(free, np.arange(len(free)), np.ones(len(free)), len(free))

    def _add_sums(self, members: Indices, owners: Indices, weights: Floats, count: int) -> Indices:
        added = self.add_columns(np.bincount(owners, self._whole.costs[members] * weights, count).astype(float), 0, 1)
        rows, columns, entries = self._kept
        is_member = np.isin(columns, members)
        member = members.searchsorted(columns[is_member])
        self.put_summed(rows[is_member], added[owners[member]], entries[is_member] * weights[member])
        return added


def _rounded(bundled: Program, category: Indices, deadline: Deadline) -> Floats:
    """Give the split pile that is worth most to its main route, and solve again, until none is split."""
    simplex, is_open, shares = simplex_for(bundled), np.ones(len(category)), np.zeros(len(category))
    worth = None
    while simplex.solve(deadline) < np.inf:
        values, prices = simplex.values_and_prices()
        if worth is None:
            worth = bundled.worth_of_columns(prices)[: len(category)]
        shares = values[: len(category)] * (values[: len(category)] > _ROOM) * is_open
        is_split = np.bincount(category, shares > 0) > 1
        if not is_split.any():
            break
        is_rival = category == (np.bincount(category, shares * (worth + NOISE)) * is_split).argmax()
        is_rival[(shares * is_rival).argmax()] = False
        is_open[is_rival] = 0
        simplex.set_bounds(0 * is_open, is_open)
    return shares
