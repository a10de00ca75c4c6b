"""Solve a plan's program again with its choices held. A pile or material that it gave no product may still take one."""

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.choices import Choices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.simplex import Basis, is_large
from clothing_gui.solver.starting import started_simplex

_MOST_NODES, _MOST_LARGE_NODES = 200, 8


class HeldChoices:
    """Raises `OutOfTimeError`."""

    def __init__(self, program: PlanProgram, plan: Schedule, start: Basis | None, deadline: Deadline) -> None:
        """The program has its costs and no switches."""
        self._program, self._sent, self._deadline = program, program.unknowns.sent, deadline
        self._choices = Choices(program_of(program.unknowns))
        carried = self._choices.by_switch(plan.flows[plan.problem.is_open])
        self._is_on = self._heaviest(np.ones(len(self._choices), bool), carried)
        self._open(self._is_on)
        self.simplex = started_simplex(program, start, deadline)
        # Splitting an idle pile may pay in itself, and would then pass for the gain from a change.
        while (value := self._solve(self._is_on)) < np.inf:
            carried = self._carried()
            self._is_on, self._is_used = self._heaviest(self._is_on, carried), carried > 0
            if not len(self._choices.split_groups(carried)):
                break
        self.value = value

    def solve(self) -> float:
        """After a small change. The simplex is left at the best valid solution of a short depth-first search."""
        least, best, waiting = np.inf, self._is_used, [self._is_on]
        for _ in range(_MOST_LARGE_NODES if is_large(self._program) else _MOST_NODES):
            is_on = waiting.pop()
            if (value := self._solve(is_on)) < least:
                carried = self._carried()
                if forks := self._choices.forks(is_on, carried, 1):
                    waiting += [*reversed(forks[0].branches), self._heaviest(is_on, carried)]
                elif is_on is self._is_on:
                    return value
                else:
                    least, best = value, is_on
            if not waiting:
                break
        return self._solve(best if least < self._solve(self._is_used) else self._is_used)

    def _solve(self, is_on: Flags) -> float:
        self._open(is_on)
        self.simplex.set_bounds(self._program.lower, self._program.upper)
        return self.simplex.solve(self._deadline)

    def _open(self, is_on: Flags) -> None:
        self._program.upper[self._sent.columns] = self._choices.allowed(is_on)[self._sent.items]

    def _carried(self) -> Floats:
        values = self.simplex.values()
        values *= (values > NOISE / 100) & (self._program.upper > 0)
        return self._choices.by_switch(self._sent.at(values).sum(axis=0))

    def _heaviest(self, is_on: Flags, carried: Floats) -> Flags:
        """Groups that carry nothing stay open."""
        return is_on & self._choices.winners(carried, np.flatnonzero(carried[self._choices.groups].any(axis=1)))
