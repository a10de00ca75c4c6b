"""Plans from a solution that splits piles: a rerouting picks the routes, and simplex sets their amounts."""

from contextlib import suppress
from typing import NamedTuple

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial
from clothing_gui.solver.general.rerouting import Rerouter
from clothing_gui.solver.highs.simplex import OutOfTimeError

_LEAST_GAIN = 0.03  # of the gap, from a rerouting that is worth another
_FAR_BEHIND = 0.3  # of the gap: a plan that is further behind the best seldom overtakes it


class Start(NamedTuple):
    values: Floats
    is_thorough: bool = False
    is_open: Flags | None = None  # of the routes, where not all are


class Rounding:
    def __init__(self, rerouter: Rerouter, amounts: Amounts) -> None:
        self._rerouter, self._amounts = rerouter, amounts

    def once(self, start: Start, deadline: Deadline) -> Trial:
        """Raises `OutOfTimeError`."""
        favoured = self._rerouter.around(start.values, deadline).favoured(start.is_thorough, deadline, start.is_open)
        return self._amounts.solve_heaviest(favoured, deadline)

    def polished(self, start: Start, to_beat: float, gap: float, deadline: Deadline) -> list[Trial]:
        """The fittest first. A rerouted plan buys and sorts in another way, so it is rerouted while that pays."""
        trials: list[Trial] = []
        worth_another = to_beat + _FAR_BEHIND * gap
        with suppress(OutOfTimeError):
            while not deadline.has_passed:
                trials.append(trial := self.once(start, deadline))
                if not (trial.is_valid and trial.fitness < worth_another):
                    break
                start, worth_another = Start(trial.values), trial.fitness - _LEAST_GAIN * gap
        return sorted(trials, key=lambda each: each.fitness)
