"""Draw a finding's chart with pyqtgraph."""

import html
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QLabel, QSizePolicy, QVBoxLayout

from clothing_gui.analysis.finding import Chart, ChartKind, Format, Series, axis_span
from clothing_gui.language.messages import say
from clothing_gui.ui.plain import on_one_line, plain_label
from clothing_gui.ui.results.column_labels import column_labels
from clothing_gui.ui.results.picture import Picture
from clothing_gui.ui.theme import emphasise

_MOST_IN_LEGEND = 12
_BAR = 0.72  # of the distance between two labels
_FIGURE_MARGIN = 4  # pixels, between a column and its figure


class NumberAxis(pg.AxisItem):  # type: ignore[misc]
    number_format = Format.WHOLE

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        is_percent = self.number_format in (Format.PERCENT, Format.PERCENT_CHANGE)
        times, sign = 100 if is_percent else 1, "+" if self.number_format.name.endswith("CHANGE") else ""
        decimals = next(
            (places for places in range(9) if abs(round(spacing * times, places) / (spacing * times) - 1) < 1e-6), 9
        )
        return [f"{value * times:{sign if value else ''}z,.{decimals}f}{'%' * is_percent}" for value in values]


class ChartView(Picture):
    point_clicked = Signal(int, int)  # the series, and the point in it
    label_clicked = Signal(int)  # or its column

    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self._bars_span, self._has_figures = (0.0, 1.0), False
        self._title, self._legend = plain_label(), QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        emphasise(self._title)
        self.plot = pg.PlotWidget(
            axisItems={side: NumberAxis(side, maxTickLength=4) for side in ("left", "bottom")}, enableMenu=False
        )
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.plot.getPlotItem().setContentsMargins(0, 6, 10, 0)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.setSpacing(0)
        for part in (self._title, self.plot, self._legend):
            column.addWidget(part, part is self.plot)
        for label in (self._title, self._legend):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.plot.scene().sigMouseClicked.connect(self._on_clicked)
        self.plot.getViewBox().sigResized.connect(self._frame_bars)
        self._recolour()

    def show_chart(self, chart: Chart) -> None:
        self.chart = chart
        self._title.setText(chart.title)
        self.setAccessibleName(chart.title)
        self._show_legend(chart)
        is_sideways = chart.kind is ChartKind.TORNADO
        along, up = (self.plot.getAxis(side) for side in (("left", "bottom") if is_sideways else ("bottom", "left")))
        for axis, title, style in (
            (along, "" if chart.labels else chart.x_title, chart.x_format),
            (up, chart.y_title, chart.y_format),
        ):
            axis.number_format = style
            axis.enableAutoSIPrefix(False)
            axis.setLabel(html.escape(title))
            axis.setTicks(None)
            axis.setStyle(maxTextLevel=0, maxTickLevel=0, hideOverlappingLabels=False)
            axis.setGrid(40 if axis is up else False)
            axis.setZValue(-1000)
        self.plot.clear()
        self.plot.invertY(is_sideways)
        if chart.labels:
            self._draw_bars(chart)
        else:
            self._draw_points(chart)
        self._label_bars()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "plot"):
            self._recolour()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._label_bars()

    def _recolour(self) -> None:
        palette = QApplication.palette()
        self.plot.setBackground(palette.base().color())
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setPen(palette.placeholderText().color())
            self.plot.getAxis(side).setTextPen(palette.text().color())
        if self.chart:
            self.show_chart(self.chart)

    def _show_legend(self, chart: Chart) -> None:
        """Columns that are labelled with their own series' names need none."""
        named = [each for each in chart.series if not each.is_bound and each.name not in chart.labels][:_MOST_IN_LEGEND]
        entries = [f'<span style="color:{each.colour}">■</span>&nbsp;{on_one_line(each.name[:40])}' for each in named]
        dashed = dict.fromkeys(each.name if chart.labels else say("bound") for each in chart.series if each.is_bound)
        bounds = ["-&nbsp;-&nbsp;" + on_one_line(name) for name in dashed]
        self._legend.setText(" &nbsp; ".join(entries + bounds))
        self._legend.setVisible(bool(entries or (bounds and chart.labels)))

    def _draw_bars(self, chart: Chart) -> None:
        count, is_stacked = len(chart.labels), chart.kind is ChartKind.STACKED
        bars = [each for each in chart.series if not each.is_bound]
        values = np.array([each.values for each in bars], dtype=float).reshape(-1, count)
        tops = np.nancumsum(values, axis=0) if is_stacked else values
        thickness = _BAR if is_stacked else _BAR / max(len(values), 1)
        for index, series in enumerate(bars):
            shown = np.isfinite(values[index])
            centres = np.arange(count)[shown] + (0 if is_stacked else (index + 0.5) * thickness - _BAR / 2)
            ends = {"0": (tops - values)[index, shown], "1": tops[index, shown]}
            bar = {"y": centres, "height": thickness, "x0": ends["0"], "x1": ends["1"]}
            if chart.kind is not ChartKind.TORNADO:
                bar = {"x": centres, "width": thickness, "y0": ends["0"], "y1": ends["1"]}
            if shown.any():
                self.plot.addItem(pg.BarGraphItem(**bar, brush=series.colour, pen=pg.mkPen(None)))
        finite = np.append(tops, [self._draw_steps(each) for each in chart.series if each.is_bound])
        finite = finite[np.isfinite(finite)]
        low, high = finite.min(initial=0), finite.max(initial=0)
        self._has_figures = is_stacked and (np.isfinite(values).sum(axis=0) <= 1).all() and count <= 5
        for place in np.flatnonzero(np.isfinite(values).any(axis=0) & self._has_figures):
            figure = pg.TextItem(
                chart.y_format.show(float(tops[-1, place])), QApplication.palette().text().color(), anchor=(0.5, 1)
            )
            figure.setPos(place, max(tops[-1, place], 0))
            self.plot.addItem(figure, ignoreBounds=True)
        self._bars_span = (low, high) if high - low > 1e-6 else (0, 1)  # changes that are only rounding
        self._frame_bars()

    def _frame_bars(self) -> None:
        """However low the plot is: with room for the highest column's figure, and no more bars than can be named."""
        chart, (low, high) = self.chart, self._bars_span
        if chart is None or not chart.labels:
            return
        height, count = self.plot.getViewBox().height(), len(chart.labels)
        figure = self.fontMetrics().height() + _FIGURE_MARGIN
        share = max(figure / max(height - 1.5 * figure, figure / 2), 0.22)
        if chart.kind is ChartKind.TORNADO:
            count = min(count, max(int(height / self.fontMetrics().ascent()), 1))
            some = say("{title} (the first {count} of {all})", title=chart.title, count=count, all=len(chart.labels))
            self._title.setText(some if count < len(chart.labels) else chart.title)
        room = (high - low) * (share if self._has_figures else 0.05)
        spans = ((-0.55, count - 0.45), (low - room / 3 * (low < 0) - room / 20, high + room))
        x_range, y_range = reversed(spans) if chart.kind is ChartKind.TORNADO else spans
        self.plot.setRange(xRange=x_range, yRange=y_range, padding=0)

    def _draw_steps(self, series: Series) -> Sequence[float]:
        """A level across each column."""
        edges = np.arange(len(series.values) + 1) - 0.5
        pen = pg.mkPen(QApplication.palette().text().color(), width=1, style=Qt.PenStyle.DashLine)
        self.plot.addItem(
            pg.PlotCurveItem(edges.repeat(2)[1:-1], np.repeat(series.values, 2), pen=pen, connect="finite")
        )
        return series.values

    def _on_clicked(self, click: Any) -> None:
        place = round(self.plot.getViewBox().mapSceneToView(click.scenePos()).x())
        is_on_column = self.chart and self.chart.kind is not ChartKind.TORNADO and 0 <= place < len(self.chart.labels)
        if is_on_column and click.button() == Qt.MouseButton.LeftButton:
            self.label_clicked.emit(place)

    def _draw_points(self, chart: Chart) -> None:
        for index, series in enumerate(chart.series):
            x, y = np.array(series.positions, dtype=float), np.array(series.values, dtype=float)
            if not np.isfinite(y).any():
                continue
            if chart.kind is ChartKind.LINES:
                pen = pg.mkPen(
                    series.colour,
                    width=1 if series.is_bound or len(x) > 500 else 2,
                    style=Qt.PenStyle.DashLine if series.is_bound else Qt.PenStyle.SolidLine,
                )
                self.plot.addItem(pg.PlotCurveItem(x, y, pen=pen, connect="finite", antialias=len(x) <= 500))
            if chart.kind is ChartKind.SQUARES:
                self.plot.addItem(
                    pg.BarGraphItem(x=x, y=y, width=0.19, height=0.19, brush=series.colour, pen=pg.mkPen(None))
                )
            elif series.has_markers:
                dots = pg.ScatterPlotItem(
                    x,
                    y,
                    size=9,
                    brush=series.colour,
                    pen=pg.mkPen(None),
                    data=[(index, point) for point in range(len(x))],
                    hoverable=True,
                    hoverSize=13,
                    tip=None,
                )
                dots.sigClicked.connect(self._on_dots_clicked)
                self.plot.addItem(dots)
        self.plot.autoRange(padding=0.06)
        if chart.kind is ChartKind.LINES:
            for set_range, values in (
                (self.plot.setXRange, (x for each in chart.series for x in each.positions)),
                (self.plot.setYRange, (y for each in chart.series for y in each.values)),
            ):
                if ends := axis_span(values):
                    set_range(*ends, padding=0.06)

    def _on_dots_clicked(self, _: object, dots: Any) -> None:
        self.point_clicked.emit(*dots[0].data())

    def _label_bars(self) -> None:
        chart, metrics, bottom = self.chart, self.fontMetrics(), self.plot.getAxis("bottom")
        bottom.setHeight(None)
        bottom.setTickFont(None)
        if chart is None or not chart.labels:
            return
        if chart.kind is ChartKind.TORNADO:
            ticks = [
                metrics.elidedText(label, Qt.TextElideMode.ElideMiddle, self.width() * 45 // 100)
                for label in chart.labels
            ]
            self.plot.getAxis("left").setTicks([list(enumerate(ticks))])
            return
        labels = column_labels(chart.labels, self.width() - 96, self.font())
        bottom.setTickFont(labels.font)
        bottom.setTicks([labels.ticks])
        bottom.setHeight(labels.height + 8)


def lines_wanted(chart: Chart) -> int:
    """The least height at which it reads well, in lines of text."""
    return len(chart.labels) + 7 if chart.kind is ChartKind.TORNADO else 11
