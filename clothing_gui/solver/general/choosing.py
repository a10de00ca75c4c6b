"""With a one-product rule: a bound and a first plan by simplex, the swarm, and then the proof."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.model.program import LARGEST
from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial
from clothing_gui.solver.general.choices import Choices
from clothing_gui.solver.general.cuts import Cuts
from clothing_gui.solver.general.diving import dive, improvements
from clothing_gui.solver.general.objective import Lowest, Objective, is_well_scaled, plan_from
from clothing_gui.solver.general.particles import SwitchSpace
from clothing_gui.solver.highs.branching import branch_and_cut
from clothing_gui.solver.highs.simplex import Basis, OutOfTimeError
from clothing_gui.solver.options import is_small

_CUTTING_ROUNDS, _CUTTING_SHARE = 15, 0.2
_UNITS = 1e4  # that branch and cut counts a plan's size in
_DEAREST_TRUSTED = 1e4  # times that size that one column may add or take off


class Choosing:
    """The search for the routes that minimise one objective."""

    def __init__(
        self,
        unknowns: Unknowns,
        objective: Objective,
        rate_floor: float,
        on_plan: Callable[[Lowest], None],
        start: Basis | None,
        deadline: Deadline,
    ) -> None:
        self._unknowns, self._objective, self._rate_floor, self._on_plan = unknowns, objective, rate_floor, on_plan
        self._program = program_of(unknowns, rate_floor)
        self._choices = Choices(self._program)
        self._amounts = Amounts(
            program_of(unknowns, rate_floor, with_choices=False), self._choices, objective, start, deadline
        )
        self._is_small = is_small(unknowns.problem)
        self._root: Trial | None = None
        self._best: Trial | None = None  # which may break a limit
        self._plan: Schedule | None = None
        self._basis: Basis | None = None
        self._bound = -np.inf

    @property
    def found(self) -> Lowest:
        return Lowest(self._plan, self._objective.value(self._bound), self._basis)

    @property
    def is_hopeless(self) -> bool:
        """Whether even a plan that splits piles breaks a limit."""
        return self._root is not None and not self._root.is_valid

    def begin(self, deadline: Deadline) -> None:
        """The bound of a plan that may split piles, and in a large plant that plan rounded."""
        with suppress(OutOfTimeError):
            self._root = self._amounts.solve(np.ones(len(self._choices), bool), deadline)
            self._bound, self._basis = self._amounts.proven_value(), self._amounts.basis()
            if self._unknowns.problem.keeps(ONE_PRODUCT_PER_CATEGORY) and not self._is_small:
                self._root = self._with_cuts(self._root, deadline)
            if self._root.is_valid and not self._is_small:
                self._keep(dive(self._amounts, self._root, deadline))

    def space(self, deadline: Deadline) -> SwitchSpace:
        """For a large plant, the swarm starts around the plan that splits piles."""
        centre = None
        if self._root and not self._is_small:
            centre = self._root.carried / np.maximum(self._choices.heaviest_rival(self._root.carried), 1e-9)
        return SwitchSpace(self._amounts, self._unknowns, self._rate_floor, centre, deadline)

    def offer(self, plan: Schedule | None, deadline: Deadline) -> None:
        """Its routes, with the amounts that are best for this objective."""
        if plan:
            self._try(self._choices.by_switch(plan.flows[plan.problem.is_open]), deadline)

    def finish(self, deadline: Deadline, gap: float) -> None:
        """`gap` is in the planner's units."""
        gap /= self._objective.unit
        if self._best and not (self._is_small or self.is_hopeless):
            with suppress(OutOfTimeError):
                better = improvements(self._amounts, self._best, deadline)
                while not self._is_within(gap) and (trial := next(better, None)):
                    self._keep(trial)
        if self._is_within(gap):
            return
        start = None
        if self._plan and self._best:
            start = np.concatenate((self._best.values[: self._unknowns.size], self._best.is_on.astype(float)))
        # HiGHS's tolerances must be small beside a good plan, not beside the typical cost.
        costs, size = self._objective.costs, self._size()
        self._program.costs[: len(costs)] = np.clip(costs * (_UNITS / size), -LARGEST, LARGEST)
        found = branch_and_cut(self._program, deadline, start, min(gap / size, 1) * _UNITS, lean=self._is_small)
        if found.values is not None:
            # Branch and cut leaves dust behind switches that are nearly off. Simplex, with them closed, leaves none.
            carried = self._choices.by_switch(self._unknowns.sent.at(found.values).sum(axis=0))
            self._try(carried * found.values[self._choices.columns].round(), Deadline.after(1, deadline.control))
        if is_well_scaled(self._program) and found.bound == np.inf and self._plan is None:
            self._bound = np.inf
        is_sharp = max(np.abs(costs).max(initial=0), size) <= _DEAREST_TRUSTED * self._size()
        if is_well_scaled(self._program) and is_sharp and found.bound < np.inf:
            self._bound = max(self._bound, found.bound * size / _UNITS)

    def _with_cuts(self, root: Trial, deadline: Deadline) -> Trial:
        cuts, patience = Cuts(self._unknowns), deadline.share(_CUTTING_SHARE)
        for _ in range(_CUTTING_ROUNDS):
            broken = cuts.broken_by(root.values)
            if not (len(broken.upper) and root.is_valid) or patience.has_passed:
                break
            self._amounts.add_rows(broken)
            self._program.add_sparse_rows(broken)
            root = self._amounts.solve(root.is_on, deadline)
            self._bound = max(self._bound, self._amounts.proven_value())
        return root

    def _size(self) -> float:
        """All that the best plan so far adds to the objective or takes off it."""
        trial, (costs, unit, constant) = self._best or self._root, self._objective
        moved = float(np.abs(costs) @ trial.values[: len(costs)]) if trial else 0.0
        return moved + abs(constant) / unit or 1.0

    def _is_within(self, gap: float) -> bool:
        return bool(self._plan and self._best and self._best.fitness - gap <= self._bound)

    def _try(self, carried: Floats, deadline: Deadline) -> None:
        with suppress(OutOfTimeError):
            self._keep(self._amounts.solve(self._choices.winners(carried), deadline))

    def _keep(self, trial: Trial | None) -> None:
        if trial is None or (self._best and self._best.fitness <= trial.fitness):
            return
        plan = plan_from(self._unknowns, trial.values, self._rate_floor) if trial.is_valid else None
        if plan or self._plan is None:
            self._best, self._plan = trial, plan
        if plan:
            self._on_plan(self.found)
