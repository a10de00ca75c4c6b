"""Whatever is saved, exported or copied comes back equal, for any names at all."""

import csv
import random
import zipfile

import openpyxl
import pytest

from clothing_gui.files.cells.formula_guard import guard_field, unguard_field
from clothing_gui.files.cells.pasting import Target, block_text, editing_text, parse_block, paste
from clothing_gui.files.importing.exporting import export_table
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.study.editing import edits
from clothing_gui.study.editing.mixes import give_own_mix
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import name_key, text_of
from clothing_gui.study.template import new_study
from tests.studies import edited

WORDS = [
    *(
        "Total",
        "Grand total",
        "Average",
        "合計",
        "Note: wet",
        "Source: x",
        "Unit: tonnes",
        "Rags (t)",
        "kg",
        "t",
        "Unit",
    ),
    *("Batch", "Method", "Category", "Product", "Material", "Scenario", "Share", "Weight (kg)", "Value", "Price per t"),
    *(
        "#N/A",
        "007",
        "1,250",
        "1e5",
        "85%",
        "2026-01-02",
        "TRUE",
        "yes",
        "nan",
        "_x000D_",
        "<r>a</r>",
        "Carried forward",
    ),
]
SIGNS = [*"#※*†=+-@'\";,|/\\()[]<&%. \t\n", "1)", "=1+1", "A", "é", "舊衣", "😀", "\u00a0", "\u200b", "\x07"]
NAMED = (schema.BATCHES, schema.PRODUCTS, schema.PRICES, schema.METHODS, schema.CATEGORIES, schema.SCENARIOS)


def any_name(draw):
    pieces = draw.choices(SIGNS, k=draw.randint(0, 3)) + draw.choices(WORDS, k=draw.randint(0, 1))
    return "".join(draw.sample(pieces, len(pieces))).strip()


def renamed(study, draw):
    """Some tables also end in a new row, which has no figures to vouch for it."""
    for spec in NAMED:
        study = edits.add_rows(study, spec, draw.randint(0, 1))
        for row in range(len(study[spec])):
            name = any_name(draw)
            if name_key(name) not in ("", *map(name_key, study[spec].names())):
                study = edited(study, spec, row, spec.key_width - 1, name)
    study = edited(study, schema.BATCHES, 0, 3, any_name(draw) or None)
    return give_own_mix(study, [0]).with_setting(settings.NAME, any_name(draw) or "A")


@pytest.mark.parametrize("seed", range(60))
def test_a_saved_study_reopens_equal(taiwan, tmp_path, seed):
    study = renamed(new_study() if seed % 3 else taiwan, random.Random(seed))
    save_study(study, tmp_path / "a.xlsx")
    opened = open_study(tmp_path / "a.xlsx")
    assert [(table.across, table.rows) for table in opened.study] == [(table.across, table.rows) for table in study]
    assert (opened.study == study, opened.extras) == (True, [])


def test_rows_with_no_name_and_no_figures_reopen_too(tmp_path):
    study = edits.add_rows(edits.add_rows(new_study(), schema.PRODUCTS), schema.METHODS)
    study = edited(edited(study, schema.PRODUCTS, 2, 0, None), schema.METHODS, 1, 0, None)
    save_study(study, tmp_path / "a.xlsx")
    for saved, opened in zip(study, open_study(tmp_path / "a.xlsx").study, strict=True):
        assert [list(map(text_of, row)) for row in opened.rows] == [list(map(text_of, row)) for row in saved.rows]
        assert opened.across == saved.across


@pytest.mark.parametrize("name", ["#2 rags", "※特價品", "Note: wet", "Total", "1) Best"])
def test_a_study_saved_without_seals_keeps_a_last_row_that_looks_like_a_footnote(tmp_path, name):
    study = edits.add_rows(new_study(), schema.SCENARIOS)
    study = edits.set_cells(study, schema.METHODS, {(0, 1): None})
    for spec in NAMED:
        study = edited(study, spec, len(study[spec]) - 1, spec.key_width - 1, name)
    save_study(study, tmp_path / "a.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    workbook.custom_doc_props.props.clear()
    workbook.save(tmp_path / "b.xlsx")
    assert "docProps/custom.xml" not in zipfile.ZipFile(tmp_path / "b.xlsx").namelist()
    assert open_study(tmp_path / "b.xlsx").study == study


def test_a_total_added_under_sealed_rows_is_still_a_total(taiwan, tmp_path):
    save_study(taiwan, tmp_path / "a.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    workbook["Batches"]["A12"], workbook["Batches"]["B12"], workbook["Products"]["A6"] = "Iomlán", 16_535, "* by hand"
    workbook.save(tmp_path / "a.xlsx")
    assert open_study(tmp_path / "a.xlsx").study == taiwan


@pytest.mark.parametrize("seed", range(60))
def test_copied_cells_paste_back_and_hold_no_formula(taiwan, seed):
    study = renamed(taiwan, random.Random(seed))
    for spec in NAMED:
        table = study[spec]
        for width in (spec.key_width, len(table.columns)):
            block = [
                [editing_text(*each, ".") for each in zip(table.columns[:width], row, strict=False)]
                for row in table.rows
            ]
            text = block_text(block)
            assert parse_block(text) == parse_block(text.replace("\n", "\r\n")) == block
            assert not any(
                cell.startswith(("=", "@"))
                for row in csv.reader([text.partition("\n")[0]], "excel-tab")
                for cell in row
            )
            assert (
                paste(study, Target(spec, range(len(table)), 0), parse_block(text), ".").study[spec].rows == table.rows
            )


@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_of_an_export_is_a_formula_however_excel_splits_it(preview, taiwan, tmp_path, delimiter):
    notes = ["ok;=1+1;", "\t=1+1", '";"@SUM(1)', "a\n-1+1", "a\t+1", "'=1", "x;'=1", " =1", "#REF!", "＝1"]
    study = edits.set_cells(taiwan, schema.BATCHES, {(row, 3): note for row, note in enumerate(notes)})
    export_table(study[schema.BATCHES], tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as lines:
        cells = [cell for row in csv.reader(lines, delimiter=delimiter) for cell in row]
    assert [cell for cell in cells if cell.lstrip(' "').startswith((*"=+-@＝\t",))] == []
    assert preview(tmp_path / "a.csv").study == study


def test_the_guard_comes_off_again_whatever_the_text():
    draw = random.Random(0)
    for _ in range(3_000):
        text = "".join(draw.choices("'\";\t\r\n =#a", k=draw.randint(0, 6)))
        assert unguard_field(guard_field(text)) == text
