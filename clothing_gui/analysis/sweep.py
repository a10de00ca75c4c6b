"""Solve many variants of a study for an analysis, with progress, Stop and a time budget."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from clothing_gui.analysis.comparison import Comparison, options_of
from clothing_gui.solver.arrays import Arrays, method_arrays
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.parallel import core_count, solve_many
from clothing_gui.study.study import Study

SECONDS_PER_LARGE_SOLVE = 1.0


class OverBudgetError(Exception):
    """The analysis would not finish in the time that is left."""


@dataclass(frozen=True)
class Progress:
    done: int
    total: int  # so far as it is known
    what: str = ""


class Sweep:
    def __init__(self, base: Comparison, control: Control | None = None, deadline: Deadline | None = None) -> None:
        self.base = base
        self.control, self._deadline = control or Control(), deadline
        self._known = {
            _fingerprint(outcome.arrays): outcome for outcome in base.outcomes if outcome.plan or outcome.is_proven
        }
        self._options = options_of(base.study, swarm=False)
        self.is_large = not base.is_quick
        if self.is_large:
            self._options = replace(
                self._options, time_limit=min(self._options.time_limit, SECONDS_PER_LARGE_SOLVE), wants_best_rate=False
            )
        self._done = self._total = 0
        self._used: list[Outcome] = []

    def compare(self, studies: Sequence[Study]) -> list[Comparison]:
        count = len(self.base.outcomes)
        outcomes = self.solve([arrays for study in self._while_running(studies) for arrays in method_arrays(study)])
        return [
            Comparison(study, tuple(outcomes[place * count : (place + 1) * count]))
            for place, study in enumerate(studies)
        ]

    def solve(self, problems: Sequence[Arrays]) -> list[Outcome]:
        """Problems that were solved before, in the base or in this sweep, are not solved again."""
        keys = [_fingerprint(arrays) for arrays in problems]
        new = {key: arrays for key, arrays in zip(keys, problems, strict=True) if key not in self._known}
        self._check_budget(len(new))
        self._total += len(new)
        solved = solve_many(list(new.values()), self._options, self.control.reporting_to(None), self._on_solved)
        self.control.raise_if_stopped()
        self._known.update(zip(new, solved, strict=True))
        outcomes = [self._known[key] for key in keys]
        self._used += outcomes
        return outcomes

    def caveats(self) -> list[str]:
        """To be shown with any finding that rests on unproven plans."""
        unproven = [outcome for outcome in self._used if not outcome.is_proven]
        if not unproven:
            return []
        rate, cost = max(each.shortfall for each in unproven), max(each.cost_gap for each in unproven)
        lacking = (
            " Where a figure is blank, no plan was found in that time."
            if not all(each.plan for each in unproven)
            else ""
        )
        return [
            f"These plans had {self._options.time_limit:g} s each and are not all proven: a rate may be up to "
            f"{rate * 100:.2f} points too low, and a cost up to {cost:.2%} too high. "
            f"Smaller differences mean nothing.{lacking}"
        ]

    def _while_running(self, studies: Sequence[Study]) -> Iterator[Study]:
        for study in studies:
            self.control.raise_if_stopped()
            yield study

    def _on_solved(self, _: Outcome) -> None:
        self._done += 1
        self.control.report(Progress(self._done, self._total))
        if self._deadline and self._deadline.has_passed and not self.control.is_stopped:
            raise OverBudgetError

    def _check_budget(self, solves: int) -> None:
        seconds = min(self._options.time_limit, self.base.solve_seconds) / core_count() if self.is_large else 0
        if self._deadline and solves * seconds > self._deadline.seconds_left:
            raise OverBudgetError


def _fingerprint(arrays: Arrays) -> bytes:
    parts = [
        value.tobytes() if isinstance(value, np.ndarray) else repr(value).encode() for value in vars(arrays).values()
    ]
    return hashlib.blake2b(b"|".join(parts)).digest()
