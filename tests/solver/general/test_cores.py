import threading
import time

import pytest

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.general.cores import Cores
from clothing_gui.solver.general.rounding import Rounding
from clothing_gui.solver.general.tree import Tree
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from tests.searches import PATIENT, Search


@pytest.fixture
def one_core(monkeypatch):
    monkeypatch.setattr("clothing_gui.solver.general.cores.core_count", lambda: 1)
    return Cores()


def test_urgent_work_starts_though_no_core_is_free(one_core):
    deadline = Deadline.after(60)
    with one_core.turn(True, PATIENT):
        assert one_core.start(threading.get_ident, True, deadline)() != threading.get_ident()
    assert not deadline.has_passed  # which is what ends a wait


def test_other_work_waits_for_a_free_core(one_core):
    has_run = threading.Event()
    with one_core.turn(True, PATIENT):
        one_core.start(has_run.set, False, Deadline.after(60))
        assert not has_run.wait(0.1)
    assert has_run.wait(30)


def test_work_waits_no_longer_than_its_deadline(one_core):
    has_run = threading.Event()
    with one_core.turn(True, PATIENT):
        one_core.start(has_run.set, False, Deadline.after(0.05))
        assert has_run.wait(30)


def test_work_that_fails_tells_its_caller_and_frees_its_core(one_core):
    with pytest.raises(ZeroDivisionError):
        one_core.start(lambda: 1 / 0, True, PATIENT)()
    has_run = threading.Event()
    one_core.start(has_run.set, False, Deadline.after(60))
    assert has_run.wait(30)


def test_the_search_is_the_same_whichever_of_its_threads_is_slower(monkeypatch):
    monkeypatch.setattr("clothing_gui.solver.options._FINE_SIZE", 0)
    problem, searches = Search(100, (40,), 4).problem, []

    def slowed(work, seconds):
        def slowly(*arguments):
            time.sleep(seconds)
            return work(*arguments)

        return slowly

    for owner, name, seconds in ((Rounding, "once", 0.05), (Tree, "step", 0.005)):
        with monkeypatch.context() as patch:
            patch.setattr(owner, name, slowed(getattr(owner, name), seconds))
            outcome = solve_method(problem, Options(time_limit=600, wants_best_rate=False))
        assert (outcome.status, outcome.net_cost) == (Status.OPTIMAL, pytest.approx(-230_013.57, abs=1))  # as by CBC
        searches.append((outcome.plan.flows.tolist(), [mark[1:] for mark in outcome.steps.net_costs[1:]]))
    assert searches[0] == searches[1]
