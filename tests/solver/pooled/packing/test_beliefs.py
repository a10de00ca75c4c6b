import numpy as np
import pytest

from clothing_gui.solver.pooled.packing.beliefs import form_beliefs
from tests.solver.pooled.packing.cases import PATIENCE, assignment, every_plan, packed


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_chances_are_nearer_the_counted_ones_than_regrets_alone_would_be(seed):
    packing = packed(assignment(seed))
    temperature, (plans, costs) = 2 * packing.typical_reduced_cost, every_plan(packing)
    weights = np.exp((costs.min() - costs) / temperature)
    counted = np.array([weights @ (plans == product) for product in range(3)]).T / weights.sum()
    appeal = np.exp(-packing.reduced_costs / temperature)
    believed, guessed = form_beliefs(packing, temperature, PATIENCE).chances, appeal / appeal.sum(axis=1, keepdims=True)
    assert np.abs(believed - counted).sum() < 0.8 * np.abs(guessed - counted).sum()


def test_an_order_holds_each_category_once():
    packing = packed(assignment(1, 30, 5))
    order = form_beliefs(packing, packing.typical_reduced_cost, PATIENCE).category_order(np.random.default_rng(0))
    assert sorted(order) == list(range(30))
