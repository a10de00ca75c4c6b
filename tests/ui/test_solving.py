import re
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.comparison import Comparison, solve_study
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.solver.outcome import Status
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.variants import Factor, scaled
from tests.full_plant import full_plant
from tests.studies import edited
from tests.ui.planner import click


@pytest.fixture
def solving_a_plant(planner):
    planner.window.document.load(synthetic_plant(1, 200, 16, 50).with_setting(settings.TIME_LIMIT, 300.0), None)
    planner.wait(lambda: planner.window.solving.result)
    return planner


def costs(result):
    return [outcome.net_cost for outcome in result.outcomes]


def test_the_newest_edit_wins_even_when_an_older_solve_ends_later(planner, monkeypatch):
    release, shown = threading.Event(), []

    def slow_for_the_first_edit(study, **options):
        if study[schema.BATCHES].rows[0][1] == 1:
            shown.append("started")
            release.wait(60)
        return solve_study(study, **options)

    monkeypatch.setattr("clothing_gui.ui.solving.solve_study", slow_for_the_first_edit)
    planner.window.solving.result_changed.connect(
        lambda: shown.append(planner.window.solving.result.study[schema.BATCHES].rows[0][1])
    )
    planner.enter(0, 1, "1")
    planner.wait(lambda: shown)
    planner.enter(0, 1, "2")
    planner.wait_for_result()
    release.set()
    planner.wait(lambda: not any(thread.name == "planner task" for thread in threading.enumerate()))
    planner.qtbot.wait(50)
    assert shown == ["started", 2]


def test_a_long_solve_leaves_the_window_live_and_stop_keeps_its_plan(solving_a_plant):
    planner, commands = solving_a_plant, solving_a_plant.window.commands
    planner.open_page("Yields")
    planner.select(3, 3)
    assert (planner.cell, planner.window.solving.is_running) == ((3, 3), True)
    planner.click_tool(commands.stop)
    (outcome,) = planner.window.solving.current.outcomes
    assert (outcome.status, commands.stop.isEnabled()) == (Status.FEASIBLE, False)
    assert "not proven best" in planner.results.compare.notes.text()
    planner.click_tool(commands.solve)
    planner.wait(lambda: planner.window.solving.progress and planner.window.solving.progress.planned)
    assert commands.stop.isEnabled()


def test_closing_in_mid_solve_ends_the_solver(solving_a_plant):
    assert solving_a_plant.window.close()
    solving_a_plant.wait(lambda: not any(thread.name == "planner task" for thread in threading.enumerate()))


def test_the_same_seed_gives_the_same_answer(planner):
    runs = []
    for _ in range(2):
        planner.press("F5")
        outcomes = planner.wait_for_result().outcomes
        runs.append([(str(each.swarm.trace), plan_finding(each).tables[0].rows()) for each in outcomes])
    assert runs[0] == runs[1]


def test_a_study_with_a_problem_keeps_its_old_result_greyed(planner):
    planner.enter(0, 1, "x")
    planner.wait(lambda: "1 problem" in planner.results.state.text())
    assert "Out of date" in planner.results.state.text()
    assert not planner.results.cards.isEnabled()


def test_an_impossible_study_gets_a_reason_a_link_and_a_cure(planner):
    planner.open_page("Products")
    planner.enter(3, 1, "5500")
    planner.open_page("Batches")
    assert not planner.wait_for_result().planned
    assert "The minimum for Resale is 5,500 kg" in planner.results.verdict.text()
    problems = planner.window.inputs.problems
    nearest = planner.wait_for_result().nearest_to_a_plan.method
    assert re.match(r"\d ways to get a plan\. ", problems.heading.text())
    assert f"No method has a plan. {nearest}: " in planner.results.verdict.text()
    click(problems.list.viewport(), problems.list.visualItemRect(problems.list.item(0)).center())
    assert (planner.window.inputs.page.spec, planner.cell) == (schema.PRODUCTS, (3, 1))
    click(problems.apply_button)
    assert nearest in [each.method for each in planner.wait_for_result().planned]


@pytest.mark.parametrize(("own_budget", "table"), [(1000.0, schema.SCENARIOS), (None, schema.SETTINGS)])
def test_advice_under_a_scenario_says_so_and_leads_to_the_budget_in_force(planner, taiwan, own_budget, table):
    row, column = taiwan[schema.SCENARIOS].names().index("United States"), schema.SCENARIO_BUDGET
    study = edited(taiwan, schema.SCENARIOS, row, taiwan[schema.SCENARIOS].index(column), own_budget)
    planner.window.document.load(study.with_setting(settings.BUDGET, 2000.0), None)
    planner.wait_for_result()
    QTest.keyClicks(planner.window.scenario, "United")
    planner.wait_for_result()
    problems = planner.window.inputs.problems.list
    assert problems.item(0).text().endswith("These figures include the what-if: scenario United States.")
    first = problems.listed[0]
    assert (first.table, planner.study[table].rows[first.row][first.column]) == (table, own_budget or 2000)


def test_advice_for_one_method_is_no_problem_while_another_has_a_plan(planner):
    planner.window.document.load(edited(full_plant(), plant_schema.SORTING_SPEEDS, 0, 2, 10.0), None)
    assert planner.wait_for_result().remedies
    assert re.match(r"\d notices?\. ", planner.window.inputs.problems.heading.text())


def test_under_rate_first_a_card_does_not_show_a_profit_as_a_bare_minus(planner):
    planner.window.document.load(full_plant().with_setting(settings.AIM, "rate"), None)
    assert planner.wait_for_result().outcomes[0].profit > 0
    assert planner.results.cards.cards[0].cost.text().startswith("Net cost -")


def test_sliders_leave_the_tables_alone_until_applied(planner, taiwan):
    panel = planner.window.inputs.what_if
    planner.press("Ctrl+T")
    QTest.keyClick(panel.sliders[Factor.INTAKE], Qt.Key.Key_PageDown)
    QTest.keyClick(panel.allowance, Qt.Key.Key_PageUp)
    expected = scaled(taiwan, {Factor.INTAKE: 0.9}).with_setting(settings.RATE_ALLOWANCE, 0.01)
    assert costs(planner.wait_for_result()) == costs(solve_study(expected, swarm=False))
    assert planner.study == taiwan
    click(panel.apply_button)
    assert (planner.study, panel.sliders[Factor.INTAKE].value()) == (expected, 0)
    planner.press("Ctrl+Z")
    QTest.keyClick(panel.sliders[Factor.YIELD], Qt.Key.Key_Left)
    click(panel.reset_button)
    assert planner.wait_for_result().study == taiwan


def test_a_scenario_against_a_pinned_baseline(planner):
    planner.click_tool(planner.window.commands.pin)
    QTest.keyClicks(planner.window.scenario, "United")
    planner.wait_for_result()
    card = planner.results.cards.cards[1]
    assert (card.cost.text(), card.cost_change.text(), card.rate_change.text()) == (
        "348,599 TWD",
        "+210,867",
        "+0.00 pt",
    )
    planner.open_view(planner.results.changes)
    planner.wait(lambda: planner.results.changes.finding.tables)
    assert ["Settings", "Processing cost per kg", "3", "7.593"] in planner.results.changes.finding.tables[0].rows()


def test_the_chosen_scenario_stays_chosen_when_it_is_renamed_and_not_when_it_is_removed(planner):
    box = planner.window.scenario
    QTest.keyClicks(box, "United")
    planner.open_page("Scenarios")
    planner.enter(row := box.currentIndex() - 1, 0, "USA")
    assert planner.window.solving.what_if.scenario == box.currentText() == "USA"
    planner.press("Ctrl+Z")
    assert planner.window.solving.what_if.scenario == "United States"
    planner.select(row, 0)
    planner.press("Ctrl+-")
    assert planner.window.solving.what_if.scenario is None


def test_pinning_while_typing_pins_the_result_of_that_edit(planner):
    planner.select(0, 1)
    planner.type("900")
    planner.click_tool(planner.window.commands.pin)
    assert planner.wait_for_result() is planner.window.solving.baseline
    assert planner.study[schema.BATCHES].rows[0][1] == 900 and planner.window.commands.pin.isChecked()


def test_solving_again_keeps_a_proven_plan_and_adds_the_swarm(planner):
    solving = planner.window.solving
    before = solving.result
    planner.press("F5")
    planner.wait(lambda: solving.current and solving.current is not before)
    pairs = zip(before.outcomes, solving.current.outcomes, strict=True)
    assert all(new.plan is old.plan and new.swarm and not old.swarm for old, new in pairs)


def test_stopping_a_second_solve_brings_back_the_proven_plans(planner, monkeypatch):
    solving, release = planner.window.solving, threading.Event()
    proven = solving.result

    def stuck_half_way(study, control, **_):
        control.report(replace(proven))
        control.report(replace(proven.outcomes[0], status=Status.FEASIBLE))
        release.wait(60)
        return proven

    monkeypatch.setattr("clothing_gui.ui.solving.solve_study", stuck_half_way)
    monkeypatch.setattr(Comparison, "is_quick", False)
    planner.press("F5")
    planner.wait(lambda: solving.result is not proven)
    solving.solve()
    solving.solve()
    planner.press("Ctrl+.")
    release.set()
    assert (solving.current, solving.was_stopped) == (proven, False)
