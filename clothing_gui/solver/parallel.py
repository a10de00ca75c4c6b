"""Solve several problems on all cores. Each is solved alone, so the core count changes no answer."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

from clothing_gui.solver.arrays import Arrays
from clothing_gui.solver.control import Control
from clothing_gui.solver.method import Options, is_small, solve_method
from clothing_gui.solver.outcome import Outcome


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def solve_many(
    problems: Sequence[Arrays], options: Options, control: Control, on_solved: Callable[[Outcome], None] | None = None
) -> list[Outcome]:
    def solve(arrays: Arrays) -> Outcome:
        outcome = solve_method(arrays, options, control)
        if on_solved:
            on_solved(outcome)
        return outcome

    # A small solve is mostly Python, so threads would only queue for the interpreter.
    if sum(not is_small(arrays) for arrays in problems) < 2:
        return [solve(arrays) for arrays in problems]
    with ThreadPoolExecutor(core_count()) as pool:
        try:
            return list(pool.map(solve, problems))
        except KeyboardInterrupt:
            control.stop()  # or leaving the pool would wait for the solves under way
            raise
