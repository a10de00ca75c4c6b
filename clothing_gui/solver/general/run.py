"""The three steps on the program that the rules build: the best rate, the swarm, and the proof of the least cost."""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from clothing_gui.model.goal import CommonFloor
from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.catalogue import is_linear, program_of, unknowns_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.general.choosing import Choosing
from clothing_gui.solver.general.linear import minimise_linear
from clothing_gui.solver.general.objective import Lowest, is_well_scaled, objective_of
from clothing_gui.solver.options import RATE_SHARE, Options, is_fine_sort_over_time, is_small, swarm_share
from clothing_gui.solver.outcome import Bases, Outcome, Status, cost_scale, judged
from clothing_gui.solver.steps import Step, Stopwatch
from clothing_gui.solver.swarm.flight import SwarmSettings, run_swarm
from clothing_gui.solver.swarm.record import SwarmResult

_RATE_PRECISION = 1e-8
_COST_PRECISION = 1e-6
_FLOOR_ROOM = (0.0, 1e-10, 1e-9, 2e-8)  # at the best rate itself, rounding can leave no plan at all
_FIRST_TRY = 0.4  # of the time, for a plan at a floor that may be out of reach
_COST_SHARE = 0.88  # of the time that is left once the target is reached. The rest raises the best rate
_LAST_PARTICLE = 0.35  # of the swarm's time, after which a fine sort only finishes the solve that it has begun


class GeneralRun:
    def __init__(self, problem: Problem, options: Options, control: Control, common_floor: CommonFloor | None) -> None:
        self._problem, self._options, self._control, self._common_floor = problem, options, control, common_floor
        self._deadline = options.deadline(problem, control)
        self._unknowns, self._is_linear = unknowns_of(problem), is_linear(problem)
        self._cost = objective_of(self._unknowns.net_cost, self._unknowns)
        # Most searches gain little time from an earlier solve, and between equal routes would choose by it.
        starts_warm = self._is_linear or is_fine_sort_over_time(problem)
        self._bases = options.bases.get(problem.method, Bases()) if starts_warm else Bases()
        self._highest: Schedule | None = None
        self._cheapest: Schedule | None = None  # of those that reach the floor
        self._rate_bound, self._cost_bound = 1.0, self._unknowns.least_net_cost
        self._swarm: SwarmResult | None = None
        self._watch = Stopwatch()

    def find_best_rate(self) -> Outcome:
        self._find_best_rate()
        return self._outcome()

    def solve(self) -> Outcome:
        goal = self._problem.goal
        floor = goal.known_floor if goal.is_profit_first or not self._options.wants_best_rate else None
        if floor is not None:
            bound = self._lower_cost(floor, self._deadline)
            if bound == np.inf and not floor:
                self._rate_bound = -np.inf
            if self._cheapest or not floor or self._deadline.has_passed:
                self._tidy(floor, self._deadline)
                return self._outcome()
            self._cost_bound, self._swarm = self._unknowns.least_net_cost, None  # those were for the floor
            self._watch.forget_costs()
        elif goal.target_rate is not None and not (self._is_linear or is_small(self._problem)):
            return self._solve_for_target(goal.target_rate)
        self._find_best_rate()
        self._find_least_cost(self._deadline)
        return self._outcome()

    def solve_from(self, rated: Outcome) -> Outcome:
        if rated.best_rate_plan is None or rated.rate_bound is None:
            return Outcome(self._problem, rated.status, is_well_scaled=rated.is_well_scaled)
        self._highest, self._rate_bound = rated.best_rate_plan, rated.rate_bound
        self._bases = self._bases._replace(rate=rated.bases.rate)
        self._watch.take_over_rate(rated.steps)
        self._find_least_cost(self._deadline)
        return self._outcome()

    def fly(self, settings: SwarmSettings, floor: float) -> SwarmResult | None:
        if not self._is_linear:
            self._fly(self._begin_choosing(max(floor - _FLOOR_ROOM[2], 0)), settings)
        return self._swarm

    def _solve_for_target(self, target: float) -> Outcome:
        """Once that is reached, the best rate has no bearing on the plan, so its search waits for the cost's."""
        self._find_best_rate(enough=target)
        is_reached = self._highest is not None and self._highest.recycle_rate >= target
        self._find_least_cost(self._deadline.share(_COST_SHARE) if is_reached else self._deadline)
        if is_reached:
            with self._watch.timing(Step.RATE):
                self._raise_rate(self._deadline)
        return self._outcome()

    def _find_least_cost(self, deadline: Deadline) -> None:
        if self._highest:
            floor = self._problem.goal.rate_floor(self._highest.recycle_rate, self._common_floor)
            self._cheapest = start = self._highest
            self._watch.note_cost(start.net_cost, np.nan)
            for room in _FLOOR_ROOM if self._is_linear else _FLOOR_ROOM[2:3]:
                self._lower_cost(max(floor - room, 0), deadline)
                if self._cheapest is not start or self._deadline.has_passed:
                    break
            self._tidy(floor, deadline)

    def _tidy(self, floor: float, search: Deadline) -> None:
        """Solve again on the plan's routes, to take back any room under the floor and to settle ties.

        A linear plan has its ties settled already, and a `search` that ran out of time has none worth the wait.
        """
        plan = self._cheapest
        if plan is None or self._deadline.has_passed:
            return
        has_dust = plan.recycle_rate < floor - _FLOOR_ROOM[1] / 2  # a few milligrams of something cheaper
        if not has_dust and (self._is_linear or search.has_passed):
            return
        closed = None if self._is_linear else plan.flows[self._problem.is_open] == 0
        clean = minimise_linear(self._unknowns, self._cost, floor, self._deadline, self._bases.cost, closed).plan
        if clean and clean.net_cost <= plan.net_cost + _COST_PRECISION * cost_scale(plan):
            self._cheapest = clean

    def _find_best_rate(self, enough: float = np.inf) -> None:
        with self._watch.timing(Step.RATE):
            self._raise_rate(self._deadline.share(RATE_SHARE), enough)
            if self._highest is None and self._rate_bound >= 0:
                self._raise_rate(self._deadline, enough)

    def _raise_rate(self, deadline: Deadline, enough: float = np.inf) -> None:
        """Dinkelbach's iteration: a plan beats a rate exactly when it recycles over that share of what it takes in."""
        plan, problem = self._unknowns, self._problem
        # Where every load is an offer, a plan that buys next to nothing has no rate worth proving.
        least_taken_in = problem.firm_intake or problem.intake / 100 or 1
        while not deadline.has_passed:
            rate = self._highest.recycle_rate if self._highest else 0.0
            objective = objective_of(plan.taken_in * rate - plan.recycled, plan)
            if self._is_linear:
                found = minimise_linear(plan, objective, 0.0, deadline, self._bases.rate, settles_ties=False)
            else:
                search = Choosing(plan, objective, 0.0, self._on_higher, self._bases.rate, deadline)
                search.begin(deadline, self._highest)
                # The first step only looks for a start, so it may stop far from its best.
                least = least_taken_in * (_RATE_PRECISION if rate else 0.05)
                search.finish(deadline, partial(self._rate_tolerance, least))
                found = search.found
            self._bases = self._bases._replace(rate=found.basis)
            if found.bound < np.inf:
                self._rate_bound = min(self._rate_bound, rate + max(-found.bound, 0) / least_taken_in)
            elif self._highest is None:
                self._rate_bound = -np.inf
            self._on_higher(found)
            if self._highest is None or not rate + 1e-12 < self._highest.recycle_rate < enough:
                return

    def _rate_tolerance(self, least: float, value: float) -> float:
        """Only the last step is a proof. In a large plant, the others end at half of what there is to gain."""
        return least if is_small(self._problem) else max(least, -value)

    def _lower_cost(self, floor: float, deadline: Deadline) -> float:
        """The bound that was found, which is infinite if no plan reaches the floor."""
        if self._is_linear:
            with self._watch.timing(Step.PROOF):
                start = self._bases.cost or self._bases.rate
                found = minimise_linear(self._unknowns, self._cost, floor, deadline, start)
        else:
            found = self._choose_routes(floor, deadline)
        self._bases = self._bases._replace(cost=found.basis)
        self._on_cheaper(found)
        return found.bound

    def _choose_routes(self, floor: float, deadline: Deadline) -> Lowest:
        """The deadline is the proof's. A first plan may take all the time."""
        with self._watch.timing(Step.PROOF):
            search = self._begin_choosing(floor)
        if self._options.swarm:
            self._fly(search, self._options.swarm)
        with self._watch.timing(Step.PROOF):
            flown, known = self._swarm.plan if self._swarm else None, search.found.plan
            if flown and (known is None or flown.net_cost < known.net_cost):
                search.offer(flown, self._deadline)
            if self._cheapest is None and floor:
                search.finish(deadline.share(_FIRST_TRY), lambda _: np.inf)
            if self._cheapest or not floor:
                search.finish(deadline, self._cost_tolerance)
        return search.found

    def _cost_tolerance(self, _value: float) -> float:
        return _COST_PRECISION * cost_scale(self._cheapest) if self._cheapest else 0

    def _begin_choosing(self, floor: float) -> Choosing:
        search = Choosing(self._unknowns, self._cost, floor, self._on_cheaper, self._bases.cost, self._deadline)
        search.begin(self._deadline, self._highest)
        self._on_cheaper(search.found)
        return search

    def _fly(self, search: Choosing, settings: SwarmSettings) -> None:
        if not search.is_hopeless:
            deadline = self._deadline.share(swarm_share(self._problem))
            space = search.space(deadline)
            if is_fine_sort_over_time(self._problem):
                deadline = deadline.share(_LAST_PARTICLE)
            with self._watch.timing(Step.SWARM):
                self._swarm = run_swarm(space, settings, self._options.seed, deadline, self._on_swarm)

    def _on_higher(self, found: Lowest) -> None:
        is_higher = found.plan and (self._highest is None or found.plan.recycle_rate > self._highest.recycle_rate)
        if is_higher:
            self._highest = found.plan
        self._watch.note_rate(self._highest.recycle_rate if self._highest else np.nan, self._rate_bound)
        if is_higher:
            self._report()

    def _on_cheaper(self, found: Lowest) -> None:
        if found.bound < np.inf:
            self._cost_bound = max(self._cost_bound, found.bound)
        to_beat = self._cheapest.net_cost if self._cheapest else np.inf
        if self._is_linear and self._cheapest:  # simplex's plan has its ties settled, so it must not lose by rounding
            to_beat += _COST_PRECISION * cost_scale(self._cheapest)
        is_cheaper = found.plan and found.plan.net_cost <= to_beat
        if is_cheaper:
            self._cheapest = found.plan
        self._watch.note_cost(self._cheapest.net_cost if self._cheapest else np.nan, self._cost_bound)
        if is_cheaper:
            self._report()

    def _on_swarm(self, swarm: SwarmResult) -> None:
        self._swarm = swarm
        self._report()

    def _report(self) -> None:
        if self._control.on_progress and (self._cheapest or self._highest):
            self._control.report(self._outcome())

    def _outcome(self) -> Outcome:
        plan, steps = self._cheapest or self._highest, self._watch.read()
        if plan is None:
            status = Status.INFEASIBLE if self._rate_bound < 0 else Status.UNKNOWN
            outcome = Outcome(self._problem, status, steps=steps)
        else:
            bounds = (self._rate_bound, self._cost_bound)
            outcome = judged(self._problem, plan, self._highest, *bounds, self._swarm, self._common_floor, True, steps)
        return replace(outcome, bases=self._bases, is_well_scaled=outcome.is_proven or self._is_well_scaled)

    @cached_property
    def _is_well_scaled(self) -> bool:
        return is_well_scaled(program_of(self._unknowns, with_choices=False))
