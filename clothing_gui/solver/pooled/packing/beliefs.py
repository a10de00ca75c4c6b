"""How likely each route is among the cheap plans, by belief propagation.

Products say how well a category would fill them, and categories how much they are wanted elsewhere.
The temperature is the difference in cost that makes a plan e times less likely.
"""

from dataclasses import dataclass

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.packing.knapsacks import fit_ratios
from clothing_gui.solver.pooled.packing.problem import Packing

_ROUNDS = 25
_LEAST_APPEAL = 1e-30
_CLEAR_FIRST = 0.1  # the weight of a category's doubt, against finishing products that are begun
_ORDER_NOISE = 0.04


@dataclass(frozen=True, eq=False)
class Beliefs:
    temperature: float
    odds: Floats  # of each route, leaving aside how it fills its own product
    chances: Floats  # of each route, all told

    def category_order(self, random: np.random.Generator) -> Indices:
        """An order that finishes a few products at a time, so that a poor choice shows soon."""
        doubts = self.chances * (1 - self.chances) + 1e-9
        of_category, of_product = doubts / doubts.sum(axis=1, keepdims=True), doubts / doubts.sum(axis=0)
        entropy = -(self.chances * np.log(self.chances + 1e-300)).sum(axis=1)
        merit = random.normal(0, _ORDER_NOISE, len(doubts)) - _CLEAR_FIRST * entropy
        finished, order = np.zeros(doubts.shape[1]), []
        for _ in doubts:
            category = int(np.argmax(of_category @ finished + merit))
            order.append(category)
            merit[category] = -np.inf
            finished += of_product[category]
        return np.array(order)


def form_beliefs(packing: Packing, temperature: float, deadline: Deadline) -> Beliefs:
    appeal = np.exp(-packing.reduced_costs / temperature) + _LEAST_APPEAL * np.isfinite(packing.costs)
    odds = appeal
    for _ in range(_ROUNDS):
        wanted = appeal * fit_ratios(packing, odds, temperature)
        in_all = wanted.sum(axis=1, keepdims=True)
        elsewhere = np.maximum(in_all - wanted, 1e-9 * in_all)
        odds = np.sqrt(odds * appeal / elsewhere)  # half a step, since whole ones oscillate
        if deadline.has_passed:
            break
    return Beliefs(temperature, odds, wanted / in_all)
