"""Columns of dates and of choices, from the keyboard and from files to the workbook and back."""

import datetime as dt
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from clothing_gui.files.cells.pasting import Target, editing_text, paste
from clothing_gui.files.cells.values import Conventions, RawColumn, convert, typed_value
from clothing_gui.files.importing.exporting import export_table
from clothing_gui.files.workbook.autosave import read_autosave, write_autosave
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables.schema import BATCHES, DATE, PRODUCTS, USE
from clothing_gui.study.tables.settings import AIM
from clothing_gui.study.template import new_study
from tests.pseudo_language import pseudo_language
from tests.studies import edited

LATE_NOVEMBER, THIRD_OF_APRIL, FOURTH_OF_MARCH = dt.date(2026, 11, 25), dt.date(2026, 4, 3), dt.date(2026, 3, 4)


@pytest.fixture
def study():
    rows = [("2", 5.0, True, None, LATE_NOVEMBER, None, False), ("3", 6.0, True, None, THIRD_OF_APRIL, None, False)]
    study = edited(append_rows(new_study(), BATCHES, rows), PRODUCTS, 1, PRODUCTS.columns.index(USE), "reuse")
    return study.with_setting(AIM, "profit")


def dates(*cells):
    return convert([RawColumn(DATE, cells)], Conventions()).columns[0]


def complaint(column, text):
    return column.fault(typed_value(text, column, ".")).about("It")


@pytest.mark.parametrize(
    "text",
    [
        *("2026-11-25", " 2026/11/25 ", "2026-11-25T09:30:00Z", "2026-11-25 09:30", "２０２６－１１－２５"),
        *("25.11.2026", "11/25/2026", "11/25/2026 9:00 AM"),
    ],
)
def test_typed_dates(text):
    assert typed_value(text, DATE, ".") == LATE_NOVEMBER


@pytest.mark.parametrize("text", ["soon", "46351", "2026-02-30", "13/13/2026"])
def test_what_is_no_date_is_kept_with_a_cure(text):
    assert typed_value(text, DATE, ".") == text
    assert complaint(DATE, text) == "It is not a date. Enter one, such as 2026-11-25."


def test_the_order_of_day_and_month_comes_from_the_column():
    assert dates("03/04/2026", "25/11/2026", "") == [THIRD_OF_APRIL, LATE_NOVEMBER, None]
    assert dates("03/04/2026", "11/25/2026") == [FOURTH_OF_MARCH, LATE_NOVEMBER]
    assert dates("04/04/2026") == [dt.date(2026, 4, 4)]


@pytest.mark.parametrize(
    "others", [[], ["2026-11-25", LATE_NOVEMBER], ["04/04/2026"], ["25/11/2026", "11/25/2026"]], ids=str
)
def test_an_order_without_evidence_is_never_guessed(others):
    fault = DATE.fault(dates("03/04/2026", *others)[0])
    assert fault.about("It") == "It could be 2026-03-04 or 2026-04-03. Write it as one of those, with the year first."


@pytest.mark.parametrize("raw", [46351.0, True, dt.time(9, 30), dt.datetime(1899, 12, 31, 9, 30)])
def test_a_bare_number_or_a_time_is_no_date(raw):
    assert DATE.fault(dates(raw)[0])


@pytest.mark.parametrize("text", ["Profit first", " PROFITFIRST ", "profit"])
def test_a_choice_is_typed_by_any_of_its_names(text):
    assert typed_value(text, AIM, ".") == "profit"


def test_a_wrong_or_missing_value_is_told_what_is_allowed():
    assert complaint(AIM, "Fame") == 'It is not one of the choices. Enter "Rate first" or "Profit first".'
    assert complaint(replace(AIM, required=True), "") == 'It is blank. Enter "Rate first" or "Profit first".'
    assert complaint(replace(DATE, required=True), " ") == "It is blank. Enter a date, such as 2026-11-25."


def test_only_the_label_of_a_choice_is_translated():
    with pseudo_language():
        assert (USE.shown_exactly("reuse"), editing_text(USE, "reuse", ",")) == ("⟦Reuse⟧", "Reuse")
        assert typed_value("⟦Reuse⟧", USE, ".") == "reuse"
        assert DATE.shown_exactly(THIRD_OF_APRIL) == editing_text(DATE, THIRD_OF_APRIL, ",") == "2026-04-03"


def test_pasting(study):
    study = paste(study, Target(BATCHES, [0, 1, 2], 4), [["04.03.2026"], ["25.11.2026"]], ",").study
    study = paste(study, Target(PRODUCTS, [0, 1], 5), [["ENERGY"], [""]], ",").study
    assert study[BATCHES].cells(DATE) == [FOURTH_OF_MARCH, LATE_NOVEMBER, THIRD_OF_APRIL]
    assert study[PRODUCTS].cells(USE) == ["energy", None]


def test_the_workbook_has_real_dates_and_drop_downs(study, tmp_path):
    save_study(study, tmp_path / "a.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    batches, products = workbook["Batches"], workbook["Products"]
    assert (batches["E3"].value, batches["E3"].number_format) == (dt.datetime(2026, 11, 25), "yyyy-mm-dd")
    assert batches.data_validations.dataValidation[-1].type == "date"
    assert products["F3"].value == "Reuse"
    assert products.data_validations.dataValidation[-1].formula1 == '"Reuse,Recycling,Energy"'
    assert ("Goal", "Profit first") in workbook["Settings"].values
    assert load_study(tmp_path / "a.xlsx") == study


def test_faulty_cells_are_checked_saved_and_found_again(study, tmp_path):
    for spec, row, column, text in (
        (BATCHES, 0, DATE, "03/04/2026"),
        (BATCHES, 1, DATE, "1850-01-01"),
        (PRODUCTS, 0, USE, "Landfill"),
    ):
        study = edited(study, spec, row, study[spec].index(column), typed_value(text, column, "."))
    save_study(study, tmp_path / "a.xlsx")
    opened = open_study(tmp_path / "a.xlsx")
    assert opened.study == study
    assert [each.place for each in errors_in(opened.problems)] == ["Batches!E2", "Batches!E3", "Products!F2"]
    assert [each.message for each in opened.problems] == [each.message for each in find_problems(study)]


def test_a_serial_number_is_a_date_only_with_a_date_format(study, tmp_path):
    save_study(study, tmp_path / "a.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    for cell, code in (("E2", "d-mmm-yy"), ("E3", "General")):
        workbook["Batches"][cell].value, workbook["Batches"][cell].number_format = 46351.75, code
    workbook.save(tmp_path / "a.xlsx")
    opened = open_study(tmp_path / "a.xlsx")
    assert opened.study[BATCHES].cells(DATE)[0] == LATE_NOVEMBER
    assert [each.place for each in errors_in(opened.problems)] == ["Batches!E3"]


def test_autosave(study, tmp_path):
    write_autosave(tmp_path / "a", study, None)
    assert read_autosave(tmp_path / "a") == (study, None)


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_an_export_imports_again_unchanged(study, preview, tmp_path, name):
    export_table(study[BATCHES], tmp_path / name)
    assert preview(tmp_path / name, study=new_study()).study[BATCHES].rows == study[BATCHES].rows


def test_importing_dates_from_an_xls_file(study, preview):
    path = Path(__file__).parent / "readers" / "saved" / "every_kind.xls"
    result = preview(path, study=study, columns=(0, 1, None, None, 2, None, None))
    assert result.study[BATCHES].cells(DATE) == [LATE_NOVEMBER, dt.date(2026, 11, 26), FOURTH_OF_MARCH]
