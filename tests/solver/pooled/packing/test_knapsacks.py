from itertools import product

import numpy as np
import pytest

from clothing_gui.solver.pooled.packing.knapsacks import fit_ratios, fits, least_costs
from tests.solver.pooled.packing.cases import assignment, packed

SUBSETS = np.array(list(product([False, True], repeat=9)))


@pytest.mark.parametrize("seed", range(4))
def test_least_costs_match_the_best_subset(seed):
    packing = packed(assignment(seed))
    costs = np.random.default_rng(seed).normal(size=packing.costs.shape)
    is_within = SUBSETS @ packing.sizes <= packing.room
    expected = np.where(is_within, SUBSETS @ costs, np.inf).min(axis=0)
    assert least_costs(packing, costs)[0, range(3), packing.room] == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(4))
def test_fits_and_their_ratios_match_a_sum_over_subsets(seed):
    packing, temperature = packed(assignment(seed)), 40.0
    odds = np.random.default_rng(seed).lognormal(size=packing.costs.shape)
    left = packing.room - SUBSETS @ packing.sizes
    chances = np.exp(SUBSETS @ np.log(odds)) / (1 + odds).prod(axis=0)
    weights = chances * np.exp(-packing.room_prices * left / temperature) * (left >= 0)
    assert fits(packing, odds, temperature)[0, range(3), packing.room] == pytest.approx(weights.sum(axis=0))
    expected = (SUBSETS.T @ weights) / (~SUBSETS.T @ weights) / odds
    assert fit_ratios(packing, odds, temperature) == pytest.approx(expected, abs=1e-8)


def test_extreme_odds_stay_numbers():
    packing = packed(assignment(1, 60, 3))
    for odds in (0.0, 1e200):
        assert np.isfinite(fit_ratios(packing, np.full(packing.costs.shape, odds), 1e-6)).all()
