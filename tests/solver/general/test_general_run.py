"""The engine that is built from the rules, against the tuned one."""

import numpy as np
import pytest

from benchmarks.plants import assignment_plant, synthetic_plant
from benchmarks.sorters import synthetic_sorter
from clothing_gui.model.evaluator import broken_rules
from clothing_gui.model.problems import problems_of
from clothing_gui.solver.control import Control
from clothing_gui.solver.general import choosing
from clothing_gui.solver.general.run import GeneralRun
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.solver.pooled.run import PooledRun
from clothing_gui.solver.steps import Step
from clothing_gui.solver.swarm.flight import SwarmSettings
from clothing_gui.study.tables import settings
from clothing_gui.study.variants import Factor, scaled
from tests.studies import first_problem, mixed_study

PATIENT = Options(time_limit=120)


def check_agreement(problem):
    general, pooled = (engine(problem, PATIENT, Control(), None).solve() for engine in (GeneralRun, PooledRun))
    assert (general.status, general.is_proven) == (pooled.status, True)
    if pooled.plan:
        assert general.best_rate == pytest.approx(pooled.best_rate, abs=1e-6)
        assert general.net_cost == pytest.approx(pooled.net_cost, abs=1e-5 * pooled.plan.total_cost)
        assert broken_rules(problem, general.plan) == []
    return general.status


def test_the_engines_agree_under_any_mix_of_rules():
    statuses = [check_agreement(first_problem(mixed_study(seed, 6, 4))) for seed in range(60)]
    assert statuses.count(Status.OPTIMAL) > 30
    assert Status.INFEASIBLE in statuses


def test_the_engines_agree_at_the_corners(taiwan):
    for study in (taiwan, scaled(taiwan, {Factor.INTAKE: 0}), assignment_plant(3, 8, 3), synthetic_plant(2, 16, 6, 5)):
        assert {check_agreement(problem) for problem in problems_of(study)} == {Status.OPTIMAL}


def test_the_swarm_flies_here_too(taiwan):
    for problem in problems_of(taiwan.with_setting(settings.TARGET_RATE, 0.8)):
        outcome = GeneralRun(problem, Options(120, swarm=SwarmSettings()), Control(), None).solve()
        found = [cost for cost in outcome.swarm.trace if np.isfinite(cost)]
        assert found == sorted(found, reverse=True)
        assert found[-1] == outcome.swarm.plan.net_cost == pytest.approx(outcome.net_cost, rel=1e-3)


def rate_first(seed, target):
    """The mix of a sorter that is too large to be proven at once."""
    study = synthetic_sorter(seed, (3, 12), 3, 5).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True)
    study = study.with_setting(settings.AIM, "rate").with_setting(settings.TARGET_RATE, target)
    return list(problems_of(study))[-1]


@pytest.mark.parametrize("seed", range(3))
def test_once_the_target_is_reached_the_cost_goes_before_the_best_rate(seed):
    problem = rate_first(seed, 0.3)
    outcome = GeneralRun(problem, PATIENT, Control(), None).solve()
    first, last = outcome.steps.of(Step.RATE)
    assert all(first.end <= span.start and span.end <= last.start for span in outcome.steps.of(Step.PROOF))
    rated = GeneralRun(problem, PATIENT, Control(), None).find_best_rate()
    in_turn = GeneralRun(problem, PATIENT, Control(), None).solve_from(rated)
    assert outcome.status is in_turn.status is Status.OPTIMAL
    assert outcome.best_rate == pytest.approx(in_turn.best_rate, abs=1e-6)
    assert outcome.net_cost == pytest.approx(in_turn.net_cost, rel=1e-5)


def test_a_target_out_of_reach_gives_the_plan_of_no_target():
    missed, free = (GeneralRun(rate_first(0, target), PATIENT, Control(), None).solve() for target in (0.999, None))
    assert (missed.status, missed.misses_target) == (Status.OPTIMAL, True)
    assert (missed.recycle_rate, missed.net_cost) == pytest.approx((free.recycle_rate, free.net_cost))


def test_the_best_rates_routes_get_their_cheapest_amounts_before_a_dive_can_use_up_the_time(monkeypatch):
    problem, control = rate_first(0, None), Control()
    rated = GeneralRun(problem, PATIENT, control, None).find_best_rate()
    monkeypatch.setattr(choosing, "can_reroute", lambda _: False)
    monkeypatch.setattr(choosing, "dive", lambda *_: control.stop())
    outcome = GeneralRun(problem, PATIENT, control, None).solve_from(rated)
    assert control.is_stopped and outcome.net_cost < rated.net_cost - 1


def test_stop_keeps_a_valid_plan_and_claims_no_proof():
    problem, control = first_problem(synthetic_plant(1, 40, 8, 20)), Control(lambda _: control.stop())
    outcome = GeneralRun(problem, PATIENT, control, None).solve()
    assert (outcome.status, broken_rules(problem, outcome.plan)) == (Status.FEASIBLE, [])


def test_no_time_gives_unknown_not_infeasible(taiwan):
    assert GeneralRun(first_problem(taiwan), Options(time_limit=1e-9), Control(), None).solve().status is Status.UNKNOWN
