import datetime as dt

import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import plant_schema as plant
from tests.files.previews import doubts, table
from tests.full_plant import full_plant, monthly_plant

ORDERS, WEEKLY, MONTHLY = plant.ORDERS_BY_PERIOD, full_plant(), monthly_plant()


def fuel(result):
    assert errors_in(result.problems) == []
    return [row[-1] for row in result.study[ORDERS].rows]


@pytest.mark.parametrize(
    "text",
    [
        table("Product,Aug 2027,Sep 2027", "Fuel,9,4"),
        table("Product,Aug-27,Sep-27", "Fuel,9,4"),
        table("Product,August,September", "Fuel,9,4"),
        table("Month,Product,kg", "2027-08,Fuel,9 2027-09,Fuel,4"),
        table("Month,Product,kg", "8,Fuel,9 9,Fuel,4"),
        table("Month,Product,kg", "2027-08-31,Fuel,9 2027-09-30,Fuel,4"),
        table("Year,Month,Product,kg", "2027,8,Fuel,9 2027,Sep,Fuel,4 2026,9,Fuel,70"),
        table("Period,Fuel", "2027-08-01,9 2027-09-01,4"),
        table("Due,Product,kg", "2027-08-01,Fuel,9 2027-09-01,Fuel,3 2027-09-15,Fuel,1"),
    ],
)
def test_a_monthly_study_knows_its_months_however_they_are_written(preview, text):
    assert fuel(preview(text, ORDERS, study=MONTHLY)) == [9, 4]


@pytest.mark.parametrize(
    "text",
    [
        table("Period,Fuel", "W01,9 W02,4"),
        table("Kalenderwoche,Product,kg", "1/2027,Fuel,9 2027-02,Fuel,4"),
        table("Bestell-KW,Liefer-KW,Product,kg", "1,1,Fuel,9 1,2,Fuel,4"),
        table("Week,Delivery week,Product,kg", "1,1,Fuel,9 1,2,Fuel,4"),
        table("Year,Week,Product,kg", "2027.0,1.0,Fuel,9.0 2027.0,2.0,Fuel,4.0"),
        table("Month,Week,Product,kg", "1,1,Fuel,9 1,2,Fuel,4"),
        table("Month,Due,Product,kg", "1,2027-01-05,Fuel,9 1,2027-01-12,Fuel,4"),
        table("Order week,Delivery date,Product,kg", "1,2027-01-05,Fuel,9 1,2027-01-12,Fuel,4"),
        table("Order week,Delivery week,Product,kg", "1,1,Fuel,9 1,2,Fuel,4"),
        table("Week,Due,Product,kg", "1,05/01/2027,Fuel,9 2,12/01/2027,Fuel,4"),
    ],
)
def test_an_order_goes_to_the_week_in_which_it_is_due(preview, text):
    result = preview(text, ORDERS, study=WEEKLY)
    assert fuel(result) == [9, 4] and "period" not in doubts(result).casefold()


@pytest.mark.parametrize("week", ["1", "Week_1"])
@pytest.mark.parametrize("year", ["2026", "26", "2026.0"])
def test_the_same_week_of_another_year_is_left_out(preview, week, year):
    result = preview(table("Year,Week,Product,kg", f"2027,{week},Fuel,9 {year},{week},Fuel,70"), ORDERS, study=WEEKLY)
    assert fuel(result) == [9, None] and '1 (2026)" is not in Periods' in doubts(result)


def test_a_week_that_its_due_date_belies_is_a_doubt(preview):
    result = preview(table("Week,Due,Product,kg", "1,2027-01-05,Fuel,9 1,2027-01-12,Fuel,4"), ORDERS, study=WEEKLY)
    assert fuel(result) == [13, None] and 'in.csv!B3: 1 row goes by "Week"' in doubts(result)


def test_a_price_that_is_valid_from_a_day_is_said_to_hold_for_one_period(preview):
    text = table("Product,Valid from,Price per kg", "Fuel,2027-01-04,-0.1")
    result = preview(text, plant.PRICES_BY_PERIOD, Mode.UPDATE, study=WEEKLY, columns=(None, 1, 0, 2))
    assert "and not for later ones" in doubts(result)


@pytest.mark.parametrize(
    "text",
    [
        table("ISO year,Week,Product,kg", "2026,1,Fuel,70 ,2,Fuel,80 2027,1,Fuel,9"),
        table("年度,週次,產品,數量(公斤)", "116,1,Fuel,9 115,2,Fuel,70"),
        table("Year,Product,W1,W2", "2026,Fuel,70,80 2027,Fuel,9,"),
        table("Product,Week 2 (2026),Week 1 (2027)", "Fuel,70,9"),
        table(",2026,2027", "Product,W2,W1 Fuel,70,9"),
    ],
)
def test_a_year_counts_wherever_it_stands(preview, text):
    result = preview(text, ORDERS, study=WEEKLY)
    assert fuel(result) == [9, None] and "left out" in doubts(result)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Forecast 2026", "Product,W1,W2 Fuel,9,4"), "in another year"),
        (table("Fiscal period,Product,kg", "1,Fuel,9 2,Fuel,4"), "Check that they are not months"),
        (table("Week,Date,Product,kg", "1,2026-01-02,Fuel,9 2,2027-01-12,Fuel,4"), '1 row goes by "Week"'),
    ],
)
def test_signs_of_another_period_are_doubts(preview, text, words):
    result = preview(text, ORDERS, study=WEEKLY)
    assert fuel(result) == [9, 4] and words in doubts(result)


@pytest.mark.parametrize("title", ["Forecast 2027", "Printed 20 Dec 2026"])
def test_a_title_that_fits_is_no_doubt(preview, title):
    assert "year" not in doubts(preview(table(title, "Product,W1,W2 Fuel,9,4"), ORDERS, study=WEEKLY))


def test_firsts_of_months_may_stand_for_the_whole_months(preview):
    study = set_cells(WEEKLY, plant.PERIODS, {(0, 1): dt.date(2027, 1, 31), (1, 1): dt.date(2027, 2, 7)})
    text = table("Date,Product,kg", "2027-02-01,Fuel,9 2027-03-01,Fuel,4")
    assert "whole months apart" in doubts(preview(text, ORDERS, study=study))


def test_a_week_is_never_read_as_the_month_of_its_number(preview):
    assert preview(table("Week,Product,kg", "2027-08,Fuel,9"), ORDERS, study=MONTHLY).study is None


@pytest.mark.parametrize(("spec", "is_doubted"), [(plant.DEMAND_BY_PERIOD, True), (ORDERS, False)], ids=str)
def test_one_weeks_figure_for_a_whole_month_is_a_doubt_unless_it_is_an_order(preview, spec, is_doubted):
    result = preview(table("Week,Product,kg", "2027-W32,Fuel,9"), spec, study=MONTHLY)
    assert result.study[spec].rows[0][-1] == 9
    assert ("all of Aug 2027" in doubts(result)) == is_doubted
