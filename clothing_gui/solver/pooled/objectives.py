"""The two things that the solver minimises, each as a score with a linear estimate."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.model.program import ROUNDING
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.highs.precision import typical
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.routes import sorting_outlay

_DEAREST = 1e5  # units. Counting a dearer route as no more than this keeps a bound true, and HiGHS accurate
_COARSEST = 10  # times a plan's turnover that the units of all categories may come to
_TRUSTED = 30  # the same, for the smallest plan that a bound speaks of


@dataclass(frozen=True, eq=False)
class Estimate:
    """A linear function that is below `anchor` exactly where the score is, and no higher there."""

    costs: Floats
    offset: float
    unit: float
    anchor: float
    damping: float = 1.0  # above the anchor, the score rises at least this fraction as fast

    def bound(self, value: float) -> float:
        """No plan whose `costs` add up to `value` or more scores below this."""
        linear = self.offset + self.unit * value
        return linear if linear <= self.anchor else self.anchor + self.damping * (linear - self.anchor)


class Objective(Protocol):
    @property
    def form(self) -> Formulation: ...

    @property
    def is_linear(self) -> bool: ...

    def score(self, fractions: Floats) -> float: ...

    def first_bound(self) -> float: ...

    def estimate(self, anchor: float) -> Estimate: ...

    def scaled_for(self, plan: Schedule) -> "Objective":
        """The same objective, with estimates in units that can tell this plan from a slightly better one."""

    def trusts(self, bound: float) -> bool:
        """Whether HiGHS's tolerances are too small to matter to a bound of this size."""

    def reachable(self, bound: float) -> float:
        """The bound, raised to the next score that a plan can have."""

    def tolerance(self, score: float) -> float:
        """The least improvement that is worth searching for."""


@dataclass(frozen=True)
class BestRate:
    """The rate is a ratio. Dinkelbach's form is linear, and exact at its anchor."""

    form: Formulation
    is_linear: bool = False

    def score(self, fractions: Floats) -> float:
        return -self.form.rate(fractions)

    def first_bound(self) -> float:
        return -1.0

    def estimate(self, anchor: float) -> Estimate:
        form, rate = self.form, -min(anchor, 0)
        scale = 100 * form.category_count
        costs = (rate * form.new_material - form.output) * (scale / (form.problem.intake or 1))
        return Estimate(costs, 0.0, 1 / scale, -rate, self._least_share_of_clothes)

    def scaled_for(self, plan: Schedule) -> "BestRate":
        return self

    def trusts(self, bound: float) -> bool:
        return self.form.is_well_scaled

    def reachable(self, bound: float) -> float:
        return bound

    def tolerance(self, score: float) -> float:
        return 2e-8

    @cached_property
    def _least_share_of_clothes(self) -> float:
        """In all that is taken in, new material included."""
        return 1 / (1 + float(self.form.problem.needs.max(initial=0)))


@dataclass(frozen=True)
class LeastCost:
    form: Formulation
    is_linear: bool = True
    finer_unit: float | None = None  # for where a few huge costs make the typical one no measure of a good plan

    def score(self, fractions: Floats) -> float:
        return self.form.base_cost + float(self.form.added_net_cost @ fractions)

    def first_bound(self) -> float:
        cheapest = self.form.as_grid(self.form.added_net_cost * self.form.most, 0).min(axis=1, initial=0)
        return self._offset + float(cheapest.sum())

    def estimate(self, anchor: float) -> Estimate:
        costs = self.form.added_net_cost / self._unit
        # HiGHS ends sooner when it can see that the costs are whole numbers.
        return Estimate(costs.round() if self._step else np.minimum(costs, _DEAREST), self._offset, self._unit, np.inf)

    def scaled_for(self, plan: Schedule) -> "LeastCost":
        fitting = (abs(plan.total_cost) + plan.sales) / self.form.category_count
        if not fitting or self._unit <= _COARSEST * fitting:
            return self
        finer = replace(self, finer_unit=10.0 ** math.floor(math.log10(fitting)))
        return finer if finer._unit < self._unit else self

    def trusts(self, bound: float) -> bool:
        coarseness = max(self._unit * self.form.category_count, self._credits / 100)
        return self.form.is_well_scaled and coarseness <= _TRUSTED * max(abs(bound), self._least_total_cost)

    def reachable(self, bound: float) -> float:
        if not self._step:
            return bound
        return self.form.base_cost + self._step * float(np.ceil((bound - self.form.base_cost) / self._step - 1e-4))

    def tolerance(self, score: float) -> float:
        return max(1e-6 * abs(score), 1e-9 * self._unit, 0.999 * self._step)

    @cached_property
    def _unit(self) -> float:
        costs = self.form.added_net_cost
        if self._step or self.finer_unit is None:
            return self._step or typical(costs)
        return max(self.finer_unit, -float(costs.min(initial=0)) / _DEAREST)  # a gain cannot be understated

    @cached_property
    def _credits(self) -> float:
        """The most that is taken off a cost in working it out, and so the size of what rounding can lose."""
        form = self.form
        return form.base_cost + float(form.problem.selling_prices[0, form.product] @ (form.output * form.most))

    @cached_property
    def _offset(self) -> float:
        return self.form.base_cost - ROUNDING * self._credits

    @cached_property
    def _least_total_cost(self) -> float:
        return sorting_outlay(self.form.problem)

    @cached_property
    def _step(self) -> float:
        """A sum that every plan's cost is a multiple of, when categories go whole at round costs. Else 0."""
        if not self.form.is_all_or_nothing:
            return 0.0
        cents = self.form.added_net_cost * 100
        if typical(cents) > 1e9 or not np.allclose(cents, cents.round(), rtol=1e-12, atol=0):
            return 0.0
        step = int(np.gcd.reduce(cents.round().astype(np.int64)))
        return step / 100 if typical(cents) < 1e4 * step and self._credits < 1e6 * step else 0.0
