"""The report: a page for the manager, the plans, the analyses, and the inputs."""

import re
from collections.abc import Collection
from pathlib import Path

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.questions.catalogue import REPORTED, Analysis, Answers, run_analyses
from clothing_gui.analysis.results import overview
from clothing_gui.analysis.results.carbon import carbon
from clothing_gui.analysis.results.convergence import convergence
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.analysis.results.verdict import goal_text
from clothing_gui.analysis.results.work_orders import MOST_CELLS, work_orders
from clothing_gui.files.excel import ExcelFile, plain_text
from clothing_gui.files.report import page
from clothing_gui.files.report.charts import ChartMaker
from clothing_gui.files.report.page import Page
from clothing_gui.files.report.record import record
from clothing_gui.files.workbook.titles import REPORT_PROPERTY
from clothing_gui.files.workbook.writer import add_study_sheets
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.solver.control import Control
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import text_of

ANALYSIS_SECONDS = 45.0
_LONGEST_SHEET_NAME = 31
_MOST_ROUTES_IN_SUMMARY = 12


def export_report(
    comparison: Comparison,
    path: Path,
    chosen: Collection[Analysis] = REPORTED,
    seconds: float = ANALYSIS_SECONDS,
    control: Control | None = None,
    before_scenario: Study | None = None,
) -> list[str]:
    """Write the report, and return a sentence for each reason that an analysis was left out."""
    control = control or Control()
    with control.stopping_on_ctrl_c():
        analyses = run_analyses(comparison, chosen, seconds, control, before_scenario)
    left_out = analyses.left_out
    file = ExcelFile()
    file.workbook.set_custom_property(REPORT_PROPERTY, True)
    charts = ChartMaker(file)
    _write_summary(file, charts, comparison, analyses, left_out)
    taken: set[str] = set()
    for finding in (*_findings(comparison, analyses), record(comparison, left_out)):
        control.raise_if_stopped()
        _write_finding(file, charts, _sheet_name(finding.title, taken), finding)
    add_study_sheets(file, comparison.study)
    charts.write_data()
    control.raise_if_stopped()
    file.save(path)
    return left_out


def _findings(comparison: Comparison, analyses: Answers) -> list[Finding]:
    planned = comparison.planned
    return [
        overview.side_by_side(comparison),
        cost_breakdown(comparison),
        *map(plan_finding, comparison.outcomes),
        *(
            work_orders(comparison, comparison.index_of(each), most_cells=MOST_CELLS // len(planned))
            for each in planned
        ),
        convergence(comparison),
        *(finding for findings in analyses.findings.values() for finding in findings),
        *(each for each in [carbon(comparison)] if each.tables),
    ]


def _write_summary(
    file: ExcelFile, charts: ChartMaker, comparison: Comparison, analyses: Answers, left_out: list[str]
) -> None:
    study, methods = comparison.study, overview.side_by_side(comparison)
    plan = plan_finding(comparison.winner) if comparison.winner else None
    shown = [table for table in (plan.tables[:2] if plan else ()) if len(table.frame) <= _MOST_ROUTES_IN_SUMMARY][:1]
    sheet = Page(file, charts, _sheet_name(say("Summary"), set()), [*methods.tables, *shown])
    sheet.add_text(study.name, page.TITLE)
    sheet.add_text(_scope(comparison), page.NOTE)
    sheet.add_text(methods.sentence, page.SENTENCE | {"bold": True})
    sheet.add_gap()
    sheet.add_table(methods.tables[0])
    sheet.add_charts(methods.charts)
    if plan:
        sheet.add_text(say("What to do"), page.HEADING)
        sheet.add_text(plan.sentence, {})
        for table in shown:
            sheet.add_table(table)
    if reasons := analyses.summary():
        sheet.add_text(say("How sure it is, and what would improve it"), page.HEADING)
        for sentence in reasons:
            sheet.add_text(f"• {sentence}", {})
        sheet.add_gap()
    terms = say(
        "Recycle rate: output over clothes plus new material. Clothes recovered: "
        "the clothes that are not wasted. Optimal: proven."
    )
    for note in filter(None, (*methods.notes[-6:], text_of(study.setting(settings.NOTES))[:600], *left_out, terms)):
        sheet.add_text(note, page.NOTE)
    sheet.finish(one_page=True)


def _scope(comparison: Comparison) -> str:
    batches = schema.BATCHES.words.counted.of(len(comparison.study.included_batches()))
    intake = say("{weight} kg of clothes in {batches}.", weight=amount(comparison.intake), batches=batches)
    return sentences(intake, goal_text(comparison))


def _write_finding(file: ExcelFile, charts: ChartMaker, name: str, finding: Finding) -> None:
    sheet = Page(file, charts, name, finding.tables)
    sheet.add_text(finding.title, page.TITLE)
    sheet.add_text(finding.sentence, page.SENTENCE)
    is_one_list = len(finding.tables) == 1 and not finding.charts
    for note in finding.notes if is_one_list else ():
        sheet.add_text(note, page.NOTE)
    for table in finding.tables[:1]:
        sheet.add_table(table, freeze=True, repeat=is_one_list)
    sheet.add_charts(finding.charts)
    for note in () if is_one_list else finding.notes:
        sheet.add_text(note, page.NOTE)
    for table in finding.tables[1:]:
        sheet.add_gap()
        sheet.add_table(table, heading=True, repeat=table is finding.tables[-1])
    sheet.finish()


def _sheet_name(title: str, taken: set[str]) -> str:
    """Excel allows 31 characters, counts an emoji as two, and forbids a few signs."""
    clean = re.sub(r"[\[\]:*?/\\'\x00-\x1f\U00010000-\U0010ffff]", "_", plain_text(title))
    name, number = clean[:_LONGEST_SHEET_NAME].strip(), 1
    while name.casefold() in taken:
        number += 1
        name = f"{clean[: _LONGEST_SHEET_NAME - 5].strip()} ({number})"
    taken.add(name.casefold())
    return name
