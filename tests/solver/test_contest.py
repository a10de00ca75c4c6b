"""The winner, and every analysis, count an allowance from the best rate of all the methods."""

import os
import signal
import threading

import numpy as np
import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions import sensitivity
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.analysis.results.verdict import remarks
from clothing_gui.model.goal import CommonFloor
from clothing_gui.solver.control import Control
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, first_batches, scaled, under_scenario
from clothing_gui.study.what_if import WhatIf
from tests import oracle
from tests.analysis.questions.test_analyses import figures, row_of, solve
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


def test_analyses_of_changed_studies_keep_the_common_floor(close_race):
    study, grid = close_race.study, sensitivity.CHEAPER_MATERIAL
    cheaper = scaled(study, {Factor.MATERIAL_PRICE: 0.8, Factor.REMANUFACTURING: 1.4})
    for found, changed in (
        (row_of(horizons(Sweep(close_race)).tables[0], 4, "By material")[1:3], first_batches(study, 4)),
        (
            row_of(scenarios(Sweep(close_race)).tables[0], "Bangladesh", "By material"),
            under_scenario(study, "Bangladesh"),
        ),
        (row_of(sensitivity.sensitivity(Sweep(close_race), grid).tables[0], -0.2, 0.4, "By material"), cheaper),
    ):
        assert found[:2] == figures(solve(changed).outcomes[2])


def test_easing_a_limit_moves_the_rivals_best_rate_too(close_race):
    study = edited(close_race.study, schema.PRODUCTS, 3, 2, 4_800.0).with_setting(settings.RATE_ALLOWANCE, 0.1)
    before, after = solve(study), solve(edited(study, schema.PRODUCTS, 3, 2, 4_900.0)).outcomes[2]
    gain, extra, *_ = row_of(limits(Sweep(before), method=2).tables[0], "100 kg more Resale capacity")
    assert gain == pytest.approx((after.recycle_rate - before.outcomes[2].recycle_rate) * 100) != 0
    assert extra == pytest.approx(after.net_cost - before.outcomes[2].net_cost)


def test_a_break_even_under_an_allowance_is_where_the_winner_changes(close_race):
    _, change, rival, *_ = row_of(robustness(Sweep(close_race)).tables[0], "Sorting cost of By wear")
    winners = [solve(edited(close_race.study, schema.METHODS, 1, 1, 5 * (1 + change + step))) for step in (0, 0.001)]
    assert [each.winner.method for each in winners] == [rival, "By material"] == ["By wear", "By material"]


def test_current_practice_is_held_to_the_same_floor(close_race):
    today = {(row, 3): name for row, name in {6: "Rags", 7: "Clothes", 8: "Resale"}.items()}
    base = solve(set_cells(close_race.study, schema.CATEGORIES, today))
    rate, *_ = row_of(current_practice(Sweep(base)).tables[0], "Today: By wear", "As today")
    assert rate == pytest.approx(0.8516102)
    lower = set_cells(close_race.study, schema.CATEGORIES, today | {(8, 3): "Rags"})
    lower = set_cells(lower, schema.PRODUCTS, {(0, 2): None})
    at_best = solve(lower.with_setting(settings.RATE_ALLOWANCE, 0.0))
    rates = [current_practice(Sweep(each)).tables[0].rows()[0][2] for each in (solve(lower), at_best)]
    assert rates[0] == pytest.approx(min(rates[1], 0.8516102))


def test_a_sweep_takes_the_unchanged_study_from_the_headline():
    base = solve(synthetic_plant(1, 120, 14, 10).with_setting(settings.TIME_LIMIT, 0.5))
    solves = []
    sweep = Sweep(base, Control(solves.append))
    same = sweep.compare([first_batches(base.study, 10), base.study.with_setting(settings.TARGET_RATE, 1.0)])
    assert ([each.winner.plan for each in same], solves) == ([base.winner.plan] * 2, [])
    assert trade_off(sweep).curves[0][-1].best_rate >= base.winner.best_rate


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
