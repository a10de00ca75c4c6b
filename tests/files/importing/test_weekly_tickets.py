import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.memory import MappingMemory
from clothing_gui.files.importing.preview import Request, preview_import
from clothing_gui.files.readers.book import open_book
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.study.editing.merging import replace_rows
from clothing_gui.study.tables.cells import Derived
from clothing_gui.study.tables.schema import BATCHES
from tests.files.previews import doubts, table, weights
from tests.full_plant import full_plant
from tests.studies import edited


@pytest.fixture(scope="module")
def plant():
    study = load_study(SAMPLE_SORTER)
    rest = study[BATCHES].rows[0][2:]
    return replace_rows(study, BATCHES, [("A", 100.0, *rest), ("B", 200.0, *rest), ("C", 400.0, *rest)])


@pytest.fixture
def tickets(plant, tmp_path):
    def preview(rows, mode):
        (path := tmp_path / "week.csv").write_text(table("Ticket,Net (kg)", rows))
        return preview_import(open_book(path), plant, Request(BATCHES, mode), MappingMemory(tmp_path / "memory.json"))

    return preview


def test_replacing_a_plants_loads_says_how_many_go(tickets):
    assert "This removes 2 batches, 300 kg in all" in doubts(tickets("C,400 D,50", Mode.REPLACE))
    assert "This removes" not in doubts(tickets("A,100 B,200 C,450", Mode.REPLACE))


def test_appending_a_ticket_again_is_a_doubt_that_updating_cures(tickets):
    assert "1 batch is already in the table" in doubts(tickets("B,75 C,400 D,50", Mode.APPEND))
    assert "already" not in doubts(tickets("D,50 E,70", Mode.APPEND))
    assert weights(tickets("C,400 D,50", Mode.UPDATE)) == [100, 200, 400, 50]


HEADER = "Ticket,Date,Supplier,Net (kg)"


def test_a_load_that_comes_again_at_another_weight_is_a_doubt(preview):
    def appended(row):
        return doubts(preview(table(HEADER, row), mode=Mode.APPEND, study=full_plant()))

    assert 'but another weight: "T3"' in appended("T3,2027-01-14,Banks,2040")
    assert appended("T3,2027-01-06,Banks,2040") == ""


@pytest.mark.parametrize(("left", "is_doubt"), [(Derived(500), True), (500.0, False)])
def test_an_update_that_brings_back_sorted_clothes_is_a_doubt(preview, left, is_doubt):
    study = edited(full_plant(), BATCHES, 0, 1, left)
    result = preview(table(HEADER, "T1,2027-01-04,Banks,4000"), mode=Mode.UPDATE, study=study)
    assert ('raises the weight of "T1"' in doubts(result)) is is_doubt


def test_a_date_and_a_supplier_that_are_printed_once_a_day_are_doubts(preview):
    result = preview(table(HEADER, "A,2027-01-12,Banks,900 B,,,830 C,,,710"), mode=Mode.APPEND, study=full_plant())
    assert "2 batches have no date" in doubts(result)
    assert "2 batches name no supplier" in doubts(result)


def test_so_is_a_file_that_has_neither(preview):
    assert "1 batch has no date" in doubts(preview("Ticket,Net (kg)\nA,900\n", mode=Mode.APPEND, study=full_plant()))


@pytest.mark.parametrize(("day", "is_doubt"), [("05", True), ("12", False)])
def test_tickets_beside_a_batch_that_stands_for_their_whole_week_are_a_doubt(preview, day, is_doubt):
    study = edited(full_plant(), BATCHES, 0, 0, "Week 1")
    result = preview(table(HEADER, f"A,2027-01-{day},Banks,900"), mode=Mode.APPEND, study=study)
    assert ('"Week 1" may stand for all' in doubts(result)) is is_doubt
