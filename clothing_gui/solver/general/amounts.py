"""Simplex sets the amounts for a choice of routes. Limits may be broken, at a price, so that bad choices rank."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.program import cost_of
from clothing_gui.model.rules.intake import PILES
from clothing_gui.solver.choices import Choices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.simplex import Basis, Standings
from clothing_gui.solver.starting import started_simplex

_PENALTY = 1e6  # for each unit by which a row is broken, where a typical column costs 1
_MOST_BROKEN = 1e4


class Trial(NamedTuple):
    is_on: Flags
    fitness: float  # the scaled objective, with the penalty
    values: Floats
    is_valid: bool  # whether it breaks no row
    carried: Floats  # kg behind each switch
    savings: Floats  # by the trial's prices, the most that each route could take off the fitness
    base: float  # no choice has a fitness below this, less the savings of its routes


class Amounts:
    def __init__(self, program: PlanProgram, choices: Choices, start: Basis | None, deadline: Deadline) -> None:
        """The program has its costs and no switches, and becomes this one's own."""
        self.choices, self._program, self._sent = choices, program, program.unknowns.sent
        rows = np.flatnonzero(program.row_lower == -np.inf)
        rows = np.setdiff1d(rows, program.named_rows[PILES.name].rows)  # a pile can always be discarded
        self._slacks = program.add_columns(np.full(len(rows), _PENALTY), 0, _MOST_BROKEN)
        program.put(rows, self._slacks, -1.0)
        self._simplex = started_simplex(program, start, deadline)
        self._lower, self._upper = np.zeros(program.unknowns.size), np.ones(program.unknowns.size)

    def basis(self) -> Basis | None:
        return self._simplex.basis()

    def standings(self) -> Standings:
        """For a start on the same program without its slacks."""
        columns, rows = self._simplex.standings()
        return Standings(columns[: len(self._upper)], rows)

    def proven_value(self) -> float:
        return self._simplex.proven_value()

    def solve_heaviest(self, by_route: Floats, deadline: Deadline) -> Trial:
        """With the routes that weigh most. Raises `OutOfTimeError`."""
        return self.solve(self.choices.winners(self.choices.by_switch(by_route)), deadline)

    def solve(self, is_on: Flags, deadline: Deadline) -> Trial:
        """Raises `OutOfTimeError`."""
        sent, simplex, costs = self._sent, self._simplex, self._program.costs
        self._upper[sent.columns] = self.choices.allowed(is_on)[sent.items]
        simplex.set_bounds(self._lower, self._upper)
        fitness, values = simplex.solve(deadline), simplex.values()
        values[sent.columns] *= (values[sent.columns] > NOISE / 100) * self._upper[sent.columns]
        reduced_costs = self._program.reduced_costs(simplex.row_prices())[sent.columns]
        savings = np.zeros(sent.shape[1])
        np.maximum.at(savings, sent.items, -reduced_costs)
        is_valid = fitness < np.inf and values[self._slacks].sum() < 1e-8
        carried = self.choices.by_switch(sent.at(values).sum(axis=0))
        base = fitness - cost_of(reduced_costs, values[sent.columns]) if fitness < np.inf else -np.inf
        if is_valid:  # the penalty on a slack that is only rounding, of either sign, would hide a real gap
            fitness = cost_of(costs[: len(self._upper)], values)
        return Trial(is_on, fitness, values, is_valid, carried, savings, base)
