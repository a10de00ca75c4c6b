from pathlib import Path

import openpyxl
import pytest

from clothing_gui.files.cells.matching import language_of, same_header
from clothing_gui.files.report.workbook import export_report
from clothing_gui.files.sheets.settings_reading import setting_named
from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.assumptions import ASSUMPTIONS_SHEET
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.titles import table_named
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.language.catalogue import language_codes
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.catalogue import ALL_TABLES
from tests.chinese import in_chinese, in_language
from tests.full_plant import full_plant

SAVED = Path(__file__).parent / "saved"
ENGLISH_1, CHINESE_1, CHINESE_2 = (SAVED / f"format_{name}.xlsx" for name in ("1", "1_zh_TW", "2_zh_TW"))


@pytest.fixture
def edited(tmp_path):
    def edited(path, change):
        workbook = openpyxl.load_workbook(path)
        workbook.custom_doc_props.props.clear()  # as in a file typed from nothing, with no seals
        change(workbook)
        workbook.save(tmp_path / "edited.xlsx")
        return open_study(tmp_path / "edited.xlsx")

    return edited


@pytest.mark.parametrize("code", language_codes())
def test_every_name_in_a_catalogue_means_one_thing(code):
    with in_language(code):
        assert [table_named(spec.label) for spec in ALL_TABLES] == list(ALL_TABLES)
        assert not any(language_of(spec.label, ASSUMPTIONS_SHEET) for spec in ALL_TABLES)
        assert [setting_named(each.name) for each in settings.ALL_SETTINGS] == list(settings.ALL_SETTINGS)
        for spec in ALL_TABLES:
            for column in spec.columns:
                assert [each for each in spec.columns if same_header(each, column.name)] == [column]


@pytest.mark.parametrize("version", range(1, migrations.FORMAT_VERSION + 1))
def test_a_saved_chinese_workbook_of_each_format_opens_whole(version):
    """If this fails, a name in the catalogue has changed that planners' files hold. Change it back."""
    opened = open_study(SAVED / f"format_{version}_zh_TW.xlsx")
    assert (opened.study, opened.problems, opened.extras) == (load_study(SAVED / f"format_{version}.xlsx"), [], [])


@pytest.mark.parametrize("code", language_codes())
def test_a_study_saved_in_one_language_opens_in_another(tmp_path, edited, code):
    with in_language(code):
        save_study(full_plant(), tmp_path / "a.xlsx")
    with in_language("zh_TW" if code == "en" else "en"):
        opened = edited(tmp_path / "a.xlsx", lambda _: None)
    assert (opened.study, opened.problems, opened.extras) == (full_plant(), [], [])


def test_no_name_of_ours_is_left_english_in_a_chinese_workbook(tmp_path):
    with in_chinese():
        save_study(full_plant(), tmp_path / "a.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    texts = {*workbook.sheetnames, *(cell for sheet in workbook for row in sheet.values for cell in row)}
    ours = {"yes", "no", "assumed", "Reuse", "Profit first", "Format version", "Assumptions", "Mark"}
    ours |= {spec.title for spec in ALL_TABLES} | {column.header for spec in ALL_TABLES for column in spec.columns}
    assert texts & (ours | {each.header for each in settings.ALL_SETTINGS}) == set()


def test_a_chinese_report_opens_in_english(solved, taiwan, tmp_path):
    with in_chinese():
        export_report(solved, tmp_path / "a.xlsx", chosen=())
    opened = open_study(tmp_path / "a.xlsx")
    assert (opened.study, opened.problems) == (taiwan, [])


@pytest.mark.parametrize("phase", [0, 1])
def test_every_other_name_may_be_in_either_language(edited, phase):
    english = openpyxl.load_workbook(SAVED / "format_2.xlsx")

    def mix(workbook):
        for place, (sheet, twin) in enumerate(zip(workbook, english, strict=True)):
            sheet.title = twin.title if place % 2 == phase else sheet.title
            for cell in (cell for row in sheet.iter_rows() for cell in row):
                if (cell.row + cell.column + place // 2) % 2 == phase:
                    cell.value = twin[cell.coordinate].value

    opened = edited(CHINESE_2, mix)
    assert (opened.study, opened.problems) == (full_plant(), [])


@pytest.mark.parametrize("code", ["en", "zh_TW"])
@pytest.mark.parametrize(
    ("path", "sheet", "header"),
    [
        (ENGLISH_1, "Batches", "Weight (kg)"),
        (ENGLISH_1, "Batches", "重量（公斤）"),
        (CHINESE_1, "批次", "重量（公斤）"),
        (CHINESE_1, "批次", "Weight (kg)"),
    ],
)
def test_a_problem_names_the_sheet_and_header_as_the_file_does(edited, code, path, sheet, header):
    def spoil(workbook):
        workbook[sheet]["B1"], workbook[sheet]["B2"] = header, -5

    with in_language(code):
        (problem,) = edited(path, spoil).problems
    assert (problem.place, header in problem.message) == (f"{sheet}!B2", True)


def test_a_misspelt_chinese_name_is_an_error_with_its_cure(edited):
    def misspell(workbook):
        workbook["產品"]["B1"] = "最低産量（公斤）"
        next(cell for cell in workbook["設定"]["A"] if cell.value == "目標資源回收率").value = "目標資源回收律"
        next(row for row in workbook["設定"].rows if row[0].value == "目標資源回收律")[1].value = 0.9

    errors = [problem.message for problem in edited(CHINESE_1, misspell).problems if not problem.is_notice]
    assert ['to "目標資源回收率"' in errors[0], 'to "最低產量（公斤）"' in errors[1]] == [True, True]


@pytest.mark.parametrize("each_tonne", ["每公噸{}", "{}（元/公噸）", "{}/噸"])
def test_chinese_units_are_converted(edited, each_tonne):
    def in_tonnes(workbook):
        workbook["批次"]["B1"], workbook["批次"]["B2"] = "重量（公噸）", 1.5
        workbook["產品"]["D1"], workbook["產品"]["D2"] = each_tonne.format("售價"), 7000
        name, value = next(row for row in workbook["設定"].rows if row[0].value == "每公斤處理成本")
        name.value, value.value = each_tonne.format("處理成本"), 3000

    study = edited(CHINESE_1, in_tonnes).study
    prices = study[schema.PRODUCTS].numbers(schema.SELLING_PRICE)
    assert (study.included_weights()[0], prices[0], study.number(settings.PROCESSING_COST)) == (1500, 7, 3)


def test_a_planners_own_chinese_names_leave_an_english_format_1_study_as_it_was(edited):
    def own_work(workbook):
        del workbook["Batch mix"], workbook["Scenarios"]
        workbook["Products"].delete_cols(4)

    def with_chinese(workbook):
        own_work(workbook)
        for name in ("設定", "產品", "情境", "批次組成", "供應商", "假設"):
            workbook.create_sheet(name, 0).append([name, "說明"])
            workbook[name].append(["甲", "乙"])
        workbook["Batches"]["F1"], workbook["Batches"]["F2"] = "重量（公斤）", 1
        workbook["Products"]["G1"], workbook["Products"]["G2"] = "售價", 99
        workbook["Settings"].append(["預算", 1])

    opened = edited(ENGLISH_1, with_chinese)
    assert opened.study == edited(ENGLISH_1, own_work).study
    assert all(problem.is_notice for problem in opened.problems)
    assert {"設定", "產品", "情境", "批次組成", "供應商"} <= {problem.place for problem in opened.problems}


def test_our_very_header_in_chinese_is_read_in_an_english_format_1_study_with_a_notice(edited):
    def translate(workbook):
        workbook["Products"]["C1"] = "產能（公斤）"

    opened = edited(ENGLISH_1, translate)
    assert opened.study == load_study(ENGLISH_1)
    assert [(problem.place, problem.is_notice) for problem in opened.problems] == [("Products!C1", True)]


@pytest.mark.parametrize("code", ["en", "zh_TW"])
def test_a_product_may_bear_one_of_our_names_in_the_other_language(taiwan, tmp_path, edited, code):
    blank = (None,) * (len(schema.PRODUCTS.columns) - 1)
    names = ("類別", "原料", "分類方式") if code == "en" else ("Category", "Material", "Method")
    study = append_rows(taiwan, schema.PRODUCTS, [(name, *blank) for name in names])
    with in_language(code):
        save_study(study, tmp_path / "a.xlsx")
    assert load_study(tmp_path / "a.xlsx") == edited(tmp_path / "a.xlsx", lambda _: None).study == study
