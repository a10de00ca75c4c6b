"""A plan with all its figures. It is the one answer of every engine, and what every view reads."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from clothing_gui.model.goal import FLOOR_TOLERANCE
from clothing_gui.model.making import Making, making_of
from clothing_gui.model.problem import Floats, NamedRule


class Decisions(NamedTuple):
    """In kg, period by period. Everything else follows from these."""

    bought: Floats  # of each heap's offers
    sorted: Floats  # by heaps by methods
    sent: Floats  # along each open route
    discarded: Floats  # from each pile
    sold: Floats  # of each product
    overtime: Floats  # hours at each work centre


class Stocks(NamedTuple):
    """The kg on hand at the end of each period."""

    unsorted: Floats  # in each heap
    piles: Floats
    products: Floats


class Costs(NamedTuple):
    purchases: float
    processing: float
    sorting: float
    remanufacturing: float
    new_material: float
    disposal: float
    holding: float
    overtime: float


class Fates(NamedTuple):
    """Where the clothes alone end up, as shares of them."""

    reused: float
    recycled: float
    energy: float
    disposed: float


@dataclass(frozen=True, eq=False)
class Schedule(Making):
    """What it makes is summed over all periods."""

    decisions: Decisions
    intake: float  # the kg sorted, and the piles' opening stock
    filled: Floats  # the kg that sorting puts on each pile, in each period
    made_by_period: Floats
    stocks: Stocks
    costs: Costs
    sales: float
    subsidy: float

    @cached_property
    def taken_in(self) -> float:
        return self.intake + float(self.new_material.sum())

    @cached_property
    def recycle_rate(self) -> float:
        return min(float(self.made @ ~self.problem.is_burnt) / self.taken_in, 1.0) if self.taken_in else 0.0

    @property
    def clothes_recovered(self) -> float:
        return 1 - self.total_waste / self.intake if self.intake else 0.0

    @property
    def fates(self) -> Fates:
        kg, is_reused, is_burnt = self.recovered.sum(axis=0), self.problem.is_reused, self.problem.is_burnt
        ends = (kg @ is_reused, kg @ ~(is_reused | is_burnt), kg @ is_burnt, self.total_waste)
        return Fates(*(float(end) / (self.intake or 1) for end in ends))

    @property
    def total_cost(self) -> float:
        return sum(self.costs)

    @property
    def cost_per_kg(self) -> float:
        return self.total_cost / self.intake if self.intake else 0.0

    @property
    def net_cost(self) -> float:
        return self.total_cost - self.sales - self.subsidy

    @property
    def profit(self) -> float:
        return 0 - self.net_cost

    @property
    def turnover(self) -> float:
        """All the money that moves, beside which a difference is large or small."""
        return sum(map(abs, self.costs)) + abs(self.sales) + self.subsidy

    @property
    def hours(self) -> Floats:
        """Those worked, with overtime, periods by work centres."""
        centres, by_method = self.problem.centres, self.decisions.sorted.sum(axis=1)
        return np.asarray(by_method @ centres.sorting_hours + self.made_by_period @ centres.making_hours)

    @property
    def held(self) -> Floats:
        """The kg in the warehouse at the end of each period."""
        return np.asarray(sum(each.sum(axis=1) for each in self.stocks))

    @property
    def drawn_by_period(self) -> Floats:
        """The kg of each new material."""
        problem = self.problem
        added = self.decisions.sent * problem.needs[problem.is_open]
        return np.asarray(added @ problem.recipes.T[problem.routes.product])

    def reaches(self, rate_floor: float) -> bool:
        """A plan that declines every offer breaks no promise."""
        return not (rate_floor and self.taken_in) or self.recycle_rate >= rate_floor - FLOOR_TOLERANCE

    def during(self, period: int | None) -> Making:
        """None is all periods."""
        if period is None:
            return self
        return making_of(self.problem, self.decisions.sent[period], self.decisions.discarded[period])

    def limit(self, rule: NamedRule) -> Floats:
        """The amounts that the plan was held to."""
        return self.problem.amounts(rule)
