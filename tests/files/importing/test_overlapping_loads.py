import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.preview import first_preview
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from tests.files.previews import doubts, table
from tests.full_plant import full_plant

PLANT = full_plant()  # T1 is 4,000 kg from Banks on 4 January


@pytest.mark.parametrize(
    ("mode", "rows", "words"),
    [
        (Mode.APPEND, "T1,2027-01-04,Banks,4000 T1,2027-01-04,Banks,-4000 T9,2027-01-05,Banks,7", "stays in Batches"),
        (Mode.UPDATE, "T1,2027-01-04,Banks,4000 T1,2027-01-04,Banks,-4000 T9,2027-01-05,Banks,7", "stays in Batches"),
        (Mode.UPDATE, "T1,2027-01-04,Shops,300", 'overwrites "T1" with another supplier'),
        (Mode.UPDATE, "T1,2027-01-15,Banks,300", 'overwrites "T1" with another supplier'),
        (Mode.UPDATE, "WB-1,2027-01-04,Banks,4000", 'may have "T1" again'),
        (Mode.APPEND, "WB-1,2027-01-04,Banks,4000", 'may have "T1" again'),
        (Mode.APPEND, "T7,2027-01-13,Shops,2900", 'much like the offer "T2"'),
        (Mode.UPDATE, "T2,2027-01-12,Shops,2900", 'Offer stays ticked for "T2"'),
        (Mode.APPEND, "T3,2027-01-04,,4000", 'may have "T1" again'),
        (Mode.UPDATE, "0T1,2027-01-05,Banks,3980", 'may have "T1" again'),
        (Mode.APPEND, "T8,2027-01-05,Banks,50 T8,2027-01-05,Banks,50 T9,2027-01-05,Banks,7", '"T8" more than once'),
    ],
)
def test_a_load_that_would_be_lost_or_count_twice_is_a_doubt(preview, mode, rows, words):
    assert words in doubts(preview(table("Ticket,Date,Supplier,kg", rows), mode=mode, study=PLANT))


@pytest.mark.parametrize(("firsts", "is_copy"), [("123", True), ("121", False)])
def test_a_running_number_does_not_tell_a_copy_apart_but_a_line_of_its_ticket_does(preview, firsts, is_copy):
    text = table("Line,Ticket,Net kg", "{},A7,600 {},A7,600 {},B2,710".format(*firsts))
    assert ('"A7" more than once' in doubts(preview(text))) == is_copy


@pytest.mark.parametrize(
    ("mode", "rows"),
    [
        (Mode.UPDATE, "T1,2027-01-06,Banks,3900"),
        (Mode.UPDATE, "T1,2027-01-04,Banks,4000 T7,2027-01-04,Banks,4000"),
        (Mode.APPEND, "T7,2027-01-05,Banks,4000 T8,2027-01-04,Shops,4000"),
        (Mode.APPEND, "T7,2027-01-13,Shops,900 T8,2027-01-14,Banks,2900"),
    ],
)
def test_a_correction_or_a_like_load_is_none(preview, mode, rows):
    assert doubts(preview(table("Ticket,Date,Supplier,kg", rows), mode=mode, study=PLANT)) == ""


def test_an_undated_ticket_is_known_with_or_without_its_zeros(preview):
    assert 'may have "4" again' in doubts(preview(table("Ticket,kg", "0004,977"), mode=Mode.APPEND))


def test_an_appended_price_list_points_to_update(preview):
    result = preview(table("Supplier,Price per kg", "Shops,12"), schema.SUPPLIERS, Mode.APPEND, study=PLANT)
    assert 'under a new name: "Shops"' in doubts(result)


@pytest.mark.parametrize(("method", "quick"), [("", ""), ("Method,", "Quick,")])
def test_a_stock_count_updates_the_categories_and_replaces_no_batches(tmp_path, memory, method, quick):
    (tmp_path / "a.csv").write_text(table(f"{method}Category,In stock (kg)", f"{quick}Worn,70 {quick}Good,90"))
    study = first_preview(open_book(tmp_path / "a.csv"), PLANT, schema.CATEGORIES, memory).study
    assert study[schema.BATCHES] is PLANT[schema.BATCHES]
    assert [row[-1] for row in study[schema.CATEGORIES].rows] == [90, 70, None, None]


@pytest.mark.parametrize("mode", [Mode.REPLACE, Mode.APPEND])
def test_a_week_of_records_does_not_replace_the_history_in_silence(preview, mode):
    week = table("Date,Batch,Supplier,Method,Category,Weight (kg)", "2027-01-05,T1,Banks,Quick,Good,4000")
    found = doubts(preview(week, spec=SORTING_RECORDS, mode=mode, study=PLANT))
    assert ("This removes 4 records" in found) == (mode is Mode.REPLACE)


def test_two_weighings_are_not_taken_for_material_prices(tmp_path, memory):
    (tmp_path / "a.csv").write_text("Ticket,1st Weight (kg),2nd Weight (kg)\nA1,9400,7100\nA2,8850,7050\n")
    assert first_preview(open_book(tmp_path / "a.csv"), Study(), schema.BATCHES, memory).request.spec is schema.BATCHES
