"""Solve several problems on all cores. Each is solved alone, so the core count changes no answer."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from clothing_gui.model.problem import Problem
from clothing_gui.solver.options import is_small, size_of
from clothing_gui.solver.outcome import Outcome


class Job(NamedTuple):
    problem: Problem
    solve: Callable[[], Outcome]


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_jobs(jobs: Sequence[Job], on_solved: Callable[[Outcome], None]) -> list[Outcome]:
    def run(job: Job) -> Outcome:
        outcome = job.solve()
        on_solved(outcome)
        return outcome

    # A small solve is mostly Python, so threads would only queue for the interpreter.
    if sum(not is_small(job.problem) for job in jobs) < 2:
        return [run(job) for job in jobs]
    with ThreadPoolExecutor(core_count()) as pool:
        largest_first = sorted(range(len(jobs)), key=lambda place: -size_of(jobs[place].problem))
        solved = dict(zip(largest_first, pool.map(run, (jobs[place] for place in largest_first)), strict=True))
    return [solved[place] for place in range(len(jobs))]
