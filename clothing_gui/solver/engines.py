"""Choose the engine for a problem. Nothing above this knows which one ran."""

from typing import Protocol

from clothing_gui.model.goal import CommonFloor
from clothing_gui.model.problem import Problem
from clothing_gui.solver.control import Control
from clothing_gui.solver.general.run import GeneralRun
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.pooled.run import PooledRun
from clothing_gui.solver.swarm.flight import SwarmSettings
from clothing_gui.solver.swarm.record import SwarmResult


class Run(Protocol):
    """One engine's work on one problem, within one time limit."""

    def find_best_rate(self) -> Outcome: ...

    def solve(self) -> Outcome: ...

    def solve_from(self, rated: Outcome) -> Outcome: ...

    def fly(self, settings: SwarmSettings, floor: float) -> SwarmResult | None: ...


def solve_method(
    problem: Problem,
    options: Options,
    control: Control | None = None,
    rated: Outcome | None = None,
    common_floor: CommonFloor | None = None,
) -> Outcome:
    """Reports a provisional `Outcome` whenever there is a better plan, or the swarm has moved on.

    `rated` is an outcome of the same problem under any goal, which spares the search for the best rate.
    """
    run = _run_for(problem, options, control or Control(), common_floor)
    return run.solve() if rated is None else run.solve_from(rated)


def find_best_rate(problem: Problem, options: Options, control: Control) -> Outcome:
    """The first step alone, in its share of the time limit."""
    return _run_for(problem, options, control, None).find_best_rate()


def fly_swarm(solved: Outcome, options: Options, control: Control) -> SwarmResult | None:
    """The second step alone, at the floor of a plan that was found without it."""
    if solved.plan is None or options.swarm is None:
        return None
    return _run_for(solved.problem, options, control.reporting_to(None), None).fly(options.swarm, solved.rate_floor)


def _run_for(problem: Problem, options: Options, control: Control, common_floor: CommonFloor | None) -> Run:
    engine = PooledRun if PooledRun.takes(problem) else GeneralRun
    return engine(problem, options, control, common_floor)
