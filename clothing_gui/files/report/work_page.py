"""The work sheet as a page to pin up."""

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.results.work_sheet import work_sheet
from clothing_gui.files.report.blocks import Block, Halves, Page, Text, Voice, notes
from clothing_gui.language.messages import say


def work_page(comparison: Comparison) -> Page:
    finding = work_sheet(comparison)
    blocks: list[Block] = [
        Text(finding.title, Voice.TITLE),
        Text(comparison.study.name, Voice.NOTE),
        Text(finding.sentence, Voice.VERDICT),
        *notes(finding.notes),
    ]
    if finding.tables:
        blocks.append(Halves(finding.tables[:-1], finding.tables[-1:]))
    return Page(say("Work sheet"), blocks, is_one_page=True)
