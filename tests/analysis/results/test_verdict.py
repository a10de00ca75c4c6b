from dataclasses import replace

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.results.fates import fates
from clothing_gui.analysis.results.verdict import remarks, verdict
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.solver.outcome import Status
from clothing_gui.study.editing.duplicating import duplicate_rows
from clothing_gui.study.editing.edits import append_rows, remove_rows, set_cells
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.plant_schema import ORDERS_BY_PERIOD
from tests.full_plant import full_plant
from tests.studies import edited


def test_a_clear_winner(solved):
    assert (
        verdict(solved) == "By wear wins on both rate and cost, with a recycle rate of 92.16% at a cost of 137,732 TWD."
    )


def test_the_trade_off_is_named(taiwan):
    sentence = verdict(solve_study(edited(taiwan, schema.METHODS, 1, 1, 3.0), swarm=False))
    assert sentence.startswith("By wear wins")
    assert "By material costs 20,390 TWD less but recycles 6.68 points less" in sentence


def test_among_methods_that_reach_the_target_the_cheapest_wins(taiwan):
    study = edited(taiwan, schema.METHODS, 1, 1, 3.0).with_setting(settings.TARGET_RATE, 0.8)
    assert solve_study(study, swarm=False).winner.method == "By material"


def test_a_missed_target_gets_a_notice(taiwan):
    notices = remarks(solve_study(taiwan.with_setting(settings.TARGET_RATE, 0.9), swarm=False))
    assert [notice.partition(" misses the target")[0] for notice in notices] == ["By category", "By material"]


def test_a_target_that_nobody_reaches_leads_the_verdict(taiwan):
    assert verdict(solve_study(taiwan.with_setting(settings.TARGET_RATE, 0.95), swarm=False)).startswith(
        "No method reaches the target of 95.00%."
    )


def test_a_tie_is_called_a_tie(taiwan):
    assert verdict(solve_study(duplicate_rows(taiwan, schema.METHODS, [1]), swarm=False)).startswith(
        "By wear and By wear copy tie"
    )


def test_a_plan_that_declines_everything_says_so(taiwan):
    study = append_rows(taiwan.with_setting(settings.AIM, "profit"), schema.SUPPLIERS, [("Banks", 1.0)])
    offers = {(row, column): cell for row in range(10) for column, cell in ((5, "Banks"), (6, True))}
    result = solve_study(set_cells(study, schema.BATCHES, offers), swarm=False)
    assert verdict(result) == "No offer pays within the rules, so the best plan buys nothing."
    assert fates(result).sentence == verdict(result)


def test_the_verdict_says_what_mixing_gains():
    assert verdict(solve_study(full_plant())).endswith("Mixing the methods gains nothing.")
    result = solve_study(load_study(SAMPLE_SORTER))
    assert f"Mixing gains {result.winner.profit - result.best_single.profit:,.0f} EUR over" in verdict(result)


def test_an_unproven_rate_is_not_given_as_a_doubt_of_no_money():
    result = solve_study(load_study(SAMPLE_SORTER).with_setting(settings.TARGET_RATE, 0.8))
    *singles, mix = result.outcomes
    goal = replace(mix.problem.goal, target_rate=0.99)
    unproven = replace(
        mix,
        problem=replace(mix.problem, goal=goal),
        status=Status.FEASIBLE,
        best_rate_plan=singles[0].plan,
        rate_bound=0.9,
    )
    sentence = verdict(replace(result, outcomes=(*singles, unproven)))
    assert "The best rates are not proven" in sentence and "off by" not in sentence


def test_with_no_clothes_the_verdict_explains_the_profit_from_stock():
    study = remove_rows(full_plant(), schema.BATCHES, range(3))
    study = edited(edited(study, schema.CATEGORIES, 0, 4, None), schema.PRODUCTS, 0, 6, None)
    result = solve_study(study.with_tables(study[ORDERS_BY_PERIOD].with_cells({(1, 1): None, (1, 2): None})))
    assert verdict(result) == "There are no clothes to plan. The products in stock sell for 25 TWD."


@pytest.mark.parametrize(("bound", "is_proven"), [(0.98, True), (0.995, False)])
def test_a_target_is_called_out_of_reach_only_where_the_bound_shows_it(taiwan, bound, is_proven):
    result = solve_study(taiwan.with_setting(settings.TARGET_RATE, 0.99), swarm=False)
    first = replace(result.outcomes[0], status=Status.FEASIBLE, rate_bound=bound)
    result = replace(result, outcomes=(first, *result.outcomes[1:]))
    assert verdict(result).startswith("No method reaches" if is_proven else "No plan that reaches the target")
    assert ("misses the target" if is_proven else "did not reach 99.00% in the time") in remarks(result)[0]


def test_an_unproven_best_rate_brings_the_advice_to_set_a_target(taiwan):
    result = solve_study(taiwan, swarm=False)
    unproven = tuple(replace(each, status=Status.FEASIBLE, rate_bound=0.99) for each in result.outcomes)
    assert "steadier plan" in remarks(replace(result, outcomes=unproven))[-1]
    assert "cost far from proven" in remarks(replace(result, outcomes=(replace(unproven[0], cost_bound=-1e9),)))[0]
    assert not remarks(result)
