import numpy as np
import pytest

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.packing.beliefs import form_beliefs
from clothing_gui.solver.pooled.packing.passes import beam_search, full_search
from tests.solver.pooled.packing.cases import PATIENCE, assignment, cost_of, every_plan, packed

SEEDS = [1, 2, 3, 5]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_full_search_finds_the_least_cost_under_any_prices_and_order(seed):
    packing, random = packed(assignment(seed)), np.random.default_rng(seed)
    least, prices, order = every_plan(packing)[1].min(), random.normal(30, 30, 9), random.permutation(9)
    found = full_search(packing, prices, order, least + 50, 10**6, PATIENCE)
    assert found.bound == pytest.approx(least)
    assert cost_of(packing, found.routes) == least
    assert full_search(packing, prices, order, least - 0.5, 10**6, PATIENCE).routes is None


def test_a_search_that_is_cut_short_proves_nothing():
    packing, prices, order = packed(assignment(1)), np.zeros(9), np.arange(9)
    assert full_search(packing, prices, order, 1e6, 5, PATIENCE) is None
    assert full_search(packing, prices, order, 1e6, 10**6, Deadline.after(0)) is None


@pytest.mark.parametrize("seed", SEEDS)
def test_a_narrow_beam_finds_the_least_cost(seed):
    packing = packed(assignment(seed))
    beliefs = form_beliefs(packing, 2 * packing.typical_reduced_cost, PATIENCE)
    routes = beam_search(packing, beliefs, beliefs.category_order(np.random.default_rng(0)), 10, PATIENCE)
    assert cost_of(packing, routes) == every_plan(packing)[1].min()
