import datetime as dt
import random

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.fitting import misfit_of
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.editing.merging import replace_rows
from clothing_gui.study.starting.resizing import has_assumed_deliveries
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed, Derived
from clothing_gui.study.template import new_study
from clothing_gui.study.variants import Factor, scaled
from tests.full_plant import full_plant
from tests.tickets import tickets

FIRST_WEEK = dt.date(2027, 1, 4)  # of the sample
SUPPLIERS = ("Street banks", "Door to door")


@pytest.fixture(scope="module")
def sorter():
    return load_study(SAMPLE_SORTER)


def importing(study, table):
    return misfit_of(study, replace_rows(study, schema.BATCHES, table.rows))


def planned(study):
    return solve_study(study, swarm=False).planned


def test_a_month_of_tickets_outgrows_the_case_study(taiwan):
    misfit = importing(taiwan, tickets())
    scale, lift = misfit.fits
    assert "where there were 16,535 kg" in misfit.notice
    assert "Multiply the assumed capacities" in misfit.notice
    assert all(isinstance(cell, Assumed) for cell in scale.study[schema.PRODUCTS].cells(schema.CAPACITY))
    assert lift.study[schema.PRODUCTS].cells(schema.CAPACITY) == [None] * 4
    for fit in misfit.fits:
        assert not fit.study.is_on(settings.LIMIT_TO_STOCK)
        assert len(planned(fit.study)) == 3


def test_an_import_that_fits_asks_nothing(taiwan, sorter):
    for study in (taiwan, sorter):
        assert misfit_of(study, scaled(study, {Factor.INTAKE: 0.98})) is None


def test_one_faulty_cell_does_not_hide_that_it_outgrows_the_study(taiwan):
    scale, _ = importing(taiwan, tickets().with_cells({(0, 1): "n/a"})).fits
    assert len(planned(set_cells(scale.study, schema.BATCHES, {(0, 1): 2_000.0}))) == 3


def test_an_entered_capacity_stays_while_there_is_a_plan_without_changing_it(taiwan):
    entered = set_cells(taiwan, schema.PRODUCTS, {(1, 2): 700.0})
    assert [fit.study[schema.PRODUCTS].rows[1][2] for fit in importing(entered, tickets()).fits] == [700, 700]


def test_an_entered_budget_is_raised_only_as_a_last_resort_and_is_then_marked(taiwan):
    for fit in importing(taiwan.with_setting(settings.BUDGET, 200_000.0), tickets()).fits:
        assert "raise the budget" in fit.changes[-1]
        assert isinstance(fit.study.setting(settings.BUDGET), Assumed)
        assert planned(fit.study)


def test_assumed_minimums_shrink_with_the_intake(taiwan):
    study = set_cells(taiwan, schema.PRODUCTS, {(0, 1): Assumed(4_000)})
    scale, lift = importing(study, tickets(2, kg=500.0)).fits
    assert 0 < scale.study[schema.PRODUCTS].rows[0][1] < 400
    assert lift.study[schema.PRODUCTS].rows[0][1] is None
    assert planned(scale.study)


def test_late_tickets_get_periods_but_a_mistyped_year_does_not(sorter):
    late = tickets(3, days=14, suppliers=SUPPLIERS, first=dt.date(2027, 4, 5)).with_cells({(0, 4): dt.date(2072, 4, 5)})
    misfit = misfit_of(sorter, append_rows(sorter, schema.BATCHES, late.rows))
    (fit,) = misfit.fits
    assert misfit.finding.startswith("3 batches come after the last period")
    assert fit.study[plant_schema.PERIODS].names()[12:] == ["Week 13", "Week 14", "Week 15"]
    assert fit.study[plant_schema.ORDERS_BY_PERIOD].rows[:13] == sorter[plant_schema.ORDERS_BY_PERIOD].rows


@pytest.mark.parametrize("first", [dt.date(2026, 3, 2), dt.date(2028, 3, 6)])
def test_tickets_from_another_time_move_the_calendar(sorter, first):
    fit = importing(sorter, tickets(suppliers=SUPPLIERS, first=first)).fits[0]
    ends = fit.study[plant_schema.PERIODS].cells(plant_schema.ENDS_ON)
    assert ends == [first + dt.timedelta(days=6 + 7 * week) for week in range(4)]
    assert planned(fit.study)


@pytest.mark.parametrize("seed", range(12))
def test_there_is_a_plan_or_every_offer_gives_one(taiwan, sorter, seed):
    draw = random.Random(seed)
    study = sorter if seed % 2 else taiwan
    study = study.with_setting(settings.BUDGET, draw.choice([None, Assumed(2e6), 2e6]))
    study = set_cells(study, schema.PRODUCTS, {(3, 1): draw.choice([None, Assumed(900), 900.0])})
    if seed % 4 == 1:
        study = set_cells(study, plant_schema.WORK_CENTRES, {(0, 1): 680.0, (0, 2): None})
    table = tickets(
        draw.choice([1, 60]),
        days=draw.choice([None, 26, 120]),
        kg=draw.choice([100.0, 2_000.0, 200_000.0]),
        suppliers=SUPPLIERS,
        first=FIRST_WEEK,
    )
    imported = replace_rows(study, schema.BATCHES, table.rows)
    misfit = misfit_of(study, imported)
    studies = [fit.study for fit in misfit.fits] if misfit else [imported]
    assert studies
    assert all(map(planned, studies))


def test_the_templates_delivery_does_not_cap_a_real_intake_in_silence():
    template = new_study()
    (fit,) = misfit_of(template, append_rows(template, schema.BATCHES, tickets().rows)).fits
    assert not fit.study.is_on(settings.LIMIT_TO_STOCK)


def test_where_only_material_lacks_the_first_choice_keeps_the_capacities(taiwan):
    least = importing(taiwan, tickets(6, kg=2_400.0)).fits[0]
    assert least.study[schema.PRODUCTS] == taiwan[schema.PRODUCTS]
    assert planned(least.study)


def in_fortnights():
    return set_cells(full_plant(), plant_schema.PERIODS, {(0, 0): "F1", (1, 0): "F2", (1, 1): dt.date(2027, 1, 24)})


def moved_by(study, days):
    dates = study[schema.BATCHES].cells(schema.DATE)
    later = set_cells(study, schema.BATCHES, {(row, 4): day + dt.timedelta(days) for row, day in enumerate(dates)})
    return misfit_of(study, later)


def test_later_loads_keep_the_length_of_the_plants_periods():
    periods = moved_by(in_fortnights(), 42).fits[0].study[plant_schema.PERIODS]
    assert periods.rows == (("F4", dt.date(2027, 2, 21)), ("F5", dt.date(2027, 3, 7)))


def test_a_change_in_the_periods_length_is_pointed_out():
    assert 'length differs from the old ones\', so correct "Orders (kg)"' in moved_by(in_fortnights(), -70).notice


def test_a_demand_that_is_given_only_by_period_moves_with_the_calendar():
    study = set_cells(full_plant(), schema.PRODUCTS, {(0, 7): None})
    moved = moved_by(set_cells(study, plant_schema.DEMAND_BY_PERIOD, {(1, 1): 800.0}), 28).fits[0].study
    demands = [row[1] for row in moved[plant_schema.DEMAND_BY_PERIOD].rows]
    assert demands == [800, 800] and all(isinstance(cell, Assumed) for cell in demands)


def test_material_that_was_carried_forward_is_no_assumed_limit():
    study = new_study()
    carried = set_cells(study, schema.DELIVERIES, {(0, 1): Derived(60)})
    assert has_assumed_deliveries(study) and not has_assumed_deliveries(carried)
