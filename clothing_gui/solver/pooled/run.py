"""The three steps for one sorting method, within one time limit."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace

from clothing_gui.model.problem import Flags, Problem
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.highs import OutOfTimeError
from clothing_gui.solver.outcome import COST_TOLERANCE, RATE_TOLERANCE, CommonFloor, Outcome, Status
from clothing_gui.solver.pooled.formulation import FLOOR_TOLERANCE, formulate
from clothing_gui.solver.pooled.improvement import improve
from clothing_gui.solver.pooled.objectives import BestRate, LeastCost
from clothing_gui.solver.pooled.rounding import round_relaxation
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.pooled.subproblem import search_routes
from clothing_gui.solver.pooled.tree import Node, branch
from clothing_gui.solver.swarm.flight import SwarmResult, SwarmSettings, run_swarm

_PAPER_SIZE = 64  # routes, up to which plain branching beats HiGHS's own search
_MOST_NODES = 600
_USED_SHARE = 0.9  # of the time limit: HiGHS can overrun, and the planner also waits while the study is read
_RATE_SHARE = 0.7  # of the time, when the cost must wait for the rate
_SWARM_SHARE = 0.12  # of the time left, on a large study


@dataclass(frozen=True)
class Options:
    time_limit: float = 10.0
    seed: int = 0
    swarm: SwarmSettings | None = None  # None leaves the swarm out
    wants_best_rate: bool = True  # even where a lower target makes the plan independent of it
    seconds_used: float = 0.0  # of the time limit, by `find_best_rate`


def is_small(problem: Problem) -> bool:
    """Whether a proof can be expected at once."""
    return int(problem.is_open.sum()) <= _PAPER_SIZE


def solve_method(
    problem: Problem,
    options: Options,
    control: Control | None = None,
    rated: Outcome | None = None,
    common_floor: CommonFloor | None = None,
) -> Outcome:
    """Reports a provisional `Outcome` whenever there is a better plan, or the swarm has moved on.

    `rated` is an outcome of the same problem under any objective, which spares the search for the best rate.
    """
    run = _Run(problem, options, control or Control(), common_floor)
    return run.solve() if rated is None else run.solve_from(rated)


def find_best_rate(problem: Problem, options: Options, control: Control) -> Outcome:
    """The first step alone, in its share of the time limit."""
    return _Run(problem, options, control).find_best_rate()


class _Run:
    def __init__(
        self, problem: Problem, options: Options, control: Control, common_floor: CommonFloor | None = None
    ) -> None:
        self._arrays, self._options, self._control, self._common_floor = problem, options, control, common_floor
        self._deadline = Deadline.after(options.time_limit * _USED_SHARE - options.seconds_used, control)
        self._is_small = is_small(problem)
        self._on_plan: Callable[[], None] | None = None if self._is_small else self._report
        self._rate = Search(BestRate(formulate(problem)), self._on_plan)
        self._cost: Search | None = None
        self._swarm: SwarmResult | None = None
        self._leaves: list[Node] = []  # of the last tree

    def solve(self) -> Outcome:
        rate, target = self._rate, self._arrays.target_rate
        self._begin(rate, self._deadline)
        meets_target = target is not None and -rate.score >= target
        if meets_target and (rate.is_settled or not self._options.wants_best_rate):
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
            return Outcome(self._arrays, rated.status, is_well_scaled=rated.is_well_scaled)
        self._rate.raise_bound(-rated.rate_bound)
        self._rate.start_from(rated.best_rate_plan)
        self._find_least_cost(self._cost_search())
        return self._outcome()

    def _finish_rate(self) -> None:
        self._finish(self._rate, self._deadline.share(_RATE_SHARE))
        if self._rate.best is None:
            self._finish(self._rate, self._deadline)

    def _cost_search(self) -> Search:
        rate, common = self._rate, self._common_floor
        form = rate.form.with_floor(min(common.rate, -rate.score) if common else self._arrays.rate_floor(-rate.score))
        has_spare = rate.is_settled and not form.is_all_or_nothing
        cost = Search(LeastCost(form), self._on_plan, rate.relaxation if has_spare else None)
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
            with suppress(OutOfTimeError):
                cost.solve_relaxation(self._deadline)  # a bound to plot beside the swarm
        if self._options.swarm:
            deadline = self._deadline.share(0.8 if self._is_small else _SWARM_SHARE)
            with suppress(OutOfTimeError):
                self._swarm = run_swarm(
                    cost.form, self._options.swarm, self._options.seed, deadline, self._on_iteration
                )
            if self._swarm and self._swarm.plan:
                cost.offer(cost.form.fractions(self._swarm.plan.flows))
        if self._is_small:
            self._begin(cost, self._deadline)
        self._finish(cost, self._deadline)

    def _begin(self, search: Search, deadline: Deadline) -> None:
        """The quick part: a bound, and a proof on a small study or a first plan on a large one."""
        with suppress(OutOfTimeError):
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
        with suppress(OutOfTimeError):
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
            return Outcome(self._arrays, status, is_well_scaled=rate.form.is_well_scaled)
        plan = cost.plan if cost and cost.plan else rate.plan
        highest = max(rate.plan, plan, key=lambda each: each.recycle_rate)
        outcome = Outcome(
            self._arrays,
            Status.FEASIBLE,
            plan,
            best_rate=highest.recycle_rate,
            rate_bound=max(highest.recycle_rate, -rate.bound),
            cost_bound=min(cost.bound if cost else LeastCost(rate.form).first_bound(), plan.net_cost),
            swarm=self._swarm,
            best_rate_plan=highest,
            common_floor=self._common_floor,
            is_well_scaled=rate.form.is_well_scaled and (cost is None or cost.objective.trusts(plan.net_cost)),
        )
        is_proven = max(outcome.rate_gap, outcome.floor_gap) <= RATE_TOLERANCE and outcome.cost_gap <= COST_TOLERANCE
        return replace(outcome, status=Status.OPTIMAL) if is_proven else outcome
