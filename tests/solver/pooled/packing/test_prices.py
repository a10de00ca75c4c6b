import pytest

from clothing_gui.solver.pooled.packing.prices import category_prices, priced_bound
from tests.solver.pooled.packing.cases import PATIENCE, assignment, every_plan, packed


@pytest.mark.parametrize("seed", [1, 2, 3, 5])
def test_the_bound_lies_between_the_relaxation_and_the_least_cost(seed):
    packing = packed(assignment(seed))
    relaxation = packing.charged.min(axis=1).sum() - packing.room_prices @ packing.room
    bound = priced_bound(packing, category_prices(packing, PATIENCE))
    assert relaxation < bound <= every_plan(packing)[1].min() + 1e-9
