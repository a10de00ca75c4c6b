import re
import zipfile

import openpyxl
import pytest

from clothing_gui import __version__
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.palette import method_colour
from clothing_gui.files.report.workbook import export_report
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.study.tables import settings
from clothing_gui.study.variants import Factor, scaled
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
    formats = {cell.value: cell.number_format for row in summary for cell in row}
    for outcome in result.outcomes:
        assert (formats[outcome.recycle_rate], formats[outcome.plan.total_cost]) == ("0.00%", "#,##0")


def test_it_has_every_part_and_a_record(report):
    workbook = report[2]
    assert {
        "Comparison",
        "Cost breakdown",
        "Convergence",
        "Horizons",
        "Trade-off",
        "Limits",
        "Wrong guesses",
        "CO2e avoided",
    } <= set(workbook.sheetnames)
    assert sum(name.startswith(("Plan - ", "Work orders - ")) for name in workbook.sheetnames) == 6
    assert {f"Clothing Planner {__version__}", "Seed", "Optimal (proven)", "assumed"} <= set(
        cells_of(workbook["Record"])
    )
    assert workbook["Comparison"].freeze_panes == "A4"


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
    assert not any(cell.data_type in "fe" for sheet in workbook for row in sheet for cell in row)
    assert set(AWKWARD_NAMES[:3]) <= set(cells_of(workbook["Comparison"]))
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
        "No method has a plan|no clothes", cells_of(openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"])[2]
    )


def test_it_says_what_it_left_out(solved, tmp_path):
    (sentence,) = export_report(solved, tmp_path / "a.xlsx", chosen=["Limits"])
    assert "Wrong guesses" in sentence
    assert sentence in cells_of(openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"])
