"""Two passes through the categories: a beam that finds cheap plans, and a full search that proves them."""

from dataclasses import dataclass

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.packing.beliefs import Beliefs
from clothing_gui.solver.pooled.packing.knapsacks import fits, least_costs
from clothing_gui.solver.pooled.packing.partial_plans import NEVER, PartialPlans
from clothing_gui.solver.pooled.packing.problem import Packing

_LEAST_CHANCE = 1e-3  # of a route that a beam tries


def beam_search(packing: Packing, beliefs: Beliefs, order: Indices, width: int, deadline: Deadline) -> Indices | None:
    """The routes of the best plan found, keeping at each step the `width` plans with the most cheap endings."""
    packing, is_tried = packing.in_order(order), beliefs.chances[order] >= _LEAST_CHANCE
    outlook = -beliefs.temperature * np.log(fits(packing, beliefs.odds[order] * is_tried, beliefs.temperature) + 1e-300)
    outlook[-1] = packing.room_prices[:, None] * np.arange(outlook.shape[2])  # exact, where that underflows
    plans = PartialPlans(packing, np.where(is_tried, packing.reduced_costs, np.inf), outlook)
    for _ in order:
        ranks = plans.next_ranks()
        chosen = np.argpartition(ranks, width)[:width] if len(ranks) > width else np.arange(len(ranks))
        chosen = chosen[ranks[chosen] < NEVER / 2]
        if not len(chosen) or deadline.has_passed:
            return None
        plans.advance(chosen, ranks[chosen])
    return plans.best_routes()


@dataclass(frozen=True, eq=False)
class Proof:
    bound: float
    routes: Indices | None  # of the least plan, if it is below the cutoff


def full_search(
    packing: Packing, prices: Floats, order: Indices, cutoff: float, most_plans: int, deadline: Deadline
) -> Proof | None:
    """Follow every plan that might end below the cutoff. None if there are too many at once."""
    packing = packing.in_order(order)
    costs, paid = packing.costs - prices[order, None], float(prices.sum())
    plans = PartialPlans(packing, costs, least_costs(packing, costs))
    for _ in order:
        ranks = plans.next_ranks()
        chosen = np.flatnonzero(ranks < cutoff - paid)
        if not len(chosen):
            return Proof(cutoff, None)
        if len(chosen) > most_plans or deadline.has_passed:
            return None
        plans.advance(chosen, ranks[chosen])
    return Proof(paid + float(plans.ranks.min()), plans.best_routes())
