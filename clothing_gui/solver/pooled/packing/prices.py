"""Prices on the categories under which each product, packing itself alone, comes near a joint plan.

Any prices give a true bound. These give one far tighter than the relaxation's, which fills a
capacity with slices of categories.
"""

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.packing.knapsacks import chances_of, fit_ratios, least_costs
from clothing_gui.solver.pooled.packing.problem import Packing

_TEMPERATURES = (0.3, 0.15, 0.08, 0.04)  # in typical reduced costs
_STEPS = 14
_PACE = 0.6
_MOMENTUM = 0.6


def priced_bound(packing: Packing, prices: Floats) -> float:
    table = least_costs(packing, packing.costs - prices[:, None])
    return float(prices.sum() + table[0, np.arange(len(packing.room)), packing.room].sum())


def category_prices(packing: Packing, deadline: Deadline) -> Floats:
    """Newton's steps on a smoothed bound, which is smoothed less and less."""
    charged = packing.charged
    found: list[Floats] = [charged.min(axis=1)]
    for temperature in np.multiply(_TEMPERATURES, packing.typical_reduced_cost).tolist():
        prices, step = found[-1], np.zeros(len(charged))
        for _ in range(_STEPS):
            if deadline.has_passed:
                break
            odds = np.exp(np.minimum((prices[:, None] - charged) / temperature, 50))
            chances = chances_of(odds * fit_ratios(packing, odds, temperature))
            lacking, spread = 1 - chances.sum(axis=1), (chances * (1 - chances)).sum(axis=1)
            step = _MOMENTUM * step + temperature * np.clip(_PACE * lacking / np.maximum(spread, 0.05), -1, 1)
            prices = prices + step
        found.append(prices)
    return max(found, key=lambda prices: priced_bound(packing, prices))
