"""The file was saved by LibreOffice, with one cell of each kind."""

import datetime as dt
from pathlib import Path

import pytest
import xlrd

from clothing_gui.files.readers.book import open_book
from clothing_gui.files.workbook.reader import own_parts
from clothing_gui.study.checks.problems import InputError
from tests.files.previews import batches, doubts

EVERY_KIND = Path(__file__).parent / "saved" / "every_kind.xls"


@pytest.fixture
def book():
    return open_book(EVERY_KIND)


def test_values_keep_their_types_and_a_far_away_format_is_no_cell(book):
    rows = book.load("Tickets").rows
    assert rows == [
        ["Ticket", "Net weight", "Date", "Paid", "Depot"],
        [7, 1.2, dt.datetime(2026, 11, 25), True, "台北 Köln"],
        [8, 0.3, dt.datetime(2026, 11, 26, 9, 30), False, ""],
        [9, 2.5, dt.datetime(2026, 3, 4), True, ""],
    ]
    assert list(map(type, rows[1])) == [float, float, dt.datetime, bool, str]


def test_formulas_give_their_values_or_their_errors(book):
    ((five, division, missing, no_date),) = book.load("Formulas").rows
    assert (five, division, missing, no_date) == (5, "#DIV/0!", "#N/A", -5)
    assert "is an Excel error" in division.reason.about("B1")


def test_hidden_sheets_come_last(book):
    assert book.sheet_names == ["Tickets", "Formulas", "Hidden"]


def test_hidden_rows_merged_cells_and_formats(book):
    sheet = book.load("Tickets")
    assert (sheet.hidden_rows, sheet.is_filtered, sheet.merged) == ({2}, False, [((1, 4), (3, 4))])
    assert sheet.formats(0, lambda code: code == "0000") == dict.fromkeys((1, 2, 3), "0000")


def test_an_import_takes_names_and_units_as_they_are_shown(preview):
    result = preview(EVERY_KIND)
    assert batches(result) == [("0007", 1200), ("0008", 300), ("0009", 2500)]
    assert "Rows hidden in the sheet: 3." in doubts(result)


def test_saving_over_it_would_lose_the_format(book):
    assert "the .xls format" in own_parts(book)


def test_a_file_that_is_cut_off_is_named_as_damaged(tmp_path):
    (path := tmp_path / "a.xls").write_bytes(EVERY_KIND.read_bytes()[:2_000])
    with pytest.raises(InputError, match="damaged or cut off"):
        open_book(path)


@pytest.mark.parametrize(("complaint", "cause"), [("Workbook is encrypted", "password"), ("No BOF", "damaged")])
def test_what_xlrd_refuses_is_named(monkeypatch, complaint, cause):
    def refuse(**_):
        raise xlrd.XLRDError(complaint)

    monkeypatch.setattr(xlrd, "open_workbook", refuse)
    with pytest.raises(InputError, match=cause):
        open_book(EVERY_KIND)
