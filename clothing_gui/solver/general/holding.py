"""Whether a sorted pile is worth holding for a later period. Mostly its product can be made at once and held instead.

A relaxation would hold piles only to slip past the timing cuts, so it is solved without. Every plan has a twin that
sends each kg as it is sorted, and that keeps every cut. So the bound is true for all plans, less what waiting could
gain at the relaxation's prices.
"""

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats
from clothing_gui.model.program import ROUNDING
from clothing_gui.model.rules.intake import PILES


def gains_from_holding(program: PlanProgram, prices: Floats) -> Floats:
    """For each column of the piles' stock, the most that it could take off the objective. Cuts must have no price."""
    sent, piled, category = program.unknowns.sent, program.unknowns.piled, program.problem.routes.category
    prices = np.where(np.isfinite(program.row_lower), prices, np.maximum(prices, 0))
    prices[program.named_rows[PILES.name].rows] = 0
    costs, sending, holding = program.reduced_costs(prices), np.zeros(sent.shape), np.zeros(piled.shape)
    sending[sent.periods, sent.items] = np.minimum(costs[sent.columns], 0)  # or else it is discarded
    holding[piled.periods, piled.items] = costs[piled.columns]

    by_period = sending + (holding.cumsum(axis=0) - holding)[:, category]  # of a route, for a pile held until then
    best_later = np.minimum.accumulate(by_period[:0:-1], axis=0)[::-1]
    gains = np.zeros(piled.shape)
    np.maximum.at(gains[:-1].T, category, (by_period[:-1] - best_later + ROUNDING * np.abs(best_later)).T)
    return np.asarray(gains[piled.periods, piled.items])
