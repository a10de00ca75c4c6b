import pytest

from clothing_gui.analysis.finding import Chart, ChartKind, Series
from clothing_gui.ui.results.chart_view import ChartView


@pytest.mark.parametrize("values", [[110_000, 110_000.00000001], [0, 1e-11], [5, 5], [110_000, 110_000.5]])
def test_ticks_differ_even_where_the_values_hardly_do(qtbot, values):
    qtbot.addWidget(view := ChartView())
    view.show_chart(Chart(ChartKind.LINES, "Cost", "Iteration", "TWD", [Series("A", "#000000", values, [1, 2])]))
    axis, (low, high) = view.plot.getAxis("left"), view.plot.viewRange()[1]
    spacing, ticks = axis.tickValues(low, high, 300)[0]
    assert len(set(axis.tickStrings(ticks, 1, spacing))) == len(ticks) > 1
    assert low < values[0] <= values[1] < high
