from dataclasses import replace

import numpy as np
import pytest

from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.solver.pooled.improvement import improve
from clothing_gui.solver.pooled.packing.packer import pack
from clothing_gui.solver.pooled.subproblem import search_routes
from tests.solver.pooled.packing.cases import PATIENCE, assignment, cost_search
from tests.studies import with_supply

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

TWISTS = {
    "plain": lambda problem, random: {},
    "odd costs": lambda problem, random: {"remanufacturing_costs": problem.remanufacturing_costs * random.random(4)},
    "equal costs": lambda problem, random: {
        "remanufacturing_costs": np.tile([1.0, 1, 2, 2], (16, 1)) / (problem.needs + 1)
    },
    "sales": lambda problem, random: {"selling_prices": np.array([[0, 3, 1, 9.0]])},
    "closed routes": lambda problem, random: {"is_open": random.random((16, 4)) < 0.9},
    "an empty category": lambda problem, random: {
        "heaps": with_supply(problem, problem.supply * (np.arange(16) != 3)).heaps
    },
    "a product without a capacity": lambda problem, random: {
        "limits": problem.with_amounts(CAPACITY, problem.amounts(CAPACITY) * [1, np.inf, 1, 1]).limits
    },
    "odd weights": lambda problem, random: {
        "heaps": with_supply(problem, problem.supply * random.uniform(0.8, 1, 16)).heaps
    },
    "a minimum": lambda problem, random: {
        "limits": problem.with_amounts(MINIMUM, problem.amounts(CAPACITY) * [0.99, 0, 0.97, 0]).limits
    },
}


def with_a_first_plan(problem):
    search = cost_search(problem)
    dearest = cost_search(replace(problem, remanufacturing_costs=-problem.remanufacturing_costs))
    search_routes(dearest, dearest.all_routes, PATIENCE, most_plans=1)
    assert search.offer(dearest.best)
    return search


@pytest.mark.parametrize("seed", [2, 3])
@pytest.mark.parametrize("twist", TWISTS)
def test_packing_agrees_with_branch_and_cut(twist, seed):
    problem = assignment(seed, 16, 4)
    problem = replace(problem, **TWISTS[twist](problem, np.random.default_rng(seed)))
    by_packing, whole = with_a_first_plan(problem), cost_search(problem)
    search_routes(whole, whole.all_routes, PATIENCE, lean=False)
    pack(by_packing, PATIENCE, seed)
    assert by_packing.bound <= whole.score + 2e-6 * abs(whole.score)
    assert by_packing.is_settled or twist in ("odd weights", "a minimum")
    improve(by_packing, PATIENCE, seed)
    assert by_packing.is_settled
    assert by_packing.score == pytest.approx(whole.score, rel=2e-6)


def test_the_hard_type_is_proven_at_a_hundred_categories():
    search = with_a_first_plan(assignment(1, 100, 5))
    pack(search, PATIENCE, 0)
    assert search.is_settled
    assert search.score == pytest.approx(632_400)  # HiGHS alone finds the same, and bounds it at 632,300
