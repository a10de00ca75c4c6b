"""Read a view's tables and charts as they are shown."""

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.ui.planner import choose, click

RATES, COSTS = [0.8546, 0.9216, 0.8548], [197_300, 137_732, 166_947]  # of the case study


def analyse(planner, question):
    """The question is known by its first words."""
    tab = planner.results.analyses
    planner.open_view(tab)
    choose(tab.question, question)
    planner.wait(lambda: not tab.task.is_running)
    return tab.view


def turn_to(button):
    """Where a view's chart and table take turns."""
    QApplication.processEvents()
    if button.isVisible():
        click(button)


def table(view, tab=0):
    """As it is on screen, with its headers."""
    turn_to(view.table_button)
    if tab:
        click(view.table_tabs, view.table_tabs.tabRect(tab).center())
    model, columns = view.table.model(), range(view.table.model().columnCount())
    assert view.table.isVisible()
    return [
        " | ".join(model.headerData(column, Qt.Orientation.Horizontal) for column in columns),
        *(" | ".join(model.index(row, column).data().strip() for column in columns) for row in range(model.rowCount())),
    ]


def drawn(view, kind, chart=0):
    if view.chart_tabs.count():
        view.chart_tabs.setCurrentIndex(chart)
        chart = 0
    turn_to(view.chart_button)
    assert view.charts[chart].isVisible()
    return [item for item in view.charts[chart].plot.getPlotItem().items if isinstance(item, kind)]


def bars(view, chart=0, decimals=0):
    """The lengths that are drawn, for each series."""
    options = [item.opts for item in drawn(view, pg.BarGraphItem, chart)]
    ends = [(each["x0"], each["x1"]) if each["y1"] is None else (each["y0"], each["y1"]) for each in options]
    return [(end - start).round(decimals).tolist() for start, end in ends]


def last_points(view):
    curves = [item.getData() for item in drawn(view, pg.PlotCurveItem)]
    return [(round(x[-1], 4), round(y[-1])) for x, y in curves]
