import datetime as dt

import pytest

from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.checks.records import record_notices
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from tests.files.previews import doubts, table
from tests.full_plant import full_plant

PLANT = full_plant()
MONDAY, TUESDAY = dt.date(2027, 1, 4), dt.date(2027, 1, 5)


def loads(result):
    assert errors_in(result.problems) == []
    return [row[:3] for row in result.study[SORTING_RECORDS].rows]


@pytest.mark.parametrize(
    "text",
    [
        table("Date,Supplier,Category,kg", "2027-01-04,Shops,Good,60 ,,Worn,43 2027-01-05,Shops,Good,50 ,,Worn,42"),
        table(
            "Supplier,Date,Category,kg",
            "Shops,2027-01-04,Good,60 ,2027-01-04,Worn,43 ,2027-01-05,Good,50 ,2027-01-05,Worn,42",
        ),
        table(
            "Date,Supplier,Category,kg",
            "2027-01-04,Shops,Good,60 ,,Worn,43 ,,Total,103 ,,, 2027-01-05,Shops,Good,50 ,,Worn,42 ,,Total,92",
        ),
    ],
)
def test_a_load_that_is_named_once_holds_for_all_its_piles(preview, text):
    result = preview(text, SORTING_RECORDS, study=PLANT)
    assert loads(result) == [(MONDAY, None, "Shops")] * 2 + [(TUESDAY, None, "Shops")] * 2
    assert "is read as the cell above it" in doubts(result) and "which load" not in doubts(result)


def test_a_new_load_does_not_take_the_batch_of_the_last(preview):
    text = table(
        "Date,Batch,Supplier,Category,kg", "2027-01-04,A,Shops,Good,60 ,,,Worn,43 2027-01-05,,Banks,Good,50 ,,,Worn,42"
    )
    found = loads(preview(text, SORTING_RECORDS, study=PLANT))
    assert found == [(MONDAY, "A", "Shops")] * 2 + [(TUESDAY, None, "Banks")] * 2


def test_a_filter_sees_the_names_that_blanks_stand_for(preview):
    text = table("Supplier,Category,kg", "Shops,Good,60 ,Worn,43 Banks,Good,50 ,Worn,42")
    assert loads(preview(text, SORTING_RECORDS, study=PLANT, filters=((0, "Banks"),))) == [(None, None, "Banks")] * 2


def test_blanks_in_a_column_that_repeats_its_names_stay_blank_and_are_pointed_out(preview):
    text = table("Supplier,Category,kg", "Shops,Good,60 Shops,Worn,43 ,Good,50 ,Worn,42")
    result = preview(text, SORTING_RECORDS, study=PLANT)
    assert [supplier for *_, supplier in loads(result)] == ["Shops", "Shops", None, None]
    assert "2 records do not say which load they are from" in doubts(result)
    assert [(each.row, each.column) for each in record_notices(result.study)] == [(2, 1)]


def test_a_mix_may_name_each_supplier_once(preview):
    text = table("Supplier,Category,Share", "Shops,Good,60% ,Worn,40% Banks,Good,50% ,Worn,50%")
    mixes = preview(text, schema.SUPPLIER_MIX, study=PLANT).study[schema.SUPPLIER_MIX]
    assert [(row[0], row[3]) for row in mixes.rows] == [("Shops", 0.6), ("Shops", 0.4), ("Banks", 0.5), ("Banks", 0.5)]
