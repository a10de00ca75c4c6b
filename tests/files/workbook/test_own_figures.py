"""What a planner puts in a study's cells comes back as it was meant."""

import re
import zipfile

import openpyxl
import pytest

from clothing_gui.files.cells.values import typed_value
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import schema
from tests.full_plant import full_plant
from tests.studies import edited


@pytest.fixture
def path(tmp_path):
    save_study(full_plant(), tmp_path / "a.xlsx")
    return tmp_path / "a.xlsx"


def with_formula(path, sheet, cell, formula):
    """As Excel saves it, with its value."""
    part = f"xl/worksheets/sheet{openpyxl.load_workbook(path).sheetnames.index(sheet) + 1}.xml"
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(path.with_stem("b"), "w") as new:
        for name in old.namelist():
            content = old.read(name).decode().replace(' fullCalcOnLoad="1"', "")
            if name == part:
                content, count = re.subn(rf'(<c r="{cell}"[^>]*>)<v>', rf"\1<f>{formula}</f><v>", content)
                assert count == 1
            new.writestr(name, content)
    return path.with_stem("b")


@pytest.mark.parametrize(
    ("sheet", "cell", "formula"),
    [
        ("Batches", "B4", "AVERAGE(B2:B3)"),
        ("Batches", "B4", "SUM(Weighings[Net])"),
        ("Suppliers", "B3", "MIN(B2:B2)"),
        ("Hours by period", "B3", "AVERAGE(B2:B2)"),
    ],
)
def test_an_estimate_from_the_cells_above_is_no_total(path, sheet, cell, formula):
    assert open_study(with_formula(path, sheet, cell, formula)).study == full_plant()


def test_one_absurd_share_leaves_the_others_alone(path):
    study = edited(full_plant(), schema.CATEGORIES, 3, 2, typed_value("1200", schema.SHARE, "."))
    save_study(study, path)
    assert open_study(path).study == study


@pytest.mark.parametrize(
    ("sheet", "cells"),
    [
        ("Batches", {"B2": "4000,5", "B3": "3000,25", "B4": "2.50"}),
        ("Yields", {f"{column}{row}": 90 for column in "CDE" for row in range(2, 6)} | {"E5": 1}),
    ],
)
def test_saving_does_not_clear_a_fault_that_the_neighbours_showed(path, sheet, cells):
    book = openpyxl.load_workbook(path)
    for cell, value in cells.items():
        book[sheet][cell], book[sheet][cell].number_format = value, "General"
    book.save(path)
    (before,) = errors_in((opened := open_study(path)).problems)
    save_study(opened.study, path)
    assert [each.place for each in errors_in(open_study(path).problems)] == [before.place]


def test_a_sum_under_the_saved_rows_is_a_total_whatever_it_is_called(path):
    book = openpyxl.load_workbook(path)
    book["Batches"]["A5"], book["Batches"]["B5"], book["Batches"]["C5"] = "All loads", 9000, "yes"
    book.save(path)
    assert open_study(with_formula(path, "Batches", "B5", "SUM(B2:B4)")).study == full_plant()
