"""Solve many variants of a study for an analysis, with progress, Stop and a time budget."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from clothing_gui.analysis.comparison import Comparison, options_of
from clothing_gui.analysis.remedies import first_shortage
from clothing_gui.language.figures import money, percent, points
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.problem import Problem
from clothing_gui.model.problems import problems_of
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.model.rules.materials import ONE_PRODUCT_PER_MATERIAL
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.contest import Contest, Entry, entries_of
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.highs.simplex import OutOfTimeError
from clothing_gui.solver.margins import Margins
from clothing_gui.solver.mixing import with_best_mix
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.parallel import core_count
from clothing_gui.study.study import Study

SECONDS_PER_LARGE_SOLVE = 1.0
_WARM_SHARE = 0.1  # of the time that a linear program takes from no basis
_LEAST_SHOWN = 5e-5  # of a rate
_DOUBTS = (
    translatable(
        "These plans had {seconds} s each and are not all proven: a cost or profit may be up to {cost} off. "
        "Smaller differences mean nothing."
    ),
    translatable(
        "These plans had {seconds} s each and are not all proven: a rate may be up to {rate} too low, "
        "and a cost or profit up to {cost} off. Smaller differences mean nothing."
    ),
)


class OverBudgetError(Exception):
    """The analysis would not finish in the time that is left."""


@dataclass(frozen=True)
class Progress:
    done: int
    total: int  # so far as it is known
    what: str = ""


def choices_held(problem: Problem) -> Iterator[str]:
    """What `Sweep.margins` leaves as it is."""
    if problem.keeps(ONE_PRODUCT_PER_CATEGORY):
        yield say("Each pile keeps its product.")
    if problem.keeps(ONE_PRODUCT_PER_MATERIAL):
        yield say("Each new material keeps its product.")


class Sweep:
    def __init__(
        self,
        base: Comparison,
        control: Control | None = None,
        deadline: Deadline | None = None,
        before_scenario: Study | None = None,
    ) -> None:
        """`before_scenario` is the study that scenarios apply to, when the base is itself under one."""
        self.base, self.before_scenario = base, before_scenario or base.study
        self.control, self._deadline = control or Control(), deadline
        self._options = options_of(base.study, swarm=False, earlier=base)
        self.is_large = not base.is_quick
        self.is_linear = all(map(is_linear, self.problems))
        if self.is_large:
            # A linear program that is cut short has no plan at all, and from the base's basis it is quick.
            seconds = min(self._options.time_limit, math.inf if self.is_linear else SECONDS_PER_LARGE_SOLVE)
            self._options = replace(self._options, time_limit=seconds, wants_best_rate=False)
        self._contest = Contest(self._options, self.control.reporting_to(None), self._on_solved, self._on_queued)
        self._contest.remember(base.outcomes)
        self._done = self._total = 0
        self._used: list[Outcome] = []

    @property
    def problems(self) -> list[Problem]:
        return [outcome.problem for outcome in self.base.outcomes]

    def compare(self, studies: Sequence[Study]) -> list[Comparison]:
        solved = self.solve_together([list(problems_of(study)) for study in self._while_running(studies)])
        return [Comparison(study, outcomes) for study, outcomes in zip(studies, solved, strict=True)]

    def solve_together(self, variants: Sequence[Sequence[Problem]]) -> list[tuple[Outcome, ...]]:
        """Every method of each variant."""
        outcomes = iter(self.solve([entry for problems in variants for entry in entries_of(problems)]))
        return [tuple(with_best_mix(list(islice(outcomes, len(problems))))) for problems in variants]

    def solve(self, entries: Sequence[Entry]) -> list[Outcome]:
        """Problems that were solved before, in the base or in this sweep, are not solved again."""
        outcomes = self._contest.solve(entries)
        self.control.raise_if_stopped()
        self._used += outcomes
        return outcomes

    def margins(
        self, outcome: Outcome, figures: Sequence[Callable[[Margins], float]], for_loads: bool = False
    ) -> list[float]:
        """Each figure is a short solve."""
        self._total += len(figures)
        found = []
        try:
            margins = Margins(outcome, self._deadline or Deadline.after(math.inf, self.control), for_loads)
            for figure in figures:
                self.control.raise_if_stopped()
                found.append(figure(margins))
                self._on_solved(outcome)
        except OutOfTimeError:
            self.control.raise_if_stopped()
            if self._deadline and self._deadline.has_passed:
                raise OverBudgetError from None
        return found + [math.nan] * (len(figures) - len(found))

    def shortage(self, study: Study, problem: Problem) -> str:
        """Why a variant has no plan. It is only a remark, so it is left out once the time budget is spent."""
        return first_shortage(study, problem, self._deadline or Deadline.after(math.inf, self.control))

    def report(self, progress: object) -> None:
        """For work that does its own solving. Raises `OverBudgetError`."""
        self.control.report(progress)
        if self._deadline and self._deadline.has_passed and not self.control.is_stopped:
            raise OverBudgetError

    def caveats(self) -> list[str]:
        """To be shown with any finding that rests on unproven plans."""
        unproven = [outcome for outcome in self._used if not outcome.is_proven]
        if not unproven:
            return []
        rate, cost = max(each.rate_doubt for each in unproven), max(each.cost_gap for each in unproven)
        doubt = translated(
            _DOUBTS[bool(rate >= _LEAST_SHOWN)],
            seconds=f"{self._options.time_limit:g}",
            rate=points(rate),
            # Beside a profit of next to nothing, a share tells nothing.
            cost=percent(cost)
            if cost < 1
            else money(max(each.cost_doubt for each in unproven), self.base.study.currency),
        )
        blanks = say("Where a figure is blank, no plan was found in that time.")
        return [doubt if all(each.plan for each in unproven) else sentences(doubt, blanks)]

    def _while_running(self, studies: Sequence[Study]) -> Iterator[Study]:
        for study in studies:
            self.control.raise_if_stopped()
            yield study

    def _on_solved(self, _: Outcome) -> None:
        self._done += 1
        self.report(Progress(self._done, self._total))

    def _on_queued(self, solves: int) -> None:
        self.control.raise_if_stopped()
        self._total += solves
        seconds = min(self._options.time_limit, self.base.solve_seconds) / core_count() if self.is_large else 0
        if self._deadline and solves * seconds * (_WARM_SHARE if self.is_linear else 1) > self._deadline.seconds_left:
            raise OverBudgetError
