import datetime as dt

import numpy as np
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.fitting import dead_end_of, misfit_of
from clothing_gui.analysis.learning.changes import replanned_past
from clothing_gui.analysis.next_period import next_period
from clothing_gui.analysis.results.schedule import schedule
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.language.figures import amount
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.calendar import Length, periods_from
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.editing.merging import replace_rows
from clothing_gui.study.records.learning import learn
from clothing_gui.study.records.sorted_loads import sorted_loads
from clothing_gui.study.tables import plant_schema, record_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed, Derived
from clothing_gui.study.tables.plant_schema import OPENING, PERIODS, PRODUCT_STOCK
from clothing_gui.study.template import new_study
from tests.full_plant import full_plant, january
from tests.tickets import MONDAY


@pytest.fixture(scope="module")
def sorter():
    return load_study(SAMPLE_SORTER)


def solved(study):
    return solve_study(study, swarm=False)


def on_hand(study, by):
    """The firm kg that are there on a day, before anything is sorted or sold."""
    batches = study[schema.BATCHES]
    waiting = sum(row[1] for row in batches.rows if row[2] and not row[6] and (row[4] or by) <= by)
    return (
        waiting
        + study[schema.CATEGORIES].numbers(schema.PILE_STOCK).sum()
        + study[PRODUCT_STOCK].numbers(OPENING).sum()
    )


def in_weeks(study, count):
    """The case study, with a batch a day and one hall."""
    study = append_rows(study, PERIODS, [tuple(each) for each in periods_from(MONDAY, count, Length.WEEK)])
    study = set_cells(study, schema.BATCHES, {(row, 4): MONDAY + dt.timedelta(days=row) for row in range(8)})
    study = append_rows(study, plant_schema.WORK_CENTRES, [("Hall", 60.0, None, None)])
    study = set_cells(study, plant_schema.SORTING_SPEEDS, {(0, column): 100.0 for column in (1, 2, 3)})
    return study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)


def test_week_after_week_mass_is_kept_and_there_is_a_plan(sorter):
    study = sorter
    for _ in range(4):
        result, end = solved(study), study[PERIODS].rows[0][1]
        plan, later = result.winner.plan, next_period(result).study
        came = on_hand(study, end) + plan.decisions.bought[0].sum()
        went = plan.decisions.sold[0].sum() + plan.during(0).total_waste
        assert on_hand(later, end) == pytest.approx(came - went, abs=0.01)
        assert on_hand(later, end) == pytest.approx(plan.held[0], abs=0.01)
        study = later
    assert study[PERIODS].names() == [f"Week {number}" for number in range(5, 18)]
    assert solved(study).winner


def test_figures_stay_with_their_periods_and_later_loads_are_untouched(sorter):
    later = next_period(solved(sorter)).study
    for spec in (plant_schema.ORDERS_BY_PERIOD, plant_schema.HOURS_BY_PERIOD):
        assert later[spec].rows[:-1] == sorter[spec].rows[1:]
        assert not any(later[spec].rows[-1][1:])
    arrivals = arrival_periods(sorter[schema.BATCHES], sorter[PERIODS])
    to_come = [row for row, period in zip(sorter[schema.BATCHES].rows, arrivals, strict=True) if period]
    assert list(later[schema.BATCHES].rows[-len(to_come) :]) == to_come
    assert not any(row[6] for row in later[schema.BATCHES].rows[: -len(to_come)])
    assert later[PRODUCT_STOCK].cells(plant_schema.CLOSING) == sorter[PRODUCT_STOCK].cells(plant_schema.CLOSING)


def test_a_partly_sorted_batch_and_unused_material_are_carried(taiwan):
    study = in_weeks(taiwan, 3)
    result = solved(study)
    plan, later = result.winner.plan, next_period(result).study
    assert later.included_weights().sum() == pytest.approx(16_535 - plan.decisions.sorted[0].sum())
    assert sum(isinstance(cell, Derived) for cell in later[schema.BATCHES].cells(schema.WEIGHT)) == 1
    before, after = (np.nansum(each[schema.DELIVERIES].grid(), axis=0) for each in (study, later))
    assert after == pytest.approx(before - plan.drawn_by_period[0], abs=0.01)
    assert solved(later).winner


def test_the_schedule_tells_carried_clothes_from_new_purchases(sorter):
    first = solved(sorter)
    second = solved(next_period(first).study)
    waiting = amount(first.winner.plan.stocks[0][0].sum())
    assert schedule(first, 0).notes == []
    assert f"includes {waiting} kg that came before it" in schedule(second, 0).notes[0]


def test_an_unticked_batch_stays(taiwan):
    study = set_cells(in_weeks(taiwan, 3), schema.BATCHES, {(0, 2): False})
    assert next_period(solved(study)).study[schema.BATCHES].rows[0] == study[schema.BATCHES].rows[0]


def test_a_minimum_that_the_empty_new_period_cannot_meet_comes_with_its_cure(taiwan):
    study = set_cells(in_weeks(taiwan, 1), plant_schema.WORK_CENTRES, {(0, 1): 500.0})
    study = set_cells(study, schema.PRODUCTS, {(0, 1): 4_000.0})
    _, (fit,), can_wait = dead_end_of(next_period(solved(study)).study)
    assert can_wait
    assert "minimum for Rags" in fit.changes[0]
    assert solved(fit.study).winner


def test_it_needs_periods_and_a_plan(taiwan):
    with pytest.raises(InputError, match="no next period"):
        next_period(solved(taiwan))
    with pytest.raises(InputError, match="no plan"):
        next_period(solved(in_weeks(taiwan, 1)))


def test_records_keep_the_supplier_of_a_batch_that_is_sorted_and_goes():
    weighed = [(None, "t1", None, "Quick", pile, 2_000.0) for pile in ("Good", "Worn")]
    study = append_rows(full_plant(), record_schema.SORTING_RECORDS, weighed)
    later = next_period(solved(study)).study
    assert "T1" not in later[schema.BATCHES].names()
    (loads,) = sorted_loads(later)
    assert loads.suppliers[loads.supplier[loads.batches.index("t1")]] == "Banks"


def test_a_demand_and_a_price_with_no_usual_figure_are_assumed_to_stay():
    study = set_cells(full_plant(), schema.PRODUCTS, {(1, 3): None, (1, 7): None})
    study = set_cells(study, plant_schema.DEMAND_BY_PERIOD, {(0, 2): 900.0, (1, 2): 800.0, (1, 3): 5_000.0})
    study = set_cells(study, plant_schema.PRICES_BY_PERIOD, {(0, 2): 0.5, (1, 2): 0.6})
    later = next_period(solved(study)).study
    demand, prices = (later[spec].rows[-1] for spec in (plant_schema.DEMAND_BY_PERIOD, plant_schema.PRICES_BY_PERIOD))
    assert (demand[1:], prices[1:]) == ((None, 800, None), (None, 0.6, None))
    assert isinstance(demand[2], Assumed)


def test_a_backlog_from_earlier_weeks_does_not_pull_the_calendar_back(taiwan):
    study = set_cells(in_weeks(taiwan, 8), plant_schema.WORK_CENTRES, {(0, 1): 25.0})
    study = set_cells(study, schema.BATCHES, {(row, 4): MONDAY - dt.timedelta(14) for row in range(10)})
    imported = append_rows(study, schema.BATCHES, [("New", 500.0, True, None, MONDAY, None, False)])
    assert misfit_of(study, imported) is None


@pytest.mark.parametrize("weeks", [1, 2, 4])
def test_a_steady_plant_is_asked_nothing_from_week_to_week(taiwan, weeks):
    def week(number):
        return [(f"T{number}", 5_500.0, True, None, MONDAY + dt.timedelta(7 * number), None, False)]

    study = in_weeks(taiwan, weeks).with_setting(settings.LIMIT_TO_STOCK, False)
    study = set_cells(study, plant_schema.WORK_CENTRES, {(0, 1): Assumed(60)})
    study = set_cells(study, plant_schema.SORTING_SPEEDS, {(0, 3): 50.0})
    study = replace_rows(study, schema.BATCHES, [row for number in range(weeks) for row in week(number)])
    rolled = next_period(solved(study)).study
    usual = append_rows(rolled, schema.BATCHES, week(weeks))
    assert misfit_of(rolled, usual) is None
    busier = misfit_of(rolled, set_cells(usual, schema.BATCHES, {(len(usual[schema.BATCHES]) - 1, 1): 5_900.0}))
    # The slow method has hours for one week's loads in two weeks. In the other cases it had no plan to lose.
    assert busier.can_wait if weeks == 2 else busier is None


@pytest.mark.parametrize(("beyond_the_plan", "is_warned"), [(0.0, False), (50.0, False), (500.0, True)])
def test_a_carried_load_that_the_records_show_as_sorted_is_named(beyond_the_plan, is_warned):
    study = set_cells(full_plant(), plant_schema.HOURS_BY_PERIOD, {(0, 1): 5.0})
    study = set_cells(study, plant_schema.WORK_CENTRES, {(0, 2): None})
    planned = 4000 - next_period(solved(study)).study[schema.BATCHES].rows[0][1]
    record = (dt.date(2027, 1, 8), "T1", None, "Quick", "Worn", planned + beyond_the_plan)
    warning = next_period(solved(append_rows(study, record_schema.SORTING_RECORDS, [record]))).warning
    assert ("already sorted" in warning) == is_warned
    assert ('500 kg of the unsorted clothes are already sorted, from "T1"' in warning) == is_warned


def test_the_offers_that_count_as_bought_and_as_declined_are_named():
    study = set_cells(full_plant(), schema.BATCHES, {(1, 4): dt.date(2027, 1, 5)})
    assert next_period(solved(study)).deals.startswith('Offers that count as bought: "T2" (3,000 kg).')
    dear = set_cells(study, schema.SUPPLIERS, {(1, 1): 9.0})
    assert next_period(solved(dear)).deals.startswith(
        'Offers that count as declined: "T2". Orders of 100 kg count as shipped.'
    )


@pytest.mark.parametrize(("day", "is_warned"), [(3, False), (4, True)])
def test_learning_warns_where_it_would_plan_a_recorded_period_again(day, is_warned):
    study = append_rows(
        full_plant(), record_schema.SORTING_RECORDS, [(january(day), "A", "Shops", "Quick", "Worn", 9.0)]
    )
    assert replanned_past(learn(study)).startswith("This plans Week 1 again") == is_warned


@pytest.mark.parametrize("order", [101.0, 103.0, 307.0, 1009.0])
def test_what_was_bought_just_for_an_order_is_still_enough_for_it(order):
    study = append_rows(new_study(), PERIODS, [("Week 1", january(10)), ("Week 2", january(17))])
    study = append_rows(study, schema.SUPPLIERS, [("Shop", 1.0)])
    study = set_cells(study, schema.BATCHES, {(0, 1): 5000.0, (0, 5): "Shop", (0, 6): True})
    study = set_cells(study, schema.YIELDS, {(0, 2): 0.85, (1, 2): 0.85, (0, 3): None, (1, 3): None})
    study = set_cells(study, plant_schema.ORDERS_BY_PERIOD, {(1, 1): order}).with_setting(settings.AIM, "profit")
    study = set_cells(study, PRODUCT_STOCK, {(0, 3): 0.0})
    assert solved(next_period(solved(study)).study).winner.plan.made[0] == pytest.approx(order)
