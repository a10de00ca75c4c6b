"""Every analysis works on a plant, in terms of profit where that is the goal."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.sorters import synthetic_sorter
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.catalogue import BUYING, REPORTED
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.guesses import guesses_in
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sensitivity import CHEAPER_MATERIAL, Grid, sensitivity
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.verdict import verdict
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status, judged
from clothing_gui.study.editing.duplicating import duplicate_rows
from clothing_gui.study.editing.edits import append_rows, remove_rows, set_cells
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.variants import Factor, scaled, under_scenario
from tests.full_plant import full_plant, january
from tests.studies import edited


@pytest.fixture(scope="module")
def result():
    study = append_rows(full_plant(), schema.SCENARIOS, [("Wet year", 1.0, 1.0, 1.0, 1.0, 1.0, 0.9, None)])
    return solve_study(set_cells(study, schema.CATEGORIES, {(0, 3): "Vintage", (1, 3): "Wipers"}))


@pytest.mark.parametrize("analysis", [each for each in REPORTED if each is not BUYING], ids=lambda each: each.name)
def test_it_speaks_of_profit_and_not_of_net_cost(result, analysis):
    finding = analysis.answer(Sweep(result), *analysis.report_cases[-1])
    headers = " ".join(header for table in finding.tables for header in table.headers)
    assert "Profit" in headers
    assert not re.search("Cost|cost (?!\\W)|Net", headers.replace("Remanufacturing cost", ""))


def test_a_scenario_shows_the_profit_that_solving_it_gives(result):
    profits = [row[3] for row in scenarios(Sweep(result)).tables[0].rows()]
    assert profits == pytest.approx(
        [each.plan.profit for each in solve_study(under_scenario(result.study, "Wet year")).outcomes]
    )


def near_its_best_rate(study):
    best = solve_study(study.with_setting(settings.TARGET_RATE, 1.0)).winner.best_rate
    return study.with_setting(settings.TARGET_RATE, round(best - 0.002, 3))


def test_a_target_that_binds_is_among_the_limits_with_what_a_point_of_it_costs():
    study = near_its_best_rate(synthetic_sorter(1, (6, 15), weeks=2, loads_a_week=8))
    result, target = solve_study(study), study.number(settings.TARGET_RATE)
    gain = solve_study(study.with_setting(settings.TARGET_RATE, target - 0.01)).winner.profit - result.winner.profit
    (row,) = (row for row in limits(Sweep(result)).tables[0].rows() if row[0].startswith("lowering the target"))
    assert gain > 1 and (row[2], row[4], row[5]) == (pytest.approx(gain), pytest.approx(100 * target), "yes")
    assert limits(Sweep(result)).tables[0].formats[4].show(85.5) == "85.50"


def test_a_wrong_guess_that_would_break_the_target_is_named(result):
    sentence = robustness(Sweep(solve_study(near_its_best_rate(result.study)))).sentence
    assert re.search('puts the target out of reach for .*"Yields of Fine" -20%', sentence)
    assert "target" not in robustness(Sweep(result)).sentence


def test_current_practice_says_when_it_is_strained_toward_a_target(result):
    assert "miss the target" in current_practice(Sweep(solve_study(near_its_best_rate(result.study)))).sentence
    assert "target" not in current_practice(Sweep(result)).sentence


def test_profit_falls_along_the_trade_off_to_the_best_rate():
    study = synthetic_sorter(1, (6, 15), weeks=2, loads_a_week=8)
    result, highest = solve_study(study), solve_study(study.with_setting(settings.TARGET_RATE, 1.0))
    for series, best in zip(trade_off(Sweep(result)).charts[0].series, highest.outcomes, strict=True):
        assert list(series.values) == sorted(series.values, reverse=True)
        assert series.positions[-1] == pytest.approx(best.best_rate, abs=1e-6)


def test_a_wrong_guess_about_one_method_reaches_the_mix(result):
    (guess,) = (
        each for each in guesses_in(result.study, Sweep(result).problems, True) if each.label == "Speed of Quick"
    )
    slower = solve_study(edited(result.study, plant_schema.SORTING_SPEEDS, 0, 1, 90.0))
    tried = [solve_method(each, Options()).net_cost for each in guess.applied(Sweep(result).problems, 0.3)]
    assert tried == pytest.approx([each.net_cost for each in slower.outcomes], nan_ok=True)
    assert tried[-1] > result.outcomes[-1].net_cost


def test_a_plant_is_cut_by_its_periods(result):
    rows = horizons(Sweep(result)).tables[0].rows()
    first_week = solve_study(remove_rows(result.study, plant_schema.PERIODS, [1]))
    assert [row[0] for row in rows] == [1, 1, 1, 2, 2, 2]
    assert [row[4] for row in rows] == pytest.approx([each.profit for each in (*first_week.outcomes, *result.outcomes)])


def test_sensitivity_varies_the_prices_that_a_plant_has(result):
    assert sensitivity(Sweep(result), None).tables[-1].headers[:2] == ["Selling price", "Purchase price"]
    assert sensitivity(Sweep(result), CHEAPER_MATERIAL).sentence == "The study has no material price to vary."


def test_sensitivity_draws_the_profit_where_one_method_always_wins():
    grid = Grid("Prices", Factor.SELLING_PRICE, Factor.PURCHASE_PRICE, (1.0, 1.05), (1.0, 1.02, 1.04))
    finding = sensitivity(Sweep(solve_study(load_study(SAMPLE_SORTER))), grid)
    (chart,), profits = finding.charts, finding.tables[0]
    assert finding.sentence.startswith("Mix of methods wins in all")
    assert [line.name for line in chart.series] == ["Selling price +5%", "Selling price +0%"]
    assert [list(line.values) for line in chart.series] == [row[1:] for row in profits.rows()]
    assert chart.series[1].values[0] == pytest.approx(272_755, abs=1)


def test_a_shortage_is_not_sought_once_the_time_budget_is_spent():
    result = solve_study(set_cells(full_plant(), plant_schema.WORK_CENTRES, {(0, 1): 1.0, (0, 2): None}))
    problem = next(each.problem for each in result.outcomes if each.status is Status.INFEASIBLE)
    assert "more hours" in Sweep(result).shortage(result.study, problem)
    assert Sweep(result, deadline=Deadline.after(0)).shortage(result.study, problem) == ""


def test_a_scenario_in_which_the_target_is_missed_says_so():
    study = append_rows(full_plant(), schema.SCENARIOS, [("Wet year", 1.0, 1.0, 1.0, 1.0, 1.0, 0.7, None)])
    result = solve_study(study.with_setting(settings.TARGET_RATE, 0.7))
    assert not result.winner.misses_target
    assert "No method reaches the target in Wet year." in scenarios(Sweep(result)).sentence


def test_a_wrong_guess_that_leaves_no_plan_is_named_with_the_shortage():
    study = set_cells(full_plant(), plant_schema.WORK_CENTRES, {(0, 1): 11.0, (0, 2): None})
    study = set_cells(study, plant_schema.HOURS_BY_PERIOD, {(1, 1): None})
    finding = robustness(Sweep(solve_study(study)))
    assert re.search(r'no plan at all: .*" \+20%', finding.sentence)
    assert 'With "Intake" +20%: Week 2 needs 2 more hours in Hall.' in finding.notes


def test_a_demand_that_is_guessed_too_high_still_takes_the_orders():
    finding = robustness(Sweep(solve_study(load_study(SAMPLE_SORTER))))
    demand = next(row for row in finding.tables[0].rows() if row[0] == "Demand")
    assert "no plan" not in finding.sentence
    assert demand[-2] < 0 < demand[-1]


def test_todays_routes_are_not_blamed_for_a_lack_of_hours():
    study = set_cells(full_plant(), plant_schema.SORTING_SPEEDS, {(0, 2): 10.0})
    result = solve_study(set_cells(study, schema.CATEGORIES, {(2, 3): "Vintage", (3, 3): "Wipers"}))
    assert current_practice(Sweep(result)).sentence.startswith("Fine has no plan.")


def test_a_rival_that_wins_only_for_want_of_hours_is_said_to():
    study = set_cells(full_plant(), plant_schema.WORK_CENTRES, {(0, 1): 11.0, (0, 2): None})
    study = set_cells(study, plant_schema.HOURS_BY_PERIOD, {(1, 1): None})
    study = set_cells(study, plant_schema.SORTING_SPEEDS, {(0, 2): 1_000.0})
    study = edited(study, schema.METHODS, 1, 1, 2.0).with_setting(settings.MIX_METHODS, False)
    assert "Quick would then have no plan at all." in robustness(Sweep(solve_study(study))).sentence


def test_a_material_is_set_against_what_is_delivered_by_then(taiwan):
    study = append_rows(taiwan, plant_schema.PERIODS, [("Week 1", january(10)), ("Week 2", january(17))])
    study = set_cells(study, schema.BATCHES, {(row, 4): january(4 if row < 2 else 12) for row in range(10)})
    study = set_cells(study, schema.PRODUCTS, {(row, 2): 3_000.0 for row in range(4)})
    result = solve_study(study, swarm=False)
    drawn, delivered = result.winner.plan.drawn_by_period.cumsum(axis=0), study[schema.DELIVERIES].grid()
    rows = limits(Sweep(result)).tables[0].rows()
    for material, name in enumerate(result.winner.plan.materials):
        (row,) = (each for each in rows if f"more {name} in stock" in each[0])
        by_period = [
            (drawn[0, material], delivered[:2, material].sum()),
            (drawn[1, material], delivered[:, material].sum()),
        ]
        assert row[3:5] == pytest.approx(min(by_period, key=lambda each: each[1] - each[0]))


def test_limits_that_are_reached_are_tried_before_idle_hours_and_the_rest_are_counted():
    study = duplicate_rows(full_plant(), plant_schema.WORK_CENTRES, [0] * 14)
    study = set_cells(study, plant_schema.WORK_CENTRES, {(row, 1): 500.0 for row in range(16)})
    sweep = Sweep(solve_study(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True), swarm=False))
    sweep.is_large = True
    finding = limits(sweep)
    assert any("Vintage" in row[0] and row[2] > 0 for row in finding.tables[0].rows())
    assert any("limits were not tried" in note for note in finding.notes)


class CutShort(Sweep):
    """As if there were too little time: every target gets only the plan of the best rate, unproven."""

    def solve(self, entries):
        return [self.cut_short(entry) for entry in entries]

    def cut_short(self, entry):
        goal = entry.problem.goal
        if not goal.target_rate:
            return super().solve([entry])[0]
        (best,) = super().solve([Entry(replace(entry.problem, goal=replace(goal, target_rate=1.0)))])
        return replace(best, status=Status.FEASIBLE, cost_bound=best.net_cost - 500)


def test_a_last_point_that_was_not_found_has_no_price():
    result = solve_study(synthetic_sorter(1, grades=(4,), weeks=2, loads_a_week=5), swarm=False)
    assert trade_off(Sweep(result)).tables[0].rows()[0][3] > 0
    finding = trade_off(CutShort(result))
    assert math.isnan(finding.tables[0].rows()[0][3])
    assert "too far from proven" in finding.sentence


def test_horizons_in_batches_say_that_all_periods_orders_apply():
    notes = [
        horizons(Sweep(solve_study(full_plant().with_setting(settings.HORIZONS, each)))).notes for each in ("2", None)
    ]
    assert [any("counts batches" in note for note in each) for each in notes] == [True, False]


@pytest.mark.parametrize("yields", [1.0, 0.99])
def test_an_eased_limit_never_costs_more_for_want_of_time(yields):
    result = solve_study(synthetic_sorter(1, grades=(4,), weeks=2, loads_a_week=5), swarm=False)

    class Hurried(Sweep):
        def solve(self, entries):
            problem = result.winner.problem
            (poor,) = super().solve([Entry(replace(problem, processing_cost=1.0, yields=problem.yields * yields))])
            return [replace(poor, status=Status.FEASIBLE, cost_bound=poor.net_cost - 1)] * len(entries)

    finding = limits(Hurried(result))
    assert finding.sentence.startswith("No single limit") and not finding.tables


def cut_short(result, index, **changes):
    outcomes = list(result.outcomes)
    outcomes[index] = replace(outcomes[index], **{"status": Status.FEASIBLE, **changes})
    return replace(result, outcomes=tuple(outcomes))


def test_a_winner_is_settled_unless_more_time_could_change_it(result):
    least = result.winner.net_cost
    assert result.winner.method == "Quick" and cut_short(result, 0, cost_bound=least - 1).is_settled
    assert cut_short(result, 1, cost_bound=least + 1).is_settled
    assert not cut_short(result, 1, cost_bound=least - 1).is_settled


def test_a_horizon_or_a_scenario_with_no_plan_says_what_is_short():
    study = set_cells(full_plant(), plant_schema.PRODUCT_STOCK, {(0, 2): 1500.0, (0, 3): None})
    study = append_rows(study, schema.SCENARIOS, [("Drought", 0.3, *[None] * 6)])
    sweep = Sweep(solve_study(study, swarm=False))
    assert re.match(r"1 period, by .*Vintage", horizons(sweep).notes[0])
    assert re.match(r"Drought, by .*: ", scenarios(sweep).notes[0])


def test_a_horizon_that_ran_out_of_time_names_no_winner(result, monkeypatch):
    monkeypatch.setattr(Sweep, "compare", lambda *_: [cut_short(result, 2, status=Status.UNKNOWN, plan=None), result])
    assert horizons(Sweep(result)).sentence == (
        "Quick wins with 2 periods. With 1 period, the time ran out before the outcome was certain."
    )


def test_differences_are_from_a_method_that_has_a_plan():
    finding = horizons(Sweep(solve_study(edited(full_plant(), plant_schema.SORTING_SPEEDS, 0, 1, 1.0))))
    assert finding.notes[0] == "Differences are from Fine."
    assert finding.tables[0].rows()[-2][-2] == 0


def test_at_the_best_rate_an_hour_is_said_to_go_to_the_rate():
    study = edited(full_plant(), plant_schema.WORK_CENTRES, 0, 1, 20.0)
    assert "first spend the hour" in limits(Sweep(solve_study(study.with_setting(settings.AIM, "rate")))).sentence
    assert "first spend the hour" not in limits(Sweep(solve_study(study))).sentence


def test_gate_fees_have_a_row_of_their_own_and_the_costs_still_add_up():
    def costs(study):
        return {row[0]: row[1] for row in cost_breakdown(solve_study(study)).tables[0].rows()}

    paid = costs(set_cells(full_plant(), schema.SUPPLIERS, {(0, 1): -0.1, (1, 1): 9.0}))
    assert paid["Less gate fees"] == pytest.approx(-600)
    assert sum(list(paid.values())[: list(paid).index("Total cost")]) == pytest.approx(paid["Total cost"])
    assert "Less gate fees" not in costs(edited(full_plant(), schema.SUPPLIERS, 1, 1, 0.0))


@pytest.mark.parametrize("analysis", [limits, trade_off])
def test_an_analysis_of_unproven_plans_has_its_caveat(analysis, monkeypatch):
    def loosely_judged(problem, plan, highest, rate_bound, cost_bound, *rest):
        return judged(problem, plan, highest, np.float64(1), np.float64(cost_bound - 50), *rest)

    monkeypatch.setattr("clothing_gui.solver.general.run.judged", loosely_judged)
    result = solve_study(full_plant().with_setting(settings.AIM, "rate"), swarm=False)
    assert {type(result.winner.rate_bound), type(result.winner.cost_bound)} == {float}
    assert any("a rate may be up to" in note for note in analysis(Sweep(result)).notes)


def test_a_curve_that_another_hides_is_named(result):
    hidden = [note for note in trade_off(Sweep(result)).notes if "is hidden" in note]
    twins = solve_study(duplicate_rows(full_plant(), schema.METHODS, [0]), swarm=False)
    assert any(note.startswith("The curve of Quick is hidden") for note in trade_off(Sweep(twins)).notes)
    assert not any("Quick" in note and "Fine" in note for note in hidden)


def test_a_fee_to_be_rid_of_a_product_is_named_beside_the_costs():
    result = solve_study(edited(full_plant(), schema.PRODUCTS, 1, 7, 500.0))
    fees = round(result.winner.plan.decisions.sold[:, 2] @ (0.06, 0.08))
    assert f"It pays {fees} TWD to be rid of Fuel, which comes off its sales." in cost_breakdown(result).sentence


def test_the_break_even_is_where_the_mix_first_wins():
    study = edited(full_plant(), schema.METHODS, 1, 1, 0.25)
    result = solve_study(study)
    row = next(row for row in robustness(Sweep(result)).tables[0].rows() if row[0] == "Sorting cost of Fine")
    costs = (0.25 * (1 + row[2] + step) for step in (0.002, 0))
    winners = [solve_study(edited(study, schema.METHODS, 1, 1, cost)).winner.method for cost in costs]
    assert winners == ["Quick", row[3]] == ["Quick", "Mix of methods"]


def test_under_an_allowance_wrong_guesses_keep_the_floor_that_the_mix_sets():
    """Fine alone has no plan, so only the mix reaches the best rate."""
    study = set_cells(edited(full_plant(), schema.METHODS, 1, 1, 1.0), plant_schema.SORTING_SPEEDS, {(0, 2): 50.0})
    study = edited(study, schema.PRODUCTS, 1, 3, -0.5).with_setting(settings.AIM, "rate")
    result = solve_study(study.with_setting(settings.RATE_ALLOWANCE, 0.15))
    assert verdict(result).startswith("Quick is the only single method with a plan")
    row = next(row for row in robustness(Sweep(result)).tables[0].rows() if row[0] == "Processing cost")
    assert row[4:] == pytest.approx([0, 0, -90, 90], abs=1e-3)


def test_once_the_target_is_met_limits_are_ranked_by_the_saving():
    study = full_plant().with_setting(settings.AIM, "rate").with_setting(settings.TARGET_RATE, 0.3)
    study = set_cells(study, schema.PRODUCTS, {(1, 7): 1000.0, (2, 3): 9.0, (2, 7): 100.0}).with_setting(
        settings.WASTE_BELOW_OUTPUT, False
    )
    finding = limits(Sweep(solve_study(study)))
    costs = [row[2] for row in finding.tables[0].rows()]
    assert costs[0] == min(costs) == finding.charts[0].series[0].values[0]
    assert max(row[1] for row in finding.tables[0].rows()) > finding.tables[0].rows()[0][1]


def test_the_gap_of_an_unproven_plan_is_not_the_worth_of_easing_a_limit():
    """The plan on show is that for a stricter target, and the bound is the true optimum's."""
    study = full_plant().with_setting(settings.MIX_METHODS, False).with_setting(settings.TARGET_RATE, 0.3)
    best = solve_study(study)
    worse = solve_study(near_its_best_rate(study)).outcomes[0]
    unproven = replace(best.outcomes[0], plan=worse.plan, status=Status.FEASIBLE)
    assert unproven.cost_doubt > 1
    finding = limits(Sweep(replace(best, outcomes=(unproven, *best.outcomes[1:]))), 0)
    assert [row[1:3] for row in finding.tables[0].rows() if "lowering the target" in row[0]] == [[0, 0]]
    assert "may be off by" in finding.sentence


def test_a_break_even_is_found_on_the_way_to_where_no_method_has_a_plan():
    study = remove_rows(full_plant().with_setting(settings.MIX_METHODS, False), schema.BATCHES, [1])
    study = set_cells(study, plant_schema.SORTING_SPEEDS, {(0, 1): 125.0, (0, 2): 90.0})
    study = set_cells(study, schema.CATEGORIES, {(0, 2): 0.15, (1, 2): 0.85, (2, 2): 0.4, (3, 2): 0.6})
    change = next(row[2] for row in robustness(Sweep(solve_study(study))).tables[0].rows() if row[0] == "Intake")
    winners = [solve_study(scaled(study, {Factor.INTAKE: by})).winning_choice for by in (0.99 + change, 1 + change, 2)]
    assert winners == ["Fine", "Quick", None]
