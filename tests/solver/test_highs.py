from types import SimpleNamespace

import highspy
import numpy as np
import pytest

from clothing_gui.model.program import Program
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.branching import branch_and_cut
from clothing_gui.solver.highs.simplex import OutOfTimeError, WarmSimplex, simplex_for
from clothing_gui.solver.highs.solvers import load, run_solver


def knapsack(is_integer):
    program = Program()
    columns = program.add_columns(np.array([-5.0, -4.0]), 0, 10, is_integer)
    program.add_dense_rows(np.array([[6.0, 4.0], [1.0, 2.0]]), columns, np.array([24.0, 6.0]))
    return program


def test_branching_finds_the_whole_number_optimum():
    result = branch_and_cut(knapsack(True), Deadline.after(60))
    assert result.values == pytest.approx([4, 0])
    assert result.bound == pytest.approx(-20)


def test_the_simplex_follows_its_bounds():
    simplex = WarmSimplex(knapsack(False))
    assert simplex.solve() == pytest.approx(-21)
    assert simplex.row_prices() == pytest.approx([0.75, 0.5])
    simplex.set_bounds(np.array([5.0, 0.0]), np.full(2, 10.0))
    assert simplex.solve() == np.inf


def test_a_number_that_is_not_finite_never_reaches_highs():
    program = knapsack(False)
    program.costs[0] = np.nan
    with pytest.raises(ValueError, match="not finite"):
        WarmSimplex(program)


def test_without_time_nothing_is_claimed():
    result = branch_and_cut(knapsack(True), Deadline.after(0))
    assert (result.values, result.bound) == (None, -np.inf)


def test_other_users_of_highs_on_this_thread_do_not_get_in_the_way():
    highspy.Highs.resetThreadScheduler(True)
    other = highspy.Highs()
    other.silent()
    other.setOptionValue("threads", 2)
    load(knapsack(False), other)
    other.run()
    assert WarmSimplex(knapsack(False)).solve() == pytest.approx(-21)


def test_a_solver_that_is_used_again_keeps_nothing_of_its_last_program():
    first = WarmSimplex(knapsack(False))
    first.add_row(np.ones(2), 1)
    with pytest.raises(OutOfTimeError):
        first.solve(Deadline.after(0))
    del first
    second, third = WarmSimplex(knapsack(False)), WarmSimplex(knapsack(False))
    third.set_costs(np.ones(2))
    assert (second.solve(), third.solve()) == pytest.approx((-21, 0))


def packing(closed=0):
    random, program = np.random.default_rng(0), Program()
    columns = program.add_columns(-random.random(600), 0, (np.arange(600) >= closed).astype(float))
    program.add_dense_rows(random.random((150, 600)) * (random.random((150, 600)) < 0.03), columns, np.ones(150))
    return program


@pytest.fixture
def solved_and_changed(monkeypatch):
    monkeypatch.setattr("clothing_gui.solver.highs.simplex._BOUT", 1)
    simplex = simplex_for(packing())
    simplex.solve()
    simplex.set_bounds(np.zeros(100), np.zeros(100))
    return simplex


def test_a_large_program_that_is_solved_again_in_bouts_ends_at_its_optimum(solved_and_changed):
    assert solved_and_changed.solve() == pytest.approx(WarmSimplex(packing(closed=100)).solve())


def test_bouts_that_gain_do_not_grow_and_so_delay_a_stop(solved_and_changed, monkeypatch):
    steps = []

    def counted(highs):
        run_solver(highs)
        steps.append(highs.getInfo().simplex_iteration_count)

    monkeypatch.setattr("clothing_gui.solver.highs.simplex.run_solver", counted)
    solved_and_changed.solve()
    assert len(steps) > 4
    assert max(steps) == steps[0]


def test_stop_is_heard_while_a_large_program_is_solved_again(solved_and_changed):
    pressed_after_the_start = SimpleNamespace(seconds_left=60.0, has_passed=True)
    with pytest.raises(OutOfTimeError):
        solved_and_changed.solve(pressed_after_the_start)


def test_a_large_simplex_follows_bounds_that_come_and_go_or_are_changed_in_its_program():
    program = Program()
    columns = program.add_columns(-np.arange(600.0), 0, 1)
    program.add_dense_rows(np.ones((1, 600)), columns, np.ones(1))
    simplex, zeros = simplex_for(program), np.zeros(600)
    for open_count in (600, 10, 10, 300, 600):
        simplex.set_bounds(zeros, (columns < open_count) * 1.0)
        assert simplex.solve() == pytest.approx(1 - open_count)
    simplex.set_bounds(np.array([0, 0.5]), np.ones(2))
    assert simplex.solve() == pytest.approx(-300)
    program.upper[-1] = 0
    simplex.set_bounds(program.lower, program.upper)
    assert simplex.solve() == pytest.approx(-299.5)
