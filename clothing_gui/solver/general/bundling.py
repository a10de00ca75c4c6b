"""A small program for plans that buy and sort much as a given one does.

If what leaves each pile in each period is taken as given, a route is one column, not one for each period, and the
relaxation is tight. A little more or less may be sorted, and that goes where the given plan sends its piles. So the
program is only an estimate: it proves nothing, and simplex sets the amounts of its plans afresh.
"""

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import Program
from clothing_gui.model.rules.intake import PILES
from clothing_gui.model.sums import Sums
from clothing_gui.solver.general.caps import caps_of
from clothing_gui.solver.general.ceiling_cuts import most_carried

_ROOM = 1e-7  # in each row, for the rounding of what is given
_UNUSED_WEIGHT = 1e-3  # of a route that the plan does not use, in its product's average
_LEEWAY = 0.04  # of what each method sorts. A larger change would follow the old routes too far
_LARGE_PILES = 50
_MAIN_SHARE = 0.9  # of its pile, that a route must carry for the pile to be said to stay on it
_STAYING_LEEWAY, _MOVED_LEEWAY = 0.3, 5e-4  # of a large pile itself, and of all the clothes


def bundled(program: PlanProgram, values: Floats) -> Program:
    """Its first columns are the routes' shares of their piles. The program has its costs and no switches."""
    plan, problem = program.unknowns, program.problem
    sent, (category, product), piles = plan.sent, problem.routes, np.arange(len(problem.categories))
    leaving = np.maximum((plan.filled - plan.piled.rise(problem.opening_piles)).at(values), 0)
    carried, left = sent.at(values).sum(axis=0), leaving.sum(axis=0)[category]
    as_planned = (category == piles[:, None]) * carried / np.maximum(left, carried + _ROOM)
    small = _Bundled(program, values, plan.filled @ as_planned)

    # A pile that is too large for a market loses the rest, so a share of it may not fill that market for free.
    fitting = np.minimum(most_carried(plan)[-1] / (left + _ROOM), 1)
    routes = small.add_bundles(sent.items, (leaving[:, category] * fitting)[sent.periods, sent.items], len(category))
    small.put(small.add_rows(len(piles), upper=1)[category], routes, 1.0)
    # Whole piles may overfill a market. So a product may hand back clothes of its average kind, to be discarded.
    average = carried + _UNUSED_WEIGHT * left
    outlets = sent.periods * len(problem.products) + product[sent.items]
    small.add_bundles(outlets, -average[sent.items], len(problem.periods) * len(problem.products))
    small.add_other_decisions()
    small.limit_sorting()
    is_main = carried > _MAIN_SHARE * np.bincount(category, carried)[category]
    small.limit_moved_piles(routes[is_main], category[is_main])
    return small


class _Bundled(Program):
    """A plan's rows but for the piles' balances, with what the piles hold as given."""

    def __init__(self, whole: PlanProgram, values: Floats, followed: Sums) -> None:
        """`followed` is what any sorting would put on each route, if its piles went as in the given plan."""
        super().__init__()
        self._whole, self._values, self._caps, plan = whole, values, caps_of(whole), whole.unknowns
        self._sent_more = followed - followed.at(values)
        self._others = np.setdiff1d(np.arange(plan.size), np.concatenate((plan.sent.columns, plan.piled.columns)))
        rows, columns, entries = whole.entries()
        is_kept = np.ones(len(whole.row_upper), bool)
        is_kept[whole.named_rows[PILES.name].rows] = is_kept[self._caps.rows] = False
        by_column = np.flatnonzero(is_kept[rows])[columns[is_kept[rows]].argsort(kind="stable")]
        self._rows, self._entries_by_column = is_kept.cumsum()[rows[by_column]] - 1, entries[by_column]
        self._starts = columns[by_column].searchsorted(np.arange(plan.size + 1))
        given = np.zeros(plan.size)
        given[plan.piled.columns] = values[plan.piled.columns]
        given[plan.sent.columns] = self._sent_more.constant[plan.sent.periods, plan.sent.items] / plan.sent.values
        used = np.bincount(rows, entries * given[columns], len(is_kept))
        lower, upper = (whole.row_lower - used)[is_kept], (whole.row_upper - used)[is_kept]
        self.add_rows(len(lower), lower - _ROOM, upper + _ROOM)

    def add_bundles(self, bundles: Indices, kg: Floats, count: int) -> Indices:
        """Columns that each send many amounts at once. For each amount: its bundle, and its kg when that is 1."""
        sent = self._whole.unknowns.sent
        return self._add_sums(sent.columns, bundles, kg / sent.values, count)

    def add_other_decisions(self) -> None:
        plan, more, others = self._whole.unknowns, self._sent_more, self._others
        sends = plan.sent.places.searchsorted(more.places)
        members = np.concatenate((others, plan.sent.columns[sends]))
        owners = others.searchsorted(np.concatenate((others, more.columns)))
        weights = np.concatenate((np.ones(len(others)), more.values / plan.sent.values[sends]))
        self._first_other = len(self.costs)
        added = self._add_sums(members, owners, weights, len(others))
        self.upper[added] = self._caps.upper[others]

    def limit_sorting(self) -> None:
        totals, planned = self._totals(self._whole.unknowns.sorted_by_method)
        self._add_rows_of(totals, planned * (1 - _LEEWAY) - _ROOM, planned * (1 + _LEEWAY) + _ROOM)

    def limit_moved_piles(self, main_routes: Indices, their_piles: Indices) -> None:
        """A large pile that moves keeps its size. Or else richer heaps would refill the market that it left."""
        plan = self._whole.unknowns
        large = np.argsort(-plan.problem.supply, kind="stable")[:_LARGE_PILES]
        is_among = np.arange(len(plan.problem.categories))[:, None] == large
        (totals, planned), (staying, places) = (
            self._totals(plan.filled @ (1.0 * is_among)),
            is_among[their_piles].nonzero(),
        )
        for sign in (1.0, -1.0):
            rows = self._add_rows_of(totals * sign, -np.inf, sign * planned + _MOVED_LEEWAY)
            self.put(rows[places], main_routes[staying], -_STAYING_LEEWAY * planned[places])

    def _totals(self, kg: Sums) -> tuple[Sums, Floats]:
        """Over the periods and as shares of all the clothes, with what they are in the given plan."""
        totals = (kg - kg.constant).over_periods() * (1 / (self._whole.problem.intake or 1))
        return totals, totals.at(self._values)[0]

    def _add_rows_of(self, totals: Sums, lower: Floats | float, upper: Floats) -> Indices:
        rows = self.add_rows(len(upper), lower, upper)
        self.put(rows[totals.items], self._first_other + self._others.searchsorted(totals.columns), totals.values)
        return rows

    def _add_sums(self, members: Indices, owners: Indices, weights: Floats, count: int) -> Indices:
        """Each new column is a weighted sum of the whole program's."""
        added = self.add_columns(np.bincount(owners, self._whole.costs[members] * weights, count).astype(float), 0, 1)
        counts = np.diff(self._starts)[members] * (weights != 0)
        terms = np.arange(len(members)).repeat(counts)
        entries = np.arange(len(terms)) + (self._starts[members + 1] - counts.cumsum())[terms]
        self.put_summed(self._rows[entries], added[owners[terms]], self._entries_by_column[entries] * weights[terms])
        return added
