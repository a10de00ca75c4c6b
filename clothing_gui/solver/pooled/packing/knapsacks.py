"""Dynamic programming over each product alone, for all products at once.

A table is indexed by category, product and room left, and speaks of that category and all later ones.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from clothing_gui.model.problem import Floats
from clothing_gui.solver.pooled.packing.problem import Packing

_TINY = 1e-290
_MOST_ODDS = 1e9


def least_costs(packing: Packing, costs: Floats) -> Floats:
    """The least that a product can pay, if it may take or leave each category at these costs."""
    table, after_taking = _new_table(packing, impossible=np.inf)
    table[-1] = 0
    products = np.arange(len(packing.room))
    for category in reversed(range(len(costs))):
        taking = after_taking[category + 1, products, packing.sizes[category]] + costs[category, :, None]
        np.minimum(taking, table[category + 1], out=table[category])
    return table


def fits(packing: Packing, odds: Floats, temperature: float) -> Floats:
    """How well a product is filled on average, if it takes each category at these odds.

    Overfilling counts for 0, and room left over counts against it at its price.
    """
    table, after_taking = _new_table(packing, impossible=0.0)
    table[-1] = np.exp(-packing.room_prices[:, None] * np.arange(table.shape[2]) / temperature)
    products, chances = np.arange(len(packing.room)), chances_of(odds)[:, :, None]
    for category in reversed(range(len(odds))):
        taking = after_taking[category + 1, products, packing.sizes[category]]
        np.add(taking * chances[category], table[category + 1] * (1 - chances[category]), out=table[category])
    return table


def fit_ratios(packing: Packing, odds: Floats, temperature: float) -> Floats:
    """How many times better each product is filled with each category than without it."""
    later = fits(packing, odds, temperature)[1:]
    products, units, chances = np.arange(len(packing.room)), later.shape[2], chances_of(odds)[:, :, None]
    padded = np.zeros((len(products), units + packing.sizes.max()))
    left, before_taking = padded[:, :units], sliding_window_view(padded, units, axis=1)
    left[products, packing.room] = 1  # the chance of each amount of room, after the earlier categories
    with_it, without_it = np.zeros((2, *odds.shape))
    for category, sizes in enumerate(packing.sizes):
        taking = before_taking[products, sizes]
        with_it[category], without_it[category] = np.vecdot(taking, later[category]), np.vecdot(left, later[category])
        left += (taking - left) * chances[category]
    ratios: Floats = (with_it + _TINY) / (without_it + _TINY)
    return ratios.clip(1 / _MOST_ODDS, _MOST_ODDS)


def chances_of(odds: Floats) -> Floats:
    """Never quite certain, so that no table underflows."""
    odds = np.minimum(odds, _MOST_ODDS)
    return odds / (1 + odds)


def _new_table(packing: Packing, impossible: float) -> tuple[Floats, Floats]:
    """A table, and a view of it that takes a size before the room: the entry once that size is used up."""
    margin, units = int(packing.sizes.max()), int(packing.room.max()) + 1
    padded = np.empty((len(packing.sizes) + 1, len(packing.room), margin + units))
    padded[:, :, :margin] = impossible
    return padded[:, :, margin:], sliding_window_view(padded, units, axis=2)[:, :, ::-1]
