"""Each analysis against separate solves of the changed study."""

from dataclasses import replace

import numpy as np
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions import catalogue, sensitivity
from clothing_gui.analysis.questions.catalogue import reported_for, run_analyses
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.questions.trade_off import target_for, trade_off
from clothing_gui.analysis.results.carbon import carbon
from clothing_gui.analysis.results.changes import changes
from clothing_gui.analysis.results.plans import streams
from clothing_gui.analysis.results.work_orders import work_orders
from clothing_gui.solver.control import Control, StoppedError
from clothing_gui.study.editing import edits
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, first_batches, scaled, under_scenario
from tests.studies import edited


def solve(study):
    return solve_study(study, swarm=False)


def figures(outcome):
    return pytest.approx([outcome.recycle_rate, outcome.net_cost], rel=1e-5)


def row_of(table, *start):
    return next(row[len(start) :] for row in table.rows() if tuple(row[: len(start)]) == pytest.approx(start))


def test_horizons(taiwan, solved):
    table = horizons(Sweep(solved)).tables[0]
    assert sorted(set(table.frame["Batches"])) == [4, 8, 10]
    first, wear, _ = solve(first_batches(taiwan, 8)).outcomes
    _, rate, cost, points, extra, _ = row_of(table, 8, "By wear")
    assert [rate, cost] == figures(wear)
    assert [points, extra] == pytest.approx(
        [(wear.recycle_rate - first.recycle_rate) * 100, wear.net_cost - first.net_cost]
    )


def test_scenarios_whole_and_averaged(taiwan, solved):
    whole, averaged = scenarios(Sweep(solved)).tables
    variant = under_scenario(taiwan, "Bangladesh")
    assert row_of(whole, "Bangladesh", "By material")[:2] == figures(solve(variant).outcomes[2])
    costs = [solve(first_batches(variant, count)).outcomes[2].net_cost for count in (4, 8, 10)]
    assert row_of(averaged, "Bangladesh", "By material")[1] == pytest.approx(np.mean(costs))


def test_current_practice_is_asked_for_and_never_invented(solved):
    finding = current_practice(Sweep(solved))
    assert not finding.tables
    assert "enter the Current product" in finding.sentence


def test_current_practice_is_the_study_with_other_routes_closed(taiwan):
    today = {6: "Rags", 7: "Handbags", 8: "Clothes"}
    study = edits.set_cells(taiwan, schema.CATEGORIES, {(row, 3): name for row, name in today.items()})
    closed = {
        (row, column): None
        for row in today
        for column, name in enumerate(taiwan[schema.PRODUCTS].names(), 2)
        if name != today[row]
    }
    expected = solve(edits.set_cells(taiwan, schema.YIELDS, closed)).outcomes[1]
    finding = current_practice(Sweep(solve(study)))
    assert row_of(finding.tables[0], "Today: By wear", "As today")[:2] == figures(expected)
    assert f"saves {expected.net_cost - 137731.6:,.0f} TWD" in finding.sentence


def test_the_papers_sensitivity_series(solved):
    table = sensitivity.sensitivity(Sweep(solved), sensitivity.CHEAPER_MATERIAL).tables[0]
    assert row_of(table, -0.2, 0.4, "By wear")[1] == pytest.approx(166801.1, rel=1e-6)


def test_the_sensitivity_grid_names_each_winner(taiwan):
    study = taiwan.with_setting(settings.TARGET_RATE, 0.6)
    study = edited(study, schema.METHODS, 1, 1, 1.2)
    grid = sensitivity.Grid(down=Factor.PROCESSING, across=Factor.REMANUFACTURING)
    winners = sensitivity.sensitivity(Sweep(solve(study)), grid).tables[0].rows()[::-1]
    for row, column in ((0, 4), (4, 0), (2, 2)):
        variant = scaled(study, {grid.down: grid.down_levels[row], grid.across: grid.across_levels[column]})
        assert winners[row][1 + column] == solve(variant).winner.method
    assert len({name for row in winners for name in row[1:]}) > 1


def test_each_trade_off_point_comes_back_when_adopted(taiwan, solved):
    finding = trade_off(Sweep(solved))
    for method, curve in enumerate(finding.curves):
        assert [each.net_cost for each in curve] == sorted(each.net_cost for each in curve)
        for point in (curve[0], curve[3], curve[-1]):
            adopted = solve(taiwan.with_setting(settings.TARGET_RATE, target_for(point))).outcomes[method]
            assert [point.recycle_rate, point.net_cost] == figures(adopted)
    one_point_less = solve(taiwan.with_setting(settings.RATE_ALLOWANCE, 0.01)).outcomes[1]
    assert row_of(finding.tables[0], "By wear")[2] == pytest.approx(
        solved.outcomes[1].net_cost - one_point_less.net_cost
    )


def test_a_limit_is_worth_what_solving_again_gives(taiwan):
    study = edited(taiwan, schema.PRODUCTS, 2, 2, 6_000.0).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)
    base = solve(study)
    table, before = limits(Sweep(base), method=0).tables[0], base.outcomes[0]
    after = solve(edited(study, schema.PRODUCTS, 2, 2, 6_100.0)).outcomes[0]
    gain, extra, *_ = row_of(table, "100 kg more Clothes capacity")
    assert gain > 0
    assert [gain, extra] == pytest.approx(
        [(after.recycle_rate - before.recycle_rate) * 100, after.net_cost - before.net_cost]
    )


def test_the_break_even_is_where_the_winner_changes(taiwan, solved):
    assumed, change, rival, lead_at_low, *_ = row_of(robustness(Sweep(solved)).tables[0], "Yields of By wear")

    def with_yields(by):
        usual, changed = taiwan[schema.YIELDS], scaled(taiwan, {Factor.YIELD: by})[schema.YIELDS]
        return solve(taiwan.with_tables(usual.with_rows(usual.rows[:6] + changed.rows[6:9] + usual.rows[9:])))

    assert assumed == "yes"
    assert with_yields(1 + change).winner.method == rival != "By wear"
    assert with_yields(1 + change + 0.001).winner.method == "By wear"
    assert lead_at_low == pytest.approx(
        (with_yields(0.8).outcomes[1].recycle_rate - solved.outcomes[1].recycle_rate) * 100
    )


def test_co2e_counts_only_the_factors_given(taiwan, solved):
    study = edits.set_cells(taiwan, schema.PRODUCTS, {(row, 4): None for row in range(3)})
    assert row_of(carbon(solve(study)).tables[0], "Total")[2] == pytest.approx(4 * 4960.5)
    assert not carbon(solve(edited(study, schema.PRODUCTS, 3, 4, None))).tables
    assert any("Indicative" in note for note in carbon(solved).notes)


@pytest.mark.parametrize("method", range(3))
def test_work_orders_and_streams_add_up_to_the_plan(taiwan, method):
    study = edits.append_rows(taiwan, schema.BATCH_MIX, [("3", "By wear", "High wear", 1.0)])
    result = solve(edited(study, schema.BATCHES, 0, 2, False).with_setting(settings.TARGET_RATE, 0.7))
    problem, plan = result.outcomes[method].problem, result.outcomes[method].plan
    orders = work_orders(result, method).tables[0].frame[:-1]
    sent = orders.groupby(["Category", "Product"])["Clothes (kg)"].sum()
    for category, product in np.argwhere(plan.flows):
        assert sent[problem.categories[category], problem.products[product]] == pytest.approx(
            plan.flows[category, product]
        )
    assert orders.groupby("Batch")["Clothes (kg)"].sum()["3"] == pytest.approx(865)
    assert "1" not in set(orders["Batch"])
    assert orders.filter(like="Draw").to_numpy().sum() == pytest.approx(plan.new_material.sum())
    assert sum(stream.kg for stream in streams(plan)) == pytest.approx(plan.intake)


def test_changes_list_inputs_and_routes(taiwan, solved):
    inputs, routes, _ = changes(solved, solve(edited(taiwan, schema.PRODUCTS, 3, 2, 0.0))).tables
    assert inputs.rows() == [["Products", "Capacity (kg) of Resale", "6000", "0"]]
    assert row_of(routes, "By wear", "Low wear")[0] == "Resale"


def test_a_rename_is_one_change(taiwan, solved):
    renamed = edited(edited(taiwan, schema.PRODUCTS, 0, 0, "Wipers"), schema.METHODS, 1, 0, "By state")
    inputs, routes, figures = changes(solved, solve(renamed)).tables
    assert ([row[2:] for row in inputs.rows()], routes.rows(), len(figures.rows())) == (
        [["Rags", "Wipers"], ["By wear", "By state"]],
        [],
        3,
    )


def test_a_sweep_stops_when_told(solved):
    control = Control(lambda _: control.stop())
    with pytest.raises(StoppedError):
        robustness(Sweep(solved, control))


def test_analyses_over_the_time_budget_are_named(solved):
    unwanted, unfinished = run_analyses(solved, reported_for(solved.study)[1:], 0, Control()).left_out
    assert unwanted == "Left out, as not chosen: Current practice."
    assert unfinished.startswith("Left out, as too slow to fit in the time budget of 0 s: Horizons, Scenarios, Limits")


def test_an_analysis_that_crashes_is_logged_and_named_and_the_others_go_on(solved, monkeypatch, caplog):
    monkeypatch.undo()  # of the fixture that lets such errors through
    first, second = reported_for(solved.study)[:2]
    chosen = (replace(first, answer=lambda sweep: 1 / 0), second)
    monkeypatch.setattr(catalogue, "REPORTED", chosen)
    answers = run_analyses(solved, chosen, 45, Control())
    assert list(answers.findings) == [second]
    assert answers.left_out == [
        "Left out, as something went wrong in the program: Current practice (ZeroDivisionError)."
    ]
    assert "division by zero" in caplog.text


def test_limits_that_change_nothing_need_only_a_sentence(taiwan):
    study = set_cells(taiwan, schema.PRODUCTS, {(row, 2): 1e6 for row in range(4)})
    for rule in settings.RULES:
        study = study.with_setting(rule, False)
    finding = limits(Sweep(solve_study(study, swarm=False)))
    assert (finding.tables, finding.charts) == ((), ())
    assert finding.sentence.endswith("easing one changes nothing.")
