import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import formulate
from clothing_gui.solver.pooled.materials import allot_materials
from clothing_gui.solver.pooled.objectives import BestRate, LeastCost
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.pooled.subproblem import search_routes
from clothing_gui.study.tables import settings
from tests.studies import first_problem

PATIENCE = Deadline.after(3600)


def new_search(objective, grades, products, is_split):
    study = synthetic_plant(3, grades, products, 10).with_setting(settings.ONE_PRODUCT_PER_MATERIAL, True)
    problem = first_problem(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, not is_split))
    return Search(BestRate(formulate(problem)) if objective == "rate" else LeastCost(formulate(problem, 0.8)))


@pytest.mark.parametrize("is_split", [False, True])
@pytest.mark.parametrize("objective", ["rate", "cost"])
def test_its_bound_and_its_plan_bracket_the_answer_of_branch_and_cut(objective, is_split):
    allotted, whole = (new_search(objective, 20, 7, is_split) for _ in range(2))
    allot_materials(allotted, PATIENCE)
    for _ in range(4):
        search_routes(whole, whole.all_routes, PATIENCE, lean=False)
    slack = 2e-6 * abs(whole.score)
    assert allotted.bound - slack <= whole.score <= allotted.score + slack
    assert allotted.is_settled or not is_split


def test_at_plant_size_it_closes_most_of_the_plain_relaxations_gap():
    search = new_search("cost", 120, 14, is_split=False)
    search.solve_relaxation(PATIENCE)
    plain = search.bound
    allot_materials(search, PATIENCE)
    assert search.score - search.bound < 0.3 * (search.score - plain)
