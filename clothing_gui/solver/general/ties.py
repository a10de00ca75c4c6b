"""Which of several equally good plans is given. Left to simplex, the foreman's week would change with each solve."""

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.highs.precision import typical

_HASTE = 0.2  # for a kg that is sent at the start rather than never, where a kg held for one period counts 1
_SPLIT = 0.01  # for a kg that is sorted
_RELUCTANCE = 0.3  # against a kg that is bought. It outweighs both, so an offer that gains nothing is declined
_SCATTER = 0.1  # between items, so that no two plans come out the same


def preferences(unknowns: Unknowns) -> Floats:
    """Costs that are least for the plan that holds and buys least, and then makes its products earliest."""
    costs = np.zeros(unknowns.size)
    for stock in (unknowns.unsorted, unknowns.piled, unknowns.stocked):
        costs[stock.columns] = _scattered(stock)
    costs[unknowns.bought.columns] = _RELUCTANCE * _scattered(unknowns.bought)
    for flow, weight in ((unknowns.sent, _HASTE), (unknowns.sorted, _SPLIT)):
        time_left = 1 - flow.periods / flow.shape[0]
        costs[flow.columns] = -weight * time_left * _scattered(flow)
    is_burnt = unknowns.problem.is_burnt[unknowns.problem.routes.product]
    costs[unknowns.sent.columns[is_burnt[unknowns.sent.items]]] /= 2  # where recycling pays as well, it goes first
    return costs / typical(costs)


def _scattered(kg: Sums) -> Floats:
    return np.asarray(kg.values * (1 + _SCATTER * np.random.default_rng(0).random(kg.shape[1])[kg.items]))
