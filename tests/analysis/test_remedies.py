import re
from dataclasses import replace
from math import inf

import pytest

from benchmarks.sorters import synthetic_sorter
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.remedies import explain_no_plan
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.model.problems import problems_of
from clothing_gui.solver.control import Control
from clothing_gui.solver.highs.branching import BranchingResult, branch_and_cut
from clothing_gui.solver.outcome import Status
from clothing_gui.study.editing import edits
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.variants import Factor, scaled
from tests.full_plant import full_plant, short_of_orders_and_money
from tests.plants import random_plant
from tests.studies import edited, mixed_study


def check_every_remedy(study):
    result = solve_study(study, swarm=False)
    for index, outcome in enumerate(result.outcomes):
        remedies = [remedy for remedy in result.remedies if remedy.method == outcome.method]
        assert bool(remedies) == (outcome.status is Status.INFEASIBLE)
        for remedy in remedies:
            assert solve_study(remedy.apply(study), swarm=False).outcomes[index].plan, remedy.advice
    return result


def test_a_minimum_out_of_reach_is_explained_with_numbers(taiwan):
    result = check_every_remedy(edited(taiwan, schema.PRODUCTS, 3, 1, 5500.0))
    assert result.outcomes[1].reason.startswith("The minimum for Resale is 5,500 kg, but at most 4,960 kg can be made.")
    assert (result.remedies[0].changes[0].table, result.remedies[0].changes[0].position) == (schema.PRODUCTS, (3, 1))


def test_a_small_budget_is_told_the_cheapest_plan(taiwan):
    cheapest = solve_study(taiwan.with_setting(settings.TARGET_RATE, 0.0), swarm=False).outcomes[1].net_cost
    reason = check_every_remedy(taiwan.with_setting(settings.BUDGET, 1000.0)).outcomes[1].reason
    assert f"the cheapest plan costs {int(cheapest) + 1:,} TWD" in reason


def test_a_pile_with_no_route_is_named(taiwan):
    study = edits.set_cells(taiwan, schema.YIELDS, {(6, column): None for column in range(2, 6)})
    assert "the waste of High wear" in check_every_remedy(study).outcomes[1].reason


@pytest.mark.parametrize("seed", range(20))
def test_the_advice_gives_a_plan_for_any_mix_of_rules(seed):
    study = scaled(mixed_study(seed, 5, 4), {Factor.INTAKE: 4, Factor.YIELD: 0.7}).with_setting(
        settings.WASTE_BELOW_OUTPUT, True
    )
    assert check_every_remedy(study).remedies


def test_limits_that_fail_together_claim_no_single_figure(taiwan):
    study = edited(taiwan, schema.PRODUCTS, 3, 1, 5900.0).with_setting(settings.BUDGET, 60_000.0)
    assert (
        check_every_remedy(study)
        .outcomes[1]
        .reason.startswith("No plan can keep the minimum of 5,900 kg for Resale and the budget of 60,000 TWD.")
    )


def test_a_cure_that_is_not_proven_least_is_not_called_the_cheapest_plan(taiwan, monkeypatch):
    def cut_short(*arguments, **options):
        return replace(branch_and_cut(*arguments, **options), is_complete=False)

    monkeypatch.setattr("clothing_gui.solver.least.branch_and_cut", cut_short)
    reason = check_every_remedy(taiwan.with_setting(settings.BUDGET, 1000.0)).outcomes[1].reason
    assert reason.startswith("No plan can keep the budget of 1,000 TWD. To get a plan, raise the budget to ")


def reason_of(study):
    return check_every_remedy(study).outcomes[-1].reason


def test_a_week_that_is_short_of_hours_is_named():
    """The 2,000 kg that come in the second week take 6.67 hours of the quick sort."""
    study = edited(full_plant(), plant_schema.WORK_CENTRES, 0, 2, None)
    assert reason_of(edited(study, plant_schema.HOURS_BY_PERIOD, 1, 1, 4.0)).startswith(
        "Week 2 needs 2.67 more hours in Hall. To get a plan, raise the hours of Hall in Week 2 to 6.67"
    )


def test_a_lasting_shortage_of_hours_is_cured_in_every_period():
    study = edits.set_cells(full_plant(), plant_schema.WORK_CENTRES, {(0, 1): 3.0, (0, 2): None})
    study = edited(study, plant_schema.HOURS_BY_PERIOD, 1, 1, 1.0)
    assert reason_of(study).startswith("Hall needs 8 more hours in every period.")


def test_a_large_shortage_in_one_week_is_not_called_a_shortage_in_every_week():
    """Beside the 100 kg in stock, the order takes 140 of the Baler's 30 hours, and the Vintage order 0.2."""
    study = edits.set_cells(full_plant(), plant_schema.MAKING_SPEEDS, {(1, 2): 10.0})
    reason = reason_of(edits.set_cells(study, plant_schema.ORDERS_BY_PERIOD, {(0, 2): 1500.0, (1, 2): None}))
    assert reason.startswith("Week 1 needs 111 more hours in Baler.") and "in every period" not in reason


@pytest.mark.parametrize("one_product", [False, True])
def test_a_minimum_that_cannot_be_sold_names_the_demand_and_blames_no_week(one_product):
    """The two weeks' demand is 900 and 1,500 kg."""
    study = edited(full_plant(), schema.PRODUCTS, 0, 1, 1900.0).with_setting(settings.LEAST_REUSE, None)
    assert reason_of(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, one_product)).startswith(
        "The minimum for Vintage is 1,900 kg, but no plan makes over 1,200 kg in every period. "
        'The limit "Vintage demand" plays a part in that. To get a plan, lower'
    )


def test_a_limit_that_the_advice_names_is_not_named_twice():
    reason = reason_of(edited(full_plant(), schema.PRODUCTS, 0, 1, 1250.0))
    assert "raise the demand for Vintage" in reason and "a part in that" not in reason


def test_an_order_that_is_too_large_in_most_periods_is_lowered_in_all():
    study = edited(synthetic_sorter(1, (4,), weeks=5, loads_a_week=5), schema.PRODUCTS, 27, 6, 500_000.0)
    assert "kg in every period" in reason_of(study)
    assert "every period" not in reason_of(edited(study, plant_schema.ORDERS_BY_PERIOD, 0, 28, 2e6))


def test_an_order_that_comes_too_soon_is_named():
    """The quick sort makes 0.8 x (250 + 0.4 x 4,000) kg of Vintage by the end of the first week."""
    study = edited(full_plant(), plant_schema.DEMAND_BY_PERIOD, 0, 1, 9000.0)
    assert reason_of(edited(study, plant_schema.ORDERS_BY_PERIOD, 0, 1, 2280.0)).startswith(
        "The order for Vintage in Week 1 is 800 kg more than can be made by then."
    )


def test_the_most_reuse_is_stated_and_no_more_can_be_had():
    study = full_plant().with_setting(settings.LEAST_REUSE, 0.9)
    (remedy,) = (each for each in check_every_remedy(study).remedies if each.method == "Quick")
    most = remedy.apply(study).number(settings.LEAST_REUSE)
    assert solve_study(study.with_setting(settings.LEAST_REUSE, most + 0.0002)).outcomes[0].plan is None


def squeezed(seed):
    factor, by = ((Factor.HOURS, 0.3), (Factor.INTAKE, 0.02), (Factor.INTAKE, 3), (Factor.YIELD, 0.3))[seed % 4]
    return scaled(random_plant(seed), {factor: by})


def test_the_advice_gives_a_plan_for_any_plant():
    assert sum(bool(check_every_remedy(squeezed(seed)).remedies) for seed in (1, 2, 4, 5, 7)) > 2


@pytest.mark.parametrize("one_product", [False, True])
def test_the_warehouse_is_short_in_the_period_that_needs_it_and_not_in_one_that_would_like_it(one_product):
    study = (
        full_plant().with_setting(settings.WAREHOUSE, 0.0).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, one_product)
    )
    study = edited(edited(study, plant_schema.PRODUCT_STOCK, 0, 2, 20.0), plant_schema.PRODUCT_STOCK, 1, 2, None)
    assert "20 kg must be held at the end of Week 2" in check_every_remedy(study).outcomes[0].reason


def test_a_standing_order_and_a_budget_are_both_named_and_cured_in_two_steps():
    result = check_every_remedy(short_of_orders_and_money())
    assert len(result.remedies[0].changes) == 2
    assert "kg in every period and raise the budget to" in result.outcomes[0].reason


def test_a_cure_that_is_cut_short_still_names_each_limit():
    reason = check_every_remedy(short_of_orders_and_money(orders_differ=True)).outcomes[0].reason
    assert " more." in reason and "the budget of 100" in reason and "raise the budget to" in reason


def test_a_lone_periods_own_hours_are_named_by_it():
    study = edits.remove_rows(full_plant(), plant_schema.PERIODS, [0])
    reason = check_every_remedy(edited(study, plant_schema.HOURS_BY_PERIOD, 0, 1, 1.0)).outcomes[0].reason
    assert "raise the hours of Hall in Week 2 to" in reason


@pytest.mark.parametrize("cheaper", [0, 1])
def test_of_two_equal_orders_the_cheaper_products_is_cut(taiwan, cheaper):
    products = taiwan[schema.PRODUCTS]
    same_routes = {(row, column): 0.8 for row in range(len(taiwan[schema.YIELDS].rows)) for column in (2, 3)}
    study = edits.set_cells(taiwan, schema.YIELDS, same_routes)
    study = edits.set_cells(study, schema.NEEDS, dict.fromkeys(same_routes, 0.0))
    cells = {}
    for row in (0, 1):
        figures = {schema.CAPACITY: None, schema.ORDERS: 9000.0, schema.SELLING_PRICE: 1.0 if row == cheaper else 9.0}
        cells |= {(row, products.index(column)): figure for column, figure in figures.items()}
    study = edits.set_cells(study, schema.PRODUCTS, cells).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)
    (change,) = check_every_remedy(study).remedies[0].changes
    assert change.position == (cheaper, products.index(schema.ORDERS))


def test_a_method_without_yields_is_told_so_and_not_to_cancel_its_orders():
    blanks = {(row, column): None for row in (2, 3) for column in (2, 3, 4)}
    result = solve_study(edits.set_cells(full_plant(), schema.YIELDS, blanks), swarm=False)
    assert (result.outcomes[1].reason.endswith("Enter its yields."), result.remedies) == (True, ())


def test_a_change_is_printed_with_the_decimals_that_it_needs():
    study = edits.set_cells(full_plant(), plant_schema.MAKING_SPEEDS, {(1, 2): 10.0})
    study = edits.set_cells(study, plant_schema.ORDERS_BY_PERIOD, {(0, 2): 1500.0, (1, 2): None})
    assert reason_of(edited(study, plant_schema.WORK_CENTRES, 1, 1, 30.6)).startswith("Week 1 needs 110.4 more hours")


def test_a_fine_sort_with_no_plan_is_proven_so_and_cured_without_branch_and_cut(monkeypatch):
    for module in ("least", "general.choosing"):
        monkeypatch.setattr(
            f"clothing_gui.solver.{module}.branch_and_cut", lambda *_, **__: BranchingResult(None, -inf, False)
        )
    study = synthetic_sorter(1, (12,), weeks=4, loads_a_week=10).with_setting(settings.WAREHOUSE, 1000.0)
    study = edited(study, plant_schema.HOURS_BY_PERIOD, 1, 1, 0.0).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True)
    study = edits.set_cells(study, plant_schema.WORK_CENTRES, {(0, 2): None})
    result = solve_study(study, swarm=False)
    assert result.outcomes[0].status is Status.INFEASIBLE
    assert re.match(r"Week.2 needs [\d.]+ more hours", result.outcomes[0].reason)
    assert solve_study(result.remedies[0].apply(study), swarm=False).winner


def test_a_plant_is_told_of_a_rule_that_alone_rules_out_its_plan():
    study = load_study(SAMPLE_SORTER).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True)
    reason, remedies = explain_no_plan(study, next(iter(problems_of(study))), Control())
    assert reason.endswith('Another way is to turn off "One product per category".')
    assert solve_study(remedies[-1].apply(study), swarm=False).outcomes[0].plan
