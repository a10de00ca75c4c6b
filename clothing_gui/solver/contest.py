"""Solve methods that compete at one rate, and solve nothing twice.

An allowance counts from the best rate of all of a study's methods. So under an allowance every
rival's rate is found first, and only then is any cost looked at.
"""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from clothing_gui.model.goal import CommonFloor, Goal
from clothing_gui.model.problem import Problem
from clothing_gui.solver.control import Control
from clothing_gui.solver.engines import find_best_rate, solve_method
from clothing_gui.solver.mixing import with_best_mix
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.solver.parallel import Job, run_jobs


@dataclass(frozen=True)
class Entry:
    """A method's problem, with those of the methods that it is compared with."""

    problem: Problem
    rivals: Sequence[Problem] = ()

    @property
    def shares_floor(self) -> bool:
        return bool(self.rivals) and self.problem.goal.uses_allowance


def entries_of(problems: Sequence[Problem]) -> list[Entry]:
    """Each of a study's methods against the others."""
    return [Entry(problem, [each for each in problems if each is not problem]) for problem in problems]


def solve_rivals(problems: Sequence[Problem], options: Options, control: Control) -> list[Outcome]:
    """A study's methods, once. Each outcome is reported as it is found."""
    entries = entries_of(problems)
    if any(entry.shares_floor for entry in entries):
        return with_best_mix(Contest(options, control, control.report).solve(entries))
    jobs = [Job(each, partial(solve_method, each, options, control)) for each in problems]
    return with_best_mix(run_jobs(jobs, control.report))


class Contest:
    def __init__(
        self,
        options: Options,
        control: Control,
        on_solved: Callable[[Outcome], None],
        on_queued: Callable[[int], None] = lambda count: None,
    ) -> None:
        self._options, self._control = options, control
        self._on_solved, self._on_queued = on_solved, on_queued
        self._rated: dict[bytes, Outcome] = {}
        self._rating_seconds: dict[bytes, float] = {}
        self._solved: dict[object, Outcome] = {}

    def remember(self, outcomes: Iterable[Outcome]) -> None:
        """These stand for their problems, however much longer they were given than this contest allows."""
        for outcome in outcomes:
            if outcome.best_rate_plan or outcome.status is Status.INFEASIBLE:
                self._rated[outcome.problem.fingerprint] = outcome
            if outcome.plan or outcome.is_proven:
                self._solved[self._key(outcome.problem, outcome.common_floor)] = outcome

    def solve(self, entries: Sequence[Entry]) -> list[Outcome]:
        self._rate([problem for entry in entries if entry.shares_floor for problem in (entry.problem, *entry.rivals)])
        floors = [self._common_floor(entry) for entry in entries]
        keys = [self._key(entry.problem, floor) for entry, floor in zip(entries, floors, strict=True)]
        jobs = {
            key: self._cost_job(entry.problem, floor)
            for key, entry, floor in zip(keys, entries, floors, strict=True)
            if key not in self._solved
        }
        self._solved.update(zip(jobs, self._run(list(jobs.values())), strict=True))
        return [
            replace(self._solved[key], problem=entry.problem, common_floor=floor)
            for key, entry, floor in zip(keys, entries, floors, strict=True)
        ]

    def _rate(self, problems: Sequence[Problem]) -> None:
        def timed(key: bytes, problem: Problem) -> Outcome:
            started = time.perf_counter()
            outcome = find_best_rate(problem, self._options, self._control)
            self._rating_seconds[key] = time.perf_counter() - started
            return outcome

        new = {key: problem for problem in problems if (key := problem.fingerprint) not in self._rated}
        jobs = [Job(problem, partial(timed, key, problem)) for key, problem in new.items()]
        self._rated.update(zip(new, self._run(jobs), strict=True))

    def _cost_job(self, problem: Problem, floor: CommonFloor | None) -> Job:
        key = problem.fingerprint
        options = replace(self._options, seconds_used=self._rating_seconds.get(key, 0.0))
        return Job(problem, partial(solve_method, problem, options, self._control, self._rated.get(key), floor))

    def _run(self, jobs: Sequence[Job]) -> list[Outcome]:
        self._on_queued(len(jobs))
        return run_jobs(jobs, self._on_solved)

    def _common_floor(self, entry: Entry) -> CommonFloor | None:
        if not entry.shares_floor:
            return None
        rated = [self._rated[problem.fingerprint] for problem in (entry.problem, *entry.rivals)]
        best = max(each.best_rate or 0.0 for each in rated)
        bound = max(1.0 if each.status is Status.UNKNOWN else each.rate_bound or 0.0 for each in rated)
        return CommonFloor(entry.problem.goal.rate_floor(best), entry.problem.goal.rate_floor(bound))

    def _key(self, problem: Problem, floor: CommonFloor | None) -> object:
        """Goals that ask the same of a method have one key. Any floor above its best rate asks for that rate."""
        key = problem.fingerprint
        if floor:
            rated = self._rated[key]
            return key, min(floor.rate, rated.best_rate or 0), min(floor.bound, rated.rate_bound or 0)
        goal = problem.goal
        return key, goal if goal.uses_allowance else Goal(goal.rate_floor(1.0))
