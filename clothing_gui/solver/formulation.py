"""The linear form of one method's problem.

There is one variable for each usable route: the fraction of its category that takes it.
"""

from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property

import numpy as np

from clothing_gui.solver.arrays import Arrays, Flags, Floats, Indices
from clothing_gui.solver.evaluator import Plan, broken_rules, evaluate

NOISE = 1e-9  # a smaller fraction is rounding, not a flow
_NO_WASTE = 1 - 1e-9


class LimitKind(Enum):
    MINIMUM = auto()
    CAPACITY = auto()
    STOCK = auto()
    BUDGET = auto()
    RATE_FLOOR = auto()


@dataclass(frozen=True)
class Limit:
    kind: LimitKind
    index: int  # of the product or material
    amount: float  # in the planner's units
    scale: float  # row units for one of those


@dataclass(frozen=True, eq=False)
class Formulation:
    arrays: Arrays
    category: Indices  # of each route, ascending
    product: Indices
    least: Floats  # that a route carries when it is its category's only one
    most: Floats
    rate_floor: float = 0.0
    is_all_or_nothing: bool = False  # a rate of 100% sends every category whole, by one route
    limits: tuple[Limit, ...] = ()  # the rows that categories compete for: usage @ x <= room
    usage: Floats = field(default_factory=lambda: np.zeros((0, 0)))
    room: Floats = field(default_factory=lambda: np.zeros(0))

    @property
    def size(self) -> int:
        return len(self.category)

    @property
    def category_count(self) -> int:
        return len(self.arrays.supply)

    @cached_property
    def must_send(self) -> Flags:
        """The categories that may not go wholly to waste."""
        return (self.arrays.supply > 0) & (self.arrays.rules.waste_below_output or self.is_all_or_nothing)

    @cached_property
    def output(self) -> Floats:
        return self._kg(self.arrays.yields + self.arrays.needs)

    @cached_property
    def new_material(self) -> Floats:
        return self._kg(self.arrays.needs)

    @cached_property
    def waste_cover(self) -> Floats:
        """Waste is below output when a category's fractions, weighted by this, reach 1."""
        return (2 * self.arrays.yields + self.arrays.needs)[self.category, self.product]

    @cached_property
    def base_cost(self) -> float:
        """The cost of sending everything to waste."""
        arrays = self.arrays
        return arrays.intake * (arrays.processing_cost + arrays.sorting_cost + arrays.disposal_cost)

    @cached_property
    def added_cost(self) -> Floats:
        arrays = self.arrays
        price = (arrays.recipes * arrays.material_prices).sum(axis=0)
        making = arrays.remanufacturing_costs * (arrays.yields + arrays.needs)
        return self._kg(making + price * arrays.needs - arrays.disposal_cost * arrays.yields)

    @cached_property
    def added_net_cost(self) -> Floats:
        return self.added_cost - self.arrays.selling_prices[self.product] * self.output

    @cached_property
    def rivals(self) -> Flags:
        """The pairs of products that may not both draw new material."""
        uses = (self.arrays.recipes > 0) & self.arrays.rules.one_product_per_material
        return (uses.T @ uses) & ~np.eye(uses.shape[1], dtype=bool)

    @cached_property
    def is_contested(self) -> Flags:
        """The routes that draw a material which another product could draw."""
        return (self.new_material > 0) & np.isin(self.product, np.nonzero(self.rivals)[0])

    def outbid_by(self, routes: Flags) -> Flags:
        """The routes that these ones shut out, by taking their materials."""
        draws = np.bincount(self.product, routes & self.is_contested, len(self.rivals)) > 0
        return self.is_contested & np.isin(self.product, np.nonzero(self.rivals[draws])[1])

    def rate(self, fractions: Floats) -> float:
        taken_in = self.arrays.intake + self.new_material @ fractions
        return float(self.output @ fractions / taken_in) if taken_in else 0.0

    def flows(self, fractions: Floats) -> Floats:
        flows = np.zeros(self.arrays.yields.shape)
        flows[self.category, self.product] = fractions * self.arrays.supply[self.category]
        return flows

    def valid_plan(self, fractions: Floats) -> Plan | None:
        """The plan, if the evaluator passes it and it reaches the floor."""
        plan = evaluate(self.arrays, self.flows(fractions))
        return None if broken_rules(self.arrays, plan) or plan.recycle_rate < self.rate_floor - 5e-8 else plan

    def fractions(self, flows: Floats) -> Floats:
        return flows[self.category, self.product] / self.arrays.supply[self.category]

    def per_category(self, values: Floats | Flags) -> Floats:
        return np.bincount(self.category, values, self.category_count).astype(float, copy=False)

    def as_grid(self, values: Floats, fill: float) -> Floats:
        grid = np.full(self.arrays.yields.shape, fill, dtype=float)
        grid[self.category, self.product] = values
        return grid

    def keeping(self, routes: Flags) -> "Formulation":
        """The same problem with the other routes closed."""
        return replace(
            self,
            category=self.category[routes],
            product=self.product[routes],
            least=self.least[routes],
            most=self.most[routes],
            usage=self.usage[:, routes],
        )

    def _kg(self, per_kg: Floats) -> Floats:
        return per_kg[self.category, self.product] * self.arrays.supply[self.category]


def formulate(arrays: Arrays, rate_floor: float = 0.0, tighten: bool = True) -> Formulation:
    """With `tighten`, each route's bounds also reflect the limits, which strengthens the relaxation."""
    category, product = np.nonzero(arrays.is_open & (arrays.supply > 0)[:, None])
    is_whole = arrays.rules.one_product_per_category and rate_floor >= _NO_WASTE
    routes = Formulation(
        arrays, category, product, np.zeros(len(category)), np.ones(len(category)), rate_floor, is_whole
    )
    routes = _with_limits(routes)
    least, most = routes.least, routes.most
    if tighten:
        for limit, row, room in zip(routes.limits, routes.usage, routes.room, strict=True):
            if limit.kind in (LimitKind.CAPACITY, LimitKind.STOCK):
                most = np.minimum(most, np.divide(room, row, out=np.ones_like(row), where=row > room))
    if arrays.rules.one_product_per_category and arrays.rules.waste_below_output:
        least = 1 / np.maximum(routes.waste_cover, 0.5)
    if is_whole:
        least, most = (
            np.ones_like(least),
            np.where((arrays.yields[category, product] >= _NO_WASTE) & (most >= _NO_WASTE), 1.0, 0.0),
        )
    usable = (most > NOISE) & (least <= most + 1e-12)
    return replace(routes, least=np.minimum(least, most), most=most).keeping(usable)


def _with_limits(routes: Formulation) -> Formulation:
    arrays, rate_floor = routes.arrays, routes.rate_floor
    # Rows are scaled so that an average category counts for about 1, whatever the plant's size.
    per_kg = routes.category_count / (arrays.intake or 1)
    rows: list[tuple[Limit, Floats, float]] = []
    for product, (minimum, capacity) in enumerate(zip(arrays.minimums, arrays.capacities, strict=True)):
        made = routes.output * (routes.product == product)
        if minimum > 0:
            rows.append((Limit(LimitKind.MINIMUM, product, minimum, per_kg), -made, -minimum))
        if capacity < made.sum():
            rows.append((Limit(LimitKind.CAPACITY, product, capacity, per_kg), made, capacity))
    for material, stock in enumerate(arrays.stock if arrays.rules.limit_to_stock else ()):
        drawn = routes.new_material * arrays.recipes[material, routes.product]
        if stock < drawn.sum():
            rows.append((Limit(LimitKind.STOCK, material, stock, per_kg), drawn, stock))
    if arrays.budget is not None:
        limit = Limit(LimitKind.BUDGET, 0, arrays.budget, 1 / typical(routes.added_cost))
        rows.append((limit, routes.added_cost, arrays.budget - routes.base_cost))
    if rate_floor > 0 and not routes.is_all_or_nothing:
        shortfall = rate_floor * routes.new_material - routes.output
        rows.append((Limit(LimitKind.RATE_FLOOR, 0, rate_floor, per_kg), shortfall, -rate_floor * arrays.intake))
    return replace(
        routes,
        limits=tuple(limit for limit, _, _ in rows),
        usage=np.array([row * limit.scale for limit, row, _ in rows]).reshape(len(rows), routes.size),
        room=np.array([room * limit.scale for limit, _, room in rows]),
    )


def typical(values: Floats) -> float:
    """A size by which to scale values toward 1."""
    return (float(np.abs(values).mean()) if len(values) else 0.0) or 1.0
