import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.tables.plant_schema import DEMAND_BY_PERIOD, PERIODS
from clothing_gui.study.tables.table import Table
from tests.full_plant import full_plant


def open_demand(planner, across, *rows):
    """As a workbook with these headers and rows would be read."""
    others = [table for table in full_plant() if table.spec is not DEMAND_BY_PERIOD]
    study, _ = assemble([*others, Table(DEMAND_BY_PERIOD, rows, across)])
    assert errors_in(find_problems(study))
    planner.window.solving.set_live(False)
    planner.window.document.load(study, None)
    planner.open_page("Demand by period")
    return planner.window.inputs.column_editing


def first_week(planner):
    assert errors_in(find_problems(planner.study)) == []
    return planner.study[DEMAND_BY_PERIOD].rows[0]


def test_a_misspelt_column_is_renamed_with_its_figures(planner, dialogs):
    columns = open_demand(planner, ("Vintage", "Fule"), ("Week 1", 900.0, 50.0))
    dialogs.replies.append(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Return))
    planner.click_tool(columns.rename)
    assert first_week(planner) == ("Week 1", 900, None, 50)
    assert not columns.rename.isVisible() and not columns.remove.isVisible()
    planner.press("Ctrl+Z")
    assert planner.study[DEMAND_BY_PERIOD].across[-1] == "Fule"


@pytest.mark.parametrize(("column", "kept"), [(1, 700), (4, 900), (2, 900)])
def test_either_of_two_columns_with_one_name_can_be_removed(planner, column, kept):
    columns = open_demand(planner, ("Vintage", "Wipers", "Vintage"), ("Week 1", 900.0, 300.0, 700.0))
    planner.select(0, column)
    planner.click_tool(columns.remove)
    assert first_week(planner) == ("Week 1", kept, 300, None)


@pytest.mark.parametrize(("row", "kept"), [(0, 700), (2, 900)])
def test_either_of_two_rows_with_one_name_can_be_removed_and_the_period_stays(planner, row, kept):
    open_demand(planner, ("Vintage",), ("Week 1", 900.0), ("Week 1", 700.0))
    planner.select(row, 1)
    planner.click_tool(planner.window.inputs.row_editing.remove)
    assert first_week(planner) == ("Week 1", kept, None, None)
    assert planner.study[PERIODS].rows == full_plant()[PERIODS].rows
