import errno
from pathlib import Path

import openpyxl
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.saving import why_not_saved
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import CASE_STUDY, SAMPLES
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.mixes import give_own_mix
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Assumed, Unmeasured
from tests.studies import edited, with_awkward_names


@pytest.fixture
def resaved(tmp_path):
    """Opens the case study after changing it as someone might in Excel."""

    def resave(change):
        workbook = openpyxl.load_workbook(CASE_STUDY)
        change(workbook)
        workbook.save(tmp_path / "changed.xlsx")
        return open_study(tmp_path / "changed.xlsx")

    return resave


def values(study):
    return [[pytest.approx(row) for row in table.rows] for table in study]


def test_nothing_is_lost_in_a_round_trip(taiwan, tmp_path):
    study = give_own_mix(with_awkward_names(taiwan), [0, 4])
    study = edited(study, schema.BATCHES, 1, 1, 100 * (0.1 + 0.2))
    study = edited(edited(study, schema.BATCHES, 2, 2, False), schema.BATCHES, 2, 3, " two\r\nlines\x07 ")
    study = edited(study, schema.BATCHES, 9, 0, "Total").with_setting(settings.SEED, 4e9)
    save_study(study, tmp_path / "a.xlsx")
    opened = open_study(tmp_path / "a.xlsx")
    assert (opened.study, opened.problems, opened.extras) == (study, [], [])
    assert not any(
        cell.data_type == "f" for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx") for row in sheet for cell in row
    )


@pytest.mark.parametrize("name", ["Total", "Average", "合計", "Note: wet", "* new"])
def test_rows_with_the_names_of_totals_and_footnotes_are_saved_like_any(taiwan, tmp_path, name):
    study = taiwan
    for spec in (schema.BATCHES, schema.CATEGORIES, schema.PRODUCTS, schema.METHODS, schema.PRICES):
        study = edited(study, spec, 1, spec.key_width - 1, name)
    study = edited(study, schema.DELIVERIES, 1, 1, 614.0)
    save_study(study, tmp_path / "a.xlsx")
    assert load_study(tmp_path / "a.xlsx") == study


def test_a_study_with_problems_reopens_with_them(taiwan, tmp_path):
    study = edited(edited(taiwan, schema.BATCHES, 0, 1, "heavy"), schema.BATCHES, 2, 0, "2")
    study = edited(study, schema.YIELDS, 0, 2, 85.0).with_setting(settings.TARGET_RATE, 5.0)
    save_study(study, tmp_path / "a.xlsx")
    opened = open_study(tmp_path / "a.xlsx")
    assert opened.study == study
    assert len(opened.problems) == 4


def test_a_format_1_study_still_opens_whole():
    study = load_study(Path(__file__).parent / "saved" / "format_1.xlsx")
    assert study[schema.BATCHES].rows[1] == ("2", 744, False, "Held back", None, None, False)
    assert study[schema.BATCH_MIX].rows == (("1", "By wear", "Low wear", 1),)
    assert study[schema.CATEGORIES].rows[6] == ("By wear", "High wear", 0.25, "Rags", None)
    assert isinstance(study[schema.YIELDS].rows[0][2], Assumed)
    assert [study.setting(each) for each in (*settings.GOAL, settings.SEED, settings.PARTICLES)] == [
        0.8,
        0.01,
        250_000,
        7,
        30,
    ]
    assert [outcome.recycle_rate for outcome in solve_study(study, swarm=False).outcomes] == pytest.approx([0.8] * 3)


def test_the_workbook_is_pleasant_to_fill(taiwan, tmp_path):
    save_study(taiwan, tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["Yields"]
    assert (sheet.freeze_panes, "%" in sheet["C2"].number_format) == ("C2", True)
    assert sheet.column_dimensions["B"].width > len("Artificial fibre")
    assert sheet.data_validations.count == 4


def test_a_failed_save_leaves_the_old_file_whole(taiwan, tmp_path, monkeypatch):
    path = tmp_path / "a.xlsx"
    path.write_bytes(b"old")

    def fill_the_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("os.fsync", fill_the_disk)
    with pytest.raises(OSError, match="No space") as failure:
        save_study(taiwan, path)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")
    assert "the disk is full" in why_not_saved(path, failure.value)


def test_a_read_only_file_is_not_replaced(taiwan, tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(b"old")
    path.chmod(0o444)
    with pytest.raises(PermissionError):
        save_study(taiwan, path)


def test_a_newer_format_is_refused_by_name(resaved):
    with pytest.raises(InputError, match=r"Settings!B2: .*Format version 3"):
        resaved(lambda book: book["Settings"].cell(2, 2, 3))


def test_every_fault_comes_with_sheet_cell_value_and_cure(resaved):
    def spoil(book):
        book["Batches"].insert_rows(1, 2)
        book["Batches"]["B5"], book["Batches"]["B6"], book["Batches"]["B7"] = "lots", "#DIV/0!", "=1+2"
        book["Yields"]["C8"], book["Material needs"]["B2"], book["Recipes"]["B1"] = 90, "Topps", "Hats"
        book["Settings"]["A10"] = "Budgett"
        book["Settings"]["B10"] = 5
        del book["Methods"]

    text = "\n".join(map(str, resaved(spoil).problems))
    for expected in (
        'Batches!B5: Weight (kg) of 2: "lots" is not a number. Enter one',
        'Batches!B6: Weight (kg) of 3: "#DIV/0!" is an Excel error',
        'Batches!B7: Weight (kg) of 4: "=1+2" is a formula with no stored value',
        'Yields!C8: Yield of By wear / High wear, Rags: "90" is above 100%',
        'Material needs!B2: Category: "Topps" is not in Categories. Correct the name (perhaps "Tops")',
        'Recipes!B1: The column "Hats" is not in Products',
        'Settings!A10: "Budgett" is not a setting. Correct it to "Budget"',
        'The sheet "Methods" is missing',
    ):
        assert expected in text


def shout(book):
    for sheet in book:
        sheet.title = f" {sheet.title.upper()}"
        for cell in sheet[1]:
            cell.value = f" {cell.value.upper().replace(' ', '  ')} "


def decorate(book):
    for sheet in book:
        sheet.insert_cols(1)
        sheet.insert_rows(3)
        sheet.insert_rows(1, 3)
        sheet["A1"] = "Plant records, December"
        sheet.cell(sheet.max_row + 2, 2, "Source: the weighbridge")
    book["Batches"].insert_rows(16)
    book["Batches"]["B16"], book["Batches"]["C16"] = "合計", 16535


def reorder(book):
    sheet = book["Yields"]
    rows = list(sheet.values)
    sheet.delete_rows(1, len(rows))
    for number, row in enumerate([rows[0], *reversed(rows[1:])], 1):
        for column, value in enumerate(reversed(row), 1):
            sheet.cell(number, column, value)


def retype(change, *titles):
    def apply(book):
        for title in titles:
            for row in book[title].iter_rows(min_row=2):
                for cell in row:
                    if isinstance(cell.value, int | float):
                        cell.value = change(cell.value)

    return apply


def merge_methods(book):
    for cells in ("A2:A7", "A8:A10", "A11:A15"):
        book["Categories"].merge_cells(cells)


def in_tonnes(book):
    retype(lambda kg: kg / 1000, "Batches")(book)
    book["Batches"]["B1"] = "Weight (t)"


@pytest.mark.parametrize(
    "change",
    [
        *(shout, decorate, reorder, merge_methods, in_tonnes),
        retype(lambda share: round(share * 100, 6), "Yields", "Categories", "Recipes"),
        retype(lambda share: f"{share * 100:g} %", "Yields", "Categories"),
        retype(lambda number: f"{number:.3f}".replace(".", ","), "Material prices", "Scenarios", "Material needs"),
    ],
)
def test_a_workbook_as_people_save_it_reads_like_a_clean_one(taiwan, resaved, change):
    opened = resaved(change)
    assert [str(problem) for problem in opened.problems if not problem.is_notice] == []
    assert [list(table.rows) for table in opened.study] == values(taiwan)


def test_a_row_missing_from_yields_is_not_taken_for_closed_routes(resaved):
    assert "There is no row for By category / Tops" in str(
        resaved(lambda book: book["Yields"].delete_rows(2)).file_problems[0]
    )


def test_overtyping_in_excel_clears_the_mark(resaved):
    yields = resaved(lambda book: book["Yields"].cell(2, 3, 0.5)).study[schema.YIELDS]
    assert [isinstance(cell, Unmeasured) for cell in yields.rows[0][2:4]] == [False, True]


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (lambda book: book.create_sheet("Mine"), "the sheet Mine"),
        (lambda book: book["Batches"].cell(1, 6, "Driver"), 'the column "Driver" in Batches'),
        (lambda book: book["Batches"].cell(2, 2, "=400+6"), "formulas in Batches"),
        (lambda book: book["Batches"].add_chart(openpyxl.chart.BarChart()), "charts"),
        (lambda book: setattr(book["Batches"]["A2"], "hyperlink", "tickets/1.pdf"), "links"),
    ],
)
def test_the_planners_own_work_is_noticed(resaved, change, named):
    assert resaved(change).extras == [named]


def test_the_samples_are_marked_for_what_they_are(taiwan):
    assert "Synthetic" in load_study(SAMPLES / "synthetic_plant.xlsx").name
    assert all(isinstance(cell, Assumed) for row in taiwan[schema.YIELDS].rows for cell in row[2:] if cell)
    assert not taiwan[schema.BATCHES].unmeasured_counts()
