"""Loads that a forecast gives by week or month arrive in those periods."""

import datetime as dt

import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.tables import schema
from tests.files.previews import doubts, said, table
from tests.full_plant import full_plant, january, monthly_plant


def days(preview):
    return preview.study[schema.BATCHES].cells(schema.DATE)


@pytest.mark.parametrize(
    "text",
    [
        table("Week,Supplier,Weight (kg)", "Week_2,Banks,700 Week_1,Shops,900"),
        table("Load,Delivery_week,Weight (kg)", "A,2,700 B,1,900"),
        table("Load,Pickup_week,Weight (kg)", "A,2,700 B,1,900"),
        table("Load,KW,Weight (kg)", "A,2,700 B,1,900"),
        table("Load,Year,Week,Weight (kg)", "A,2027,W02,700 B,2027,W01,900"),
        table("Load,Period,Weight (kg)", "A,2027-W02,700 B,2027-W01,900"),
    ],
)
def test_a_column_of_weeks_dates_the_loads(preview, text):
    result = preview(text, study=full_plant())
    assert days(result) == [january(17), january(10)]
    assert "dated the last day of its period" in said(result) and "Columns left out" not in said(result)


def test_months_across_date_the_loads(preview):
    text = table("Supplier,Aug_2027,Sep_2027,Oct_2027", "Banks,12_t,14_t,15_t")
    result = preview(text, study=monthly_plant())
    assert days(result) == [dt.date(2027, 8, 31), dt.date(2027, 9, 30), None]
    assert '"Oct 2027" is no period of the study' in doubts(result)


def test_an_update_moves_a_load_to_its_new_week(preview):
    text = table("Batch,Week,Weight (kg)", "T1,2,4000 T2,2,3100 T3,,2100")
    result = preview(text, mode=Mode.UPDATE, study=full_plant())
    assert days(result) == [january(17), january(12), january(13)]
    assert "no period" not in said(result)


@pytest.mark.parametrize(
    "text",
    [
        table("Load,Year,Week,Weight (kg)", "A,2026,2,700 B,2026,1,900"),
        table("Load,Month,Weight (kg)", "A,1,700 B,2,900"),
        table("Load,Weight (t/week)", "A,1 B,2"),
        table("Load,Day_of_week,Weight (kg)", "A,1,700 B,2,900"),
        table("Load,Invoice_week,Weight (kg)", "A,1,700 B,2,900"),
    ],
)
def test_other_years_months_and_paperwork_date_nothing(preview, text):
    assert days(preview(text, study=full_plant())) == [None, None]


def test_dates_go_before_weeks(preview):
    assert days(preview(table("Load,Date,Week,Weight (kg)", "A,2027-01-05,2,700"), study=full_plant())) == [january(5)]


def test_a_title_of_another_year_is_pointed_out(preview):
    result = preview("Deliveries 2025\n\n" + table("Load,Week,Weight (kg)", "A,1,700 B,2,900"), study=full_plant())
    assert days(result) == [january(10), january(17)] and '"Deliveries 2025" names another year' in doubts(result)
