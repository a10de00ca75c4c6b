"""How hard a problem is worked on, whichever engine takes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from clothing_gui.model.problem import Problem
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.outcome import Bases
from clothing_gui.solver.swarm.flight import SwarmSettings

RATE_SHARE = 0.7  # of the time, when the cost must wait for the rate
_USED_SHARE = 0.9  # of the time limit: HiGHS can overrun, and the planner also waits while the study is read
_FINE_USED_SHARE = 0.97  # the same for a fine sort, whose search ends in simplex, and that stops on time
_FINE_SIZE = 5000  # routes times periods
_PAPER_SIZE = 64  # routes times periods, up to which plain branching beats HiGHS's own search


@dataclass(frozen=True)
class Options:
    time_limit: float = 10.0
    seed: int = 0
    swarm: SwarmSettings | None = None  # None leaves the swarm out
    wants_best_rate: bool = True  # even where a lower target makes the plan independent of it
    seconds_used: float = 0.0  # of the time limit, by `find_best_rate`
    bases: Mapping[str, Bases] = field(default_factory=dict)  # by method, from a solve of much the same study

    def deadline(self, problem: Problem, control: Control) -> Deadline:
        share = _FINE_USED_SHARE if is_fine_sort_over_time(problem) else _USED_SHARE
        return Deadline.after(self.time_limit * share - self.seconds_used, control)


def size_of(problem: Problem) -> int:
    return len(problem.routes.category) * len(problem.periods)


def is_small(problem: Problem) -> bool:
    """Whether a proof can be expected at once."""
    return size_of(problem) <= _PAPER_SIZE


def swarm_share(problem: Problem) -> float:
    """Of the time that is left once the rate is known."""
    return 0.8 if is_small(problem) else 0.12


def is_fine_sort_over_time(problem: Problem) -> bool:
    """Whether a search for routes can be expected to need all its time."""
    return len(problem.periods) > 1 and size_of(problem) >= _FINE_SIZE
