"""The winner counts an allowance from the best rate of all the methods."""

import os
import signal
import threading

import numpy as np
import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.results.verdict import remarks
from clothing_gui.model.goal import CommonFloor
from clothing_gui.solver.control import Control
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.what_if import WhatIf
from tests import oracle
from tests.analysis.questions.test_analyses import solve
from tests.studies import edited, first_problem, mixed_study, with_uneven_batches


@pytest.fixture(scope="module")
def close_race(taiwan):
    return solve(WhatIf(allowance=0.07).over(edited(taiwan, schema.METHODS, 1, 1, 5.0)))


@pytest.mark.parametrize("seed", range(36))
def test_the_winner_is_the_oracles(seed):
    random = np.random.default_rng(seed)
    study = with_uneven_batches(mixed_study(seed, grades=[2, 3, 3]), random)
    if seed % 4:
        study = study.with_setting(settings.TARGET_RATE, None)
        study = study.with_setting(settings.RATE_ALLOWANCE, random.uniform(0, 0.2))
    result, answers = solve_study(study, swarm=seed % 6 == 1), oracle.brute_force(study)
    assert (result.winner and result.winner.method) == oracle.winner(answers)
    for outcome in result.outcomes:
        answer = answers[outcome.method]
        assert outcome.status is (Status.OPTIMAL if answer else Status.INFEASIBLE)
        if answer:
            assert outcome.best_rate == pytest.approx(answer.best_rate, abs=1e-7)
            assert outcome.net_cost == pytest.approx(answer.net_cost, abs=1e-5 * outcome.plan.total_cost)


def test_methods_compete_at_one_rate(close_race):
    assert (close_race.winner.method, round(close_race.winner.net_cost)) == ("By material", 164_716)
    assert [each.recycle_rate for each in close_race.outcomes] == pytest.approx([0.8516102] * 3)


def test_a_method_that_cannot_reach_the_floor_says_so(taiwan):
    lines = remarks(solve(taiwan.with_setting(settings.RATE_ALLOWANCE, 0.02)))
    assert [line.partition(",")[0] for line in lines] == [
        "By category cannot reach 90.16%",
        "By material cannot reach 90.16%",
    ]


def test_a_floor_that_rests_on_an_unproven_rate_proves_nothing(taiwan):
    problem = first_problem(taiwan.with_setting(settings.RATE_ALLOWANCE, 0.1))
    outcome = solve_method(problem, Options(), common_floor=CommonFloor(0.8, 0.81))
    assert (outcome.status, outcome.floor_gap) == (Status.FEASIBLE, pytest.approx(0.01))


@pytest.mark.skipif(os.name == "nt", reason="a process cannot send itself Ctrl+C there")
@pytest.mark.parametrize("target", [None, 0.9])
def test_ctrl_c_ends_a_long_solve(target):
    study = synthetic_plant(1, 200, 16, 10).with_setting(settings.TARGET_RATE, target)
    control, press = Control(), threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT))
    press.start()
    with pytest.raises(KeyboardInterrupt):
        solve_study(study.with_setting(settings.TIME_LIMIT, 60.0), control=control)
    assert control.is_stopped
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
