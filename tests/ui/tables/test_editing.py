import random

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Unmeasured
from clothing_gui.ui.asking import Answer
from tests.ui.planner import click


def weights(planner):
    return planner.study[schema.BATCHES].cells(schema.WEIGHT)


def test_keys_move_as_in_excel(planner):
    planner.select(0, 0)
    planner.type("A\t1.250,5\n")
    assert planner.cell == (1, 0)
    planner.type("B")
    planner.press("Right")
    planner.type("12 kg")
    planner.press("Up")
    assert planner.cell == (0, 1)
    assert [row[:2] for row in planner.study[schema.BATCHES].rows[:2]] == [("A", 1250.5), ("B", 12)]
    planner.type("9")
    planner.press("Esc")
    assert weights(planner)[0] == 1250.5
    planner.press("Del")
    assert weights(planner)[0] is None


def test_opening_a_cell_and_pressing_enter_changes_nothing(planner):
    planner.enter(0, 1, "0.000412345678901")
    for page in planner.window.inputs.pages.shown_pages:
        planner.open_page(page.title)
        before = planner.study
        for column in range(planner.grid.cells.columnCount()):
            planner.grid.go_to(0, column)
            planner.grid.setFocus()
            planner.press("F2")
            planner.type("\n")
        assert planner.study is before


def test_a_bad_value_stays_shaded_and_linked(planner):
    planner.enter(2, 1, "about 800")
    problems = planner.window.inputs.problems.list
    planner.wait(problems.count)
    assert planner.shown(2, 1) == "about 800"
    assert planner.shown(2, 1, Qt.ItemDataRole.BackgroundRole) is not None
    assert "is not a number" in planner.shown(2, 1, Qt.ItemDataRole.ToolTipRole)
    planner.open_page("Yields")
    click(problems.viewport(), problems.visualItemRect(problems.item(0)).center())
    assert (planner.window.inputs.page.title, planner.cell) == ("Batches", (2, 1))


def test_typing_survives_a_result_arriving(planner):
    planner.enter(0, 1, "1")
    planner.type("77")
    planner.wait_for_result()
    planner.type("7\n")
    assert weights(planner)[:2] == [1, 777]


def test_an_assumed_value_is_shaded_until_replaced(planner):
    planner.open_page("Yields")
    assert "Assumed" in planner.shown(0, 2, Qt.ItemDataRole.ToolTipRole)
    planner.enter(0, 2, "81")
    assert (planner.shown(0, 2), isinstance(planner.study[schema.YIELDS].rows[0][2], Unmeasured)) == ("81%", False)


def test_a_paste_with_decimal_commas_adds_rows_and_is_one_undo_step(planner, taiwan):
    planner.select(9, 1)
    planner.paste("1.204,5\r\n980\r\n1.100\r\n")
    assert weights(planner)[9:] == [1204.5, 980, 1100]
    assert planner.window.commands.undo.text() == "&Undo paste in Batches"
    planner.open_page("Yields")
    planner.press("Ctrl+Z")
    assert (planner.study, planner.window.inputs.page.title) == (taiwan, "Batches")
    planner.press("Ctrl+Y")
    assert len(planner.study[schema.DELIVERIES]) == 12


def test_copy_cut_fill_and_adjust(planner, dialogs):
    planner.select(3, 0, to=(4, 1))
    planner.press("Ctrl+C")
    assert QApplication.clipboard().text() == "4\t977\n5\t1112\n"
    assert planner.window.selection_sum.text().startswith("Sum: 2,089")
    planner.select(0, 1, to=(2, 1))
    planner.press("Ctrl+D")
    dialogs.replies.append(lambda dialog: (dialog.setTextValue("10%"), dialog.accept()))
    planner.press("Ctrl+J")
    assert weights(planner)[:4] == [446.6, 446.6, 446.6, 977]
    planner.select(3, 1)
    planner.press("Ctrl+X")
    planner.select(4, 1, to=(5, 1))
    planner.press("Ctrl+V")
    assert weights(planner)[3:6] == [None, 977, 977]


def test_edits_land_on_the_right_rows_of_a_sorted_and_filtered_table(planner):
    planner.select(0, 1)
    planner.window.inputs.row_editing.sort_actions[1].trigger()
    QTest.keyClicks(planner.window.inputs.filter, "6")
    assert [planner.shown(row, 0) for row in range(3)] == ["10", "8", "6"]
    planner.select(0, 1)
    planner.paste("1\n2\n")
    assert [weights(planner)[row] for row in (9, 8, 7)] == [1, 3587, 2]


def test_ticking_batches_out(planner):
    planner.select(4, 2, to=(9, 2))
    planner.press("Space")
    assert planner.wait_for_result().winner.net_cost == pytest.approx(24922.5, abs=0.1)
    box = planner.grid.visualRect(planner.grid.cells.index(0, 2))
    click(planner.grid.viewport(), QPoint(box.left() + 10, box.center().y()))
    assert planner.study.included_batches().tolist() == [1, 2, 3]


def test_typing_in_the_spare_row_adds_one(planner):
    planner.enter(10, 1, "50")
    assert (planner.study[schema.BATCHES].rows[-1], planner.cell) == (
        ("11", 50, True, None, None, None, False),
        (11, 1),
    )


def test_tab_stays_on_the_row_just_added(planner):
    planner.enter(10, 0, "0045\t500")
    planner.type("0046\t600\n")
    assert [row[:2] for row in planner.study[schema.BATCHES].rows[10:]] == [("0045", 500), ("0046", 600)]


def test_own_mix_and_rescaling(planner):
    row_editing = planner.window.inputs.row_editing
    planner.select(1, 0)
    planner.click_tool(row_editing.own_mix)
    planner.enter(6, 3, "75%")
    planner.click_tool(row_editing.rescale)
    assert planner.study[schema.BATCH_MIX].rows[6] == ("2", "By wear", "High wear", 0.5)


def test_a_removal_says_what_goes_and_can_be_undone(planner, dialogs, taiwan):
    planner.open_page("Products")
    planner.select(0, 0)
    dialogs.replies.append("Remove")
    planner.click_tool(planner.window.inputs.row_editing.remove)
    assert "14 values in Yields" in dialogs.texts[0]
    assert planner.study[schema.YIELDS].across == ("Handbags", "Clothes", "Resale")
    planner.press("Ctrl+Z")
    assert planner.study == taiwan


@pytest.mark.parametrize("seed", range(3))
def test_random_edits_undos_and_redos_end_at_the_start(planner, monkeypatch, seed):
    monkeypatch.setattr("clothing_gui.ui.tables.row_editing.ask", lambda *_: Answer.REMOVE)
    monkeypatch.setattr("clothing_gui.ui.tables.editing.warn", lambda *_: None)
    start, chance, cells = planner.study, random.Random(seed), planner.grid.cells
    keys = ["Del", "Ctrl+D", "Ctrl+X", "Ctrl+V", "Ctrl+Shift+D", "Ctrl+-", "Ctrl+=", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y"]
    for _ in range(90):
        if chance.random() < 0.3:
            planner.open_page(chance.choice(planner.window.inputs.pages.shown_pages).title)
        first, last = ((chance.randrange(cells.rowCount()), chance.randrange(cells.columnCount())) for _ in range(2))
        planner.select(*first, to=last if chance.random() < 0.4 else None)
        if chance.random() < 0.3:
            planner.type(chance.choice(["12", "0,5", "Rags", "By wear", "no", "x"]) + "\n")
        else:
            planner.press(chance.choice(keys))
        planner.qtbot.wait(1)
    assert planner.study != start
    while planner.window.commands.undo.isEnabled():
        planner.press("Ctrl+Z")
    assert planner.study is start
    assert not planner.window.isWindowModified()


def test_ctrl_and_an_arrow_jump_to_the_edge_and_shift_selects_on_the_way(planner):
    planner.select(3, 1)
    planner.press("Ctrl+Up")
    assert planner.cell == (0, 1)
    planner.press("Ctrl+Shift+Down")
    assert (planner.cell, planner.window.selection_sum.text()) == (
        (9, 1),
        "Sum: 16,535    Average: 1,653.5    Count: 10",
    )
    planner.press("Ctrl+Right")
    assert (planner.cell, planner.window.selection_sum.text()) == ((9, 3), "")


def test_a_double_click_on_a_header_sorts_names_in_numeric_order(planner, taiwan):
    header = planner.grid.horizontalHeader()
    point = QPoint(header.sectionViewportPosition(0) + 15, 8)
    for first_three in (["1", "2", "3"], ["10", "9", "8"]):
        QTest.mouseDClick(header.viewport(), Qt.MouseButton.LeftButton, pos=point)
        assert [planner.shown(row, 0) for row in range(3)] == first_three
    assert planner.study == taiwan


def test_the_menu_of_a_row_header_acts_on_that_row(planner):
    header = planner.grid.verticalHeader()
    point = QPoint(5, header.sectionViewportPosition(2) + 5)
    QApplication.sendEvent(
        header.viewport(), QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, header.mapToGlobal(point))
    )
    menu = QApplication.activePopupWidget()
    click(menu, menu.actionGeometry(planner.window.inputs.row_editing.duplicate).center())
    assert weights(planner)[10:] == [865]


def test_a_rename_reaches_the_other_tables_and_is_never_a_template(planner):
    planner.open_page("Products")
    planner.select(0, 2)
    planner.use_menu("Table", "Rename")
    QTest.keyClicks(editor := planner.grid.indexWidget(planner.grid.currentIndex()), "{name} & co")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    assert planner.study[schema.YIELDS].across[0] == "{name} & co"
    planner.open_page("Yields")
    assert planner.grid.cells.headerData(2, Qt.Orientation.Horizontal) == "{name} & co"
    planner.enter(0, 2, "50")
    assert "{name} && co" in planner.window.commands.undo.text()


def test_an_adjustment_needs_numbers_and_a_percentage(planner, dialogs, taiwan):
    planner.select(0, 0)
    planner.press("Ctrl+J")
    assert planner.window.statusBar().currentMessage() == "Select the numbers to adjust first."
    planner.select(0, 1)
    dialogs.replies += [lambda dialog: (dialog.setTextValue("lots"), dialog.accept()), "OK"]
    planner.press("Ctrl+J")
    assert dialogs.texts[1] == '"lots" is not a number, so nothing was changed.'
    dialogs.replies.append(lambda dialog: (dialog.setTextValue("5"), dialog.reject()))
    planner.press("Ctrl+J")
    assert planner.study == taiwan


def test_the_filter_finds_unticked_rows(planner):
    planner.select(4, 2)
    planner.press("Space")
    QTest.keyClicks(planner.window.inputs.filter, "no")
    assert list(planner.grid.cells.order) == [4]


@pytest.mark.parametrize(
    ("page", "line"),
    [
        ("Batches", "Total: 16,535 kg in 10 of 10 batches."),
        ("New materials", "Stock: Fabrics 14,383 kg, Buttons 7,472 kg and Printing 6,332 kg."),
        ("Products", "4 products. Shaded values are assumed or indicative."),
        ("Recipes", "Totals: Rags 0%, Handbags 100%, Clothes 100% and Resale 0%. Shaded values are assumed."),
    ],
)
def test_the_line_of_totals(planner, page, line):
    planner.open_page(page)
    assert planner.window.inputs.totals.text() == line


def test_a_new_last_row_stays_in_sight_when_its_problem_is_listed(planner):
    planner.select(0, 0)
    planner.paste("".join(f"T{number}\t100\n" for number in range(60)))
    planner.wait_for_result()
    grid, height = planner.grid, planner.grid.height()
    planner.select(60, 0)
    planner.type("Offer\t")
    planner.wait(lambda: grid.height() < height)
    assert grid.visualRect(grid.currentIndex()).bottom() <= grid.viewport().height()
