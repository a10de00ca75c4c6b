"""A sharper bound for all-or-nothing plans, from packing each product on its own.

The relaxation fills a capacity with slices of categories. Here each product takes whole ones, by
dynamic programming, and prices on the categories steer every one toward a single product.
"""

from dataclasses import dataclass

import numpy as np

from clothing_gui.solver.arrays import Flags, Floats, Indices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.formulation import Formulation, LimitKind
from clothing_gui.solver.pricing import Pricing

_MOST_UNITS = 1_500  # in one capacity
_MOST_STATES = 1_500_000
_MOST_STEPS = 400
_PATIENCE = 12


@dataclass(frozen=True, eq=False)
class _Packing:
    """Sizes are categories by products, in whole units. Rounding them down keeps the bound true."""

    sizes: Indices
    room: Indices

    def values(self, profits: Floats) -> Floats:
        """The most profit from the first j categories, for each j, product and amount of room."""
        count, units = len(self.sizes), int(self.room.max()) + 1
        values = np.zeros((count + 1, len(self.room), units))
        for category in range(count):
            before, after = values[category], values[category + 1]
            after[:] = before
            for product in np.flatnonzero(profits[category] > 0).tolist():
                size = self.sizes[category, product]
                if size < units:
                    np.maximum(
                        before[product, size:],
                        before[product, : units - size] + profits[category, product],
                        out=after[product, size:],
                    )
        return values

    def taken(self, values: Floats) -> Flags:
        products, left = np.arange(len(self.room)), self.room.copy()
        taken = np.zeros(self.sizes.shape, dtype=bool)
        for category in reversed(range(len(self.sizes))):
            taken[category] = values[category + 1, products, left] > values[category, products, left]
            left -= self.sizes[category] * taken[category]
        return taken

    def losses(self, profits: Floats) -> tuple[Floats, Floats]:
        """The profit that each product loses if it must take each category, and if it must not."""
        earlier = self.values(profits)
        later = _Packing(self.sizes[::-1], self.room).values(profits[::-1])[::-1]
        best = earlier[-1, np.arange(len(self.room)), self.room]
        with_it, without_it = np.full(profits.shape, -np.inf), np.tile(best, (len(profits), 1))
        for category, product in np.argwhere(np.isfinite(profits)).tolist():
            first, rest = earlier[category, product], later[category + 1, product]
            room = self.room[product]
            without_it[category, product] = (first[: room + 1] + rest[room::-1]).max()
            if (room := room - self.sizes[category, product]) >= 0:
                with_it[category, product] = (first[: room + 1] + rest[room::-1]).max() + profits[category, product]
        return best - with_it, best - without_it


def price_by_packing(
    form: Formulation, costs: Floats, start: Floats, upper: float, deadline: Deadline
) -> Pricing | None:
    """Subgradient steps from `start`, each route's priced cost, toward `upper`, a plan's value."""
    packing = _packing_of(form)
    if packing is None:
        return None
    grid, products = form.as_grid(costs, np.inf), np.arange(len(packing.room))
    prices = np.where(form.must_send, form.as_grid(start, np.inf).min(axis=1), 0)
    best_value, best_prices, pace, stalled, direction = -np.inf, prices, 1.0, 0, np.zeros(len(prices))
    for _ in range(_MOST_STEPS):
        values = packing.values(prices[:, None] - grid)
        value = float(prices.sum() - values[-1, products, packing.room].sum())
        best_value, best_prices, stalled = (
            (value, prices, 0) if value > best_value else (best_value, best_prices, stalled + 1)
        )
        if stalled >= _PATIENCE:
            pace, stalled = pace / 2, 0
        lacking = form.must_send - packing.taken(values).sum(axis=1)
        if not lacking.any() or pace < 0.01 or value >= upper or deadline.has_passed:
            break
        direction = lacking + 0.6 * direction
        prices = prices + pace * (upper - best_value) / (direction @ direction) * direction
    taking, leaving = packing.losses(best_prices[:, None] - grid)
    regrets = taking + leaving.sum(axis=1, keepdims=True) - leaving
    return Pricing(best_value, regrets[form.category, form.product])


def _packing_of(form: Formulation) -> _Packing | None:
    """None where the table of states would be too large to be worth it."""
    sizes, capacities = form.as_grid(form.output, 0), np.zeros(len(form.arrays.products))
    for limit in form.limits:
        if limit.kind is LimitKind.CAPACITY:
            capacities[limit.index] = limit.amount
    sizes = sizes * (capacities > 0)
    if not capacities.any():
        return None
    grams = np.round(sizes * 1_000).astype(np.int64)
    unit = max(int(np.gcd.reduce(grams, axis=None)) / 1_000, capacities.max() / _MOST_UNITS)
    room = np.floor(capacities / unit + 1e-6).astype(np.intp)
    if sizes.size * (room.max() + 1) > _MOST_STATES:
        return None
    return _Packing(np.floor(sizes / unit + 1e-9).astype(np.intp), room)
