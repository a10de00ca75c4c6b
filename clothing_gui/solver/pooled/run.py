"""The three steps for one sorting method, within one time limit."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, suppress

import numpy as np

from clothing_gui.model.goal import FLOOR_TOLERANCE, CommonFloor
from clothing_gui.model.problem import Flags, Problem
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.catalogue import rules_of
from clothing_gui.model.rules.intake import NOTHING_NEGATIVE, PILES, UNSORTED
from clothing_gui.model.rules.materials import MATERIAL_STOCK, ONE_PRODUCT_PER_MATERIAL
from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY, WASTE_BELOW_OUTPUT
from clothing_gui.model.rules.stock import PRODUCT_STOCK
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.highs.simplex import OutOfTimeError
from clothing_gui.solver.options import RATE_SHARE, Options, is_small, swarm_share
from clothing_gui.solver.outcome import RATE_TOLERANCE, Outcome, Status, judged
from clothing_gui.solver.pooled.formulation import Formulation, formulate
from clothing_gui.solver.pooled.improvement import improve
from clothing_gui.solver.pooled.objectives import BestRate, LeastCost
from clothing_gui.solver.pooled.particles.space import RouteSpace
from clothing_gui.solver.pooled.rounding import round_relaxation
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.pooled.subproblem import search_routes
from clothing_gui.solver.pooled.tree import Node, branch
from clothing_gui.solver.steps import Step, Stopwatch
from clothing_gui.solver.swarm.flight import SwarmSettings, run_swarm
from clothing_gui.solver.swarm.record import SwarmResult

_MOST_NODES = 600
# Its bounds, branching and rounding are true of these rules, and might not be of another.
_OWN_RULES = (
    NOTHING_NEGATIVE,
    UNSORTED,
    PILES,
    PRODUCT_STOCK,
    MINIMUM,
    CAPACITY,
    BUDGET,
    MATERIAL_STOCK,
    WASTE_BELOW_OUTPUT,
    ONE_PRODUCT_PER_CATEGORY,
    ONE_PRODUCT_PER_MATERIAL,
)


class PooledRun:
    @staticmethod
    def takes(problem: Problem) -> bool:
        """One period's clothes, all sorted by one method, with nothing on hand and nothing burnt."""
        if len(problem.periods) > 1 or problem.subsidy or any(rule not in _OWN_RULES for rule in rules_of(problem)):
            return False
        unlike_the_paper = (
            problem.opening_piles,
            problem.opening_stock,
            problem.is_burnt,
            problem.selling_prices < 0,
            problem.heaps.prices < 0,
        )
        return not any(map(np.count_nonzero, unlike_the_paper))

    def __init__(self, problem: Problem, options: Options, control: Control, common_floor: CommonFloor | None) -> None:
        self._problem, self._options, self._control, self._common_floor = problem, options, control, common_floor
        self._deadline = options.deadline(problem, control)
        self._is_small = is_small(problem)
        self._on_plan: Callable[[], None] | None = None if self._is_small else self._report
        watch = self._watch = Stopwatch()
        self._rate = Search(
            BestRate(formulate(problem)), self._on_plan, note=lambda score, bound: watch.note_rate(-score, -bound)
        )
        self._cost: Search | None = None
        self._swarm: SwarmResult | None = None
        self._leaves: list[Node] = []  # of the last tree

    def solve(self) -> Outcome:
        rate, goal = self._rate, self._problem.goal
        target, wants_best_rate = goal.known_floor, self._options.wants_best_rate and not goal.is_profit_first
        self._begin(rate, self._deadline)
        meets_target = target is not None and -rate.score >= target
        if meets_target and (rate.is_settled or not wants_best_rate):
            self._find_least_cost(self._cost_search())
        elif meets_target:
            # The floor is already known, so the rest of the rate's search need not hold up the cost's.
            with ThreadPoolExecutor(1) as beside:
                cost_search = self._cost_search()
                rate_search = beside.submit(self._finish, rate, self._deadline)
                self._find_least_cost(cost_search)
                rate_search.result()
        else:
            self._finish_rate()
            if rate.best is not None:
                self._find_least_cost(self._cost_search())
        return self._outcome()

    def find_best_rate(self) -> Outcome:
        self._begin(self._rate, self._deadline)
        self._finish_rate()
        return self._outcome()

    def solve_from(self, rated: Outcome) -> Outcome:
        if rated.best_rate_plan is None or rated.rate_bound is None:
            return Outcome(self._problem, rated.status, is_well_scaled=rated.is_well_scaled)
        self._rate.raise_bound(-rated.rate_bound)
        self._rate.start_from(rated.best_rate_plan)
        self._watch.take_over_rate(rated.steps)
        self._find_least_cost(self._cost_search())
        return self._outcome()

    def fly(self, settings: SwarmSettings, floor: float) -> SwarmResult | None:
        self._fly(self._rate.form.with_floor(floor), settings)
        return self._swarm

    def _finish_rate(self) -> None:
        self._finish(self._rate, self._deadline.share(RATE_SHARE))
        if self._rate.best is None:
            self._finish(self._rate, self._deadline)

    def _cost_search(self) -> Search:
        rate = self._rate
        form = rate.form.with_floor(self._problem.goal.rate_floor(-rate.score, self._common_floor))
        has_spare = rate.is_settled and not form.is_all_or_nothing
        cost = Search(LeastCost(form), self._on_plan, rate.relaxation if has_spare else None, self._watch.note_cost)
        assert rate.plan
        cost.start_from(rate.plan)
        self._cost = cost
        return cost

    def _starts(self, search: Search) -> list[Flags]:
        """At the best rate, nearly every leaf of the rate's tree is already known to fall short."""
        floor = search.form.rate_floor
        if search is self._rate or search.form.is_all_or_nothing or floor < -self._rate.score:
            return []
        return [leaf.allowed for leaf in self._leaves if -leaf.bound >= floor - FLOOR_TOLERANCE]

    def _find_least_cost(self, cost: Search) -> None:
        if not self._is_small:
            self._begin(cost, self._deadline)
        elif self._options.swarm:
            with self._timing(cost), suppress(OutOfTimeError):
                cost.solve_relaxation(self._deadline)  # a bound to plot beside the swarm
        if self._options.swarm:
            self._fly(cost.form, self._options.swarm)
            if self._swarm and self._swarm.plan:
                cost.offer(cost.form.fractions(self._swarm.plan.flows))
        if self._is_small:
            self._begin(cost, self._deadline)
        self._finish(cost, self._deadline)

    def _fly(self, form: Formulation, settings: SwarmSettings) -> None:
        deadline, seed = self._deadline.share(swarm_share(self._problem)), self._options.seed
        with self._watch.timing(Step.SWARM), suppress(OutOfTimeError):
            self._swarm = run_swarm(RouteSpace(form, deadline), settings, seed, deadline, self._on_iteration)

    def _timing(self, search: Search) -> AbstractContextManager[None]:
        return self._watch.timing(Step.RATE if search is self._rate else Step.PROOF)

    def _begin(self, search: Search, deadline: Deadline) -> None:
        """The quick part: a bound, and a proof on a small study or a first plan on a large one."""
        with self._timing(search), suppress(OutOfTimeError):
            if self._is_small:
                self._leaves = branch(search, deadline, _MOST_NODES, self._starts(search))
            if not search.is_settled:
                search.solve_relaxation(deadline)
            if not search.is_settled and not self._is_small:
                round_relaxation(search, deadline)
            if search is self._rate and not search.is_settled and search.bound <= RATE_TOLERANCE - 1:
                self._try_for_no_waste(deadline.share(0.3))

    def _try_for_no_waste(self, deadline: Deadline) -> None:
        """Any plan that wastes nothing proves the rate, and finding one is a far easier search."""
        whole = Search(BestRate(self._rate.form.with_floor(1.0)))
        search_routes(whole, whole.all_routes, deadline, lean=False)
        if whole.plan:
            self._rate.offer(self._rate.form.fractions(whole.plan.flows))

    def _finish(self, search: Search, deadline: Deadline) -> None:
        with self._timing(search), suppress(OutOfTimeError):
            improve(search, deadline, self._options.seed)

    def _on_iteration(self, swarm: SwarmResult) -> None:
        self._swarm = swarm
        self._report()

    def _report(self) -> None:
        if self._control.on_progress:
            self._control.report(self._outcome())

    def _outcome(self) -> Outcome:
        rate, cost = self._rate, self._cost
        if rate.plan is None:
            status = Status.INFEASIBLE if rate.is_settled else Status.UNKNOWN
            return Outcome(self._problem, status, is_well_scaled=rate.form.is_well_scaled, steps=self._watch.read())
        plan = cost.plan if cost and cost.plan else rate.plan
        return judged(
            self._problem,
            plan,
            rate.plan,
            rate_bound=-rate.bound,
            cost_bound=cost.bound if cost else LeastCost(rate.form).first_bound(),
            swarm=self._swarm,
            common_floor=self._common_floor,
            is_well_scaled=rate.form.is_well_scaled and (cost is None or cost.objective.trusts(plan.net_cost)),
            steps=self._watch.read(),
        )
