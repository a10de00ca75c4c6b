"""A bound is true, and "optimal" is proven, however far apart the study's figures are."""

from fractions import Fraction
from functools import cache

import numpy as np
import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.solver.outcome import Status
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import schema, settings
from tests.oracle import read_methods
from tests.studies import edited, mixed_study, with_uneven_batches

COSTS = {schema.REMANUFACTURING: (2, 3, 4), schema.PRICES: (1, 2, 3), schema.PRODUCTS: (3,), schema.METHODS: (1,)}
AMOUNTS = {schema.BATCHES: (1,), schema.DELIVERIES: (1, 2, 3), schema.PRODUCTS: (1, 2)}
MONEY_SETTINGS = (settings.PROCESSING_COST, settings.DISPOSAL_COST, settings.BUDGET)


def spread_study(seed):
    """Some of its costs, or of its amounts, or of both, are anything from 1e-3 to 1e12."""
    random = np.random.default_rng(seed)
    study, chance = with_uneven_batches(mixed_study(seed), random), random.choice([0.1, 0.3, 0.9])

    def redrawn(cell):
        return float(f"{10 ** random.uniform(-3, 12):.3g}") if cell is not None and random.random() < chance else cell

    kinds = [[COSTS], [AMOUNTS], [COSTS, AMOUNTS]][random.integers(3)]
    for spec, columns in (each for kind in kinds for each in kind.items()):
        rows = enumerate(study[spec].rows)
        study = set_cells(study, spec, {(row, at): redrawn(cells[at]) for row, cells in rows for at in columns})
    for setting in MONEY_SETTINGS if COSTS in kinds else ():
        study = study.with_setting(setting, redrawn(study.setting(setting)))
    for row, (_, minimum, capacity, *_) in enumerate(study[schema.PRODUCTS].rows):
        study = edited(study, schema.PRODUCTS, row, 1, minimum and min(minimum, capacity))
    return study


@cache
def exact_answers(seed):
    """The best rate, and the least cost at any floor. They take far longer than our own, so each way shares them."""
    (method,) = read_methods(spread_study(seed)).values()
    return method.best_rate(), cache(method.least_cost)


def check_against_exact_answer(seed, swarm=False):
    (outcome,), (best, least_cost) = solve_study(spread_study(seed), swarm=swarm).outcomes, exact_answers(seed)
    if outcome.plan is None:
        assert outcome.status is Status.UNKNOWN or best is None
        return outcome
    assert best is not None
    assert outcome.best_rate - 1e-7 <= best <= outcome.rate_bound + 1e-7
    cost = least_cost(min(Fraction(outcome.problem.goal.rate_floor(outcome.best_rate)), best))
    assert outcome.cost_bound <= cost + 2e-6 * abs(cost)
    if outcome.status is Status.OPTIMAL:
        assert outcome.best_rate == pytest.approx(best, abs=1e-6)
        assert outcome.net_cost == pytest.approx(cost, rel=1e-5, abs=1e-8 * outcome.plan.total_cost)
    return outcome


def test_bounds_are_true_from_a_thousandth_to_a_trillion(each_way):
    outcomes = [check_against_exact_answer(seed, swarm=seed % 10 == 0) for seed in range(150)]
    assert sum(outcome.is_proven for outcome in outcomes) > (
        40 if each_way == "general" else 90
    )  # so that never claiming a proof does not pass


def with_product_column(study, spec, product, cell):
    return set_cells(study, spec, {(row, 2 + product): cell for row in range(len(study[spec]))})


@pytest.mark.parametrize("budget", [None, 150_000.0])
@pytest.mark.parametrize("cost", [1e4, 999_999_999.0, 1e11, 1e12])
def test_a_huge_cost_gives_the_proven_plan_of_a_closed_route(taiwan, cost, budget):
    study = with_product_column(taiwan, schema.REMANUFACTURING, 1, cost).with_setting(settings.TARGET_RATE, 0.6)
    category, _, material = solve_study(study.with_setting(settings.BUDGET, budget)).outcomes
    for outcome, least in ((category, 133_242), (material, 114_622)):
        assert outcome.status is Status.OPTIMAL
        assert [outcome.cost_bound, outcome.net_cost] == pytest.approx([least] * 2, abs=1)
        assert outcome.swarm_gap < 1e-3


def test_a_huge_cost_loses_no_proof_beyond_the_papers_size():
    study = synthetic_plant(3, 24, 8, 10).with_setting(settings.TARGET_RATE, 0.8).with_setting(settings.TIME_LIMIT, 1e3)
    dear, closed = (
        solve_study(with_product_column(study, spec, 3, cell), swarm=False).winner
        for spec, cell in ((schema.REMANUFACTURING, 1e12), (schema.YIELDS, None))
    )
    assert (dear.status, closed.status) == (Status.OPTIMAL, Status.OPTIMAL)
    assert dear.net_cost == pytest.approx(closed.net_cost, rel=1e-5)


def test_a_huge_cost_is_pointed_to_a_blank_yield(taiwan):
    (notice,) = find_problems(with_product_column(taiwan, schema.REMANUFACTURING, 1, 1e11))
    assert (notice.is_notice, notice.column, "leave its yield blank" in notice.message) == (True, 3, True)


def test_a_limit_lost_in_rounding_is_named_and_never_ignored(taiwan):
    study = edited(edited(taiwan, schema.BATCHES, 0, 1, 1e12), schema.PRODUCTS, 1, 1, 0.001)
    study = edited(study, schema.PRODUCTS, 1, 2, 0.001).with_setting(settings.WASTE_BELOW_OUTPUT, False)
    assert "Minimum (kg) of Handbags" in find_problems(study)[0].message
    for outcome in solve_study(study, swarm=False).outcomes:
        assert (outcome.status, "too far apart" in outcome.reason) == (Status.UNKNOWN, True)
