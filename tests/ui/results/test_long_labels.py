import pytest
from PySide6.QtWidgets import QStyleOptionViewItem

from clothing_gui.analysis.finding import Format, Heading, ResultTable
from clothing_gui.ui.results.table_view import ResultTableView

LONG = "100 kg more demand for Vintage and cream in each period"


def table_of(*labels):
    columns = [Heading("Change"), *(Heading(name, Format.DECIMAL) for name in ("Gain", "Used", "Limit"))]
    return ResultTable.of("Limits", columns, [[label, 1234.5, 18000.0, 18000.0] for label in labels])


@pytest.fixture
def view(qtbot):
    qtbot.addWidget(view := ResultTableView())
    view.resize(view.fontMetrics().averageCharWidth() * 76, 400)
    view.show()
    qtbot.waitExposed(view)
    return view


def painted(view, row):
    option = QStyleOptionViewItem()
    view.itemDelegateForColumn(0).initStyleOption(option, view.model().index(row, 0))
    return option.text.splitlines()


def test_a_long_label_is_whole_and_every_figure_is_in_view(view):
    view.show_table(table_of("short", LONG))
    lines = painted(view, 1)
    assert "".join(lines).strip() == LONG and view.rowHeight(1) > view.rowHeight(0)
    assert max(map(view.fontMetrics().horizontalAdvance, lines)) < view.columnWidth(0)
    assert view.horizontalHeader().length() <= view.viewport().width()


def test_rows_return_to_one_line_with_more_room_or_another_table(view, qtbot):
    view.show_table(table_of("short", LONG))
    view.show_table(table_of(LONG, "short"))
    assert view.rowHeight(0) > view.rowHeight(1)
    view.resize(2 * view.width(), 400)
    qtbot.waitUntil(lambda: view.rowHeight(0) == view.rowHeight(1))
    assert len(painted(view, 0)) == 1
