from dataclasses import replace

import numpy as np
import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.model.evaluator import broken_rules
from clothing_gui.model.goal import Goal
from clothing_gui.model.problems import problems_of
from clothing_gui.model.rules.products import CAPACITY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.options import Options
from clothing_gui.solver.pooled.formulation import formulate
from clothing_gui.solver.pooled.particles.amounts import Amounts
from clothing_gui.solver.pooled.particles.encoding import Encoding
from clothing_gui.solver.pooled.particles.space import RouteSpace
from clothing_gui.solver.swarm.flight import SwarmSettings, run_swarm
from clothing_gui.study.tables import settings
from tests.studies import first_problem, mixed_study


def fly(form, seed):
    return run_swarm(RouteSpace(form, Deadline.after(60)), SwarmSettings(), seed, Deadline.after(120))


@pytest.mark.parametrize("allowance", [0.0, 0.02])
def test_it_reaches_the_proven_cost_given_only_the_floor(taiwan, allowance):
    hits = []
    for problem in problems_of(taiwan.with_setting(settings.RATE_ALLOWANCE, allowance)):
        proven = solve_method(problem, Options())
        form = formulate(problem, proven.best_rate - allowance)
        hits += [
            (plan := fly(form, seed).plan) is not None and plan.net_cost <= proven.net_cost * 1.001 for seed in range(7)
        ]
    assert np.mean(hits) >= 0.95


def test_the_trace_falls_to_its_own_valid_plan_and_repeats_with_the_seed():
    problem = first_problem(synthetic_plant(4, 60, 8, 20))
    form = formulate(problem, 0.88)
    result = fly(form, 1)
    found = [cost for cost in result.trace if np.isfinite(cost)]
    assert found == sorted(found, reverse=True)
    assert found[0] > found[-1] == result.plan.net_cost
    assert broken_rules(problem, result.plan) == []
    assert result.plan.recycle_rate >= 0.88 - 1e-7
    np.testing.assert_array_equal(fly(form, 1).trace, result.trace)
    assert not np.array_equal(fly(form, 2).trace, result.trace, equal_nan=True)


def test_an_unreachable_floor_gives_no_plan(taiwan):
    result = fly(formulate(first_problem(taiwan), 0.99), 0)
    assert result.plan is None
    assert np.isnan(result.trace).all()


@pytest.mark.parametrize("seed", range(6))
def test_positions_keep_the_rules_and_floors_never_exceed_fitness(seed):
    study = mixed_study(seed, 6, 4).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True)
    form = formulate(first_problem(study.with_setting(settings.ONE_PRODUCT_PER_MATERIAL, True)), 0.7)
    encoding, amounts = Encoding(form), Amounts(form)
    many = encoding.routes(np.random.default_rng(seed).random((60, encoding.dimensions)))
    for routes in many:
        assert form.per_category(routes).max() == 1
        assert not (form.shut_out_by(routes) & routes).any()
    fitness = np.array([amounts.solve(routes).fitness for routes in many])
    assert (amounts.lower_bounds(many) <= fitness + 1e-6 * (1 + abs(fitness))).all()


def test_it_flies_where_no_limit_binds(taiwan):
    problem = first_problem(taiwan.with_setting(settings.LIMIT_TO_STOCK, False))
    problem = replace(problem.with_amounts(CAPACITY, np.full(4, np.inf)), goal=Goal(rate_allowance=1.0))
    assert not formulate(problem).limits
    assert solve_method(problem, Options(swarm=SwarmSettings())).swarm_gap < 1e-3
