"""The linear form of one method's problem.

There is one variable for each usable route: the fraction of its category that takes it.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from clothing_gui.model.evaluator import Schedule, broken_rules, evaluate
from clothing_gui.model.problem import Flags, Floats, Indices, Problem
from clothing_gui.solver.pooled.limit_rows import IN_KG, Limit, LimitKind, budget_room, limit_rows, row_scale

NOISE = 1e-9  # a smaller fraction is rounding, not a flow
FLOOR_TOLERANCE = 5e-8
_NO_WASTE = 1 - 1e-9
_WIDEST_SPREAD = 1e6  # within a model, beyond which HiGHS's tolerances can hide whole limits and categories


@dataclass(frozen=True, eq=False)
class Formulation:
    problem: Problem
    category: Indices  # of each route, ascending
    product: Indices
    output: Floats  # kg, when a route takes its whole category
    new_material: Floats
    added_cost: Floats  # over sending the category to waste
    waste_cover: Floats  # waste is below output when a category's fractions, weighted by this, reach 1
    least: Floats  # that a route carries when it is its category's only one
    most: Floats
    limits: tuple[Limit, ...]  # the rows that categories compete for: usage @ x <= room
    usage: Floats
    room: Floats
    rate_floor: float = 0.0
    is_all_or_nothing: bool = False  # a rate of 100% sends every category whole, by one route

    @property
    def size(self) -> int:
        return len(self.category)

    @property
    def category_count(self) -> int:
        return len(self.problem.supply)

    @cached_property
    def must_send(self) -> Flags:
        """The categories that may not go wholly to waste."""
        return (self.problem.supply > 0) & (self.problem.rules.waste_below_output or self.is_all_or_nothing)

    @property
    def base_cost(self) -> float:
        return self.problem.all_waste_cost

    @cached_property
    def added_net_cost(self) -> Floats:
        return self.added_cost - self.problem.selling_prices[self.product] * self.output

    @cached_property
    def is_well_scaled(self) -> bool:
        """Whether HiGHS's word can be taken for which plans keep the limits."""
        supply = self.problem.supply
        sizes = [abs(limit.amount * limit.scale) for limit in self.limits if limit.kind is not LimitKind.RATE_FLOOR]
        sizes += (supply * row_scale(self.problem)).tolist()
        smallest = min(filter(None, sizes), default=1)
        largest = max(np.abs(self.usage).max(initial=1), self.waste_cover.max(initial=1))
        return bool(largest <= _WIDEST_SPREAD * min(smallest, 1))

    @cached_property
    def rivals(self) -> Flags:
        """The pairs of products that may not both draw new material."""
        uses = (self.problem.recipes > 0) & self.problem.rules.one_product_per_material
        return (uses.T @ uses) & ~np.eye(uses.shape[1], dtype=bool)

    @cached_property
    def is_contested(self) -> Flags:
        """The routes that draw a material which another product could draw."""
        return (self.new_material > 0) & self.rivals[self.product].any(axis=1)

    def shut_out_by(self, routes: Flags) -> Flags:
        """The routes that these ones shut out, by taking their materials."""
        draws = np.bincount(self.product, routes & self.is_contested, len(self.rivals)) > 0
        return self.is_contested & (draws @ self.rivals)[self.product]

    def rate(self, fractions: Floats) -> float:
        taken_in = self.problem.intake + self.new_material @ fractions
        return float(self.output @ fractions / taken_in) if taken_in else 0.0

    def flows(self, fractions: Floats) -> Floats:
        flows = np.zeros(self.problem.yields.shape)
        flows[self.category, self.product] = fractions * self.problem.supply[self.category]
        return flows

    def valid_plan(self, fractions: Floats) -> Schedule | None:
        """The plan, if the evaluator passes it and it reaches the floor."""
        plan = evaluate(self.problem, self.flows(fractions))
        return plan if self.reaches_floor(plan) and not broken_rules(self.problem, plan) else None

    def reaches_floor(self, plan: Schedule) -> bool:
        return not self.rate_floor or plan.recycle_rate >= self.rate_floor - FLOOR_TOLERANCE

    def fractions(self, flows: Floats) -> Floats:
        return flows[self.category, self.product] / self.problem.supply[self.category]

    def per_category(self, values: Floats | Flags) -> Floats:
        return np.bincount(self.category, values, self.category_count).astype(float, copy=False)

    def as_grid(self, values: Floats, fill: float) -> Floats:
        grid = np.full(self.problem.yields.shape, fill, dtype=float)
        grid[self.category, self.product] = values
        return grid

    def keeping(self, routes: Flags) -> "Formulation":
        """The same problem with the other routes closed."""
        return replace(
            self,
            category=self.category[routes],
            product=self.product[routes],
            output=self.output[routes],
            new_material=self.new_material[routes],
            added_cost=self.added_cost[routes],
            waste_cover=self.waste_cover[routes],
            least=self.least[routes],
            most=self.most[routes],
            usage=self.usage[:, routes],
        )

    def with_floor(self, rate: float) -> "Formulation":
        """The same problem, for plans that reach this rate. Below 100% that is one more limit, the last."""
        problem = self.problem
        if rate >= _NO_WASTE and problem.rules.one_product_per_category:
            wastes_nothing = (problem.yields[self.category, self.product] >= _NO_WASTE) & (self.most >= _NO_WASTE)
            whole = np.ones(self.size)
            return replace(self, least=whole, most=whole, rate_floor=rate, is_all_or_nothing=True).keeping(
                wastes_nothing
            )
        if rate <= 0:
            return self
        scale = row_scale(problem)
        return replace(
            self,
            rate_floor=rate,
            limits=(*self.limits, Limit(LimitKind.RATE_FLOOR, 0, rate, scale)),
            usage=np.concatenate((self.usage, [(rate * self.new_material - self.output) * scale])),
            room=np.concatenate((self.room, [-rate * problem.intake * scale])),
        )


def formulate(problem: Problem, rate_floor: float = 0.0, tighten: bool = True) -> Formulation:
    """With `tighten`, routes' bounds reflect the limits, for a stronger relaxation."""
    is_usable = problem.is_open & (problem.supply > 0)[:, None]
    category, product = is_usable.nonzero()
    kg, yields, needs = problem.supply[category], problem.yields[is_usable], problem.needs[is_usable]
    output, new_material, waste_cover = (yields + needs) * kg, needs * kg, 2 * yields + needs
    added_cost = (
        problem.remanufacturing_costs[is_usable] * output
        + np.vecdot(problem.recipes.T, problem.material_prices.T)[product] * new_material
        - problem.disposal_cost * yields * kg
    )
    limits, usage, room = limit_rows(problem, product, output, new_material, added_cost)
    least, most = np.zeros(len(kg)), np.ones(len(kg))
    if tighten:
        is_in_kg = np.array([limit.kind in IN_KG for limit in limits], dtype=bool)
        overflows = (usage > room[:, None]) & is_in_kg[:, None]
        most = np.divide(room[:, None], usage, out=np.ones(usage.shape), where=overflows).min(axis=0, initial=1)
    if tighten and problem.budget is not None:
        affordable = max(budget_room(problem) + problem.disposal_cost * problem.intake, 0)
        most = np.minimum(most, np.divide(affordable, added_cost, out=np.ones(len(kg)), where=added_cost > affordable))
    if problem.rules.one_product_per_category and problem.rules.waste_below_output:
        least = 1 / np.maximum(waste_cover, 0.5)
    by_route = (category, product, output, new_material, added_cost, waste_cover, np.minimum(least, most), most)
    form = Formulation(problem, *by_route, limits, usage, room)
    can_flow = (most > 0) & (least <= most + 1e-12)
    return (form if can_flow.all() else form.keeping(can_flow)).with_floor(rate_floor)
