"""Every analysis counts an allowance from the best rate of all the methods."""

import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.questions import sensitivity
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.solver.control import Control
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, first_batches, scaled, under_scenario
from clothing_gui.study.what_if import WhatIf
from tests.analysis.questions.test_analyses import figures, row_of, solve
from tests.studies import edited


@pytest.fixture(scope="module")
def close_race(taiwan):
    return solve(WhatIf(allowance=0.07).over(edited(taiwan, schema.METHODS, 1, 1, 5.0)))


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
