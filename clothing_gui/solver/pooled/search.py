"""What is known about one objective so far: the best plan and a bound. Every method adds to this."""

from collections.abc import Callable

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.objectives import Objective
from clothing_gui.solver.pooled.relaxation import Relaxation


class Search:
    def __init__(
        self,
        objective: Objective,
        on_improvement: Callable[[], None] | None = None,
        spare: Relaxation | None = None,
        note: Callable[[float, float], None] | None = None,
    ) -> None:
        """A `spare` relaxation of the same routes, from a search that is over, saves building one.

        `note` is told the score and the bound whenever either moves.
        """
        self.objective, self.form = objective, objective.form
        self.best: Floats | None = None
        self.plan: Schedule | None = None
        self.score = np.inf
        self.bound = objective.first_bound()
        self.estimate = objective.estimate(self.bound)
        self.relaxation = spare or Relaxation(self.form, self.estimate.costs)
        if spare:
            spare.take_on(self.form, self.estimate.costs)
        self.all_routes: Flags = np.ones(self.form.size, dtype=bool)
        self._on_improvement, self._note = on_improvement, note

    @property
    def cutoff(self) -> float:
        """The score that a plan must beat to matter."""
        return np.inf if self.best is None else self.score - self.objective.tolerance(self.score)

    @property
    def best_routes(self) -> Flags:
        return ~self.all_routes if self.best is None else self.best > 0

    @property
    def is_settled(self) -> bool:
        """Whether the best plan is proven, or it is proven that there is none."""
        return self.bound >= self.cutoff

    def raise_bound(self, bound: float) -> None:
        self.bound = min(max(self.bound, self.objective.reachable(bound)), self.score)
        if self._note:
            self._note(self.score, self.bound)

    def bound_from(self, relaxation: Relaxation, value: float) -> float:
        """The bound that a relaxation gives, which has just been solved to this value."""
        bound = self.estimate.bound(value)
        return bound if self.objective.trusts(bound) else self.estimate.bound(relaxation.proven_value())

    def solve_relaxation(self, deadline: Deadline) -> None:
        """Bound the objective. The rate takes a few of Dinkelbach's steps, each from the last basis."""
        for _ in range(30):
            value = self.relaxation.solve(self.all_routes, deadline)
            self.raise_bound(self.bound_from(self.relaxation, value))
            if value == np.inf or self.objective.is_linear:
                return
            reached = self.objective.score(self.relaxation.fractions())
            if abs(reached - self.estimate.anchor) < 1e-11:
                break
            self._anchor_at(reached)
        if self.best is not None:
            self._anchor_at(self.score)

    def offer(self, fractions: Floats) -> bool:
        """Keep a plan if it is the best yet and the evaluator passes it."""
        score = self.objective.score(fractions)
        if self.best is not None and score >= self.score - 1e-13 * abs(self.score):
            return False
        plan = self.form.valid_plan(fractions)
        if plan:
            self._keep(plan, fractions, score)
        return plan is not None

    def start_from(self, plan: Schedule) -> None:
        """A plan that the evaluator has passed already."""
        if plan.reaches(self.form.rate_floor):
            fractions = self.form.fractions(plan.flows)
            self._keep(plan, fractions, self.objective.score(fractions))

    def offer_routes(self, routes: Flags) -> bool:
        """Offer the best amounts on routes that keep the one-product rules."""
        # A small program of its own is quicker, and leaves the relaxation its basis.
        relaxation, improved = Relaxation(self.form.keeping(routes), self.estimate.costs[routes]), False
        while relaxation.solve(routes[routes]) < np.inf:
            fractions = np.zeros(self.form.size)
            fractions[routes] = relaxation.fractions()
            if not self.offer(fractions):
                break
            improved = True
            relaxation.set_costs(self.estimate.costs[routes])
        return improved

    def _keep(self, plan: Schedule, fractions: Floats, score: float) -> None:
        self.plan = plan
        self.best, self.score, self.bound = fractions, score, min(self.bound, score)
        objective, self.objective = self.objective, self.objective.scaled_for(plan)
        if self.objective is not objective or not objective.is_linear:
            self._anchor_at(score)
        if self._note:
            self._note(self.score, self.bound)
        if self._on_improvement:
            self._on_improvement()

    def _anchor_at(self, score: float) -> None:
        self.estimate = self.objective.estimate(score)
        self.relaxation.set_costs(self.estimate.costs)
