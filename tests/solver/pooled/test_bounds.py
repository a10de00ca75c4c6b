"""The parts that prune the search must never prune the answer."""

from itertools import product

import numpy as np
import pytest

from benchmarks.plants import assignment_plant, synthetic_plant
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import formulate
from clothing_gui.solver.pooled.improvement import improve
from clothing_gui.solver.pooled.objectives import BestRate, LeastCost
from clothing_gui.solver.pooled.pricing import price_routes
from clothing_gui.solver.pooled.rounding import round_relaxation
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.pooled.subproblem import search_routes
from clothing_gui.solver.pooled.tree import branch
from clothing_gui.study.tables import settings
from tests.studies import first_problem, mixed_study


def patience():
    return Deadline.after(120)


@pytest.mark.parametrize("seed", [2, 3])
def test_regrets_are_true_bounds_on_every_assignment(seed):
    form = formulate(first_problem(assignment_plant(seed, grades=8, products=3)), 1.0)
    search = Search(LeastCost(form))
    costs, value = search.estimate.costs, search.relaxation.solve(search.all_routes)
    priced = price_routes(form, costs, search.relaxation.limit_prices(), search.all_routes)
    options = [np.flatnonzero(form.category == category) for category in range(8)]
    valid = [
        list(routes) for routes in product(*options) if (form.usage[:, routes].sum(axis=1) <= form.room + 1e-9).all()
    ]
    assert valid
    assert priced.value == pytest.approx(value)
    for routes in valid:
        assert costs[routes].sum() >= priced.value + priced.reduced_costs[routes].sum() - 1e-6


@pytest.mark.parametrize(("seed", "objective"), [(1, "rate"), (2, "cost"), (3, "assignment")])
def test_cores_prove_what_the_whole_model_proves(seed, objective):
    study = assignment_plant(seed, 32, 5) if objective == "assignment" else synthetic_plant(seed, 26, 8, 10)
    form = formulate(first_problem(study), {"rate": 0, "cost": 0.88, "assignment": 1}[objective])
    by_cores, whole = (Search(BestRate(form) if objective == "rate" else LeastCost(form)) for _ in range(2))
    by_cores.solve_relaxation(patience())
    round_relaxation(by_cores, patience())
    improve(by_cores, patience(), seed)
    for _ in range(1 + 2 * (objective == "rate")):
        search_routes(whole, whole.all_routes, patience(), lean=False)
    assert by_cores.is_settled
    assert by_cores.score == pytest.approx(whole.score, rel=2e-6)


def test_a_tree_cut_short_keeps_a_true_bound(taiwan):
    form = formulate(first_problem(taiwan))
    for nodes in range(1, 12):
        search = Search(BestRate(form))
        branch(search, patience(), nodes)
        assert -search.bound >= 0.8546176 - 1e-7 >= -search.score - 2e-7


@pytest.mark.parametrize("one_product_per_material", [False, True])
def test_rounding_gives_a_first_plan_at_plant_size(one_product_per_material):
    study = synthetic_plant(5, 150, 14, 20).with_setting(settings.ONE_PRODUCT_PER_MATERIAL, one_product_per_material)
    search = Search(BestRate(formulate(first_problem(study))))
    search.solve_relaxation(patience())
    round_relaxation(search, patience())
    assert search.score - search.bound < (0.1 if one_product_per_material else 0.01)


def test_an_invalid_plan_is_never_kept(taiwan):
    search = Search(BestRate(formulate(first_problem(taiwan))))
    assert not search.offer(np.ones(search.form.size))
    assert search.plan is None


@pytest.mark.parametrize("seed", range(12))
def test_each_leaf_of_the_rate_tree_bounds_the_plans_within_it(seed):
    form = formulate(first_problem(mixed_study(seed, grades=4)))
    for leaf in branch(Search(BestRate(form)), patience(), 600):
        within = Search(BestRate(form.keeping(leaf.allowed)))
        branch(within, patience(), 600)
        assert leaf.bound <= within.score + 1e-9


def test_a_spare_relaxation_gives_the_value_and_prices_of_a_new_one(taiwan):
    rate = Search(BestRate(formulate(first_problem(taiwan))))
    branch(rate, patience(), 600)
    objective = LeastCost(rate.form.with_floor(0.85))
    spare, new = (Search(objective, spare=each).relaxation for each in (rate.relaxation, None))
    assert spare.solve(rate.all_routes) == pytest.approx(new.solve(rate.all_routes))
    assert spare.limit_prices() == pytest.approx(new.limit_prices())
    assert spare.limit_prices()[-1] > 0
