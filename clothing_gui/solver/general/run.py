"""The three steps on the program that the rules build: the best rate, the swarm, and the proof of the least cost."""

import numpy as np

from clothing_gui.model.goal import CommonFloor
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Problem
from clothing_gui.model.program import ROUNDING
from clothing_gui.model.routes import Routes
from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.general.minimising import is_well_scaled, minimise
from clothing_gui.solver.general.particles import SwitchSpace
from clothing_gui.solver.options import RATE_SHARE, Options, swarm_share
from clothing_gui.solver.outcome import Outcome, Status, judged
from clothing_gui.solver.swarm.flight import SwarmResult, run_swarm

_UNITS = 1e4  # that HiGHS counts the intake in, or a plan's turnover
_DEAREST_TRUSTED = 1e4  # times a plan's turnover that one route may cost or earn


class GeneralRun:
    def __init__(self, problem: Problem, options: Options, control: Control, common_floor: CommonFloor | None) -> None:
        self._problem, self._options, self._control, self._common_floor = problem, options, control, common_floor
        self._deadline = options.deadline(control)
        self._program = program_of(problem)
        self._highest: Schedule | None = None
        self._cheapest: Schedule | None = None  # of those that reach the floor
        self._rate_bound, self._cost_bound = 1.0, _cost_without_limits(self._program.routes)
        self._swarm: SwarmResult | None = None
        self._is_well_scaled = is_well_scaled(self._program)

    def find_best_rate(self) -> Outcome:
        self._raise_rate(self._deadline.share(RATE_SHARE))
        if self._highest is None and self._rate_bound >= 0:
            self._raise_rate(self._deadline)
        return self._outcome()

    def solve(self) -> Outcome:
        return self.solve_from(self.find_best_rate())

    def solve_from(self, rated: Outcome) -> Outcome:
        if rated.best_rate_plan is None or rated.rate_bound is None:
            return Outcome(self._problem, rated.status, is_well_scaled=rated.is_well_scaled)
        self._highest, self._rate_bound = rated.best_rate_plan, rated.rate_bound
        self._lower_cost(self._highest, self._problem.goal.rate_floor(self._highest.recycle_rate, self._common_floor))
        return self._outcome()

    def _raise_rate(self, deadline: Deadline) -> None:
        """Dinkelbach's iteration: a plan beats a rate exactly when its output is over that share of its input."""
        routes, intake = self._program.routes, self._problem.intake
        while True:
            rate = self._highest.recycle_rate if self._highest else 0.0
            costs = (rate * routes.new_material - routes.output) * (_UNITS / (intake or 1))
            # The first step only looks for a start, so it may stop far from its best.
            found = minimise(self._program, costs, _UNITS * (1e-8 if self._highest else 0.05), deadline)
            if found.bound == np.inf and self._highest is None:
                self._rate_bound = -np.inf
            elif found.bound < np.inf:
                self._rate_bound = min(self._rate_bound, max(rate, -found.bound / _UNITS))
            if found.plan is None or (self._highest and found.plan.recycle_rate <= rate + 1e-12):
                return
            self._highest = found.plan
            self._report()

    def _lower_cost(self, start: Schedule, floor: float) -> None:
        program, costs = self._program, self._program.routes.added_net_cost
        _require_rate(program, floor)
        self._cheapest = start
        if self._options.swarm:
            deadline = self._deadline.share(swarm_share(self._problem))
            swarm = run_swarm(SwitchSpace(program), self._options.swarm, self._options.seed, deadline, self._on_swarm)
            self._swarm = swarm
            self._offer(swarm.plan, floor)
        unit = (_turnover(self._cheapest) or 1) / _UNITS
        found = minimise(program, costs / unit, 1e-9 * _UNITS, self._deadline)
        self._offer(found.plan, floor)
        largest = max(np.abs(costs).max(initial=0), unit * _UNITS * bool(costs.any()))
        self._is_well_scaled = is_well_scaled(program) and largest <= _DEAREST_TRUSTED * _turnover(self._cheapest)
        if self._is_well_scaled and found.bound < np.inf:
            self._cost_bound = max(self._cost_bound, self._problem.all_waste_cost + found.bound * unit)

    def _offer(self, plan: Schedule | None, floor: float) -> None:
        if plan and plan.reaches(floor) and self._cheapest and plan.net_cost < self._cheapest.net_cost:
            self._cheapest = plan

    def _on_swarm(self, swarm: SwarmResult) -> None:
        self._swarm = swarm
        self._report()

    def _report(self) -> None:
        self._control.report(self._outcome())

    def _outcome(self) -> Outcome:
        if self._highest is None:
            status = Status.INFEASIBLE if self._rate_bound < 0 else Status.UNKNOWN
            return Outcome(self._problem, status, is_well_scaled=self._is_well_scaled)
        return judged(
            self._problem,
            self._cheapest or self._highest,
            self._highest,
            rate_bound=self._rate_bound,
            cost_bound=self._cost_bound,
            swarm=self._swarm,
            common_floor=self._common_floor,
            is_well_scaled=self._is_well_scaled,
        )


def _require_rate(program: PlanProgram, floor: float) -> None:
    routes = program.routes
    if floor > 0:
        surplus = routes.in_all(routes.output - floor * routes.new_material)
        program.at_least("Rate floor", surplus, floor * routes.problem.intake)


def _cost_without_limits(routes: Routes) -> float:
    """A bound that needs no solver: every category takes its cheapest route."""
    problem = routes.problem
    savings = np.zeros(len(problem.categories))
    np.minimum.at(savings, routes.category, routes.added_net_cost)
    return problem.all_waste_cost * (1 - ROUNDING) + float(savings.sum()) * (1 + ROUNDING)


def _turnover(plan: Schedule) -> float:
    return plan.total_cost + plan.sales
