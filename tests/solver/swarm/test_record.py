from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.model.goal import Goal
from clothing_gui.solver.control import Control
from clothing_gui.solver.general.run import GeneralRun
from clothing_gui.solver.options import Options
from clothing_gui.solver.pooled.run import PooledRun
from clothing_gui.solver.steps import Step, Stopwatch
from clothing_gui.solver.swarm.flight import Swarm, SwarmSettings
from clothing_gui.solver.swarm.record import Film, Frame
from clothing_gui.study.tables import settings
from tests.studies import first_problem

FLOOR = 0.7
SHORT = Options(120, swarm=SwarmSettings(iterations=20))
ENGINES = pytest.mark.parametrize("engine", [PooledRun, GeneralRun])


def at_floor(study, floor):
    return replace(first_problem(study), goal=Goal(target_rate=floor))


def open_routes(space, choice, problem):
    """A choice as a grid of categories by products."""
    is_open = np.zeros(problem.yields.shape, bool)
    if hasattr(space, "form"):
        is_open[space.form.category[choice], space.form.product[choice]] = True
    else:
        is_open[problem.is_open] = space._amounts.choices.allowed(choice)
    return is_open


@ENGINES
def test_particles_agree_with_a_fresh_solve_of_their_routes(engine, taiwan, monkeypatch):
    problem, seen, move = at_floor(taiwan, FLOOR), [], Swarm._move

    def watched_move(swarm, inertia):
        space = swarm._space
        routes = [
            [open_routes(space, choice, problem) for choice in space.choices(positions)]
            for positions in (swarm._own_best, swarm._positions)
        ]
        seen.append(routes)
        move(swarm, inertia)

    monkeypatch.setattr(Swarm, "_move", watched_move)
    frames = engine(problem, SHORT, Control(), None).solve().swarm.frames
    known, checked = {}, {"valid": 0, "not valid": 0, "bound": 0}

    def plan_on(routes):
        if (key := routes.tobytes()) not in known:
            narrowed = replace(problem, yields=np.where(routes, problem.yields, 0))
            plan = PooledRun(narrowed, Options(), Control(), None).solve().plan
            known[key] = plan if plan and plan.reaches(FLOOR) else None
        return known[key]

    for frame, (own_best, present) in zip(frames[:6], seen, strict=False):
        assert (np.isnan(frame.cost_bounds) == frame.is_solved).all()
        for particle in range(40):
            if frame.is_valid[particle]:
                plan = plan_on(own_best[particle])
                assert frame.net_costs[particle] == pytest.approx(plan.net_cost, rel=1e-6)
                assert frame.rates[particle] == pytest.approx(plan.recycle_rate, abs=1e-6)
                checked["valid"] += 1
            elif frame.is_solved[particle]:
                assert plan_on(own_best[particle]) is None
                checked["not valid"] += 1
            elif np.isfinite(frame.cost_bounds[particle]) and (plan := plan_on(present[particle])):
                assert frame.cost_bounds[particle] <= plan.net_cost * (1 + 1e-7)
                checked["bound"] += 1
    assert min(checked.values()) > 0


@ENGINES
def test_a_restart_forgets_the_particles_but_not_the_best_plan(engine, taiwan):
    swarm = (
        engine(first_problem(taiwan), Options(120, swarm=SwarmSettings(iterations=35)), Control(), None).solve().swarm
    )
    assert [frame.iteration for frame in swarm.frames] == list(range(1, 36))
    emptied = [new.iteration for old, new in pairwise(swarm.frames) if (old.is_solved & ~new.is_solved).any()]
    assert swarm.restarts
    assert emptied == list(swarm.restarts)
    for frame, best in zip(swarm.frames, swarm.trace, strict=True):
        assert (frame.net_costs[frame.is_valid] >= best * (1 - 1e-7)).all()


@ENGINES
def test_the_steps_run_in_order_and_end_at_the_outcome(engine):
    outcome = engine(first_problem(synthetic_plant(2, 12, 4, 5)), SHORT, Control(), None).solve()
    steps = outcome.steps
    assert steps.of(Step.RATE)[-1].end <= steps.of(Step.SWARM)[0].start
    assert steps.of(Step.SWARM)[0].end <= steps.of(Step.PROOF)[-1].start
    assert steps.rates[-1][1:] == pytest.approx((outcome.best_rate, outcome.rate_bound))
    assert steps.net_costs[-1][1:] == pytest.approx((outcome.net_cost, outcome.cost_bound))
    for mark in steps.net_costs:
        assert not mark.bound > outcome.net_cost * (1 + 1e-9)
        assert not mark.best < outcome.net_cost * (1 - 1e-7)  # the final plan gives up its dust


def test_the_rate_step_is_kept_where_all_rates_are_found_first(taiwan, each_way):
    for outcome in solve_study(taiwan.with_setting(settings.RATE_ALLOWANCE, 0.02), swarm=False).outcomes:
        steps = outcome.steps
        assert steps.of(Step.RATE)[-1].end <= steps.of(Step.PROOF)[0].start
        assert steps.rates[-1].best == pytest.approx(outcome.best_rate)
        assert steps.seconds_in(Step.SWARM) is None


@pytest.mark.parametrize("particles", [40, 2_000])
def test_the_longest_flight_keeps_few_frames_evenly_spaced(particles):
    film = Film(particles)
    for iteration in filter(film.wants, range(1, 100_001)):
        film.add(Frame(iteration, *[None] * 4))
    *kept, last = (frame.iteration for frame in film.ending_with(Frame(100_000, *[None] * 4)))
    assert (kept[0], last, len(set(np.diff(kept)))) == (1, 100_000, 1)
    assert 25 <= len(kept) <= min(250, 100_000 // particles)


def test_a_long_search_keeps_few_marks_with_its_first_and_last():
    watch = Stopwatch()
    for cost in range(5_000, 0, -1):
        watch.note_cost(cost, 0)
    marks = watch.read().net_costs
    assert (marks[0].best, marks[-1].best) == (5_000, 1)
    assert len(marks) <= 200
