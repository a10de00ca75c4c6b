"""Measure and draw plain text and filled boxes, in points."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from clothing_gui.files.report.blocks import Font

LEFT, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
# Text is laid out this much larger than it is drawn, since fonts come in whole pixels and are spaced by them.
_FINENESS = 10
_LINE_SPACING = 1.25


class Canvas:
    """Without a painter it only measures."""

    def __init__(self, painter: QPainter | None = None) -> None:
        self._painter = painter

    def width_of(self, text: str, font: Font) -> float:
        return QFontMetricsF(_qt_font(font)).horizontalAdvance(text) / _FINENESS + 1

    def text(self, text: str, font: Font, x: float, y: float, width: float, align: Qt.AlignmentFlag = LEFT) -> float:
        """Wrapped to the width. Returns its height."""
        option, layout = QTextOption(align), QTextLayout(text.replace("\n", "\u2028"), _qt_font(font))
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        height = 0.0
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width * _FINENESS)
            # By the baseline, since a line that borrows glyphs from another font has another ascent.
            line.setPosition(QPointF(0, (height + font.size) * _FINENESS - line.ascent()))
            height += font.size * _LINE_SPACING
        layout.endLayout()
        if self._painter:
            self._painter.save()
            self._painter.translate(x, y)
            self._painter.scale(1 / _FINENESS, 1 / _FINENESS)
            self._painter.setPen(QColor(font.colour))
            layout.draw(self._painter, QPointF())
            self._painter.restore()
        return height

    def box(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        if self._painter:
            self._painter.fillRect(QRectF(x, y, width, height), QColor(colour))


def _qt_font(font: Font) -> QFont:
    """The application's own, for which Qt borrows any glyph that it lacks."""
    made = QFont()
    made.setPixelSize(font.size * _FINENESS)
    made.setBold(font.is_bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    made.setFeature(QFont.Tag("liga"), 0)  # or a search for "profit" misses it
    return made
