"""An all-or-nothing formulation as grids of costs and whole-numbered sizes."""

from dataclasses import dataclass, replace

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.rules.products import CAPACITY
from clothing_gui.solver.pooled.formulation import Formulation

_MOST_UNITS = 4_000  # in one capacity
_FEWEST_UNITS = 200  # below which rounding loses too much
_MOST_CELLS = 3_000_000  # in a table of categories by products by room


@dataclass(frozen=True, eq=False)
class Packing:
    """Grids are categories by products. Prices are the relaxation's, and only guide the search."""

    routes: Indices  # the formulation's number for each cell
    costs: Floats  # infinite where the route is closed
    sizes: Indices
    room: Indices  # in each product
    room_prices: Floats  # of one unit of it
    is_exact: bool  # no size was rounded, and capacities are the only limits

    @property
    def charged(self) -> Floats:
        """The cost of each route with the room that it takes."""
        return self.costs + self.room_prices * self.sizes

    @property
    def reduced_costs(self) -> Floats:
        reduced_costs = self.charged
        reduced_costs -= reduced_costs.min(axis=1, keepdims=True)
        return reduced_costs

    @property
    def typical_reduced_cost(self) -> float:
        """Of a category's second choice. It is the scale on which choices are close or clear."""
        second = np.sort(self.reduced_costs, axis=1)[:, 1:2]
        clear = second[np.isfinite(second) & (second > 1e-9)]
        return float(np.median(clear)) if len(clear) else 1.0

    def in_order(self, categories: Indices) -> "Packing":
        return replace(self, routes=self.routes[categories], costs=self.costs[categories], sizes=self.sizes[categories])


def packing_of(form: Formulation, costs: Floats, limit_prices: Floats, generous: bool) -> Packing | None:
    """None where the tables would be too large.

    A generous packing rounds sizes down, so its bounds are true. Otherwise they round up, so its plans fit.
    """
    capacities, kg_prices = np.zeros((2, len(form.problem.products)))
    for row, price in zip(form.limits, limit_prices, strict=True):
        if row.limit is CAPACITY:
            capacities[row.index], kg_prices[row.index] = row.amount, price * row.scale
    kg = form.as_grid(form.output, 0)[form.must_send] * (capacities > 0)
    most_units = min(_MOST_UNITS, _MOST_CELLS // max(kg.size, 1))
    if not kg.any() or most_units < _FEWEST_UNITS:
        return None
    common_kg = int(np.gcd.reduce(np.round(kg * 1_000).astype(np.int64), axis=None)) / 1_000
    unit = max(common_kg, capacities.max() / most_units)
    down, up = np.floor(kg / unit + 1e-9), np.ceil(kg / unit - 1e-9)
    room = np.floor(capacities / unit + 1e-6)
    has_other_limits = form.is_contested.any() or any(row.limit is not CAPACITY for row in form.limits)
    return Packing(
        routes=form.as_grid(np.arange(form.size, dtype=float), 0)[form.must_send].astype(np.intp),
        costs=form.as_grid(costs, np.inf)[form.must_send],
        sizes=(down if generous else up).astype(np.intp),
        room=room.astype(np.intp),
        room_prices=kg_prices * unit,
        is_exact=bool((down == up).all()) and not has_other_limits,
    )
