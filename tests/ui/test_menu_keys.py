from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from clothing_gui.ui.menu_keys import commands_in

GRID_KEYS = ["Ctrl+X", "Ctrl+C", "Ctrl+V", "Del", "Backspace", "Ctrl+D", "Ctrl+J", "Ctrl+=", "Ctrl+Shift+D", "Ctrl+-"]


def fired_on_a_mac(planner, keys):
    """Its menu bar takes the keys of any enabled command, before the widget with the focus sees them."""
    live = [each for each in commands_in(planner.window.menuBar()) if each.isEnabled() and each.isVisible()]
    return [key for key in keys if any(QKeySequence(key) in each.shortcuts() for each in live)]


def test_the_menu_bar_has_the_grids_keys_only_while_the_grid_has_the_focus(planner):
    compare, inputs = planner.results.compare, planner.window.inputs
    for elsewhere in (compare.table, compare.charts[0], inputs.filter, inputs.pages):
        elsewhere.setFocus()
        assert fired_on_a_mac(planner, [*GRID_KEYS, "Ctrl+S"]) == ["Ctrl+S"]
        planner.select(0, 1)
        assert fired_on_a_mac(planner, GRID_KEYS) == GRID_KEYS
    planner.type("12")
    assert fired_on_a_mac(planner, GRID_KEYS) == []


def test_keys_in_the_guide_do_not_reach_the_study(planner):
    planner.enter(0, 1, "4242")
    planner.press("F1")
    guide = planner.window.commands.guide
    guide.activateWindow()
    planner.wait(lambda: QApplication.activeWindow() is guide)
    assert fired_on_a_mac(planner, ["Ctrl+Z", "Ctrl+F", "Ctrl+X", "Ctrl+Q"]) == ["Ctrl+Q"]
    guide.close()
    planner.press("Ctrl+Z")
    assert not planner.window.document.is_modified


def test_on_a_result_the_edit_menu_copies_the_result_and_cuts_nothing(planner):
    planner.results.compare.table.setFocus()
    planner.use_menu("Edit", "Copy")
    assert QApplication.clipboard().text().startswith("Method\t")
    assert [each.text() for each in planner.window.inputs.editing.cell_actions if each.isEnabled()] == ["&Copy"]
