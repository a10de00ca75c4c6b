import datetime as dt

import pytest

from clothing_gui.study.checks import sizes
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.edits import add_rows, set_cells
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import record_schema as records
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.template import new_study
from tests.full_plant import full_plant
from tests.studies import edited

PLANT = full_plant()


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (edited(PLANT, schema.BATCHES, 0, 5, "Bank"), 'its clothes are free. Correct the name (perhaps "Banks")'),
        (edited(PLANT, schema.BATCHES, 2, 4, dt.date(2027, 1, 18)), "1 batch of 2,000 kg comes after the last period"),
        (edited(PLANT, schema.BATCHES, 1, 4, dt.date(2027, 1, 3)), "the offer may still be bought in it"),
        (
            set_cells(PLANT, schema.SUPPLIER_MIX, {(0, 0): "Shop", (1, 0): "Shop"}),
            'no batch, so this mix is not used. Correct the name (perhaps "Shops")',
        ),
        (edited(PLANT, schema.BATCHES, 2, 4, None), "1 batch has no date, unlike the others"),
        (edited(PLANT, schema.BATCHES, 2, 5, None), "1 batch names no supplier, unlike the others, so it is free"),
        (edited(PLANT, schema.SUPPLIERS, 0, 1, None), 'There is no price for "Banks"'),
        (PLANT.with_setting(settings.AIM, "rate"), "Under Rate first, 1 offer counts as bought"),
        (edited(add_rows(PLANT, plant.WORK_CENTRES), plant.WORK_CENTRES, 2, 1, 5.0), "Nothing uses the hours of"),
        (edited(PLANT, plant.PRODUCT_STOCK, 1, 1, 900.0), "800 kg, so the rest must be sold at once"),
        (edited(PLANT, plant.WORK_CENTRES, 0, 3, None), "its overtime is free"),
        (edited(PLANT, plant.SORTING_SPEEDS, 0, 2, None), "Fine has no sorting speed"),
        (edited(PLANT, schema.PRODUCTS, 0, 5, None), "Least reuse cannot be reached"),
        (edited(PLANT, schema.PRODUCTS, 0, 3, None), 'No price is given for "Vintage" in "Week 1", so it is 0'),
        (edited(PLANT, plant.WORK_CENTRES, 0, 1, 0.0), 'No hours are given for "Hall" in "Week 1"'),
        (edited(PLANT, plant.WORK_CENTRES, 1, 1, 0.0), "stops all work at this centre"),
        (edited(PLANT, schema.METHODS, 1, 1, None), "sorts for free, unlike other methods"),
        (edited(PLANT, records.MAKING_RECORDS, 0, 6, 600.0), "above the 510 kg"),
        (edited(PLANT, schema.BATCHES, 2, 4, dt.date(2026, 1, 12)), "over half a year before the first period"),
        (set_cells(PLANT, schema.BATCHES, {(row, 4): None for row in range(3)}), "No batch has a date"),
        (set_cells(PLANT, schema.BATCHES, {(row, 5): None for row in range(3)}), "No batch names a supplier"),
        (edited(PLANT, schema.PRODUCTS, 2, 5, None), "Use of Fuel is blank, so the product counts as recycled"),
        (edited(PLANT, plant.HOURS_BY_PERIOD, 1, 1, 0.0), '"0" stops only the regular hours'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_allowed_but_unlikely_is_a_notice(study, words):
    (problem,) = find_problems(study)
    assert problem.is_notice
    assert words in problem.message


@pytest.mark.parametrize(("row", "year", "named"), [(0, 2026, 1), (3, 2028, 3)])
def test_a_period_with_the_wrong_year_is_pointed_out(row, year, named):
    study = add_rows(PLANT, plant.PERIODS, 2)
    study = edited(study, plant.PERIODS, row, 1, study[plant.PERIODS].rows[row][1].replace(year=year))
    assert [each.row for each in find_problems(study) if "Check the year of both" in each.message] == [named]


@pytest.mark.parametrize(("days", "is_doubted"), [(7, False), (365, False), (371, False), (372, True), (396, True)])
def test_the_second_of_two_periods_may_last_a_year_but_no_longer(days, is_doubted):
    study = edited(PLANT, plant.PERIODS, 1, 1, PLANT[plant.PERIODS].rows[0][1] + dt.timedelta(days))
    assert any("Check the year of both" in each.message for each in find_problems(study)) == is_doubted


@pytest.mark.parametrize(("spec", "most"), [(plant.PERIODS, 104), (schema.SUPPLIERS, 1000), (plant.WORK_CENTRES, 50)])
def test_the_limits_on_rows(spec, most):
    full = add_rows(PLANT, spec, most - len(PLANT[spec]))
    assert list(sizes.size_problems(full)) == []
    assert f"{spec.words.counted.of(most + 1)}; the limit is {most:,}" in find_problems(add_rows(full, spec))[0].message


def test_the_limit_on_records_is_for_both_kinds_together():
    tables = (PLANT[spec] for spec in (records.SORTING_RECORDS, records.MAKING_RECORDS))
    study = PLANT.with_tables(*(table.with_rows(table.rows[:1] * 100_001) for table in tables))
    (problem,) = sizes.size_problems(study)
    assert "200,002 records; the limit is 200,000" in problem.message


def test_the_limit_on_routes_times_periods(monkeypatch):
    monkeypatch.setattr(schema, "MOST_ROUTES_TIMES_PERIODS", 20)
    assert find_problems(PLANT) == []
    (problem,) = errors_in(find_problems(add_rows(PLANT, plant.PERIODS)))
    assert "10 routes in each of 3 periods; the limit is 20" in problem.message


def test_a_demand_that_most_periods_have_is_missed_in_the_others():
    in_one_of_two = edited(PLANT, schema.PRODUCTS, 0, 7, None)
    assert find_problems(in_one_of_two) == []
    in_two_of_three = add_rows(edited(in_one_of_two, plant.DEMAND_BY_PERIOD, 1, 1, 800.0), plant.PERIODS)
    (notice,) = find_problems(in_two_of_three)
    assert (notice.table, notice.row, notice.column, notice.is_notice) == (plant.DEMAND_BY_PERIOD, 2, 1, True)
    assert 'No demand is given for "Vintage" in "Week 3", so any amount can be sold' in notice.message


def test_a_demand_that_is_known_only_for_the_first_periods_is_missed_after_them():
    study = set_cells(
        edited(with_period_lengths(7, 7, 7), schema.PRODUCTS, 0, 7, None), plant.DEMAND_BY_PERIOD, {(1, 1): 800.0}
    )
    (notice,) = find_problems(study)
    assert 'No demand is given for "Vintage" in "Week 3", ' in notice.message


def test_a_month_that_is_left_with_a_weeks_hours_is_pointed_out():
    def notices(hours):
        study = set_cells(with_period_lengths(28, 31), plant.HOURS_BY_PERIOD, {(2, 1): hours})
        return [each for each in find_problems(study) if "the period before has" in each.message]

    assert [(each.table, each.row, each.column) for each in notices(160.0)] == [(plant.HOURS_BY_PERIOD, 3, 1)]
    assert not notices(45.0)


def test_a_burnt_product_is_pointed_out_in_a_plant_that_uses_nothing_of_profit():
    def notices(study):
        return sum("counts as recycled" in each.message for each in find_problems(study))

    study = set_cells(new_study(), schema.PRODUCTS, {(0, 0): "Fuel"})
    assert (notices(study), notices(edited(study, schema.BATCHES, 0, 5, "Banks"))) == (0, 1)


def with_period_lengths(*lengths):
    study, end = full_plant(), dt.date(2027, 1, 17)
    for row, days in enumerate(lengths, 2):
        end += dt.timedelta(days)
        study = set_cells(add_rows(study, plant.PERIODS), plant.PERIODS, {(row, 1): end})
    return study


def calls_a_period_long(study):
    return any("much longer than those beside it" in each.message for each in find_problems(study))


@pytest.mark.parametrize(
    ("lengths", "is_doubted"), [((14, 7), True), ((7, 14), True), ((9, 5), False), ((7, 31, 28, 31), False)]
)
def test_a_period_that_has_swallowed_another_is_pointed_out(lengths, is_doubted):
    assert calls_a_period_long(with_period_lengths(*lengths)) == is_doubted


def test_a_long_period_with_figures_of_its_own_is_meant():
    study = set_cells(with_period_lengths(14, 7), plant.HOURS_BY_PERIOD, {(2, 1): 80.0})
    assert not calls_a_period_long(set_cells(study, plant.DEMAND_BY_PERIOD, {(2, 1): 3000.0}))


def test_a_product_with_no_name_is_no_piles_current_product():
    study = edited(PLANT, schema.CATEGORIES, 0, PLANT[schema.CATEGORIES].index(schema.CURRENT_PRODUCT), None)
    study = edited(add_rows(study, schema.PRODUCTS), schema.PRODUCTS, 3, 0, None)
    assert not any("current practice" in str(each) for each in find_problems(study))


@pytest.mark.parametrize(("kg", "fabric", "is_doubt"), [(1e3, None, False), (12e3, None, True), (12e3, 200.0, False)])
def test_the_templates_fabric_is_pointed_out_once_the_batches_outgrow_it(kg, fabric, is_doubt):
    study = edited(new_study(), schema.BATCHES, 0, 1, kg)
    study = edited(study, schema.DELIVERIES, 0, 1, fabric) if fabric else study
    assert any("enough for at most 2,000 kg" in each.message for each in find_problems(study)) is is_doubt
