import pytest

from clothing_gui.files.importing.grade_list import read_grades
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.starting.own_grades import OwnGrade
from clothing_gui.study.tables.schema import ENERGY, REUSE


@pytest.fixture
def read(tmp_path):
    def read(text):
        (path := tmp_path / "grades.csv").write_text(text)
        return read_grades(open_book(path))[0]

    return read


def test_a_plain_list_with_a_total_and_prices_by_the_tonne(read):
    grades = read("Grade;Share (%);Price (EUR/t)\nCream;12,5;4000\nExport;60;900\nRags;27,5;\nTotal;100;\n")
    assert grades == [OwnGrade("Cream", 0.125, 4.0), OwnGrade("Export", 0.6, 0.9), OwnGrade("Rags", 0.275)]


def test_two_methods_may_have_a_grade_of_one_name(read):
    grades = read("Method,Category,Share,Use\nA,Good,90%,Reuse\nA,Waste,10%,Energy\nB,Waste,100%,\n")
    assert grades == [
        OwnGrade("Good", 0.9, None, REUSE, "A"),
        OwnGrade("Waste", 0.1, None, ENERGY, "A"),
        OwnGrade("Waste", 1.0, None, None, "B"),
    ]


@pytest.mark.parametrize(
    ("text", "said"), [("Grade,Share\nA,60%\nB,lots\n", 'B3.*"lots"'), ("Ticket,Net (kg)\n1,500\n", 'headed "Grade"')]
)
def test_what_cannot_be_read_is_named(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text)


def test_a_use_in_other_words_is_kept_beside_the_known_ones(read):
    assert read("Grade,Share,Use\nShop,80%,Reuse\nRest,20%,Landfill\n") == [
        OwnGrade("Shop", 0.8, None, REUSE),
        OwnGrade("Rest", 0.2, purpose="Landfill"),
    ]
