"""Plans from solutions that split piles: a rerouting picks the routes, and simplex sets their amounts.

In a fine sort this takes about as long as the tree, so it runs beside it. It starts and ends at set steps of the tree,
which keeps the search the same however its threads run.
"""

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from functools import partial
from typing import NamedTuple

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial
from clothing_gui.solver.general.cores import CORES
from clothing_gui.solver.general.relaxation import Relaxed
from clothing_gui.solver.general.rerouting import Rerouter
from clothing_gui.solver.highs.simplex import OutOfTimeError
from clothing_gui.solver.options import is_fine_sort_over_time

_LEAST_GAIN = 0.03  # of the gap, from a rerouting that is worth another
_FAR_BEHIND = 0.3  # of the gap: a plan that is further behind the best seldom overtakes it
_STEPS_BESIDE = 8  # that the tree takes meanwhile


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
        self._is_beside = is_fine_sort_over_time(program.problem)
        self._keeps_to_node = False
        self._result: Callable[[], list[Trial]] = list
        self._last_step: int | None = None

    def another_rerouter(self) -> Rerouter:
        """It goes on from this one's basis."""
        return copy(self._rerouter)

    def once(self, start: Start, deadline: Deadline) -> Trial:
        """Raises `OutOfTimeError`."""
        favoured = self._rerouter.around(start.values, deadline).favoured(start.is_thorough, deadline, start.is_open)
        return self._amounts.solve_heaviest(favoured, deadline)

    def start(self, start: Start, step: int, standing: Standing, deadline: Deadline) -> None:
        self._result, self._last_step = partial(self._polished, start, standing, deadline), step
        if self._is_beside:
            self._result = CORES.start(self._result, standing.is_urgent, deadline)
            self._last_step += _STEPS_BESIDE

    def start_at_node(self, node: Relaxed, step: int, standing: Standing, deadline: Deadline) -> None:
        """Every other time, the routes that the node has closed stay so. Either way may give the better plan."""
        is_open = self._amounts.choices.allowed(node.is_on) if self._keeps_to_node else None
        self._keeps_to_node = not self._keeps_to_node
        self.start(Start(node.values, True, is_open), step, standing, deadline)

    def is_due(self, step: int) -> bool:
        return step == self._last_step

    def end(self) -> list[Trial]:
        """Waits for the trials of the last start, and gives them once, the fittest first."""
        result, self._result, self._last_step = self._result, list, None
        return result()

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
        return sorted(trials, key=lambda each: each.fitness)
