"""A titled plot whose items are made once and given new figures, since it is redrawn many times a second."""

import html
from collections.abc import Iterable

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication, QGridLayout, QLabel, QSizePolicy, QWidget

from clothing_gui.analysis.finding import Format, axis_span
from clothing_gui.ui.plain import on_one_line, plain_label
from clothing_gui.ui.results.chart_view import NumberAxis
from clothing_gui.ui.theme import emphasise, muted


class Plot(QWidget):
    def __init__(self, x_format: Format, y_format: Format) -> None:
        super().__init__()
        self.title, self.key, self.instead = plain_label(wrap=False), QLabel(), muted(plain_label())
        self.key.setTextFormat(Qt.TextFormat.RichText)
        self.key.setWordWrap(True)
        emphasise(self.title)
        self.canvas = pg.GraphicsLayoutWidget()
        self.canvas.ci.setContentsMargins(0, 6, 12, 0)
        self.canvas.ci.setSpacing(6)
        self.canvas.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._all_axes: list[pg.PlotItem] = []
        self.axes = self.add_axes(x_format, y_format)
        grid = QGridLayout(self)
        grid.setContentsMargins(2, 2, 2, 2)
        grid.setSpacing(0)
        grid.setRowStretch(1, 1)
        for row, part in ((0, self.title), (1, self.canvas), (1, self.instead), (2, self.key)):
            grid.addWidget(part, row, 0)
        for label in (self.title, self.key, self.instead):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            label.setMinimumWidth(1)
        self.say_instead("")

    def add_axes(self, x_format: Format, y_format: Format) -> pg.PlotItem:
        """Below the others."""
        sides = {side: NumberAxis(side, maxTickLength=4) for side in ("bottom", "left")}
        axes = self.canvas.addPlot(len(self._all_axes), 0, axisItems=sides, enableMenu=False)
        for axis, style in zip(sides.values(), (x_format, y_format), strict=True):
            axis.number_format = style
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTextLevel=0, maxTickLevel=0, hideOverlappingLabels=False)
            axis.setZValue(-1000)
        sides["left"].setGrid(40)
        sides["left"].setTickDensity(1.4)
        axes.hideButtons()
        axes.disableAutoRange()
        self._all_axes.append(axes)
        return axes

    def recolour(self) -> None:
        palette = QApplication.palette()
        self.canvas.setBackground(palette.base().color())
        for axes in self._all_axes:
            for side in ("left", "bottom"):
                axes.getAxis(side).setPen(palette.placeholderText().color())
                axes.getAxis(side).setTextPen(palette.text().color())

    def say_instead(self, text: str) -> None:
        """Words in place of the plot, or with none the plot again."""
        self.instead.setText(text)
        self.instead.setVisible(bool(text))
        for part in (self.canvas, self.key):
            part.setVisible(not text)

    def shortened(self, name: str) -> str:
        metrics = self.fontMetrics()
        return metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, metrics.horizontalAdvance("0") * 20)

    def show_key(self, entries: Iterable[tuple[str, str, str]]) -> None:
        """From each entry's sign, colour and words."""
        self.key.setText(
            " &nbsp;".join(
                f'<span style="color:{colour}">{sign}</span>&nbsp;{on_one_line(words)}'
                for sign, colour, words in entries
            )
        )


def label_axis(axes: pg.PlotItem, side: str, text: str) -> None:
    if (axis := axes.getAxis(side)).labelText != html.escape(text):
        axis.setLabel(html.escape(text))


def span_of(values: Iterable[float]) -> tuple[float, float]:
    return axis_span(values) or (0.0, 1.0)


def faded(colour: str, opacity: float) -> QColor:
    paint = QColor(colour)
    paint.setAlphaF(opacity)
    return paint


def ink() -> str:
    return QApplication.palette().text().color().name()
