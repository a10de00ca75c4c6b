"""Fit names under a chart's columns: they wrap, then shrink a little, and only then are cut short."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics

from clothing_gui.language.wrapping import in_two, pieces_of
from clothing_gui.ui.lettering import line_height

_MOST_NAMED = 12
_SIZES = (1.0, 0.9, 0.82)  # of the usual letters


class ColumnLabels(NamedTuple):
    font: QFont
    ticks: list[tuple[int, str]]  # by the column's place
    height: int
    is_cut: bool


def column_labels(names: Sequence[str], width: int, font: QFont) -> ColumnLabels:
    tries = (_fitted(names, width, _scaled(font, size)) for size in _SIZES)
    return next((each for each in tries if not each.is_cut), None) or _fitted(names, width, font)


def _scaled(font: QFont, size: float) -> QFont:
    scaled = QFont(font)
    if font.pointSizeF() > 0:
        scaled.setPointSizeF(font.pointSizeF() * size)
    return scaled


def _fitted(names: Sequence[str], width: int, font: QFont) -> ColumnLabels:
    metrics = QFontMetrics(font)
    longest = [
        max(map(metrics.horizontalAdvance, [each.rstrip() for each in pieces_of(name)] or [""])) for name in names
    ]
    slot = max(width, 1) / len(names)
    # Only periods are so many. They run in order, so every second or third is enough.
    every = math.ceil((max(longest) + 6) / slot) if len(longest) > _MOST_NAMED else 1
    slot, longest = max(int(slot * every), 12), [0, *longest[::every], 0]
    ticks, is_cut = [], False
    for place, name in enumerate(names[::every]):
        first, rest = in_two(name) if metrics.horizontalAdvance(name) + 4 > slot else ("", name)
        # A long word may borrow the room that its neighbours leave.
        room = slot if first else slot + min(max(slot - max(longest[place], longest[place + 2]) - 4, 0), slot // 2)
        lines = [line for line in (first, rest) if line]
        shown = [metrics.elidedText(line, Qt.TextElideMode.ElideRight, room) for line in lines]
        ticks.append((place * every, "\n".join(shown)))
        is_cut |= shown != lines
    height = line_height(metrics, " ".join(names)) * (1 + any("\n" in text for _, text in ticks))
    return ColumnLabels(font, ticks, height, is_cut)
