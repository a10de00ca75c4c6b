"""Heroicons, drawn in the colours of the theme."""

from functools import cache
from importlib.resources import files
from io import BytesIO
from zipfile import ZipFile

import heroicons
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

SIZE = 20
_SCALES = (1, 1.5, 2, 3)


@cache
def _archive() -> ZipFile:
    return ZipFile(BytesIO((files(heroicons) / "heroicons.zip").read_bytes()))


def icon(name: str, colour: QColor) -> QIcon:
    """`name` is such as `outline/play`."""
    renderer, drawn = (
        QSvgRenderer(_archive().read(f"{name}.svg").replace(b"currentColor", colour.name().encode())),
        QIcon(),
    )
    for scale in _SCALES:
        pixmap = QPixmap(round(SIZE * scale), round(SIZE * scale))
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        drawn.addPixmap(pixmap)
        faint = QPixmap(pixmap.size())
        faint.fill(Qt.GlobalColor.transparent)
        with QPainter(faint) as painter:
            painter.setOpacity(0.35)
            painter.drawPixmap(0, 0, pixmap)
        drawn.addPixmap(faint, QIcon.Mode.Disabled)
    return drawn
