"""With a one-product rule: a bound and a first plan by simplex, the swarm, and then the proof."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats
from clothing_gui.model.program import LARGEST, cost_of
from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.choices import Choices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial
from clothing_gui.solver.general.branching import Branching
from clothing_gui.solver.general.cores import CORES
from clothing_gui.solver.general.diving import dive
from clothing_gui.solver.general.linear import minimise_linear
from clothing_gui.solver.general.objective import Lowest, Objective, is_well_scaled, plan_from
from clothing_gui.solver.general.particles import SwitchSpace
from clothing_gui.solver.general.relaxation import Relaxation, Relaxed
from clothing_gui.solver.general.rerouting import can_reroute
from clothing_gui.solver.general.rounding import Rounding, Standing, Start, is_time_to_round
from clothing_gui.solver.general.tree import Tree
from clothing_gui.solver.highs.branching import branch_and_cut
from clothing_gui.solver.highs.simplex import Basis, OutOfTimeError, Standings
from clothing_gui.solver.options import is_fine_sort_over_time, is_small

_TREE_STEPS = 64  # times the periods cubed. With one or two periods, HiGHS's own search soon does better
_NEAR = 0.008  # of a plan's value: a search with a smaller gap gives way to others
_WIDEST_GAP = 0.1  # of a plan's size, in judging what a cut is worth
_UNITS = 1e4  # that branch and cut counts a plan's size in
_DEAREST_TRUSTED = 1e4  # times that size that one column may add or take off


class Choosing:
    """The search for the routes that minimise one objective."""

    def __init__(
        self,
        unknowns: Unknowns,
        objective: Objective,
        rate_floor: float,
        on_progress: Callable[[Lowest], None],
        start: Basis | None,
        deadline: Deadline,
    ) -> None:
        self._unknowns, self._objective, self._rate_floor = unknowns, objective, rate_floor
        self._on_progress = on_progress
        self._program = program_of(unknowns, rate_floor)
        self._choices = Choices(self._program)
        self._amounts = Amounts(self._without_switches(), self._choices, start, deadline)
        self._is_small = is_small(unknowns.problem)
        self._root: Trial | None = None
        self._standings: Standings | None = None  # of the root, where a tree will start from it
        self._rounding: Rounding | None = None
        self._tree: Tree | None = None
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

    def begin(self, deadline: Deadline, known: Schedule | None = None) -> None:
        """The bound of a plan that may split piles, in a large plant that plan rounded, and a known plan's routes.

        Those go before a dive, which can take all the time that there is.
        """
        with suppress(OutOfTimeError):
            self._root = self._amounts.solve(np.ones(len(self._choices), bool), deadline)
            self._bound, self._basis = self._amounts.proven_value(), self._amounts.basis()
            if self._root.is_valid and not self._is_small:
                self._standings = self._amounts.standings()
                if can_reroute(self._unknowns.problem):
                    self._rounding = Rounding(self._without_switches(), self._amounts)
                    self._keep(self._rounding.once(Start(self._root.values), deadline))
        if self.is_hopeless and known is None and not self._is_small:  # branch and cut would be slow to see it
            relaxed = minimise_linear(
                self._unknowns, self._objective, self._rate_floor, deadline, None, settles_ties=False
            )
            self._bound = np.inf if relaxed.bound == np.inf else self._bound
        self.offer(known, deadline)
        if self._root and self._standings and not (self._rounding and self._plan) and not deadline.has_passed:
            with suppress(OutOfTimeError):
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
            self._try(plan.flows[plan.problem.is_open], deadline)

    def finish(self, deadline: Deadline, tolerance: Callable[[float], float]) -> None:
        """`tolerance` gives the gap that will do for a plan of some value, both in the planner's units."""

        def gap() -> float:
            return tolerance(self._objective.value(self._value) if self._plan else 0.0) / self._objective.unit

        if self._standings and not (self._is_within(gap()) or deadline.has_passed):
            try:
                with suppress(OutOfTimeError):
                    self._tree = self._tree or self._new_tree(self._standings, deadline)
                    self._grow(self._tree, gap, deadline)
            finally:
                self._end_rounding()
        if not (self._is_within(gap()) or self._bound == np.inf or deadline.has_passed):
            self._leave_to_highs(gap(), deadline)

    def _new_tree(self, standings: Standings, deadline: Deadline) -> Tree:
        branching = Branching(self._choices, self._rounding.another_rerouter() if self._rounding else None)
        if self._rounding and self._planned:
            self._rounding.start_at_plan(self._planned, self._standing, deadline)
        return Tree(Relaxation(self._without_switches(), self._choices, standings), branching, deadline)

    def _grow(self, tree: Tree, gap: Callable[[], float], deadline: Deadline) -> None:
        most_steps = _TREE_STEPS * len(self._unknowns.problem.periods) ** 3
        while tree.can_go_on and tree.steps < most_steps and not (self._is_within(gap()) or deadline.has_passed):
            self._round(tree, deadline)
            value, gap_to_close, is_urgent = self._standing
            with CORES.turn(is_urgent, deadline):
                leaf = tree.step(value, gap_to_close, deadline)
            self._try_leaf(leaf, deadline)
            self._bound = max(self._bound, min(tree.bound, self._value))
            if tree.steps.bit_count() <= 2:  # ever more rarely, for the record of the bound
                self._on_progress(self.found._replace(plan=None))

    def _round(self, tree: Tree, deadline: Deadline) -> None:
        """Where rerouting cannot be used, or breaks a limit, the tree itself is followed down to a plan."""
        is_time = is_time_to_round(self._unknowns.problem, tree.steps)
        if is_time and self._rounding:
            self._rounding.start_at_node(tree.lowest.values, self._planned, tree.steps, self._standing, deadline)
        if (self._rounding.is_due(tree.steps) if self._rounding else is_time) and not self._end_rounding():
            self._try_leaf(tree.plunge(self._value, deadline), deadline)

    def _end_rounding(self) -> bool:
        """Whether it gave a valid plan."""
        trials = self._rounding.end() if self._rounding else []
        for trial in trials:
            self._keep(trial)
        return any(trial.is_valid for trial in trials)

    def _leave_to_highs(self, gap: float, deadline: Deadline) -> None:
        if self._tree:
            self._program.add_sparse_rows(self._tree.root_cuts)
            self._tree = self._standings = None  # handed over once, and its memory freed
        start = None
        if self._planned:
            start = np.concatenate((self._planned.values[: self._unknowns.size], self._planned.is_on.astype(float)))
        # HiGHS's tolerances must be small beside a good plan, not beside the typical cost.
        costs, size = self._objective.costs, self._size()
        self._program.costs[: len(costs)] = np.clip(costs * (_UNITS / size), -LARGEST, LARGEST)
        found = branch_and_cut(self._program, deadline, start, min(gap / size, 1) * _UNITS, lean=self._is_small)
        if found.values is not None:
            # Branch and cut leaves dust behind switches that are nearly off. Simplex, with them closed, leaves none.
            is_allowed = self._choices.allowed(found.values[self._choices.columns] > 0.5)
            carried = self._unknowns.sent.at(found.values).sum(axis=0) * is_allowed
            self._try(carried, Deadline.after(1, deadline.control))
        if is_well_scaled(self._program) and found.bound == np.inf and self._plan is None:
            self._bound = np.inf
        is_sharp = max(np.abs(costs).max(initial=0), size) <= _DEAREST_TRUSTED * self._size()
        if is_well_scaled(self._program) and is_sharp and found.bound < np.inf:
            self._bound = max(self._bound, found.bound * size / _UNITS)

    def _without_switches(self) -> PlanProgram:
        program = program_of(self._unknowns, self._rate_floor, with_choices=False)
        program.costs[:] = self._objective.costs
        return program

    @property
    def _planned(self) -> Trial | None:
        """The best trial, if it gave a plan."""
        return self._best if self._plan else None

    @property
    def _value(self) -> float:
        return self._planned.fitness if self._planned else np.inf

    @property
    def _gap(self) -> float:
        return max(self._value - self._bound, 0)

    @property
    def _standing(self) -> Standing:
        is_near = self._gap * self._objective.unit < _NEAR * abs(self._objective.value(self._value))
        gives_way = is_near and is_fine_sort_over_time(self._unknowns.problem)
        return Standing(self._value, min(self._gap, _WIDEST_GAP * self._size()), not gives_way)

    def _size(self) -> float:
        """All that the best plan so far adds to the objective or takes off it."""
        trial, (costs, unit, constant) = self._best or self._root, self._objective
        moved = cost_of(np.abs(costs), trial.values) if trial else 0.0
        return moved + abs(constant) / unit or 1.0

    def _is_within(self, gap: float) -> bool:
        return self._plan is not None and self._value - gap <= self._bound

    def _try_leaf(self, leaf: Relaxed | None, deadline: Deadline) -> None:
        if leaf:
            self._try(leaf.at_stake, deadline)

    def _try(self, by_route: Floats, deadline: Deadline) -> None:
        self._end_rounding()  # which uses the same simplex
        if not deadline.has_passed:
            with suppress(OutOfTimeError):
                self._keep(self._amounts.solve_heaviest(by_route, deadline))

    def _keep(self, trial: Trial | None) -> None:
        if trial is None:
            return
        may_be_first = trial.is_valid and self._plan is None  # the evaluator may have refused a fitter one
        if self._best and self._best.fitness <= trial.fitness and not may_be_first:
            return
        plan = plan_from(self._unknowns, trial.values, self._rate_floor) if trial.is_valid else None
        if plan or self._plan is None:
            self._best, self._plan = trial, plan
        if plan:
            self._on_progress(self.found)
