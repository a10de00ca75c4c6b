"""The tree's simplex: the rules and one node's cuts, in the form that takes fewest steps to solve again.

Dual simplex mends the largest breach first. A route's column is a share of its pile, which would put the smallest
piles first, so here all are counted in much the same kg.
"""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.program import NO_ROWS, SparseRows
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.caps import caps_of
from clothing_gui.solver.highs.simplex import AT_UPPER, BASIC, Basis, Standings, simplex_for

_ROUTE_UNIT = 0.03  # of all the clothes
_WIDEST_POWER = 6  # of 2, by which a column's unit may change. A power of 2 rounds nothing


class Solution(NamedTuple):
    values: Floats
    prices: Floats  # of the rules' rows
    reduced_costs: Floats  # with the cuts paid for too


class NodeSimplex:
    """It takes and gives all in the terms of the rules' program."""

    def __init__(self, rules: PlanProgram, start: Standings) -> None:
        """The program has its costs and no switches, and is only read."""
        sent, self._units = rules.unknowns.sent, np.ones(len(rules.costs))
        powers = np.log2(_ROUTE_UNIT * (rules.problem.intake or 1) / sent.values).round()
        self._units[sent.columns] = 2 ** np.clip(powers, -_WIDEST_POWER, _WIDEST_POWER)

        caps = caps_of(rules)
        self._program, self._upper = rules.in_units(self._units), caps.upper / self._units
        self._program.drop_rows(caps.rows)
        self._rule_count, self.cuts = len(rules.row_upper), NO_ROWS
        self._rows = np.delete(np.arange(self._rule_count), caps.rows)

        columns = start.columns.copy()
        columns[caps.columns[start.rows[caps.rows] != BASIC]] = AT_UPPER
        self._simplex = simplex_for(self._program)
        self._simplex.start_near(Standings(columns, start.rows[self._rows]))
        self._simplex.price_by_devex()

    def basis(self) -> Basis | None:
        return self._simplex.basis()

    def return_to(self, cuts: SparseRows, basis: Basis | None) -> None:
        self.keep_cuts(np.zeros(len(self.cuts.upper), bool))
        self.add_cuts(cuts)
        self._simplex.start_from(basis)

    def add_cuts(self, cuts: SparseRows) -> None:
        self._simplex.add_sparse_rows(cuts._replace(values=cuts.values * self._units[cuts.columns]))
        self.cuts = self.cuts.then(cuts)

    def keep_cuts(self, is_kept: Flags) -> None:
        """The basis stays if none of the others binds."""
        self._simplex.drop_rows(len(self._rows) + np.flatnonzero(~is_kept))
        self.cuts = self.cuts.only(is_kept)

    def solve(self, is_open: Flags, deadline: Deadline) -> bool:
        """Whether there is a solution with only these columns. Raises `OutOfTimeError`."""
        self._simplex.set_bounds(0 * self._upper, is_open * self._upper)
        return self._simplex.solve(deadline) < np.inf

    def solution(self) -> Solution:
        (values, prices), of_rules = self._simplex.values_and_prices(), np.zeros(self._rule_count)
        of_rules[self._rows] = prices[: len(self._rows)]
        return Solution(values * self._units, of_rules, self._program.reduced_costs(prices) / self._units)

    def proven_value(self) -> float:
        return self._simplex.proven_value()
