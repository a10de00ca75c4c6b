from dataclasses import replace

import numpy as np
import pytest

from clothing_gui.model.evaluator import broken_rules, evaluate
from clothing_gui.model.pooling import problems_of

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
    ("rule", "changes", "limits"),
    [
        ("no negative flow", {(0, HANDBAGS): -1}, {}),
        ("open routes only", {(0, RESALE): 1}, {}),
        ("no more than was collected", {(0, RAGS): 4134}, {}),
        ("one product per category", {(0, RAGS): 4000, (0, HANDBAGS): 1}, {}),
        ("waste below output", {(0, RAGS): 1000}, {}),
        ("minimums", {}, {"minimums": np.array([0, 1, 0, 0])}),
        ("capacities", {}, {"capacities": np.full(4, 9300.0)}),
        ("stock", {}, {"stock": np.full(3, 1700.0)}),
        ("budget", {}, {"budget": 137_700}),
    ],
)
def test_each_broken_rule_is_caught(wear, rule, changes, limits):
    assert rule in broken_rules(replace(wear, **limits), evaluate(wear, flows(changes)))


def test_a_shared_material_is_caught(wear):
    strict = replace(wear, rules=replace(wear.rules, one_product_per_material=True))
    assert broken_rules(strict, evaluate(strict, flows({(0, RAGS): 0, (0, HANDBAGS): 4133.75}))) == [
        "one product per material"
    ]
