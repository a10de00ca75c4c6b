"""The routes of one problem, with the rules folded into their bounds and a few dense rows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from clothing_gui.model.evaluator import valid_plan
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.materials import ONE_PRODUCT_PER_MATERIAL
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY, WASTE_BELOW_OUTPUT
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.highs.precision import WIDEST_SPREAD
from clothing_gui.solver.pooled.limit_rows import USED_UP, LimitRow, budget_room, limit_rows, row_scale
from clothing_gui.solver.pooled.routes import Routes, all_waste_cost, routes_of

_NO_WASTE = 1 - 1e-9


@dataclass(frozen=True, eq=False)
class Formulation(Routes):
    waste_cover: Floats  # waste is below output when a category's fractions, weighted by this, reach 1
    least: Floats  # that a route carries when it is its category's only one
    most: Floats
    limits: tuple[LimitRow, ...]  # the rows that categories compete for: usage @ x <= room
    usage: Floats
    room: Floats
    is_well_scaled: bool  # whether HiGHS's word can be taken for which plans keep the limits
    rate_floor: float = 0.0
    is_all_or_nothing: bool = False  # a rate of 100% sends every category whole, by one route

    @property
    def category_count(self) -> int:
        return len(self.problem.supply)

    @cached_property
    def must_send(self) -> Flags:
        """The categories that may not go wholly to waste."""
        return (self.problem.supply > 0) & (self.problem.keeps(WASTE_BELOW_OUTPUT) or self.is_all_or_nothing)

    @cached_property
    def base_cost(self) -> float:
        return all_waste_cost(self.problem)

    @cached_property
    def rivals(self) -> Flags:
        """The pairs of products that may not both draw new material."""
        uses = (self.problem.recipes > 0) & self.problem.keeps(ONE_PRODUCT_PER_MATERIAL)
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

    def valid_plan(self, fractions: Floats) -> Schedule | None:
        return valid_plan(self.problem, self.decisions(fractions), self.rate_floor)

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
            recovered=self.recovered[routes],
            new_material=self.new_material[routes],
            output=self.output[routes],
            added_cost=self.added_cost[routes],
            waste_cover=self.waste_cover[routes],
            least=self.least[routes],
            most=self.most[routes],
            usage=self.usage[:, routes],
        )

    def with_floor(self, rate: float) -> "Formulation":
        """The same problem, for plans that reach this rate. Below 100% that is one more limit, the last."""
        problem = self.problem
        if rate >= _NO_WASTE and problem.keeps(ONE_PRODUCT_PER_CATEGORY):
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
            limits=(*self.limits, LimitRow(None, 0, rate, scale)),
            usage=np.concatenate((self.usage, [(rate * self.new_material - self.output) * scale])),
            room=np.concatenate((self.room, [-rate * problem.intake * scale])),
        )


def formulate(problem: Problem, rate_floor: float = 0.0) -> Formulation:
    """The routes' bounds reflect the limits, for a stronger relaxation."""
    routes = routes_of(problem)
    limits, usage, room = limit_rows(routes)
    is_used_up = np.array([row.limit in USED_UP for row in limits], dtype=bool)
    overflows = (usage > room[:, None]) & is_used_up[:, None]
    most = np.divide(room[:, None], usage, out=np.ones(usage.shape), where=overflows).min(axis=0, initial=1)
    if any(row.limit is BUDGET for row in limits):
        affordable, costs = max(budget_room(routes) + problem.disposal_cost * problem.intake, 0), routes.added_cost
        most = np.minimum(most, np.divide(affordable, costs, out=np.ones(routes.size), where=costs > affordable))
    least, waste_cover = np.zeros(routes.size), WASTE_BELOW_OUTPUT.cover(problem)[routes.category, routes.product]
    if problem.keeps(ONE_PRODUCT_PER_CATEGORY) and problem.keeps(WASTE_BELOW_OUTPUT):
        least = 1 / np.maximum(waste_cover, 0.5)
    can_flow = (most > 0) & (least <= most + 1e-12)
    scale = row_scale(problem)
    coefficients = np.concatenate((usage, [waste_cover, routes.output * scale]))  # the last for a rate floor
    largest = float(np.abs(coefficients * can_flow).max(initial=1))
    form = Formulation(
        **vars(routes),
        waste_cover=waste_cover,
        least=np.minimum(least, most),
        most=most,
        limits=limits,
        usage=usage,
        room=room,
        is_well_scaled=largest <= WIDEST_SPREAD * _smallest_size(problem.supply * scale, limits),
    )
    return (form if can_flow.all() else form.keeping(can_flow)).with_floor(rate_floor)


def _smallest_size(piles: Floats, limits: tuple[LimitRow, ...]) -> float:
    """Of any pile or limit, in the rows' units."""
    sizes = [abs(row.amount * row.scale) for row in limits] + piles.tolist()
    return min(filter(None, [1.0, *sizes]))
