import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.next_period import next_period
from clothing_gui.analysis.results.period_rates import first_period_shortfalls, rates_table
from clothing_gui.analysis.results.schedule import schedule
from clothing_gui.study.editing.edits import remove_rows, set_cells
from clothing_gui.study.tables import plant_schema, schema, settings
from tests.full_plant import full_plant


def burning_at_first():
    """Nothing can be baled or held in the first week, so its 4,250 kg are burnt. The second week's loads are large."""
    study = remove_rows(full_plant(), schema.BATCHES, [1])
    study = set_cells(study, schema.BATCHES, {(1, 1): 9000.0})
    study = set_cells(study, schema.PRODUCTS, {(0, 6): None, (0, 7): None, (1, 7): None})
    study = set_cells(study, plant_schema.HOURS_BY_PERIOD, {(0, 2): 0.0})
    study = set_cells(study, plant_schema.PRODUCT_STOCK, {(1, 1): None, (1, 2): None})
    return study.with_setting(settings.WAREHOUSE, 0.0).with_setting(settings.TARGET_RATE, 0.4)


def test_the_periods_rates_add_up_to_the_plans():
    plan = solve_study(burning_at_first(), swarm=False).winner.plan
    (_, *recycled), (_, *reused) = rates_table(plan).rows()
    assert (recycled[0], reused[0]) == (0, 0)
    assert (recycled[2], reused[2]) == pytest.approx((plan.recycle_rate, plan.fates.reused))
    assert recycled[1] * 9000 == pytest.approx(plan.recycle_rate * 13_250)


def test_a_first_period_that_leaves_a_promise_to_later_ones_is_named_in_the_schedule_and_on_leaving_it():
    result = solve_study(burning_at_first(), swarm=False)
    said = [
        "Week 1 recycles only 0.00%, and leaves the target of 40.00% to later periods.",
        "Week 1 reuses only 0.00%, and leaves the least reuse of 10.00% to later periods.",
    ]
    assert first_period_shortfalls(result.winner) == said
    assert " ".join(said) in schedule(result, 0).sentence and " ".join(said) in next_period(result).warning


def test_a_first_period_that_keeps_its_promises_gets_no_warning():
    assert next_period(solve_study(full_plant().with_setting(settings.TARGET_RATE, 0.5), swarm=False)).warning == ""
