"""The report as a workbook: a page for the manager, the plans, the analyses, and the inputs."""

import re
import time
from collections.abc import Collection, Sequence
from itertools import chain, count
from pathlib import Path

from xlsxwriter.worksheet import Worksheet

from clothing_gui.analysis.comparison import Comparison, with_swarm
from clothing_gui.analysis.questions.catalogue import REPORTED, Analysis, run_analyses
from clothing_gui.files.cells.matching import bare_key, language_of
from clothing_gui.files.excel import INK, LINE_HEIGHT, ExcelFile, Look, plain_text, write_cell
from clothing_gui.files.report.blocks import Voice
from clothing_gui.files.report.charts import DATA_SHEET, ChartMaker
from clothing_gui.files.report.contents import pages_of
from clothing_gui.files.report.sheet import SheetWriter, look_of
from clothing_gui.files.workbook.assumptions import ASSUMPTIONS_SHEET
from clothing_gui.files.workbook.titles import REPORT_PROPERTY, table_named
from clothing_gui.files.workbook.writer import add_study_sheets
from clothing_gui.language.messages import say
from clothing_gui.language.wrapping import text_width
from clothing_gui.solver.control import Control
from clothing_gui.study.study import Study

ANALYSIS_SECONDS = 45.0
_SWARM_SHARE = 0.7  # of those seconds at most, where the swarm has yet to fly
_LONGEST_SHEET_NAME = 31
_INPUT_TAB = "#E69F00"
_LINK: Look = {"font_color": "#0563C1", "underline": 1, "valign": "top"}


def export_report(
    comparison: Comparison,
    path: Path,
    chosen: Collection[Analysis] = REPORTED,
    seconds: float = ANALYSIS_SECONDS,
    control: Control | None = None,
    before_scenario: Study | None = None,
    entered: Study | None = None,
) -> list[str]:
    """Write the report, and return a sentence for each reason that an analysis was left out.

    `entered` is the study before the sliders too.
    """
    control, started = control or Control(), time.perf_counter()
    with control.stopping_on_ctrl_c():
        comparison = with_swarm(comparison, control.reporting_to(None), seconds * _SWARM_SHARE)
        used = time.perf_counter() - started
        answers = run_analyses(comparison, chosen, seconds, control, before_scenario, seconds_used=used)
    file = ExcelFile()
    file.workbook.set_custom_property(REPORT_PROPERTY, True)
    charts, writers = ChartMaker(file), []
    taken = {bare_key(DATA_SHEET)}
    for page in pages_of(comparison, answers, entered or before_scenario):
        control.raise_if_stopped()
        writers.append(SheetWriter(file, charts, file.add_sheet(_sheet_name(page.name, taken)), page))
        writers[-1].write()
    add_study_sheets(file, comparison.study)
    sheets = list(file.workbook.worksheets())
    results, inputs = sheets[: len(writers)], sheets[len(writers) :]
    for sheet in sheets:
        sheet.set_tab_color(INK if sheet in results else _INPUT_TAB)
    _link_sheets(file, writers[0], results, inputs)
    charts.write_data()
    control.raise_if_stopped()
    file.save(path)
    return answers.left_out


def _link_sheets(
    file: ExcelFile, first: SheetWriter, results: Sequence[Worksheet], inputs: Sequence[Worksheet]
) -> None:
    """Beside the summary, where they are in view at once and are not printed."""
    summary, gutter = results[0], len(first.widths)
    summary.set_column(gutter, gutter, 3)
    for column, (title, sheets) in enumerate(((say("Results"), results[1:]), (say("Inputs"), inputs)), gutter + 1):
        tall_rows = (row for row, height in enumerate(first.heights) if height >= LINE_HEIGHT - 1)
        rows = chain(tall_rows, count(len(first.heights)))
        summary.set_column(column, column, max(text_width(sheet.name) for sheet in sheets) + 2)
        write_cell(summary, next(rows), column, title, file.format(look_of(Voice.HEADING), valign="vcenter"))
        for sheet, row in zip(sheets, rows, strict=False):
            summary.write_url(row, column, f"internal:'{sheet.name}'!A1", file.format(_LINK), sheet.name)


def _sheet_name(title: str, taken: set[str]) -> str:
    """Excel allows 31 characters, counts an emoji as two, and forbids a few signs."""
    clean = re.sub(r"[\[\]:*?/\\'\x00-\x1f\U00010000-\U0010ffff]", "_", plain_text(title))
    name, number = clean[:_LONGEST_SHEET_NAME].strip(), 1
    # A result under the name of any input, in use or not, would be read as that input.
    while bare_key(name) in taken or table_named(name) or language_of(name, ASSUMPTIONS_SHEET):
        number += 1
        name = f"{clean[: _LONGEST_SHEET_NAME - 5].strip()} ({number})"
    taken.add(bare_key(name))
    return name
