"""Room for the results."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QHeaderView, QToolBar

from clothing_gui.study.editing.edits import remove_rows
from clothing_gui.study.tables import schema
from clothing_gui.ui.window import MainWindow
from tests.ui.planner import choose, click


def test_one_key_gives_the_results_the_window_and_the_split_is_remembered(planner):
    window, handle = planner.window, planner.window.split.handle(1)
    QTest.mousePress(handle, Qt.MouseButton.LeftButton, pos=QPoint(1, 99))
    QTest.mouseMove(handle, QPoint(91, 99))
    QTest.mouseRelease(handle, Qt.MouseButton.LeftButton, pos=QPoint(1, 99))
    narrow = window.results.width()
    assert narrow < window.width() / 2 - 50
    planner.press("F8")
    planner.wait(lambda: window.results.width() > window.width() - 40)
    planner.click_tool(window.commands.wide)
    planner.wait(lambda: abs(window.results.width() - narrow) < 4)
    later = MainWindow()
    later.resize(window.size())
    later.show()
    planner.wait(lambda: abs(later.results.width() - narrow) < 4)
    later.close()


def test_the_inputs_come_back_when_they_are_needed(planner):
    planner.press("F8")
    planner.click_tool(planner.window.commands.what_if)
    assert (planner.window.inputs.isVisible(), planner.window.commands.wide.isChecked()) == (True, False)


def test_a_tall_chart_and_its_table_take_turns_and_nothing_scrolls_inside_another(planner):
    planner.window.resize(1366, 680)  # too low for both, in any system's font
    analyses = planner.results.analyses
    planner.window.resize(1366, planner.window.fontMetrics().height() * 44)
    planner.open_view(analyses)
    choose(analyses.question, "Wrong guesses")
    planner.wait(lambda: analyses.view.finding.tables)
    assert (analyses.view.charts[0].isVisible(), analyses.view.table.isVisible()) == (True, False)
    click(analyses.view.table_button)
    planner.wait(lambda: analyses.view.table.height() > analyses.view.height() / 2)
    for area in planner.results.findChildren(QAbstractScrollArea):
        inner = [
            each for each in area.viewport().findChildren(QAbstractScrollArea) if not isinstance(each, QHeaderView)
        ]
        assert inner == []


def test_with_one_method_compare_shows_the_plan(planner):
    planner.window.document.load(remove_rows(planner.study, schema.METHODS, [0, 2]), None)
    plan = planner.wait_for_result().winner.plan
    finding = planner.results.compare.finding
    assert [list(chart.labels) for chart in finding.charts] == [list(plan.categories)]
    assert finding.sentence.startswith("By wear makes")


def test_every_tool_has_an_icon_and_fits(planner):
    bar = planner.window.findChild(QToolBar)
    tools = [each for each in bar.actions() if each.text() and each.isVisible()]
    assert all(not each.icon().isNull() and bar.widgetForAction(each).isVisible() for each in tools)
    assert [each.iconText() for each in tools if bar.widgetForAction(each).font().bold()] == ["Solve", "Export report"]


def test_on_a_small_screen_no_tool_is_hidden(planner):
    bar = planner.window.findChild(QToolBar)
    planner.window.resize(bar.sizeHint().width() * 4 // 5, 600)
    planner.wait(lambda: bar.width() == planner.window.width() and bar.sizeHint().width() <= bar.width())
    planner.wait(bar.widgetForAction(planner.window.commands.wide).isVisible)
    assert bar.widgetForAction(planner.window.commands.pin).toolButtonStyle() is Qt.ToolButtonStyle.ToolButtonIconOnly


def test_in_a_low_window_the_cards_give_their_room_to_the_views(planner):
    for height, has_cards in ((470, False), (768, True)):
        planner.window.resize(planner.window.width(), height)
        QApplication.processEvents()
        assert planner.results.cards.isVisible() is has_cards
