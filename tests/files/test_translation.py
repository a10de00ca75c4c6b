"""Bad and awkward input in a pseudo-language: nothing is said in English, and nothing is read differently."""

import datetime as dt
import errno
from pathlib import Path

import openpyxl
import pytest

from clothing_gui.files.cells.pasting import Target
from clothing_gui.files.cells.values import Conventions, RawColumn, convert
from clothing_gui.files.importing.audit_sheet import guess_audit_columns, read_audit, write_audit_sheet
from clothing_gui.files.importing.headed_pasting import paste_under_headers
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.readers.book import open_book
from clothing_gui.files.report.workbook import export_report
from clothing_gui.files.saving import why_not_saved
from clothing_gui.files.workbook.reader import load_study, open_study, own_work_in
from clothing_gui.files.workbook.titles import is_report
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.language.catalogue import Language, use_language
from clothing_gui.language.messages import say
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import schema
from tests.files.missed_english import missed_english, names_in, strict_pseudo_language
from tests.files.previews import AWKWARD, table

BATCH_FILES = [
    table("Lot,kg", "1,5 1,6 ,7 Lot,kg 2,-6 3,heavy 4,5% 5,$5 6,#REF! 7,1.744 Source:_scale"),
    table("Lot,kg", "1,1,744 2,5"),
    table("Lot;kg", "1;1.5 2;2.5 3;3,5"),
    table("Lot,Gross_kg,Tare_kg", "1,50,5 2,60, 3,70,x"),
    table("Lot,Gross_kg", "1,50 2,61"),
    table("Lot,Weight,Unit", "1,5,kg 2,6, 3,7,maund 4,8,t"),
    table("Lot,Weight_(maund)", "1,5 2,7"),
    table("Unit:_bales\nLot,Weight", "1,5 2,7"),
    table("Weights_in_lbs\nLot,Weight_(t)", "1,5 2,7"),
    table("Lot,Weight_(lb)", "1,5_t 2,7_t"),
    table("Lot,kg,Status", "1,5,ok 2,7,void 3,9,ok"),
    table("Lot,kg", "1,101 2,203 3,307 Total,700"),
    table("Lot,kg", "1,101 2,203 3,307 Total,600"),
    table("Lot,kg", "1,101 2,203 Subtotal,300 3,307 4,411 Subtotal,718 Total,1022"),
    table("Lot,kg", "1,101 2,203 3,308 Average,204"),
    table("Lot,kg", "1,101 2,203 3,307 4,611"),
    table("Lot,Dry_kg,Wet_kg", "1,5,9 2,7,8"),
    table("Lot,kg"),
    "1,5\n2,7\n",
]
OTHER_FILES = [
    (schema.SETTINGS, table("Setting,Value", "Budget_('000),5 Budget,6 Budgett,7 Zoo,1 Rate_allowance,1")),
    (schema.SETTINGS, table("Setting,Value", "Time_limit_(min),5 Disposal_cost_per_t,9 Processing_cost_per_bale,3")),
    (schema.PRODUCTS, table("Product,Price_(cents/lb)", "Rags,5 Rags,6 Felt,5_kg")),
    (schema.CATEGORIES, table("Method,Category,Share", "1,2,60 1,3,40")),
    (schema.YIELDS, table("Method,Category,Rags", "By_wear,Low_wear,0.5 By_wear,High_wear,85 By_wear,Torn,0.4")),
    (schema.RECIPES, table("Material,Rags", "Fabric,60 Thread,0.5 Zips,70")),
    (schema.DELIVERIES, table("Batch,Fabric_(kg)", "1,5")),
]
WORKBOOK_CHANGES = [
    lambda book: book.remove(book["Yields"]),
    lambda book: book.remove(book["New materials"]),
    lambda book: [book.create_sheet("Zoo"), book.copy_worksheet(book["Batches"])],
    lambda book: book.create_sheet("Batches "),
    lambda book: book["Assumptions"].cell(1, 1, "Zoo"),
    lambda book: book["Settings"].cell(1, 1, "Zoo"),
    lambda book: book["Settings"].cell(2, 2, 99),
    lambda book: book["Settings"].cell(2, 2, "Zoo"),
    lambda book: book["Settings"].cell(2, 4, "Zoo"),
    lambda book: book["Batches"].cell(1, 1, "Zoo"),
    lambda book: book["Batches"].cell(1, 2, "Weight"),
    lambda book: book["Batches"].cell(1, 3, "Inclde"),
    lambda book: book["Batches"].cell(1, 5, "Batch"),
    lambda book: book["Batches"].cell(2, 2, "=1+2"),
    lambda book: book["Batches"].cell(2, 6, 7),
    lambda book: book["Batches"].cell(300_000, 1, 7),
    lambda book: book["Batches"].cell(100_000, 700, 7),
    lambda book: book["Batches"].add_chart(openpyxl.chart.BarChart()),
    lambda book: book["Products"].cell(1, 5, "CO2e avoided per t"),
    lambda book: book["Yields"].delete_rows(2),
    lambda book: book["Yields"].delete_cols(3),
]


@pytest.fixture(autouse=True)
def pseudo(taiwan, solved):
    with strict_pseudo_language():
        yield


@pytest.fixture(scope="module")
def study_names(taiwan):
    return [name for each in taiwan for name in each.names()]


def all_that_is_shown(result):
    imported = result.imported
    return [*result.problems, *result.titles, *([imported.summary, *imported.units] if imported else [])]


def problems_of(call):
    with pytest.raises(InputError) as refusal:
        call()
    return refusal.value.problems


def test_english_is_found_even_as_a_field():
    assert missed_english([say("It is {what}.", what="a PDF"), say("It is {what}.", what="Rags")], ["Rags"]) == {
        "⟦It is ⟧a PDF⟦.⟧": ["a", "PDF"]
    }


@pytest.mark.parametrize("path", sorted(AWKWARD.iterdir()), ids=lambda path: path.name)
def test_awkward_files(preview, study_names, path):
    for spec, mode in ((schema.BATCHES, Mode.REPLACE), (schema.PRODUCTS, Mode.UPDATE), (schema.PRICES, Mode.REPLACE)):
        result = preview(path, spec, mode)
        assert missed_english(all_that_is_shown(result), names_in(path) + study_names) == {}
        assert not any("--" in str(problem) for problem in result.problems)


@pytest.mark.parametrize(("spec", "text"), [*((schema.BATCHES, text) for text in BATCH_FILES), *OTHER_FILES])
@pytest.mark.parametrize("mode", [Mode.REPLACE, Mode.UPDATE])
def test_faulty_imports(preview, tmp_path, study_names, spec, text, mode):
    shown = all_that_is_shown(preview(text, spec, mode))
    assert missed_english(shown, names_in(tmp_path / "in.csv") + study_names) == {}


@pytest.mark.parametrize("change", WORKBOOK_CHANGES)
def test_faulty_workbooks(tmp_path, study_names, change):
    workbook = openpyxl.load_workbook(CASE_STUDY)
    change(workbook)
    workbook.save(tmp_path / "a.xlsx")
    try:
        opened = open_study(tmp_path / "a.xlsx")
        shown = [*opened.problems, *opened.extras]
    except InputError as error:
        shown = [*error.problems, *own_work_in(tmp_path / "a.xlsx")]
    assert shown
    assert (
        missed_english(shown, [*study_names, "Zoo", "Copy", "Inclde", "Assumptions", "Weight", "CO2e avoided per t"])
        == {}
    )


@pytest.mark.parametrize(
    "content",
    [b"", b"%PDF", b"\x89PNG", b"\x1f\x8b", b"<html>", b"<?xml", b"a,b\x00c,d,e,f,g,h,i,j,k,l,m", b'a,"b\n', b"a,1\n"],
)
def test_files_that_are_no_study(tmp_path, content):
    (path := tmp_path / "a.xlsx").write_bytes(content)
    assert missed_english(problems_of(lambda: load_study(path)), [path.name]) == {}


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EACCES, errno.ENOENT, errno.EIO])
def test_failures_to_save(code):
    assert missed_english([why_not_saved(Path("1"), OSError(code, "5"))]) == {}


def test_cells_of_the_wrong_type():
    cells = convert([RawColumn(schema.WEIGHT, [True, dt.date(2026, 1, 2), "1,744"])], Conventions()).columns[0]
    assert missed_english(cell.reason.about("") for cell in cells) == {}


def test_pasting(taiwan):
    def pasted(spec, column, block):
        return paste_under_headers(taiwan, Target(spec, [0], column), block, ".")

    shown = [
        *pasted(schema.BATCHES, 0, [["Batch", "Weight (kg)"], ["1", "1,744"]]).notices,
        *pasted(schema.DELIVERIES, 0, [["2", "5"]]).notices,
        *problems_of(lambda: pasted(schema.BATCHES, 6, [["1", "2"]])),
        *problems_of(lambda: pasted(schema.SETTINGS, 0, [["1"]])),
        *problems_of(lambda: pasted(schema.SETTINGS, 1, [["1"], ["2"]])),
    ]
    assert (len(shown), missed_english(shown)) == (6, {})


def test_audits(tmp_path):
    def audit(*rows):
        write_audit_sheet(tmp_path / "a.xlsx", rows=rows)
        sheet = open_book(tmp_path / "a.xlsx").load("⟦Audit⟧")
        return read_audit(sheet, guess_audit_columns(sheet), Conventions())

    coats = [("Coat", "Worn", "Wool", 1.0, kg) for kg in (2.0, 3.0)]
    shown = [
        *audit(*coats, ("Total", None, None, 2.0, 5.0))[1],
        *problems_of(lambda: audit(*coats, ("Coat", "Worn", "Wool", 1.5, None))),
        *problems_of(lambda: audit(("Coat", "Worn", "Wool", 0.0, 0.0))),
        *problems_of(audit),
    ]
    assert (len(shown), missed_english(shown, ["Audit", "Total", "Count"])) == (5, {})


def test_a_workbook_has_translated_help_and_reads_the_same(taiwan, tmp_path):
    save_study(taiwan, tmp_path / "a.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    rules = [rule for sheet in workbook for rule in sheet.data_validations.dataValidation]
    assert missed_english([text for rule in rules for text in (rule.prompt or "", rule.error)], ["yes", "no"]) == {}
    assert workbook.sheetnames == [f"⟦{name}⟧" for name in openpyxl.load_workbook(CASE_STUDY).sheetnames]
    assert load_study(tmp_path / "a.xlsx")[schema.YIELDS].rows == taiwan[schema.YIELDS].rows


def test_a_report_is_known_for_one_whatever_its_sheets_are_called(solved, taiwan, tmp_path):
    export_report(solved, tmp_path / "a.xlsx", chosen=())
    book, opened = open_book(tmp_path / "a.xlsx"), open_study(tmp_path / "a.xlsx")
    assert (book.sheet_names[0], is_report(book)) == ("⟦Summary⟧", True)
    assert (opened.study[schema.YIELDS].rows, opened.problems) == (taiwan[schema.YIELDS].rows, [])


@pytest.mark.parametrize("path", sorted(AWKWARD.glob("*.?sv")), ids=lambda path: path.name)
def test_the_language_does_not_change_what_is_read(preview, path):
    def reading():
        result = preview(path)
        return result.request, result.imported and result.imported.table.rows, [each.rank for each in result.problems]

    in_pseudo_language = reading()
    use_language(Language())
    assert reading() == in_pseudo_language
