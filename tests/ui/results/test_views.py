import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, scaled
from clothing_gui.ui.results import analyses_tab, plan_tab
from clothing_gui.ui.theme import apply_theme
from tests.studies import edited
from tests.ui.planner import click


def analyse(planner, question):
    tab = planner.results.analyses
    planner.open_view(tab)
    tab.question.setCurrentText(question)
    planner.wait(lambda: not tab.task.is_running)
    return tab.view


@pytest.mark.parametrize(
    "change",
    [
        lambda s: edited(s, schema.CATEGORIES, 6, 3, "Rags"),
        lambda s: s.with_setting(settings.BUDGET, 100_000.0),
        lambda s: scaled(s, {Factor.INTAKE: 0}),
    ],
    ids=["usual", "some without a plan", "no clothes"],
)
def test_every_view_has_something_to_say(planner, taiwan, change):
    results = planner.results
    planner.window.document.load(change(taiwan), None)
    planner.wait_for_result()
    for view in (results.costs, results.convergence):
        planner.open_view(view)
        planner.wait_for_result()
        assert view.sentence.text()
        assert not view.grab().isNull()
    planner.open_view(results.plan)
    for form in (plan_tab.ORDERS, plan_tab.FLOW, plan_tab.ROUTES):
        results.plan.form.setCurrentText(form)
        assert not results.plan.grab().isNull()
    for index in range(results.analyses.question.count()):
        view = analyse(planner, results.analyses.question.itemText(index))
        assert view.finding.title
        assert not view.grab().isNull()


def test_an_analysis_can_be_stopped_and_run_again(planner):
    tab = planner.results.analyses
    analyse(planner, analyses_tab.HORIZONS)
    tab.question.setCurrentText(analyses_tab.SCENARIOS)
    click(tab.stop_button)
    assert (tab.task.is_running, tab.view.sentence.text()) == (False, "The analysis was stopped.")
    click(tab.stop_button)
    planner.wait(lambda: tab.view.finding.tables)


def test_a_trade_off_point_shows_its_plan_and_becomes_the_target(planner, dialogs):
    view = analyse(planner, analyses_tab.TRADE_OFF)
    outcome, plot = view.finding.curves[1][4], view.charts[0].plot
    planner.qtbot.wait(50)
    dialogs.replies.append(lambda dialog: click(dialog.adopt_button))
    click(
        plot.viewport(),
        plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(outcome.recycle_rate, outcome.net_cost))),
    )
    planner.wait(lambda: planner.study.optional_number(settings.TARGET_RATE))
    assert planner.wait_for_result().outcomes[1].net_cost == pytest.approx(outcome.net_cost)


def test_a_chart_is_copied_and_saved(planner, dialogs, tmp_path):
    chart = planner.results.compare.charts[0]
    chart.setFocus()
    planner.press("Ctrl+C")
    dialogs.files.append(tmp_path / "rate.png")
    chart.save_action.trigger()
    assert QImage(str(tmp_path / "rate.png")).size() == QApplication.clipboard().image().size() == chart.size()
    QApplication.clipboard().clear()


def test_charts_follow_the_theme(planner):
    chart, lightness = planner.results.compare.charts[0], []
    for theme in ("Dark", "Light", "System"):
        apply_theme(theme)
        QApplication.processEvents()
        lightness.append(chart.plot.grab().toImage().pixelColor(2, 2).lightness())
    assert lightness[0] < 64 < 192 < lightness[1]
