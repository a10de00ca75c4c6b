import datetime as dt

import numpy as np
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.fitting import dead_end_of
from clothing_gui.analysis.next_period import next_period
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.calendar import Length, periods_from
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Derived
from clothing_gui.study.tables.plant_schema import OPENING, PERIODS, PRODUCT_STOCK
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


def test_an_unticked_batch_stays(taiwan):
    study = set_cells(in_weeks(taiwan, 3), schema.BATCHES, {(0, 2): False})
    assert next_period(solved(study)).study[schema.BATCHES].rows[0] == study[schema.BATCHES].rows[0]


def test_a_minimum_that_the_empty_new_period_cannot_meet_comes_with_its_cure(taiwan):
    study = set_cells(in_weeks(taiwan, 1), plant_schema.WORK_CENTRES, {(0, 1): 500.0})
    study = set_cells(study, schema.PRODUCTS, {(0, 1): 4_000.0})
    (fit,) = dead_end_of(next_period(solved(study)).study).fits
    assert "minimum for Rags" in fit.changes[0]
    assert solved(fit.study).winner


def test_it_needs_periods_and_a_plan(taiwan):
    with pytest.raises(InputError, match="no next period"):
        next_period(solved(taiwan))
    with pytest.raises(InputError, match="no plan"):
        next_period(solved(in_weeks(taiwan, 1)))
