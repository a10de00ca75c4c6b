from dataclasses import replace

import numpy as np
import pytest

from clothing_gui.model.evaluator import broken_rules, evaluate
from clothing_gui.model.problems import problems_of
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.intake import OPEN_ROUTES, SUPPLY
from clothing_gui.model.rules.materials import MATERIAL_STOCK, ONE_PRODUCT_PER_MATERIAL
from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY, WASTE_BELOW_OUTPUT

RAGS, HANDBAGS, CLOTHES, RESALE = range(4)


@pytest.fixture
def wear(taiwan):
    return list(problems_of(taiwan))[1]


def flows(changes=()):
    grid = np.zeros((3, 4))
    for route, kg in ({(0, RAGS): 4133.75, (1, CLOTHES): 7440.75, (2, RESALE): 4960.5} | dict(changes)).items():
        grid[route] = kg
    return grid


def test_figures_match_the_arithmetic(wear):
    plan = evaluate(wear, flows())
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
        (OPEN_ROUTES, {(0, HANDBAGS): -1}, None),
        (OPEN_ROUTES, {(0, RESALE): 1}, None),
        (SUPPLY, {(0, RAGS): 4134}, None),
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
    assert rule in broken_rules(problem, evaluate(problem, flows(changes)))


def test_a_shared_material_is_caught_only_under_its_rule(wear):
    plan = evaluate(wear, flows({(0, RAGS): 0, (0, HANDBAGS): 4133.75}))
    assert [broken_rules(each, plan) for each in (wear, replace(wear, rules_off=()))] == [
        [],
        [ONE_PRODUCT_PER_MATERIAL],
    ]
