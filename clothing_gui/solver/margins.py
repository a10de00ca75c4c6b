"""What a little more is worth: a kg of a supplier's clothes, or an hour.

A shadow price is not enough, since at a corner it can be the worth of one less. So each figure is a warm solve, at the
plan's rate floor and with its choice of routes.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.catalogue import is_linear, program_of, unknowns_of
from clothing_gui.model.rules.intake import UNSORTED
from clothing_gui.model.rules.rule import Limit
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.held_choices import HeldChoices
from clothing_gui.solver.highs.precision import typical
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.starting import started_simplex

_ROOM = 1e-3  # of the intake, by which every ceiling is lifted so that none of them binds
_FLOOR_ROOM = (0.0, 1e-9, 1e-8, 1e-7)


class Margins:
    """Raises `OutOfTimeError`."""

    def __init__(self, outcome: Outcome, deadline: Deadline, for_loads: bool = False) -> None:
        assert outcome.plan
        problem = outcome.problem
        offered, room = problem.heaps.offered, max(_ROOM * problem.intake, 10) * for_loads
        unknowns = unknowns_of(replace(problem, heaps=problem.heaps._replace(offered=offered + room)))
        costs = unknowns.net_cost.coefficients(unknowns.size)
        self._unit, self._kg = typical(costs), room / 1_000
        for floor_room in _FLOOR_ROOM:
            program = self._program = program_of(unknowns, max(outcome.rate_floor - floor_room, 0), with_choices=False)
            program.costs[:], bought = costs / self._unit, unknowns.bought
            program.upper[bought.columns] = offered[bought.periods, bought.items] / bought.values
            if is_linear(problem):
                self._simplex = started_simplex(program, outcome.bases.cost, deadline)
                self._solve: Callable[[], float] = partial(self._simplex.solve, deadline)
                self._base = self._solve()
            else:
                held = HeldChoices(program, outcome.plan, outcome.bases.cost, deadline)
                self._simplex, self._solve, self._base = held.simplex, held.solve, held.value
            if self._base < np.inf:
                break

    def of_load(self, period: int, heap: int) -> float:
        """The highest price per kg at which more still pays. NaN if no more can be taken, at any price."""
        place = period * len(self._program.problem.heaps.prices) + heap
        worth, budget = self._gain(UNSORTED.name, place, self._kg), self._program.named_rows.get(BUDGET.name)
        if budget and math.isfinite(worth):  # what is paid for it is also missed from the budget
            worth /= 1 + max(float(self._prices[budget.rows[0]] * self._unit / budget.units[0]), 0)
        return worth

    def of_one_more(self, limit: Limit, place: int) -> float:
        """The fall in net cost."""
        return self._gain(limit.name, place, 1.0)

    def _gain(self, name: str, place: int, step: float) -> float:
        """For each unit of the step."""
        if self._base == np.inf:
            return math.nan
        program, rows = self._program, self._program.named_rows[name]
        index = int(rows.places.searchsorted(place))
        row, moved = int(rows.rows[index]), step / rows.units[index]
        lower, upper = program.row_lower[row], program.row_upper[row]
        self._simplex.set_row(row, lower + moved, upper + moved)
        value = self._solve()
        if BUDGET.name in program.named_rows:
            self._prices = self._simplex.row_prices()
        self._simplex.set_row(row, lower, upper)
        return (self._base - value) * self._unit / step if value < np.inf else math.nan
