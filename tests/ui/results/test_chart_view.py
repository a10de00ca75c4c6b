import pyqtgraph as pg
import pytest
from PySide6.QtWidgets import QLabel

from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Series
from clothing_gui.ui.results.chart_view import ChartView
from clothing_gui.ui.results.finding_view import FindingView

COLUMNS = Chart(ChartKind.STACKED, "Profit", "Method", "EUR", [Series("A", "#000000", [-3, 90])], ["A", "B"])


@pytest.mark.parametrize("values", [[110_000, 110_000.00000001], [0, 1e-11], [5, 5], [110_000, 110_000.5]])
def test_ticks_differ_even_where_the_values_hardly_do(qtbot, values):
    qtbot.addWidget(view := ChartView())
    view.show_chart(Chart(ChartKind.LINES, "Cost", "Iteration", "TWD", [Series("A", "#000000", values, [1, 2])]))
    axis, (low, high) = view.plot.getAxis("left"), view.plot.viewRange()[1]
    spacing, ticks = axis.tickValues(low, high, 300)[0]
    assert len(set(axis.tickStrings(ticks, 1, spacing))) == len(ticks) > 1
    assert low < values[0] <= values[1] < high


@pytest.mark.parametrize("height", [100, 140, 400])
def test_the_figure_above_a_column_is_whole_however_low_the_chart(qtbot, height):
    qtbot.addWidget(view := ChartView())
    view.show_chart(COLUMNS)
    view.resize(400, height)
    view.show()
    view.grab()
    top = min(each.sceneBoundingRect().top() for each in view.plot.items() if isinstance(each, pg.TextItem))
    assert top + 4 >= view.plot.getViewBox().sceneBoundingRect().top()  # a figure has 4 empty pixels around it


@pytest.mark.parametrize(("height", "is_whole"), [(200, False), (600, True)])
def test_a_long_note_gives_way_to_the_chart_in_a_low_view(qtbot, height, is_whole):
    qtbot.addWidget(view := FindingView("Compare"))
    view.resize(400, height)
    view.show()
    view.show_finding(Finding("", "", charts=[COLUMNS], notes=[note := " ".join(["This is assumed."] * 12)]))
    assert view.notes.text().startswith("This is assumed.")
    assert (view.notes.text() == note, note in view.notes.toolTip()) == (is_whole, not is_whole)


@pytest.mark.parametrize(("height", "is_whole"), [(180, False), (600, True)])
def test_a_low_chart_shows_only_as_many_bars_as_it_can_name_and_says_so(qtbot, height, is_whole):
    qtbot.addWidget(view := ChartView())
    names = [f"Product {number}" for number in range(14)]
    view.show_chart(Chart(ChartKind.TORNADO, "Made", "Product", "kg", [Series("A", "#000000", range(14))], names))
    view.resize(500, height)
    view.show()
    view.grab()
    top, bottom = view.plot.viewRange()[1]
    assert view.plot.getViewBox().height() / round(bottom - top) >= view.fontMetrics().ascent()
    assert any("of 14" in label.text() for label in view.findChildren(QLabel)) is not is_whole
