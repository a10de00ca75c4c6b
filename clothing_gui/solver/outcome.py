"""What solving one sorting method gives."""

import math
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from clothing_gui.model.goal import CommonFloor
from clothing_gui.model.problem import Problem
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.highs.simplex import Basis
from clothing_gui.solver.steps import Steps
from clothing_gui.solver.swarm.record import SwarmResult

RATE_TOLERANCE = 1e-6
COST_TOLERANCE = 1e-5


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"


class Bases(NamedTuple):
    """Where simplex ended, which is a far better start after a small edit than none."""

    rate: Basis | None = None
    cost: Basis | None = None


@dataclass(frozen=True, eq=False)
class Outcome:
    """Without a plan, the figures are None and `reason` says why. So is the best rate, where it was not needed."""

    problem: Problem
    status: Status
    plan: Schedule | None = None
    rate_bound: float | None = None  # no plan has a higher rate
    cost_bound: float | None = None  # no plan that reaches the rate floor has a lower net cost
    swarm: SwarmResult | None = None
    reason: str = ""
    best_rate_plan: Schedule | None = None
    common_floor: CommonFloor | None = None
    is_well_scaled: bool = True  # else more time may bring neither a plan nor a proof
    bases: Bases = field(default_factory=Bases)
    steps: Steps = field(default_factory=Steps)

    @property
    def method(self) -> str:
        return self.problem.method

    @property
    def best_rate(self) -> float | None:
        return self.best_rate_plan.recycle_rate if self.best_rate_plan else None

    @property
    def recycle_rate(self) -> float:
        """NaN without a plan, as is `net_cost`, so that tables show a blank and charts a gap."""
        return self.plan.recycle_rate if self.plan else math.nan

    @property
    def net_cost(self) -> float:
        return self.plan.net_cost if self.plan else math.nan

    @property
    def profit(self) -> float:
        return 0 - self.net_cost

    @property
    def buys_nothing(self) -> bool:
        """Whether its plan declines every offer and has no other load. Any rate is then that of its stock alone."""
        return self.plan is not None and bool(self.problem.heaps.offered.any()) and not self.plan.decisions.sorted.any()

    @property
    def mixed(self) -> bool:
        return self.problem.is_mix

    @property
    def rate_floor(self) -> float:
        """The rate that the plan was held to."""
        return self.problem.goal.rate_floor(1.0 if self.best_rate is None else self.best_rate, self.common_floor)

    @property
    def is_proven(self) -> bool:
        return self.status in (Status.OPTIMAL, Status.INFEASIBLE)

    @property
    def rate_gap(self) -> float:
        return 0.0 if self.best_rate is None or self.rate_bound is None else self.rate_bound - self.best_rate

    @property
    def rate_doubt(self) -> float:
        """How much too low the plan's own rate may be. One that meets its target is not too low."""
        if self.common_floor:
            return self.floor_gap
        return 0.0 if self.problem.goal.known_floor is not None and not self.misses_target else self.rate_gap

    @property
    def floor_gap(self) -> float:
        """How much more rate a common floor might ask of the plan, were every method's best rate proven."""
        if self.common_floor is None or self.rate_bound is None:
            return 0.0
        return max(min(self.common_floor.bound, self.rate_bound) - self.recycle_rate, 0.0)

    @property
    def cost_gap(self) -> float:
        """How much dearer than the best possible the plan may be, as a fraction."""
        return 0.0 if self.plan is None or self.cost_bound is None else _excess(self.plan, self.cost_bound)

    @property
    def cost_doubt(self) -> float:
        """The same in money."""
        return 0.0 if self.plan is None or self.cost_bound is None else max(self.net_cost - self.cost_bound, 0.0)

    @property
    def swarm_gap(self) -> float | None:
        """How much dearer the swarm's own plan is than the final one."""
        return _excess(self.swarm.plan, self.plan.net_cost) if self.swarm and self.swarm.plan and self.plan else None

    @property
    def misses_target(self) -> bool:
        target = self.problem.goal.target_rate
        return target is not None and self.best_rate is not None and self.best_rate < target - 1e-7

    def may_yet_reach(self, rate: float) -> bool:
        """Whether a longer search could find a plan with that rate."""
        return not self.is_proven and (self.rate_bound is None or self.rate_bound >= rate)

    @property
    def floor_follows_best_rate(self) -> bool:
        """Then any change to the study moves the floor first, and the cost only after that."""
        return self.problem.goal.known_floor is None or self.misses_target

    @property
    def misses_common_floor(self) -> bool:
        return self.common_floor is not None and self.recycle_rate < self.common_floor.rate - RATE_TOLERANCE


def judged(
    problem: Problem,
    plan: Schedule,
    highest: Schedule | None,
    rate_bound: float,
    cost_bound: float,
    swarm: SwarmResult | None,
    common_floor: CommonFloor | None,
    is_well_scaled: bool,
    steps: Steps,
) -> Outcome:
    """From an engine's cheapest plan, its plan of the highest rate, and its bounds. This alone calls a plan optimal."""
    if problem.goal.is_profit_first and plan.reaches(problem.goal.known_floor or 0):
        highest = None
    elif highest and plan.recycle_rate > highest.recycle_rate:
        highest = plan
    outcome = Outcome(
        problem,
        Status.OPTIMAL,
        plan,
        rate_bound=max(highest.recycle_rate, float(rate_bound)) if highest else None,
        cost_bound=min(float(cost_bound), plan.net_cost),
        swarm=swarm,
        best_rate_plan=highest,
        common_floor=common_floor,
        is_well_scaled=is_well_scaled,
        steps=steps,
    )
    is_proven = max(outcome.rate_gap, outcome.floor_gap) <= RATE_TOLERANCE and outcome.cost_gap <= COST_TOLERANCE
    return outcome if is_proven else replace(outcome, status=Status.FEASIBLE)


def cost_scale(plan: Schedule) -> float:
    """What a gap in cost is a fraction of. Sales can bring the net cost to nothing, and then that is no measure."""
    return max(abs(plan.net_cost), _least_scale(plan))


def _excess(plan: Schedule, reference: float) -> float:
    return max(plan.net_cost - reference, 0) / max(min(abs(plan.net_cost), abs(reference)), _least_scale(plan))


def _least_scale(plan: Schedule) -> float:
    """A plan that declines every offer, or only keeps its stock, moves no money, yet its bound has their rounding."""
    idle_kg = 0.0 if plan.intake else (plan.problem.intake or float(plan.problem.opening_stock.sum()))
    return 1e-3 * (sum(map(abs, plan.costs)) or plan.turnover or abs(plan.net_cost) or idle_kg) or 1e-3
