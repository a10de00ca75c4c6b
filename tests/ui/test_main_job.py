import logging
import sys

import openpyxl
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QScrollBar,
)

from clothing_gui.study.tables import schema
from clothing_gui.ui.unexpected import catch_unexpected_errors, log_path
from tests.studies import with_awkward_names
from tests.ui.planner import click


def test_edit_solve_watch_and_export(planner, dialogs, tmp_path, monkeypatch):
    monkeypatch.setattr(planner.results.convergence._redraw, "start", planner.results.convergence._load)
    window, lengths = planner.window, set()

    def note_points():
        lengths.add(sum(len(lines.median.getData()[0]) for lines in planner.results.convergence.board.distances.lines))

    click(window.commands.live_box)
    planner.enter(0, 1, "2,406")
    planner.open_page("Advanced")
    planner.enter(2, 1, "600")  # enough iterations to span several redraws on a fast machine
    assert "Out of date" in planner.results.state.text()
    window.solving.progressed.connect(note_points)
    planner.click_tool(window.commands.solve)
    planner.wait_for_result()
    assert len(lengths - {0}) >= 2
    assert planner.results.convergence.isVisible()
    assert planner.results.convergence.replay.is_playing
    assert planner.study[schema.BATCHES].rows[0][1] == 2406

    dialogs.files.append(tmp_path / "report.xlsx")
    dialogs.replies += [
        lambda dialog: (
            click(next(box for box in dialog.boxes.values() if box.text() == "Wrong guesses")),
            QTest.keyClick(dialog, Qt.Key.Key_Return),
        ),
        "Close",
    ]
    planner.press("Ctrl+E")
    rows = {row[0]: row for row in openpyxl.load_workbook(tmp_path / "report.xlsx")["Summary"].values}
    assert planner.results.verdict.text() in rows
    for card in planner.results.cards.cards:
        _, rate, _, cost, *_ = rows[card.name.text()]
        assert (card.rate.text(), card.cost.text()) == (f"{rate:.2%}", f"{cost:,.0f} TWD")
    assert planner.results.cards.cards[1].cost.text() != "137,732 TWD"


def test_an_unexpected_error_is_shown_and_logged_and_loses_no_edit(planner, dialogs, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(logging.getLogger("clothing_gui"), "handlers", [])
    monkeypatch.setattr("clothing_gui.ui.solving.solve_study", lambda *_, **__: 1 / 0)
    catch_unexpected_errors(planner.window, planner.window.recovery)
    dialogs.replies.append("OK")
    planner.enter(0, 1, "5")
    planner.wait(lambda: dialogs.texts)
    assert "ZeroDivisionError" in log_path().read_text()
    assert planner.study[schema.BATCHES].rows[0][1] == 5
    assert not planner.window.solving.is_running


def test_names_are_never_markup(planner, taiwan):
    planner.window.document.load(with_awkward_names(taiwan), None)
    planner.wait_for_result()
    planner.open_view(planner.results.costs)
    assert planner.results.cards.cards[1].name.text() == "<b>外套</b>"
    for label in planner.window.findChildren(QLabel):
        assert "<b>" not in label.toolTip()
        assert "<b>" not in label.text() or label.textFormat() == Qt.TextFormat.PlainText
    assert "&lt;i&gt;" in planner.results.costs.charts[0].plot.getAxis("left").labelText


def test_every_control_has_a_name(planner):
    kinds = (QAbstractButton, QAbstractItemView, QAbstractSlider, QAbstractSpinBox, QComboBox, QLineEdit)
    planner.click_tool(planner.window.commands.what_if)
    for view in (planner.results.plan, planner.results.analyses, planner.results.compare):
        planner.open_view(view)
        controls = [each for kind in kinds for each in planner.window.findChildren(kind) if each.isVisible()]
        own = [
            each
            for each in controls
            if not isinstance(each, QScrollBar | QHeaderView) and each.focusPolicy() != Qt.FocusPolicy.NoFocus
        ]
        assert [
            each for each in own if not (each.accessibleName() or (isinstance(each, QAbstractButton) and each.text()))
        ] == []


def test_the_keyboard_reaches_every_pane_and_table(planner):
    planner.press("Ctrl+PgDown")
    assert planner.window.inputs.page.title == "New materials"
    planner.press("F6")
    QTest.keyClick(planner.window.focusWidget(), Qt.Key.Key_Right)
    assert planner.results.plan.isVisible()


def test_it_fits_a_small_screen_at_150_percent(planner):
    planner.click_tool(planner.window.commands.what_if)
    planner.enter(0, 1, "x")
    planner.wait(planner.window.inputs.problems.isVisible)
    planner.window.resize(910, 480)
    planner.qtbot.wait(50)
    assert planner.window.size().toTuple() == (910, 480)
    assert planner.grid.columnViewportPosition(2) < planner.grid.viewport().width()


def test_the_hint_the_guide_and_the_credit(planner, dialogs):
    click(planner.window.hint.dismiss_button)
    assert type(planner.window.hint)().isHidden()
    dialogs.replies.append("OK")
    planner.window.commands.about.trigger()
    assert "10.3390/sym12071161" in dialogs.texts[0]
    planner.press("F1")
    assert "Recycle rate" in planner.window.commands.guide.text.toPlainText()


def test_many_signals_do_not_lose_references(planner):
    """PySide6 6.12.0 lost one to None on each of these calls, and then aborted."""
    before = sys.getrefcount(None)
    for _ in range(5_000):
        planner.window.inputs.grid.summed.emit("")
    assert sys.getrefcount(None) > before - 1_000
