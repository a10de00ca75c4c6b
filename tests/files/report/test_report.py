import gettext
import re
import zipfile
from dataclasses import replace

import openpyxl
import pytest

from clothing_gui import __version__
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.questions.catalogue import REPORTED, Answers, run_analyses
from clothing_gui.files.report.contents import pages_of
from clothing_gui.files.report.workbook import export_report
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.language.catalogue import Language, language_in_use, use_language
from clothing_gui.solver.control import Control
from clothing_gui.study.tables import settings
from clothing_gui.study.variants import Factor, scaled
from tests.files.report.recalculation import checked_formulas
from tests.studies import AWKWARD_NAMES, with_awkward_names


@pytest.fixture(scope="module")
def report(taiwan, tmp_path_factory):
    path, result = tmp_path_factory.mktemp("report") / "report.xlsx", solve_study(with_awkward_names(taiwan))
    assert export_report(result, path, seconds=600) == []
    return path, result, openpyxl.load_workbook(path)


def cells_of(sheet):
    return [cell.value for row in sheet for cell in row if cell.value is not None]


def test_the_first_sheet_is_one_page_with_the_figures_as_numbers(report):
    _, result, workbook = report
    summary = workbook.worksheets[0]
    assert summary.sheet_properties.pageSetUpPr.fitToPage
    assert summary.page_setup.fitToHeight in (None, 1)
    assert summary.cell(summary.max_row, 1).value  # else a tall page loses its last line
    formats = {cell.value: cell.number_format for row in summary for cell in row}
    for outcome in result.outcomes:
        assert (formats[outcome.recycle_rate], formats[outcome.plan.total_cost]) == ("0.00%", "#,##0")


def results_of(workbook):
    return workbook.worksheets[: workbook.sheetnames.index("Settings")]


def test_few_sheets_hold_every_part_and_none_is_empty(report):
    results = results_of(report[2])
    texts = {cell for sheet in results for cell in cells_of(sheet)}
    parts = "Cost breakdown|Convergence|Horizons|Scenario comparison|Trade-off|Wrong guesses|CO2e avoided|Work orders"
    assert {*parts.split("|"), f"Clothing Planner {__version__}", "Seed", "Proven best", "assumed"} <= texts
    assert len(results) <= 14
    assert all(any(isinstance(cell, float) for cell in cells_of(sheet)) for sheet in results)
    assert any(str(cell).startswith("Current practice: What does") for cell in cells_of(report[2]["Record"]))
    assert any("No single limit" in str(cell) for cell in cells_of(results[0]))


def test_the_first_sheet_links_to_all_others_and_inputs_have_their_own_colour(report):
    workbook = report[2]
    shown = [sheet for sheet in workbook if sheet.sheet_state == "visible"]
    links = {cell.hyperlink.location for row in shown[0] for cell in row if cell.hyperlink}
    assert links == {f"'{sheet.title}'!A1" for sheet in shown[1:]}
    colours, count = [sheet.sheet_properties.tabColor.rgb for sheet in shown], len(results_of(workbook))
    assert (len(set(colours[:count])), len(set(colours[count:])), len(set(colours))) == (1, 1, 2)


@pytest.mark.parametrize("name", ["Plans", "Work orders"])
def test_one_filter_holds_every_method_and_no_total(report, name):
    sheet = report[2][name]
    _, *rows = ([cell.value for cell in row] for row in sheet[sheet.auto_filter.ref])
    clothes = [cell.value for cell in sheet[sheet.auto_filter.ref][0]].index("Clothes (kg)")
    assert rows[0][0] == report[1].winner.method
    for outcome in report[1].outcomes:
        assert sum(row[clothes] for row in rows if row[0] == outcome.method) == pytest.approx(outcome.plan.intake)


def test_orders_open_on_the_winner_alone_and_plans_on_all(report):
    def shown(sheet):
        _, *rows = sheet[sheet.auto_filter.ref]
        return {row[0].value for row in rows if not sheet.row_dimensions[row[0].row].hidden}

    orders, winner = report[2]["Work orders"], report[1].winner.method
    assert shown(orders) == {winner}
    assert [column.filters.filter for column in orders.auto_filter.filterColumn] == [[winner]]
    assert shown(report[2]["Plans"]) == {outcome.method for outcome in report[1].outcomes}


def test_each_formula_gives_its_stored_value(report):
    assert {"Cost breakdown", "Plans", "Work orders", "Summary", "Work sheet"} <= checked_formulas(report[0]).keys()


def test_a_result_without_the_swarm_gets_its_chart_and_keeps_its_figures(taiwan, tmp_path):
    live = solve_study(taiwan, swarm=False)
    export_report(live, tmp_path / "a.xlsx", chosen=())
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["Convergence"]
    assert sheet._charts
    assert "The swarm reached the proven least cost for every method with a plan." in cells_of(sheet)
    assert {outcome.net_cost for outcome in live.outcomes} <= set(cells_of(sheet))


def test_it_says_so_when_the_later_swarm_beats_the_reported_plan(taiwan, solved):
    dearer = solve_study(taiwan.with_setting(settings.PROCESSING_COST, 9.0), swarm=False)
    outcomes = tuple(replace(old, swarm=new.swarm) for old, new in zip(dearer.outcomes, solved.outcomes, strict=True))
    page = next(page for page in pages_of(replace(dearer, outcomes=outcomes), Answers()) if page.name == "Convergence")
    assert "a better plan than the one in the rest of this report" in page.blocks[1].text


def test_no_result_takes_the_name_of_an_input_in_any_language(solved, taiwan, tmp_path):
    class Clashing(gettext.NullTranslations):
        def gettext(self, message):
            return {"Plans": "Products", "Record": "suppliers", "Work sheet": "Work-centers"}.get(message, message)

    before = language_in_use()
    use_language(Language(translations=Clashing()))
    try:
        export_report(solved, tmp_path / "a.xlsx", chosen=())
    finally:
        use_language(before)
    opened = open_study(tmp_path / "a.xlsx")
    assert (opened.study, opened.problems) == (taiwan, [])


def test_charts_are_native_titled_and_in_the_methods_colours(report):
    with zipfile.ZipFile(report[0]) as archive:
        charts = [
            archive.read(name).decode() for name in archive.namelist() if re.fullmatch(r"xl/charts/chart\d+\.xml", name)
        ]
    assert len(charts) >= 5
    for xml in charts:
        assert (xml.count("<c:title>"), "<c:legend>" in xml, '<c:delete val="1"/>' in xml, "<c:numCache>" in xml) == (
            3,
            True,
            False,
            True,
        )
    assert all(method_colour(index)[1:] in charts[0] for index in range(3))


def test_names_stay_text(report):
    workbook = report[2]
    formulas = [cell.value for sheet in workbook for row in sheet for cell in row if cell.data_type in "fe"]
    assert all(re.fullmatch(r"=(SUM|SUBTOTAL|SUMPRODUCT)\([-A-Z0-9$:,()]+", formula) for formula in formulas)
    assert set(AWKWARD_NAMES[:3]) <= set(cells_of(workbook["Plans"]))
    assert all(len(name) <= 31 for name in workbook.sheetnames)


def test_the_report_opens_as_the_same_study_but_is_not_saved_over(report):
    opened = open_study(report[0])
    assert (opened.study, opened.problems) == (report[1].study, [])
    assert "charts" in opened.extras


@pytest.mark.parametrize(
    "change", [lambda s: s.with_setting(settings.BUDGET, 10.0), lambda s: scaled(s, {Factor.INTAKE: 0})]
)
def test_a_study_with_no_plan_or_no_clothes_still_gets_a_report(taiwan, tmp_path, change):
    export_report(solve_study(change(taiwan), swarm=False), tmp_path / "a.xlsx")
    assert re.search(
        "No method has a plan|no clothes", openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"]["A3"].value
    )


def test_analyses_in_which_nothing_has_a_plan_get_no_sheet(taiwan):
    result = solve_study(taiwan.with_setting(settings.BUDGET, 10.0), swarm=False)
    answers = run_analyses(result, [each for each in REPORTED if each.name == "Horizons"], 600, Control())
    assert [page.name for page in pages_of(result, answers)] == ["Summary", "Record"]


def test_it_says_what_it_left_out(solved, tmp_path):
    (sentence,) = export_report(solved, tmp_path / "a.xlsx", chosen=["Limits"])
    assert "Wrong guesses" in sentence
    assert sentence in cells_of(openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"])
