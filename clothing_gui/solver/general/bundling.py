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

_ROOM = 1e-7  # in each row, for the rounding of what is given
_UNUSED_WEIGHT = 1e-3  # of a route that the plan does not use, in its product's average
_LEEWAY = 0.04  # of what each method sorts. A larger change would follow the old routes too far


def bundled(program: PlanProgram, values: Floats) -> Program:
    """Its first columns are the routes' shares of their piles. The program has its costs and no switches."""
    plan, problem = program.unknowns, program.problem
    sent, (category, product), piles = plan.sent, problem.routes, np.arange(len(problem.categories))
    leaving = np.maximum((plan.filled - plan.piled.rise(problem.opening_piles)).at(values), 0)
    carried, left = sent.at(values).sum(axis=0), leaving.sum(axis=0)[category]
    as_planned = (category == piles[:, None]) * carried / np.maximum(left, carried + _ROOM)
    small = _Bundled(program, values, plan.filled @ as_planned)

    routes = small.add_bundles(sent.items, leaving[sent.periods, category[sent.items]], len(category))
    small.put(small.add_rows(len(piles), upper=1)[category], routes, 1.0)
    # Whole piles may overfill a market. So a product may hand back clothes of its average kind, to be discarded.
    average = carried + _UNUSED_WEIGHT * left
    outlets = sent.periods * len(problem.products) + product[sent.items]
    small.add_bundles(outlets, -average[sent.items], len(problem.periods) * len(problem.products))
    small.add_other_decisions()
    return small


class _Bundled(Program):
    """A plan's rows but for the piles' balances, with what the piles hold as given."""

    def __init__(self, whole: PlanProgram, values: Floats, followed: Sums) -> None:
        """`followed` is what any sorting would put on each route, if its piles went as in the given plan."""
        super().__init__()
        self._whole, self._values, self._caps, plan = whole, values, caps_of(whole), whole.unknowns
        self._sent_more = followed - followed.at(values)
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
        plan, more = self._whole.unknowns, self._sent_more
        free = np.setdiff1d(np.arange(plan.size), np.concatenate((plan.sent.columns, plan.piled.columns)))
        sends = plan.sent.places.searchsorted(more.places)
        members = np.concatenate((free, plan.sent.columns[sends]))
        owners = free.searchsorted(np.concatenate((free, more.columns)))
        weights = np.concatenate((np.ones(len(free)), more.values / plan.sent.values[sends]))
        added = self._add_sums(members, owners, weights, len(free))
        self.upper[added] = self._caps.upper[free]

        by_method = plan.sorted_by_method * (1 / (plan.problem.intake or 1))
        planned = (by_method.at(self._values) - by_method.constant).sum(axis=0)
        rows = self.add_rows(len(planned), planned * (1 - _LEEWAY) - _ROOM, planned * (1 + _LEEWAY) + _ROOM)
        self.put(rows[by_method.items], added[free.searchsorted(by_method.columns)], by_method.values)

    def _add_sums(self, members: Indices, owners: Indices, weights: Floats, count: int) -> Indices:
        """Each new column is a weighted sum of the whole program's."""
        added = self.add_columns(np.bincount(owners, self._whole.costs[members] * weights, count).astype(float), 0, 1)
        counts = np.diff(self._starts)[members] * (weights != 0)
        terms = np.arange(len(members)).repeat(counts)
        entries = np.arange(len(terms)) + (self._starts[members + 1] - counts.cumsum())[terms]
        self.put_summed(self._rows[entries], added[owners[terms]], self._entries_by_column[entries] * weights[terms])
        return added
