"""Plan again once the loads are opened: what is bought and sorted stays, and the piles turn out otherwise.

It is one program, in which the piles are fixed columns, so each draw is a few warm solves. Promises may fall short, by
as little as they can. Then the rate comes as near to its floor as it can, and then the net cost is least.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats, Indices, Problem
from clothing_gui.model.program import LARGEST, SparseRows
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.catalogue import program_of, routes_left_by, rules_of
from clothing_gui.model.rules.rule import Limit, Rule
from clothing_gui.model.rules.sorting import WASTE_BELOW_OUTPUT
from clothing_gui.model.rules.stock import CLOSING_STOCK
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.precision import typical
from clothing_gui.solver.highs.simplex import OutOfTimeError, simplex_for
from clothing_gui.solver.outcome import RATE_TOLERANCE, Outcome

_ROOM = (0.0, 1e-9, 1e-8, 1e-7, 1e-6)  # given to a figure that an earlier solve reached, until it is reached again
_NO_SHORTFALL = 1e-7  # of a period's clothes
_RATE_STEPS = 20


class Gains(NamedTuple):
    """What the plan would gain from one more kg."""

    piles: Floats  # on each pile, over wasting it
    products: Floats  # of each product, that cost nothing to make


class Replanned(NamedTuple):
    profit: float
    recycle_rate: float
    broken: tuple[Rule, ...]
    misses_target: bool
    gains: Gains | None  # only a floor that stays put gives them

    @property
    def is_kept(self) -> bool:
        return not (self.broken or self.misses_target)


class _OpenedLoads(Unknowns):
    """What reaches each pile has columns of its own, and no longer follows from the shares."""

    def __init__(self, problem: Problem) -> None:
        # Any pile may now get clothes, and the shares only set the columns' scales.
        heaps = problem.heaps._replace(shares=(problem.heaps.shares + 1 / len(problem.categories)) / 2)
        super().__init__(replace(problem, heaps=heaps), problem.amounts(CLOSING_STOCK))
        self.filled = self._add(self.problem.supply)
        self.has_sorting_choice = False
        # Held at 0, so that its reduced cost prices each product.
        self.spare = self._add(np.full(len(problem.products), problem.intake / len(problem.periods) or 1.0))
        self.output += self.spare
        if not self.has_sales_choice:
            self.sold = self.made = self.output


class Replanner:
    """A one-product rule holds the plan's choice of routes. Raises `OutOfTimeError` if a program cannot be settled."""

    def __init__(self, outcome: Outcome, deadline: Deadline) -> None:
        plan, problem = outcome.plan, outcome.problem
        assert plan
        self._outcome, self._deadline = outcome, deadline
        unknowns = self._unknowns = _OpenedLoads(problem)
        program = self._program = program_of(unknowns, with_choices=False)
        program.upper[:] = 2 * len(problem.categories)  # a pile's ceiling is then all the clothes, or more
        program.upper[unknowns.columns_of(~routes_left_by(plan))] = 0
        program.upper[unknowns.spare.columns] = 0
        self._fix(unknowns.bought, plan.decisions.bought)
        self._fix(unknowns.sorted, plan.decisions.sorted.reshape(unknowns.sorted.shape))
        self._fix(unknowns.unsorted, plan.stocks.unsorted)
        for rule in (each for each in rules_of(problem) if isinstance(each, Limit)):
            program.row_upper[program.named_rows[rule.name].rows] += _ROOM[1]  # sorting alone may fill the hours

        self._kg = (plan.intake or 1) / len(problem.periods)
        self._shortfalls = {rule: self._add_shortfalls(rule) for rule in rules_of(problem) if _is_promise(rule)}
        self._short = np.concatenate([np.zeros(0, np.intp), *self._shortfalls.values()])
        self._totals = np.array([self._add_total(sums) for sums in (unknowns.recycled, unknowns.taken_in)])
        self._shortfall_row = int(program.add_rows(1)[0])
        program.put(np.full(len(self._short), self._shortfall_row), self._short, 1.0)
        costs = unknowns.net_cost.coefficients(len(program.costs))
        self._money = typical(costs)
        self._costs = costs / self._money
        self._simplex = simplex_for(program)
        self._floor_rows: dict[float, int] = {}

    def replan(self, filled: Floats) -> Replanned:
        """`filled` is the kg that reach each pile, periods by categories."""
        goal, program = self._outcome.problem.goal, self._program
        self._fix(self._unknowns.filled, filled)
        self._simplex.set_bounds(program.lower, program.upper)
        self._allow_shortfall(0.0)
        is_at_floor = goal.known_floor is not None and self._cheapest_at(goal.known_floor)
        if not is_at_floor:
            self._as_nearly_as_it_can_be()
        values = self._simplex.values()
        rate = self._rate(values)
        return Replanned(
            -self._unknowns.net_cost.at(values).item(),
            rate,
            tuple(rule for rule, columns in self._shortfalls.items() if values[columns].sum() > _NO_SHORTFALL),
            bool(values[self._totals[1]] > 0 and rate < (goal.target_rate or 0) - RATE_TOLERANCE),
            self._gains(values) if is_at_floor else None,
        )

    def _gains(self, values: Floats) -> Gains:
        unknowns, by_column = self._unknowns, -self._simplex.reduced_costs() * self._money

        def of(columns: Sums, kg: Floats) -> Floats:
            """Each period counts by its kg."""
            by_period = np.zeros(columns.shape)
            by_period[columns.periods, columns.items] = by_column[columns.columns] / columns.values
            return np.asarray(np.average(by_period, axis=0, weights=np.maximum(kg, 0) + 1e-9))

        return Gains(of(unknowns.filled, unknowns.filled.at(values)), of(unknowns.spare, unknowns.output.at(values)))

    def _as_nearly_as_it_can_be(self) -> None:
        goal = self._outcome.problem.goal
        self._hold_rate(0.0)
        self._allow_shortfall(np.inf)
        least = self._least(self._costs_of(self._short, 1.0))
        for room in _ROOM if least < np.inf else ():
            self._hold_rate(0.0)
            self._allow_shortfall(max(least, 0) * (1 + room) + room * _NO_SHORTFALL)
            best = 0.0 if goal.known_floor == 0 else self._best_rate()
            if self._cheapest_at(max(goal.rate_floor(best, self._outcome.common_floor) - room, 0)):
                return
        raise OutOfTimeError

    def _best_rate(self) -> float:
        """Dinkelbach's iteration."""
        rate = 0.0
        for _ in range(_RATE_STEPS):
            if self._least(self._costs_of(self._totals, np.array([-1, rate]))) == np.inf:
                break
            before, rate = rate, self._rate(self._simplex.values())
            if rate <= before + 1e-10 or not self._unknowns.route_needs.any():
                break
        return rate

    def _cheapest_at(self, floor: float) -> bool:
        self._hold_rate(floor)
        return self._least(self._costs) < np.inf

    def _least(self, costs: Floats) -> float:
        self._simplex.set_costs(costs)
        return self._simplex.solve(self._deadline)

    def _costs_of(self, columns: Indices, figures: Floats | float) -> Floats:
        costs = np.zeros(len(self._costs))
        costs[columns] = figures
        return costs

    def _rate(self, values: Floats) -> float:
        recycled, taken_in = values[self._totals].tolist()
        return min(recycled / taken_in, 1.0) if taken_in > 0 else 0.0

    def _allow_shortfall(self, most: float) -> None:
        self._simplex.set_row(self._shortfall_row, -np.inf, most)

    def _hold_rate(self, floor: float) -> None:
        """Each floor gets a row of two terms, and the others are let go."""
        if floor and floor not in self._floor_rows:
            self._floor_rows[floor] = len(self._program.row_upper)
            terms = np.array([-1, floor])
            self._simplex.add_sparse_rows(SparseRows(np.zeros(2, np.intp), self._totals, terms, np.zeros(1)))
        for each, row in self._floor_rows.items():
            if self._program.row_upper[row] != (most := 0.0 if each == floor else np.inf):
                self._simplex.set_row(row, -np.inf, most)

    def _fix(self, sums: Sums, amounts: Floats) -> None:
        fractions = np.maximum(amounts[sums.periods, sums.items], 0) / sums.values
        self._program.lower[sums.columns] = self._program.upper[sums.columns] = fractions

    def _add_shortfalls(self, rule: Rule) -> Indices:
        rows = self._program.named_rows[rule.name]
        columns = self._program.add_columns(np.zeros(len(rows.rows)), 0, np.inf)
        size = (BUDGET.size(self._outcome.problem) or 1) if rule is BUDGET else self._kg
        self._program.put(rows.rows, columns, -np.minimum(size / rows.units, LARGEST))
        return columns

    def _add_total(self, sums: Sums) -> int:
        """A column that equals the sum, in a period's clothes."""
        program, constant = self._program, -sums.constant.item() / self._kg
        column, row = program.add_columns(np.zeros(1), -np.inf, np.inf), program.add_rows(1, constant, constant)
        terms = np.bincount(sums.columns, sums.values / self._kg)
        used = np.flatnonzero(terms)
        program.put(row.repeat(len(used)), used, terms[used].astype(float))
        program.put(row, column, -1.0)
        return int(column[0])


def _is_promise(rule: Rule) -> bool:
    """Any other rule can be kept by discarding clothes."""
    return rule in (BUDGET, WASTE_BELOW_OUTPUT) or (isinstance(rule, Limit) and rule.is_least)
