"""The views that only a plant has."""

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.study.tables import plant_schema
from clothing_gui.study.variants import Factor, scaled
from tests.ui.planner import choose, click


@pytest.fixture
def sorter(planner):
    click(planner.window.hint.sorter_button)
    planner.wait(lambda: planner.study[plant_schema.PERIODS].rows)
    planner.wait_for_result()
    return planner


def offered(planner):
    tabs = planner.results.tabs
    return [tabs.tabText(index) for index in range(tabs.count()) if tabs.isTabVisible(index)]


def test_a_study_is_offered_only_its_own_views_and_sliders(planner):
    sliders = planner.window.inputs.what_if.sliders
    planner.click_tool(planner.window.commands.what_if)
    assert offered(planner) == ["Compare", "Plan", "Costs", "Convergence", "Analyses"]
    assert not any(
        sliders[factor].isVisible() for factor in (Factor.SELLING_PRICE, Factor.PURCHASE_PRICE, Factor.HOURS)
    )
    click(planner.window.hint.sorter_button)
    planner.wait(lambda: "Schedule" in offered(planner))
    assert {"Buying", "End use"} <= set(offered(planner))
    assert [factor for factor, slider in sliders.items() if not slider.isVisible()] == [Factor.MATERIAL_PRICE]


def test_cards_and_verdict_lead_with_profit_and_say_what_mixing_gains(sorter):
    _, fine, mix = (each.plan.profit for each in sorter.window.solving.current.outcomes)
    card = sorter.results.cards.cards[-1]
    assert (card.cost.text(), card.cost.y() < card.rate.y()) == (f"{mix:,.0f}", True)
    assert f"Mixing gains {mix - fine:,.0f} EUR over the best single method" in sorter.results.verdict.text()


def test_clicking_a_period_narrows_the_plan_its_picture_and_its_orders(sorter):
    results, plan = sorter.results, sorter.window.solving.current.winner.plan
    sorter.open_view(results.schedule)
    plot = results.schedule.view.charts[0].plot
    click(plot.viewport(), plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(2, 1000))))
    assert (results.tabs.currentWidget(), results.plan.period.currentText()) == (results.plan, plan.problem.periods[2])
    assert results.plan.view.finding.tables[0].rows()[-1][4] == pytest.approx(plan.made_by_period[2].sum())
    choose(results.plan.form, "Flow")
    assert sum(each.kg for each in results.plan.flow.streams) == pytest.approx(plan.during(2).piles.sum())
    choose(results.plan.form, "Work orders")
    assert results.plan.view.finding.tables[0].rows()[-1][-1] == pytest.approx(plan.decisions.sorted[2].sum())


def test_enter_on_the_grid_chooses_its_period(sorter):
    sorter.open_view(sorter.results.schedule)
    table = sorter.results.schedule.view.table
    table.setCurrentIndex(table.model().index(0, 4))
    QTest.keyClick(table, Qt.Key.Key_Return)
    assert sorter.results.plan.period.currentIndex() == 4


def test_the_buying_list_follows_the_price_slider(sorter):
    def decisions():
        sorter.wait(lambda: sorter.window.solving.current and sorter.results.buying.view.finding.tables)
        return [row[3] for row in sorter.results.buying.view.finding.tables[0].rows()]

    sorter.open_view(sorter.results.buying)
    before = decisions()
    sorter.click_tool(sorter.window.commands.what_if)
    QTest.keyClick(sorter.window.inputs.what_if.sliders[Factor.PURCHASE_PRICE], Qt.Key.Key_End)
    assert set(before) == {"Buy", "Buy part", "Decline"}
    assert decisions().count("Decline") > before.count("Decline")


def test_the_baseline_shows_the_gain_in_profit(sorter):
    before = sorter.window.solving.current.winner.plan.profit
    sorter.click_tool(sorter.window.commands.pin)
    sorter.click_tool(sorter.window.commands.what_if)
    QTest.keyClick(sorter.window.inputs.what_if.sliders[Factor.SELLING_PRICE], Qt.Key.Key_PageUp)
    sorter.wait_for_result()
    gain = solve_study(scaled(sorter.study, {Factor.SELLING_PRICE: 1.1})).winner.plan.profit - before
    assert sorter.results.cards.cards[-1].cost_change.text() == f"{gain:+,.0f}"


def test_where_the_clothes_end_up_stands_beside_the_promises(sorter):
    sorter.open_view(sorter.results.fates)
    *methods, promised = sorter.results.fates.finding.tables[0].rows()
    assert [sum(row[1:5]) for row in methods] == pytest.approx([1, 1, 1])
    assert all(row[1] >= promised[1] - 1e-7 and row[5] >= promised[5] - 1e-7 for row in methods)


def test_a_long_table_can_have_its_view_to_itself(sorter):
    sorter.open_view(sorter.results.schedule)
    view = sorter.results.schedule.view
    sorter.wait(lambda: view.finding.tables and view.table.isVisible())
    QApplication.processEvents()
    beside_the_chart = view.table.height()
    click(view.table_button)
    sorter.wait(lambda: view.table.height() > 1.5 * beside_the_chart)
    assert not any(chart.isVisible() for chart in view.charts)
