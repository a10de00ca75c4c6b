import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QScrollArea

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.solver.steps import Step
from clothing_gui.study.tables import settings
from clothing_gui.ui.results.convergence.view import ConvergenceView
from tests.full_plant import full_plant
from tests.ui.planner import choose, click


@pytest.fixture
def view(qtbot, solved):
    qtbot.addWidget(view := ConvergenceView())
    view.resize(640, 430)
    view.show()
    view.show_result(solved, False)
    return view


def shown(board):
    return [plot.isVisible() for plot in (board.distances, board.particles, board.rate, board.proof)]


def test_solve_plays_a_replay_that_a_click_pauses(planner):
    view = planner.results.convergence
    planner.click_tool(planner.window.commands.solve)
    planner.wait(lambda: view.replay.position.text().startswith("Replay: iteration"))
    assert view.board.steps.buttons[Step.SWARM].is_under_way
    click(view.replay.button)
    assert not view.replay.is_playing
    click(view.replay.button)
    planner.open_view(planner.results.compare)
    planner.open_view(view)
    assert view.replay.position.text().startswith("Solved in")
    planner.enter(0, 1, "2,406")
    planner.wait_for_result()
    assert not view.replay.is_playing


def test_the_keys_step_through_the_recorded_frames(view, solved):
    choose(view.method, "By material")
    board, swarm = view.board, solved.outcomes[2].swarm
    QTest.keyClick(view.replay.slider, Qt.Key.Key_Home)
    assert board.steps.buttons[Step.RATE].is_under_way
    assert not len(board.particles.not_valid.data)
    for _ in range(20):
        if view.replay.position.text() != "Replay: iteration 3":
            QTest.keyClick(view.replay.slider, Qt.Key.Key_Right)
    frame = swarm.frames[2]
    assert board.distances.lines[2].median.getData()[0].tolist() == [1, 2, 3]
    for dots, kind in ((board.particles.valid, frame.is_valid), (board.particles.not_valid, ~frame.is_valid)):
        drawn = set(zip(*dots.getData(), strict=True))
        assert drawn
        assert drawn <= set(zip(frame.rates[kind], frame.net_costs[kind], strict=True))
    assert f"only&nbsp;bounded:&nbsp;{np.isnan(frame.net_costs).sum()}" in board.particles.key.text()
    assert board.particles.floor.value() == solved.outcomes[2].rate_floor
    QTest.keyClick(view.replay.slider, Qt.Key.Key_End)
    assert board.particles.best.getData()[1].tolist() == [swarm.plan.net_cost]


def test_the_steps_take_turns_in_a_small_pane_and_all_show_in_a_large_one(view, solved, qtbot):
    board = view.board
    assert (view.width(), view.height(), view.findChildren(QScrollArea)) == (640, 430, [])
    assert shown(board) == [True, True, False, False]
    view.activateWindow()
    board.steps.buttons[Step.SWARM].setFocus()
    qtbot.waitUntil(board.steps.buttons[Step.SWARM].hasFocus)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Right)
    assert shown(board) == [False, False, True, True]
    assert board.proof.bound.getData()[1][-1] == pytest.approx(solved.winner.cost_bound)
    click(board.steps.buttons[Step.SWARM])
    assert shown(board) == [True, True, False, False]
    view.resize(1800, 800)
    QApplication.processEvents()
    assert shown(board) == [True] * 4


def test_it_is_copied_as_a_picture(view, qtbot):
    QApplication.clipboard().clear()
    view.activateWindow()
    view.board.setFocus()
    qtbot.waitUntil(view.board.hasFocus)
    QTest.keyClick(view.board, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert QApplication.clipboard().image().width() >= view.board.width()


def test_every_moment_of_an_awkward_result_is_drawn(view, taiwan):
    brief = taiwan.with_setting(settings.ITERATIONS, 1.0)
    for study, swarm_step in (
        (brief.with_setting(settings.BUDGET, 1.0), "Not run"),
        (brief.with_setting(settings.PARTICLES, 2.0).with_setting(settings.SEED, 1.0), "No valid plan found"),
        (full_plant().with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False), "Nothing to choose"),
    ):
        view.show_result(result := solve_study(study), False)
        said = set()
        for outcome in result.outcomes:
            choose(view.method, outcome.method)
            said.add(view.board.steps.buttons[Step.SWARM].reached)
            for key in (Qt.Key.Key_Home, Qt.Key.Key_PageUp, Qt.Key.Key_End):
                QTest.keyClick(view.replay.slider, key)
                view.repaint()  # an error in painting fails the test
        assert swarm_step in said
