"""Fit the summary or the work sheet on one page of A4.

It paints on a file and touches no widget, which Qt allows on any thread.
"""

import datetime as dt
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from clothing_gui.analysis.finding import ResultTable
from clothing_gui.files.report.blocks import Block, Charts, Font, Halves, Page, Table, Text, Voice
from clothing_gui.files.saving import replacing
from clothing_gui.language.messages import say
from clothing_gui.locations import APP_NAME
from clothing_gui.ui.pdf.canvas import RIGHT, Canvas
from clothing_gui.ui.pdf.figures import draw_bars, draw_table, natural_widths

_MARGIN_MM = 12
_NARROWEST = 560  # points: a short page is drawn no larger than this makes it
_SHRINK = 1.05
_GAP, _GUTTER = 8, 18
_GLYPH_NAMES = re.compile(rb"beginbfrange.*?endbfrange", re.DOTALL)
_RADICAL = re.compile(rb"<(2F[0-9A-D][0-9A-F])>")
_FOOTER = Font(8, colour=Voice.NOTE.value.colour)


def write_pdf(page: Page, path: Path) -> None:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(page.name)
    writer.setCreator(APP_NAME)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(*[_MARGIN_MM] * 4), QPageLayout.Unit.Millimeter)
    shape = writer.height() / writer.width()
    width = max(_NARROWEST, *map(_least_width, page.blocks))
    while _draw(Canvas(), page.blocks, width) + 2 * _FOOTER.size > width * shape:
        width *= _SHRINK
    with QPainter(writer) as painter:
        painter.scale(writer.width() / width, writer.width() / width)
        canvas, now = Canvas(painter), dt.datetime.now().astimezone().strftime("%Y-%m-%d %H:%M")
        _draw(canvas, page.blocks, width)
        canvas.text(say("Written {time}", time=now), _FOOTER, 0, width * shape - 1.5 * _FOOTER.size, width, RIGHT)
    with replacing(path) as stream:
        stream.write(_searchable(bytes(buffer.data().data())))


def _searchable(pdf: bytes) -> bytes:
    """Qt names a glyph by its lowest code, which for 衣 and its like is a radical that no one searches for."""

    def character(radical: re.Match[bytes]) -> bytes:
        return b"<%04X>" % ord(unicodedata.normalize("NFKC", chr(int(radical[1], 16))))

    # Each code keeps its length, so the file's offsets stay true.
    return _GLYPH_NAMES.sub(lambda names: _RADICAL.sub(character, names[0]), pdf)


def _widest(tables: Sequence[ResultTable]) -> float:
    return max((sum(natural_widths(table)) for table in tables), default=0)


def _least_width(block: Block) -> float:
    if isinstance(block, Halves):
        return _widest(block.left) + _GUTTER + _widest(block.right)
    return _widest([block.table]) if isinstance(block, Table) else 0


def _draw(canvas: Canvas, blocks: Sequence[Block], width: float) -> float:
    """Returns the height that they take."""
    y = 0.0
    for block in blocks:
        match block:
            case Text(text, voice):
                y += _GAP * (voice is Voice.HEADING)
                y += canvas.text(text, voice.value, 0, y, width) + _GAP / 2
            case Table(table):
                y += draw_table(canvas, table, 0, y + _GAP / 2, width) + 2 * _GAP
            case Charts(charts) if charts:
                step = (width + _GUTTER) / len(charts)
                y += max(draw_bars(canvas, each, at * step, y, step - _GUTTER) for at, each in enumerate(charts))
            case Halves(left, right):
                split = _widest(left) + (width - _least_width(block)) / 2 if left else -_GUTTER
                halves = ((left, 0, split), (right, split + _GUTTER, width - split - _GUTTER))
                y = max(_draw_half(canvas, tables, x, y, room) for tables, x, room in halves)
    return y


def _draw_half(canvas: Canvas, tables: Sequence[ResultTable], x: float, y: float, width: float) -> float:
    for table in tables:
        y += _GAP + canvas.text(table.title, Voice.HEADING.value, x, y + _GAP, width) + 2
        y += draw_table(canvas, table, x, y, width)
    return y
