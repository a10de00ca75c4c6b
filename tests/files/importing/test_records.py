import pytest

from clothing_gui.files.importing.memory import MappingMemory
from clothing_gui.files.importing.preview import first_preview
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.schema import BATCHES
from tests.records import DAY, three_piles

HEADER = "Date,Ticket,Supplier,Net (kg),Grade 1,Grade 2,Grade 3\n"
FIRST, SECOND = "2026-03-02,A,Supplier 1,60,10,20,30\n", "2026-03-03,B,Supplier 2,50,-,,50\n"


@pytest.fixture
def imported(tmp_path):
    def preview(text, study=None, shown=SORTING_RECORDS):
        (path := tmp_path / "hall.csv").write_text(text)
        memory = MappingMemory(tmp_path / "memory.json")
        found = first_preview(open_book(path), study or three_piles(), shown, memory)
        memory.remember(found.sheet, found.study[found.request.spec], found.request.mapping)
        return found.study, " ".join(map(str, found.problems))

    return preview


def weights(study):
    return [(row[1], row[4], row[5]) for row in study[SORTING_RECORDS].rows]


def test_piles_across_become_a_record_each_without_the_totals(imported):
    study, _ = imported(f"Sorting hall\n\n{HEADER}{FIRST}{SECOND}Total,,,110,10,20,80\n")
    assert study[SORTING_RECORDS].rows[0] == (DAY, "A", "Supplier 1", "Grading", "Grade 1", 10)
    assert weights(study)[1:] == [("A", "Grade 2", 20), ("A", "Grade 3", 30), ("B", "Grade 3", 50)]


def test_a_unit_that_one_column_names_is_that_of_all(imported):
    study, _ = imported("Date,Supplier,Grade 1,Grade 2,Total (t)\n2026-03-02,Supplier 1,1.5,0.25,1.75\n")
    assert weights(study) == [(None, "Grade 1", 1500), (None, "Grade 2", 250)]


def test_an_unknown_pile_or_supplier_comes_in_and_is_asked_about(imported):
    study, said = imported("Date,Supplier,Hours,Grade 1 (kg),Grade 2 (kg),Shoes (kg)\n2026-03-02,Nobody,8,1,2,3\n")
    assert weights(study)[-1] == (None, "Shoes", 3)
    assert 'F2: "Grading / Shoes", in 1 record, is not in Categories' in said
    assert '"Nobody", in 3 records, is not in Suppliers' in said
    assert 'Columns left out: "Hours"' in said


def test_a_load_off_its_ticket_is_pointed_out(imported):
    _, said = imported(HEADER + FIRST + SECOND.replace(",50,", ",75,"))
    assert said.count("add up to") == 1
    assert "D3: The piles of this load add up to 50 kg, but its ticket says 75 kg" in said


def test_an_overlapping_file_counts_nothing_twice_whatever_page_is_shown(imported):
    study, _ = imported(HEADER + FIRST)
    both, said = imported(HEADER + FIRST + SECOND, study, shown=BATCHES)
    assert both == imported(HEADER + FIRST + SECOND)[0] == imported(HEADER + SECOND + FIRST, both)[0]
    assert "already in the table: 3 records" in said
    corrected, said = imported(HEADER + FIRST.replace("60,10", "62,12"), both)
    assert weights(corrected) == [("A", "Grade 1", 12), *weights(both)[1:]]
    assert "Taken as corrections" in said


def test_two_alike_in_one_file_are_two_weighings(imported):
    header, bale = "Date,Supplier,Category,Weight (kg)\n", "2026-03-02,Supplier 1,Grade 1,45\n"
    study, _ = imported(header + bale * 2)
    study, _ = imported(header + bale * 3, study)
    assert len(weights(study)) == 3
    study, said = imported(header + bale.replace("45", "47"), study)
    assert len(weights(study)) == 4
    assert "Added beside another weight" in said


def test_the_order_of_dates_is_asked_for_once(imported):
    _, said = imported(HEADER + FIRST.replace("2026-03-02", "02/03/2026") + SECOND.replace("2026-03-03", "04/03/2026"))
    assert said.count("A2") == 1
    assert "A3" not in said
    assert "Choose it under Order of dates" in said
