"""The linear program in which piles may be split, with some routes closed and some cuts added."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.program import SparseRows
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.choices import Choices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.ceiling_cuts import CeilingCuts
from clothing_gui.solver.general.holding import gains_from_holding
from clothing_gui.solver.general.node_simplex import NodeSimplex, Solution
from clothing_gui.solver.general.timing_cuts import TimingCuts
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.simplex import AT_LOWER, Basis, Standings

_LEAST_DEPTH, _LOOSE = 1e-3, 1e-6
_BY_WEIGHT = 0.3  # of the average worth of a kg


class Relaxed(NamedTuple):
    """A solution, with all that is needed to go on from it."""

    bound: float  # proven, and infinite where there is no plan
    is_on: Flags
    values: Floats
    at_stake: Floats  # behind each route, by the solution's prices
    losses: Floats  # on one more kg sent, by periods and routes
    cuts: SparseRows  # those that bind
    basis: Basis | None


class Relaxation:
    def __init__(self, rules: PlanProgram, choices: Choices, start: Standings) -> None:
        """The program has its costs and no switches, and is only read."""
        self._rules, self._unknowns, self._choices = rules, rules.unknowns, choices
        self._simplex = NodeSimplex(rules, start)
        self._ceilings, self._timing = CeilingCuts(rules.unknowns), TimingCuts(rules.unknowns)
        self._may_hold = start.columns[rules.unknowns.piled.columns] != AT_LOWER
        self._loaded: Relaxed | None = None

    def root(self, deadline: Deadline) -> Relaxed:
        """With every switch on. Raises `OutOfTimeError`, as the other solves do."""
        return self._solve(np.ones(len(self._choices), bool), deadline)

    def solve(self, is_on: Flags, start: Relaxed, deadline: Deadline) -> Relaxed:
        self._return_to(start)
        return self._solve(is_on, deadline)

    def cut(self, relaxed: Relaxed, least_stake: float, deadline: Deadline) -> Relaxed | None:
        """With one more round of the cuts that put at least so much at stake, if there are any."""
        problem, values = self._unknowns.problem, relaxed.values
        if not problem.keeps(ONE_PRODUCT_PER_CATEGORY):
            return None
        at_stake = np.bincount(problem.routes.category, relaxed.at_stake, len(problem.categories))
        least_depths = np.maximum(least_stake / (at_stake + NOISE), _LEAST_DEPTH)
        broken = self._ceilings.broken_by(values, least_depths).then(
            self._timing.broken_by(values, relaxed.losses, least_depths, deadline)
        )
        if not len(broken.upper):
            return None
        self._return_to(relaxed)
        self._simplex.add_cuts(broken)
        return self._solve(relaxed.is_on, deadline)

    def _return_to(self, start: Relaxed) -> None:
        if start is not self._loaded:
            self._simplex.return_to(start.cuts, start.basis)
        self._loaded = None

    def _solve(self, is_on: Flags, deadline: Deadline) -> Relaxed:
        simplex, sent, is_allowed = self._simplex, self._unknowns.sent, self._choices.allowed(is_on)
        bound, (values, prices, reduced_costs) = self._optimum(is_allowed, deadline)
        values[sent.columns] *= (values[sent.columns] > NOISE / 100) * is_allowed[sent.items]
        losses = np.zeros(sent.shape)
        losses[sent.periods, sent.items] = reduced_costs[sent.columns] / sent.values
        simplex.keep_cuts(simplex.cuts.room(values) <= _LOOSE)
        at_stake = self._at_stake(values, prices)
        self._loaded = Relaxed(bound, is_on, values, at_stake, losses, simplex.cuts, simplex.basis())
        return self._loaded

    def _optimum(self, is_allowed: Flags, deadline: Deadline) -> tuple[float, Solution]:
        """With its bound. A pile may be held in a period once that could pay."""
        plan, is_open = self._unknowns, np.ones(self._unknowns.size, bool)
        is_open[plan.sent.columns] = is_allowed[plan.sent.items]
        while True:
            is_open[plan.piled.columns] = self._may_hold
            is_solved, solution = self._simplex.solve(is_open, deadline), self._simplex.solution()
            solution.values[plan.sent.columns] *= is_solved
            gains = (gains_from_holding(self._rules, solution.prices) if is_solved else 1.0) * ~self._may_hold
            if not (gains > NOISE).any():
                return self._simplex.proven_value() - gains.sum(), solution
            self._may_hold |= gains > NOISE

    def _at_stake(self, values: Floats, prices: Floats) -> Floats:
        """Weight counts too: a pile that is in surplus has no price, yet where it goes may decide the rate."""
        sent, worth = self._unknowns.sent, (self._rules.worth_of_columns(prices) + NOISE) * values
        by_price, kg = np.bincount(sent.items, worth[sent.columns], sent.shape[1]), sent.at(values).sum(axis=0)
        return np.asarray(by_price + _BY_WEIGHT * kg * by_price.sum() / (kg.sum() or 1))
