import pytest

from clothing_gui.study.editing.edits import remove_rows, set_cells
from clothing_gui.study.tables import plant_schema as plant
from tests.files.previews import said, table
from tests.full_plant import full_plant, monthly_plant

ORDERS, WEEKLY, MONTHLY = plant.ORDERS_BY_PERIOD, full_plant(), monthly_plant()


def refusal(result):
    assert result.study is None and "Which column" not in said(result)
    return said(result)


@pytest.mark.parametrize(
    "text",
    [
        table("Month,Product,kg", "1,Fuel,9 2,Fuel,4"),
        table("Monat,Product,kg", "2027-01,Fuel,9 2027-02,Fuel,4"),
        table("Month,Fuel", "1,9 2,4"),
        table("Product,Dec 2026,Jan 2027", "Fuel,9,4"),
        table("Product,2027-01-01,2027-02-01", "Fuel,9,4"),
    ],
)
def test_a_months_figure_never_lands_in_one_week(preview, text):
    assert "This file is by month" in refusal(preview(text, ORDERS, study=WEEKLY))


@pytest.mark.parametrize(
    "text",
    [
        table("Product,Jan 11,Jan 18", "Fuel,9,4"),
        table("Month,Week,Product,kg", "7,30,Fuel,9"),
        table("Month,Product,kg", "2027-01-04,Fuel,9 2027-01-12,Fuel,4"),
    ],
)
def test_days_and_weeks_are_not_called_months(preview, text):
    assert "by month" not in said(preview(text, ORDERS, study=WEEKLY))


@pytest.mark.parametrize(
    "text",
    [
        table("Product,W32,W33", "Fuel,9,4"),
        table("Product,2027-W32 (kg),2027-W37 (kg)", "Fuel,9,4"),
        table("Week,Fuel", "32,9 33,4"),
        table("Period,Fuel", "KW_32,9"),
        table("Week,Product,kg", "32,Fuel,9 33,Fuel,4"),
    ],
)
def test_weeks_that_have_no_place_in_a_month_are_named_as_the_cause(preview, text):
    assert "This file is by week" in refusal(preview(text, ORDERS, study=MONTHLY))


def test_a_lone_period_is_not_said_to_be_longer_than_a_week(preview):
    study = set_cells(remove_rows(WEEKLY, plant.PERIODS, [1]), plant.PERIODS, {(0, 0): "Now"})
    assert '"32" is not in Periods' in refusal(preview(table("Week,Product,kg", "32,Fuel,9"), ORDERS, study=study))


@pytest.mark.parametrize(
    ("study", "days"), [(WEEKLY, ("2027-01-04", "2027-01-05")), (MONTHLY, ("2027-08-02", "2027-08-09"))]
)
def test_days_across_are_not_offered_as_a_whole_period(preview, study, days):
    result = preview(table("Product,{},{}".format(*days), "Fuel,9,4"), ORDERS, study=study)
    assert 'The columns "{}" and "{}" are all in one'.format(*days) in refusal(result)


@pytest.mark.parametrize("text", [table("Product,W1,W2", "Fuel,9,4"), table("Due,Product,kg", "2027-01-04,Fuel,9")])
def test_a_study_without_periods_is_told_to_get_them(preview, text):
    assert "Periods is empty" in refusal(preview(text, ORDERS, study=remove_rows(WEEKLY, plant.PERIODS, [0, 1])))


def test_a_list_of_weeks_that_the_study_lacks_names_them(preview):
    result = preview(table("Week,Product,kg", "32,Fuel,9"), ORDERS, study=WEEKLY)
    assert 'in.csv!C2: This figure is left out. "32" is not in Periods' in refusal(result)


@pytest.mark.parametrize(
    ("spec", "text", "ours"),
    [
        (ORDERS, table("Product,W32,W33", "Fuel,9,4"), 'Periods, which has "Week 1" and "Week 2"'),
        (ORDERS, table("Week,Socks", "1,9"), 'Products, which has "Vintage"'),
        (plant.SORTING_SPEEDS, table("Method,Line A", "Quick,9"), 'Work centres, which has "Hall"'),
    ],
)
def test_a_question_about_a_column_first_says_that_no_header_is_ours(preview, spec, text, ours):
    cause, question = map(str, preview(text, spec, study=WEEKLY).problems)
    assert f"No header is a name in {ours}" in cause and "Which column" in question


def test_weeks_with_other_numbers_may_still_be_chosen(preview):
    result = preview(table("Product,W32,W33", "Fuel,9,4"), ORDERS, study=WEEKLY, columns=(0, 1, 2))
    assert [row[-1] for row in result.study[ORDERS].rows] == [9, 4]
