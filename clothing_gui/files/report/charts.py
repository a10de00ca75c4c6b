"""A finding's charts as native Excel charts, fed from one hidden sheet of chart data."""

import math
import re
from collections.abc import Sequence
from typing import Any

from xlsxwriter.chart import Chart as ExcelChart

from clothing_gui.analysis.finding import Chart, ChartKind, Format, Series, Stroke, axis_span
from clothing_gui.files.excel import ExcelFile, plain_text, write_cell
from clothing_gui.language.messages import say

DATA_SHEET = "Chart data"
_TYPES = {
    ChartKind.COLUMNS: {"type": "column"},
    ChartKind.STACKED: {"type": "column", "subtype": "stacked"},
    ChartKind.TORNADO: {"type": "bar"},
    ChartKind.LINES: {"type": "scatter", "subtype": "straight"},
    ChartKind.SQUARES: {"type": "scatter"},
}
_LINE = {"type": "line"}
_AXIS_FORMATS = {Format.PERCENT: "0%", Format.PERCENT_CHANGE: "+0%;-0%;0%", Format.DECIMAL_CHANGE: "General"}
_BOUND = "#404040"  # darker than on screen, to show over the columns in print
_POINTS = {Stroke.DOTS: "circle", Stroke.RINGS: "circle", Stroke.DASHES: "long_dash"}
_GRID = {"visible": True, "line": {"color": "#E3E3E3"}}


class ChartMaker:
    """Charts are made first and their data written last, so that its sheet comes last."""

    def __init__(self, file: ExcelFile) -> None:
        self._file = file
        self._rows: list[Sequence[object]] = []

    def make(self, chart: Chart, width: int, height: int) -> ExcelChart:
        add_chart = self._file.workbook.add_chart
        are_lines = [_lies_over_columns(chart, series) for series in chart.series]
        made = add_chart(_LINE if all(are_lines) else _TYPES[chart.kind])
        lines = add_chart(_LINE) if any(are_lines) and not all(are_lines) else made
        self._rows += [[], [chart.title]]
        labels = self._store(chart.x_title, [plain_text(label) for label in chart.labels]) if chart.labels else None
        for series, is_line in zip(chart.series, are_lines, strict=True):
            categories = labels or self._store(chart.x_title, series.positions)
            values = self._store(series.name, series.values)
            (lines if is_line else made).add_series(
                {"name": [*values[:2], 0], "categories": categories, "values": values} | _series_look(chart, series)
            )
        if lines is not made:
            made.combine(lines)
        made.set_title({"name": _literal(chart.title), "name_font": {"size": 12}, "overlay": False})
        made.set_legend({"position": "bottom", "font": {"size": 9}})
        made.set_size({"width": width, "height": height})
        made.set_chartarea({"border": {"color": "#D9D9D9"}})
        along = _axis(
            chart.x_title, chart.x_format, _range(chart, [x for each in chart.series for x in each.positions])
        )
        up = _axis(chart.y_title, chart.y_format, _range(chart, [y for each in chart.series for y in each.values]))
        up["major_gridlines"] = _GRID
        if chart.kind is ChartKind.TORNADO:
            made.set_y_axis(along | {"reverse": True, "num_format": "General"})
            made.set_x_axis(up | {"label_position": "high"})
        else:
            made.set_x_axis(along)
            made.set_y_axis(up)
        return made

    def write_data(self) -> None:
        sheet = self._file.add_sheet(DATA_SHEET)
        sheet.hide()
        sheet.set_column(0, 0, 36)
        write_cell(sheet, 0, 0, say("The figures behind the charts."))
        for row, cells in enumerate(self._rows, 1):
            for column, cell in enumerate(cells):
                write_cell(sheet, row, column, cell)

    def _store(self, name: str, values: Sequence[object]) -> list[Any]:
        step = math.ceil(len(values) / 1_000) or 1  # a very long swarm's trace is thinned
        kept = values[(len(values) - 1) % step :: step]
        self._rows.append([plain_text(name), *kept])
        return [DATA_SHEET, len(self._rows), 1, len(self._rows), max(len(kept), 1)]


def _lies_over_columns(chart: Chart, series: Series) -> bool:
    return series.is_bound and chart.kind in (ChartKind.COLUMNS, ChartKind.STACKED)


def _literal(text: str) -> str:
    """XlsxWriter takes a title that looks like `Sheet!A1` for a formula."""
    return plain_text(text).replace("!", "\uff01")


def _axis(title: str, style: Format, limits: dict[str, Any]) -> dict[str, Any]:
    number_format = _AXIS_FORMATS.get(style, style.excel)
    if step := limits.get("major_unit"):  # with decimals enough to tell one tick from the next
        is_percent = "%" in number_format
        places = max(-math.floor(math.log10(step * (100 if is_percent else 1)) + 1e-9), 0)
        if places and style is not Format.DECIMAL_CHANGE:
            number_format = re.sub(r"0(?:\.0+)?", "0." + "0" * places, number_format)
    return limits | {
        "name": _literal(title),
        "name_font": {"size": 9, "bold": False},
        "num_font": {"size": 9},
        "num_format": number_format,
        "label_position": "low",
        "line": {"color": "#A6A6A6"},
    }


def _range(chart: Chart, values: list[float]) -> dict[str, Any]:
    """Columns start at zero. Lines get round limits close to their data."""
    ends = axis_span(values)
    if ends is None or chart.kind is ChartKind.TORNADO:
        return {}
    low, high = min(filter(math.isfinite, values)), max(filter(math.isfinite, values))
    if chart.kind in (ChartKind.COLUMNS, ChartKind.STACKED):
        return ({"min": 0} if low >= 0 else {"max": 0} if high <= 0 else {}) | (
            {"max": 1, "major_unit": 0.2} if chart.y_format is Format.PERCENT else {}
        )
    if chart.kind is ChartKind.SQUARES:
        return {"min": round(low - 0.2, 9), "max": round(high + 0.2, 9), "major_unit": 0.2, "crossing": "min"}
    low, high = ends
    span = high - low
    step = next(unit for times in (1, 2, 5, 10) if (unit := times * 10 ** math.floor(math.log10(span / 6))) >= span / 6)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return {
        "min": round(first * step, 12),
        "max": round(max(last, first + 1) * step, 12),
        "major_unit": step,
        "crossing": "min",
    }


def _paint(colour: str) -> dict[str, Any]:
    return {"fill": {"color": colour}, "border": {"color": colour}}


def _series_look(chart: Chart, series: Series) -> dict[str, Any]:
    paint = _paint(series.colour)
    if _lies_over_columns(chart, series):
        # A line through one point cannot be seen.
        marker = {"type": "long_dash", "size": 30} | _paint(_BOUND) if len(series.values) == 1 else {"type": "none"}
        return {"line": {"color": _BOUND, "width": 1.5, "dash_type": "dash"}, "marker": marker}
    if chart.kind is ChartKind.SQUARES:
        return {"marker": {"type": "square", "size": 22} | paint}
    if series.stroke in _POINTS:
        hollow = {"fill": {"none": True}} if series.stroke is Stroke.RINGS else {}
        return {"line": {"none": True}, "marker": {"type": _POINTS[series.stroke], "size": 7} | paint | hollow}
    if chart.kind is ChartKind.LINES:
        line = {
            "color": series.colour,
            "width": 1 if series.is_bound or series.stroke is Stroke.THIN else 2,
            "dash_type": "dash" if series.is_bound else "solid",
        }
        return {
            "line": line,
            "marker": {"type": "circle", "size": 5} | paint if series.has_markers else {"type": "none"},
        }
    return paint | {"gap": 60, "invert_if_negative": False}
