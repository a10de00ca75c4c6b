"""The linear program in which piles may be split, with some routes closed and some cuts added."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Indices
from clothing_gui.model.program import SparseRows
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.ceiling_cuts import CeilingCuts
from clothing_gui.solver.general.choices import Choices
from clothing_gui.solver.general.holding import gains_from_holding
from clothing_gui.solver.general.timing_cuts import TimingCuts
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.simplex import AT_LOWER, Basis, simplex_for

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
    def __init__(self, program: PlanProgram, choices: Choices, standings: tuple[Indices, Indices]) -> None:
        """The program has its costs and no switches, and becomes this one's own."""
        self._program, self._simplex, self._choices = program, simplex_for(program), choices
        self._simplex.start_near(*standings)
        self._simplex.price_by_devex()
        self._unknowns, self._rule_rows = program.unknowns, len(program.row_upper)
        self._ceilings, self._timing = CeilingCuts(program.unknowns), TimingCuts(program.unknowns)
        self._may_hold = standings[0][program.unknowns.piled.columns] != AT_LOWER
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
        self._simplex.add_sparse_rows(broken)
        return self._solve(relaxed.is_on, deadline)

    def _return_to(self, start: Relaxed) -> None:
        if start is not self._loaded:
            self._simplex.drop_rows(np.arange(self._rule_rows, len(self._program.row_upper)))
            self._simplex.add_sparse_rows(start.cuts)
            self._simplex.start_from(start.basis)
        self._loaded = None

    def _solve(self, is_on: Flags, deadline: Deadline) -> Relaxed:
        simplex, sent, is_allowed = self._simplex, self._unknowns.sent, self._choices.allowed(is_on)
        bound, values, prices = self._optimum(is_allowed, deadline)
        values[sent.columns] *= (values[sent.columns] > NOISE / 100) * is_allowed[sent.items]
        at_stake, losses = self._at_stake(values, self._without_cuts(prices)), self._losses(prices)
        self._drop_loose_cuts(values)
        cuts = self._program.rows_from(self._rule_rows)
        self._loaded = Relaxed(bound, is_on, values, at_stake, losses, cuts, simplex.basis())
        return self._loaded

    def _optimum(self, is_allowed: Flags, deadline: Deadline) -> tuple[float, Floats, Floats]:
        """The bound, the values and the prices. A pile may be held in a period once that could pay."""
        simplex, plan, upper = self._simplex, self._unknowns, np.ones(self._unknowns.size)
        upper[plan.sent.columns] = is_allowed[plan.sent.items]
        while True:
            upper[plan.piled.columns] = self._may_hold
            simplex.set_bounds(0 * upper, upper)
            is_solved = simplex.solve(deadline) < np.inf
            values, prices = simplex.values_and_prices()
            values[plan.sent.columns] *= is_solved
            gains = gains_from_holding(self._program, self._without_cuts(prices)) if is_solved else 1.0
            gains = gains * ~self._may_hold
            if not (gains > NOISE).any():
                return simplex.proven_value() - gains.sum(), values, prices
            self._may_hold |= gains > NOISE

    def _without_cuts(self, prices: Floats) -> Floats:
        return np.where(np.arange(len(prices)) < self._rule_rows, prices, 0)

    def _losses(self, prices: Floats) -> Floats:
        sent, losses = self._unknowns.sent, np.zeros(self._unknowns.sent.shape)
        losses[sent.periods, sent.items] = self._program.reduced_costs(prices)[sent.columns] / sent.values
        return losses

    def _at_stake(self, values: Floats, prices: Floats) -> Floats:
        """Weight counts too: a pile that is in surplus has no price, yet where it goes may decide the rate."""
        sent, worth = self._unknowns.sent, (self._program.worth_of_columns(prices) + NOISE) * values
        by_price, kg = np.bincount(sent.items, worth[sent.columns], sent.shape[1]), sent.at(values).sum(axis=0)
        return np.asarray(by_price + _BY_WEIGHT * kg * by_price.sum() / (kg.sum() or 1))

    def _drop_loose_cuts(self, values: Floats) -> None:
        room = self._program.rows_from(self._rule_rows).room(values)
        self._simplex.drop_rows(self._rule_rows + np.flatnonzero(room > _LOOSE))
