"""Plans from solutions that split piles, and from the best plan: a rerouting picks routes, and simplex their amounts.

In a fine sort this takes about as long as the tree, so it runs beside it. It starts and ends at set steps of the tree,
which keeps the search the same however its threads run.
"""

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from functools import partial
from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial
from clothing_gui.solver.general.cores import CORES
from clothing_gui.solver.general.neighbourhoods import Neighbourhoods
from clothing_gui.solver.general.rerouting import Rerouter
from clothing_gui.solver.highs.simplex import OutOfTimeError
from clothing_gui.solver.options import is_fine_sort_over_time

_LEAST_GAIN = 0.03  # of the gap, from a rerouting that is worth another
_FAR_BEHIND = 0.3  # of the gap: a plan that is further behind the best seldom overtakes it
_LARGE_PILE = 0.008  # of all the clothes
_FREE_EVERY = 3  # of the starts at nodes, so that a large pile can also find a new route
_NEIGHBOURHOODS = 3  # that are searched at one go
_STEPS_BESIDE = 15  # that the tree takes meanwhile


class Standing(NamedTuple):
    """Of the search, in the objective's scaled units."""

    to_beat: float
    gap: float
    is_urgent: bool


class Start(NamedTuple):
    values: Floats
    is_thorough: bool = False
    is_open: Flags | None = None  # of the routes, where not all are


def is_time_to_round(problem: Problem, steps: int) -> bool:
    """Ever more rarely: at 32, 64, 128 and so on, or in a fine sort at 16, 32, 48, 64, 80, 96, 128, 144 and so on."""
    stride, most_bits = (16, 2) if is_fine_sort_over_time(problem) else (32, 1)
    return steps % stride == 0 and 0 < steps.bit_count() <= most_bits


class Rounding:
    def __init__(self, program: PlanProgram, amounts: Amounts) -> None:
        """The program has its costs and no switches. From a start to its end, nothing else may use the amounts."""
        self._rerouter, self._amounts = Rerouter(program), amounts
        self._sent, self._category = program.unknowns.sent, program.problem.routes.category
        self._neighbourhoods = Neighbourhoods(program.problem)
        self._is_beside = is_fine_sort_over_time(program.problem)
        self._is_turn_of_node, self._node_starts, self._last_to_beat = True, 0, np.inf
        self._result: Callable[[], list[Trial]] = list
        self._last_step: int | None = None

    def another_rerouter(self) -> Rerouter:
        """It goes on from this one's basis."""
        return copy(self._rerouter)

    def once(self, start: Start, deadline: Deadline) -> Trial:
        """Raises `OutOfTimeError`."""
        favoured = self._rerouter.around(start.values, deadline).favoured(start.is_thorough, deadline, start.is_open)
        return self._amounts.solve_heaviest(favoured, deadline)

    def start_at_plan(self, plan: Trial, standing: Standing, deadline: Deadline) -> None:
        self._start(partial(self._polished, Start(plan.values), standing, deadline), 0, standing, deadline)

    def start_at_node(self, node: Floats, best: Trial | None, at: int, standing: Standing, deadline: Deadline) -> None:
        """Round the node, and better the best plan. A fine sort has time for only one of these."""
        rounds_node = betters_plan = True
        if self._is_beside:
            self._change_turn_unless_it_paid(standing)
            rounds_node, betters_plan = self._is_turn_of_node, not self._is_turn_of_node

        def work() -> list[Trial]:
            trials = []
            if rounds_node or best is None:
                trials += self._polished(self._between(node, best), standing, deadline)
            if betters_plan and best:
                trials += self._bettered(min([best, *trials], key=_fitness), deadline)
            return trials

        self._start(work, at, standing, deadline)

    def is_due(self, step: int) -> bool:
        return step == self._last_step

    def end(self) -> list[Trial]:
        """Waits for the trials of the last start, and gives them once, the fittest first."""
        result, self._result, self._last_step = self._result, list, None
        return sorted(result(), key=_fitness)

    def _start(self, work: Callable[[], list[Trial]], step: int, standing: Standing, deadline: Deadline) -> None:
        self._result, self._last_step = work, step
        if self._is_beside:
            self._result = CORES.start(work, standing.is_urgent, deadline)
            self._last_step += _STEPS_BESIDE

    def _change_turn_unless_it_paid(self, standing: Standing) -> None:
        if standing.to_beat > self._last_to_beat - _LEAST_GAIN * standing.gap:
            self._is_turn_of_node = not self._is_turn_of_node
        self._last_to_beat = standing.to_beat

    def _between(self, node: Floats, plan: Trial | None) -> Start:
        """Mostly a large pile must go where the node or the plan sends it. Left free, it often strays and loses."""
        self._node_starts += 1
        if plan is None or self._node_starts % _FREE_EVERY == 0:
            return Start(node, True)
        by_node, by_plan = (self._sent.at(values).sum(axis=0) for values in (node, plan.values))
        is_small = np.bincount(self._category, by_node)[self._category] < _LARGE_PILE * by_node.sum()
        return Start(node, True, is_small | (by_node > 0) | (by_plan > 0))

    def _polished(self, start: Start, standing: Standing, deadline: Deadline) -> list[Trial]:
        """A rerouted plan buys and sorts in another way, so it is rerouted in its turn while that pays."""
        trials: list[Trial] = []
        worth_another = standing.to_beat + _FAR_BEHIND * standing.gap
        with suppress(OutOfTimeError):
            while not deadline.has_passed:
                trials.append(trial := self.once(start, deadline))
                if not (trial.is_valid and trial.fitness < worth_another):
                    break
                start, worth_another = Start(trial.values), trial.fitness - _LEAST_GAIN * standing.gap
        return trials

    def _bettered(self, plan: Trial, deadline: Deadline) -> list[Trial]:
        """By moving piles among a few products at a time (large neighbourhood search)."""
        with suppress(OutOfTimeError):
            rerouting = self._rerouter.around(plan.values, deadline)
            is_chosen = self._amounts.choices.allowed(plan.is_on)
            for _ in range(_NEIGHBOURHOODS):
                is_open = self._neighbourhoods.draw(is_chosen, rerouting.promise(is_chosen))
                is_chosen = rerouting.bettered(is_chosen, is_open, deadline)
            return [self._amounts.solve_heaviest(is_chosen.astype(float), deadline)]
        return []


def _fitness(trial: Trial) -> float:
    return trial.fitness
