from dataclasses import replace

import numpy as np
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.model.evaluator import broken_rules, evaluate
from clothing_gui.model.problems import problems_of
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.model.rules.intake import NOTHING_NEGATIVE, OFFERS, PILES, UNSORTED
from clothing_gui.model.rules.materials import MATERIAL_STOCK, ONE_PRODUCT_PER_MATERIAL
from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY, WASTE_BELOW_OUTPUT
from clothing_gui.model.rules.stock import PRODUCT_STOCK
from clothing_gui.model.schedule import Decisions
from tests.full_plant import full_plant

RAGS, HANDBAGS, CLOTHES, RESALE = range(4)


@pytest.fixture
def wear(taiwan):
    return list(problems_of(taiwan))[1]


def decisions(problem, changes=()):
    grid = np.zeros((3, 4))
    for route, kg in ({(0, RAGS): 4133.75, (1, CLOTHES): 7440.75, (2, RESALE): 4960.5} | dict(changes)).items():
        grid[route] = kg
    firm, unsent = problem.heaps.firm, np.maximum(problem.supply - grid.sum(axis=1), 0)
    sold = (grid * (problem.yields + problem.needs)).sum(axis=0)
    return Decisions(0 * firm, firm[..., None], grid[problem.is_open][None], unsent[None], sold[None], firm[:, :0])


def test_figures_match_the_arithmetic(wear):
    plan = evaluate(wear, decisions(wear))
    rags, clothes, new = 4133.75 * 0.9, 7440.75 * 1.25, 7440.75 * 0.4
    waste = 4133.75 * 0.1 + 7440.75 * 0.15
    assert plan.recycle_rate == pytest.approx((rags + clothes + 4960.5) / (16535 + new))
    assert plan.clothes_recovered == pytest.approx(1 - waste / 16535)
    assert plan.total_cost == pytest.approx(
        3 * 16535 + 3.6 * rags + 6.9 * clothes + new * (0.6 * 4 + 0.15 * 3.6 + 0.25 * 1.4) + 0.5 * waste
    )
    assert broken_rules(wear, plan) == []


@pytest.mark.parametrize(
    ("rule", "changes", "amounts"),
    [
        (NOTHING_NEGATIVE, {(0, HANDBAGS): -1}, None),
        (PILES, {(0, RAGS): 4134}, None),
        (ONE_PRODUCT_PER_CATEGORY, {(0, RAGS): 4000, (0, HANDBAGS): 1}, None),
        (WASTE_BELOW_OUTPUT, {(0, RAGS): 1000}, None),
        (MINIMUM, {}, [0, 1, 0, 0]),
        (CAPACITY, {}, [9300] * 4),
        (MATERIAL_STOCK, {}, [1700] * 3),
        (BUDGET, {}, [137_700]),
    ],
    ids=repr,
)
def test_each_broken_rule_is_caught(wear, rule, changes, amounts):
    problem = wear if amounts is None else wear.with_amounts(rule, np.array(amounts, dtype=float))
    assert rule in broken_rules(problem, evaluate(problem, decisions(problem, changes)))


def test_a_shared_material_is_caught_only_under_its_rule(wear):
    plan = evaluate(wear, decisions(wear, {(0, RAGS): 0, (0, HANDBAGS): 4133.75}))
    assert [broken_rules(each, plan) for each in (wear, replace(wear, rules_off=()))] == [
        [],
        [ONE_PRODUCT_PER_MATERIAL],
    ]


@pytest.fixture(scope="module")
def plant_plan():
    return solve_study(full_plant()).outcomes[-1].plan


@pytest.mark.parametrize(
    ("rule", "part", "period", "by"),
    [
        (OFFERS, "bought", 1, 4000),
        (UNSORTED, "sorted", 0, 4000),  # before it has come
        (UNSORTED, "bought", 1, 5),  # and never sorted
        (PILES, "discarded", 0, 4000),
        (PRODUCT_STOCK, "sold", 0, 4000),
        (PRODUCT_STOCK, "sold", 1, -60),  # made only to be stored
        (HOURS, "sorted", 1, 4000),
        (OVERTIME, "overtime", 0, 9),
    ],
    ids=repr,
)
def test_a_broken_balance_is_caught(plant_plan, rule, part, period, by):
    problem, changed = plant_plan.problem, getattr(plant_plan.decisions, part).copy()
    changed[period] += by
    assert broken_rules(problem, plant_plan) == []
    assert rule in broken_rules(problem, evaluate(problem, plant_plan.decisions._replace(**{part: changed})))
