import datetime as dt
import zipfile

import openpyxl
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.catalogue import BUYING
from clothing_gui.files.report.workbook import export_report
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables import record_schema, schema
from clothing_gui.study.variants import Factor, scaled
from tests.files.report.recalculation import checked_formulas
from tests.full_plant import full_plant
from tests.studies import edited


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.xlsx"
    result = solve_study(load_study(CASE_STUDY.with_name("sorter.xlsx")))
    export_report(result, path, [BUYING], seconds=600)
    return path, result, openpyxl.load_workbook(path, data_only=True)


def test_it_has_the_plants_sheets_and_speaks_of_profit(report):
    _, result, workbook = report
    assert workbook.sheetnames[:4] == ["Summary", "Work sheet", "Schedule", "Buying"]
    assert {"Where the clothes end up", "Sorting orders", "Making orders"} <= set(workbook.sheetnames)
    for name in ("Summary", "Record", "Cost breakdown"):
        cells = [cell for row in workbook[name].values for cell in row]
        assert result.winner.plan.profit in cells
        assert result.winner.net_cost not in cells


def test_totals_across_and_the_profit_are_formulas(report):
    counts = checked_formulas(report[0])
    assert counts["Cost breakdown"] == 2 * len(report[1].outcomes)
    assert counts["Schedule"] > len(report[1].winner.plan.products)


def test_limits_are_dashed_lines_over_the_columns(report):
    with zipfile.ZipFile(report[0]) as archive:
        charts = [archive.read(name).decode() for name in archive.namelist() if name.startswith("xl/charts/chart")]
    columns, line = next(xml for xml in charts if "Hours: Sorting hall" in xml).split("<c:lineChart>")
    assert ("Overtime" in columns, "Regular hours" in columns) == (True, False)
    assert "Regular hours" in line
    assert '<a:prstDash val="dash"/>' in line


def test_it_opens_as_the_same_study(report):
    opened = open_study(report[0])
    assert (opened.study, opened.file_problems) == (report[1].study, [])


def test_a_load_that_is_left_out_is_named_in_the_summary_and_the_record(tmp_path):
    study = edited(full_plant(), schema.BATCHES, 2, 4, dt.date(2027, 2, 1))
    export_report(solve_study(study, swarm=False), tmp_path / "a.xlsx", [])
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    for name in ("Summary", "Record"):
        assert any("2,000 kg comes after the last period" in str(row[0]) for row in workbook[name].values)


def test_a_warning_from_reading_the_file_reaches_the_summary_and_the_record_after_an_edit(tmp_path):
    save_study(full_plant(), path := tmp_path / "study.xlsx")
    workbook = openpyxl.load_workbook(path)
    hours = workbook["Hours by period"]["B3"]
    hours.value, hours.number_format = 0.8, "0%"
    workbook.save(path)

    study = edited(load_study(path), schema.BATCHES, 2, 1, 1500.0)
    export_report(solve_study(study, swarm=False), tmp_path / "a.xlsx", [])
    workbook = openpyxl.load_workbook(tmp_path / "a.xlsx")
    for name in ("Summary", "Record"):
        assert any('Hours by period!B3: "80%" is a percentage' in str(row[0]) for row in workbook[name].values)


def test_the_summary_says_how_much_of_the_clothes_is_only_on_offer(tmp_path):
    export_report(solve_study(full_plant(), swarm=False), tmp_path / "a.xlsx", [])
    summary = openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"]
    assert any("in 3 batches. Of that, 3,000 kg is on offer." in str(row[0]) for row in summary.values)


def test_records_are_checked_against_the_tickets_as_entered(tmp_path):
    piles = [(None, "T1", None, "Quick", pile, kg) for pile, kg in (("Good", 1600.0), ("Worn", 2400.0))]
    study = append_rows(full_plant(), record_schema.SORTING_RECORDS, piles)
    result = solve_study(scaled(study, {Factor.INTAKE: 1.2}))
    for entered, is_blamed in ((None, True), (study, False)):
        export_report(result, tmp_path / "a.xlsx", chosen=(), entered=entered)
        cells = (cell.value for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["Record"] for cell in row)
        assert any("its ticket says" in str(cell) for cell in cells) is is_blamed
