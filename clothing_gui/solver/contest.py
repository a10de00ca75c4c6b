"""Solve methods that compete at one rate, and solve nothing twice.

An allowance counts from the best rate of all of a study's methods. So under an allowance every
rival's rate is found first, and only then is any cost looked at.
"""

import hashlib
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial

import numpy as np

from clothing_gui.solver.arrays import Arrays
from clothing_gui.solver.control import Control
from clothing_gui.solver.method import Options, find_best_rate, solve_method
from clothing_gui.solver.outcome import CommonFloor, Outcome, Status
from clothing_gui.solver.parallel import Job, run_jobs

_GOAL_FIELDS = ("target_rate", "rate_allowance")


@dataclass(frozen=True)
class Entry:
    """A method's problem, with those of the methods that it is compared with."""

    arrays: Arrays
    rivals: Sequence[Arrays] = ()

    @property
    def shares_floor(self) -> bool:
        return bool(self.rivals) and self.arrays.target_rate is None and self.arrays.rate_allowance > 0


def entries_of(problems: Sequence[Arrays]) -> list[Entry]:
    """Each of a study's methods against the others."""
    return [Entry(arrays, [each for each in problems if each is not arrays]) for arrays in problems]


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
            if outcome.plan or outcome.is_proven:
                self._rated[_fingerprint(outcome.arrays)] = outcome
                self._solved[self._key(outcome.arrays, outcome.common_floor)] = outcome

    def solve(self, entries: Sequence[Entry]) -> list[Outcome]:
        self._rate([arrays for entry in entries if entry.shares_floor for arrays in (entry.arrays, *entry.rivals)])
        floors = [self._common_floor(entry) for entry in entries]
        keys = [self._key(entry.arrays, floor) for entry, floor in zip(entries, floors, strict=True)]
        jobs = {
            key: self._cost_job(entry.arrays, floor)
            for key, entry, floor in zip(keys, entries, floors, strict=True)
            if key not in self._solved
        }
        self._solved.update(zip(jobs, self._run(list(jobs.values())), strict=True))
        return [
            replace(self._solved[key], arrays=entry.arrays, common_floor=floor)
            for key, entry, floor in zip(keys, entries, floors, strict=True)
        ]

    def _rate(self, problems: Sequence[Arrays]) -> None:
        def timed(key: bytes, arrays: Arrays) -> Outcome:
            started = time.perf_counter()
            outcome = find_best_rate(arrays, self._options, self._control)
            self._rating_seconds[key] = time.perf_counter() - started
            return outcome

        new = {key: arrays for arrays in problems if (key := _fingerprint(arrays)) not in self._rated}
        jobs = [Job(arrays, partial(timed, key, arrays)) for key, arrays in new.items()]
        self._rated.update(zip(new, self._run(jobs), strict=True))

    def _cost_job(self, arrays: Arrays, floor: CommonFloor | None) -> Job:
        key = _fingerprint(arrays)
        options = replace(self._options, seconds_used=self._rating_seconds.get(key, 0.0))
        return Job(arrays, partial(solve_method, arrays, options, self._control, self._rated.get(key), floor))

    def _run(self, jobs: Sequence[Job]) -> list[Outcome]:
        self._on_queued(len(jobs))
        return run_jobs(jobs, self._on_solved)

    def _common_floor(self, entry: Entry) -> CommonFloor | None:
        if not entry.shares_floor:
            return None
        rated = [self._rated[_fingerprint(arrays)] for arrays in (entry.arrays, *entry.rivals)]
        best = max(each.best_rate or 0.0 for each in rated)
        bound = max(1.0 if each.status is Status.UNKNOWN else each.rate_bound or 0.0 for each in rated)
        return CommonFloor(best - entry.arrays.rate_allowance, bound - entry.arrays.rate_allowance)

    def _key(self, arrays: Arrays, floor: CommonFloor | None) -> object:
        """Goals that ask the same of a method have one key. Any floor above its best rate asks for that rate."""
        key = _fingerprint(arrays)
        if floor:
            rated = self._rated[key]
            return key, min(floor.rate, rated.best_rate or 0), min(floor.bound, rated.rate_bound or 0)
        if arrays.target_rate is None and arrays.rate_allowance:
            return key, "allowance", arrays.rate_allowance
        return key, "target", 1.0 if arrays.target_rate is None else float(arrays.target_rate)


def _fingerprint(arrays: Arrays) -> bytes:
    """Of everything but the goal, which does not move the best rate."""
    values = (getattr(arrays, field.name) for field in fields(arrays) if field.name not in _GOAL_FIELDS)
    parts = [
        np.asarray(value).tobytes() if isinstance(value, np.ndarray | float) else repr(value).encode()
        for value in values
    ]
    return hashlib.blake2b(b"|".join(parts)).digest()
