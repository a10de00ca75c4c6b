import datetime as dt

import pytest

from clothing_gui.files.importing.exporting import export_table
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.preview import first_preview
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import record_schema as records
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.catalogue import ALL_TABLES
from tests.files.previews import doubts, said, table
from tests.full_plant import full_plant

PLANT, DAY = full_plant(), dt.date(2026, 11, 25)


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
@pytest.mark.parametrize("spec", [each for each in ALL_TABLES if each.since == 2], ids=str)
def test_an_export_imports_again_unchanged(preview, tmp_path, spec, name):
    export_table(PLANT[spec], tmp_path / name)
    result = preview(tmp_path / name, spec, study=PLANT)
    assert (errors_in(result.problems), doubts(result)) == ([], "")
    assert result.study[spec].rows == PLANT[spec].rows


@pytest.mark.parametrize(
    ("spec", "text", "row"),
    [
        (schema.SUPPLIERS, table("Vendor,Price (EUR/t)", "Door,(20)"), ("Door", -0.02)),
        (schema.SUPPLIER_MIX, table("Supplier,Grade,Share (%)", "Banks,Good,30"), ("Banks", "Quick", "Good", 0.3)),
        (plant.WORK_CENTRES, table("Team,Hours,Overtime,Overtime rate", "Hall,37:30,4,22"), ("Hall", 37.5, 4, 22)),
        (plant.SORTING_SPEEDS, table("Work center,Quick (t/h),Fine (kg/min)", "Hall,0.4,3"), ("Hall", 400, 180)),
        (plant.MAKING_SPEEDS, table("Tonnes per hour", "Line,Wipers Baler,1.2"), ("Baler", 500, 1200, None)),
        (plant.PERIODS, table("Week,Start,End", "W1,19.11.2026,25.11.2026"), ("W1", DAY)),
        (plant.ORDERS_BY_PERIOD, table("Week,Wipers (t)", "Week_1,0.5"), ("Week 1", None, 500, None)),
        (plant.DEMAND_BY_PERIOD, table("Week,Fuel (kg)", "Week_2,70"), ("Week 2", None, None, 70)),
        (plant.PRICES_BY_PERIOD, table("Prices per tonne", "Period,Fuel Week_1,-60"), ("Week 1", None, None, -0.06)),
        (plant.HOURS_BY_PERIOD, table("Period,Baler,Hall", "Week_1,20,35"), ("Week 1", 35, 20)),
        (plant.PRODUCT_STOCK, table("Article,Stock (t),Max (t)", "Fuel,1,3"), ("Fuel", 1000, None, 3000, None)),
        (
            records.SORTING_RECORDS,
            table("Date,Load,Supplier,Grade,kg", "25.11.2026,L1,Banks,Cream,400"),
            (DAY, "L1", "Banks", "Fine", "Cream", 400),
        ),
        (
            records.MAKING_RECORDS,
            table("Date,Category,Product,Input kg,Output kg", "115/11/25,Worn,Wipers,500,420"),
            (DAY, "Quick", "Worn", "Wipers", 500, None, 420),
        ),
    ],
    ids=lambda value: getattr(value, "title", "") if not isinstance(value, str) else "",
)
def test_other_peoples_tables(preview, spec, text, row):
    result = preview(text, spec, study=PLANT)
    assert errors_in(result.problems) == []
    assert row in result.study[spec].rows


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (plant.WORK_CENTRES, table("Team,Hours per day", "Hall,8"), "is for another length of time"),
        (plant.SORTING_SPEEDS, table("Team,Quick (kg/day)", "Hall,2500"), "is not a weight for each hour"),
        (plant.SORTING_SPEEDS, table("Team,Quick (h/t)", "Hall,3"), "is not a weight for each hour"),
        (plant.ORDERS_BY_PERIOD, table("Week,Vintage (kg)", "Week_3,100"), '"Week 3" is not in Periods'),
        (plant.PERIODS, table("Period,Ends on", "1,03/01/2027"), "could be 2027-01-03 or 2027-03-01"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(preview, spec, text, words):
    assert words in "".join(map(str, errors_in(preview(text, spec, study=PLANT).problems)))


def test_a_figure_for_a_week_may_not_be_one_for_a_period(preview):
    result = preview(table("Team,Hours per week", "Hall,40"), plant.WORK_CENTRES, study=PLANT)
    assert 'Check that this fits "Hours per week"' in doubts(result)


def test_records_may_repeat_but_their_totals_are_left_out(preview):
    text = table("Load,Grade,kg", "L1,Good,410 L1,Good,410 L1,Worn,275 L1,Total,1095")
    result = preview(text, records.SORTING_RECORDS, study=PLANT)
    assert result.study[records.SORTING_RECORDS].cells(records.PILE_WEIGHT) == [410, 410, 275]
    assert "totals row" in said(result)


@pytest.mark.parametrize("shown", [schema.SUPPLIERS, plant.PERIODS, plant.WORK_CENTRES, schema.PRODUCTS], ids=str)
def test_tickets_go_to_batches_whichever_table_is_on_screen(tmp_path, memory, shown):
    text = table("Ticket,Date,Supplier,Net (kg)", "T1,2026-11-25,Ann,100 T2,2026-11-26,Bo,230 T3,2026-11-26,Bo,75")
    (tmp_path / "a.csv").write_text(text)
    assert first_preview(open_book(tmp_path / "a.csv"), PLANT, shown, memory).request.spec is schema.BATCHES


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (
            plant.ORDERS_BY_PERIOD,
            table("Week,Wipers", "Week_1,5"),
            'clears 1 value that the file lacks: "Order of Week 2',
        ),
        (schema.SUPPLIER_MIX, table("Supplier,Grade,Share", "Banks,Good,30% Banks,Worn,70%"), 'the mix of "Shops"'),
    ],
)
def test_replacing_says_what_the_file_lacks(preview, spec, text, words):
    assert words in said(preview(text, spec, study=PLANT))


def test_co2e_for_each_tonne_is_converted(preview):
    result = preview(table("Product,CO2e avoided (kg/t)", "Wipers,700"), schema.PRODUCTS, Mode.UPDATE, study=PLANT)
    assert result.study[schema.PRODUCTS].cells(schema.CO2E) == [None, pytest.approx(0.7), None]
