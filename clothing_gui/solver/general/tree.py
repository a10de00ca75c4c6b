"""Branch and cut on the piles that put most at stake, always where the bound is lowest."""

import heapq
from functools import partial
from itertools import count
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Flags
from clothing_gui.model.program import SparseRows
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.branching import Branching
from clothing_gui.solver.general.relaxation import Relaxation, Relaxed

_LEAST_GAIN = 0.1  # of the gap, from a round of cuts that is worth another
_LEAST_STAKE = 0.14  # of the gap, for a cut to be worth its row
_MOST_HELD = 1e7  # figures in the solutions of open nodes


class _Node(NamedTuple):
    bound: float
    number: int
    is_on: Flags
    relaxed: Relaxed  # its parent's until it is solved
    wants_cuts: bool


class Tree:
    def __init__(self, relaxation: Relaxation, branching: Branching, deadline: Deadline) -> None:
        """Raises `OutOfTimeError`, as a step does."""
        self._relaxation, self._branching, self._numbers = relaxation, branching, count()
        self._open: list[_Node] = []
        self._closed = np.inf  # the lowest bound of the nodes that are done with
        self._root = relaxation.root(deadline)
        self._add(self._root.bound, self._root.is_on, self._root)
        self.steps = 0

    @property
    def bound(self) -> float:
        return min(self._open[0].bound if self._open else np.inf, self._closed)

    @property
    def lowest(self) -> Relaxed:
        return self._open[0].relaxed if self._open else self._root

    @property
    def root_cuts(self) -> SparseRows:
        return self._root.cuts

    @property
    def can_go_on(self) -> bool:
        return 0 < len(self._open) * len(self._root.values) < _MOST_HELD

    def step(self, cutoff: float, gap: float, deadline: Deadline) -> Relaxed | None:
        """Solve, cut or branch once. Gives a solution that splits nothing, if it meets one."""
        bound, _, is_on, relaxed, wants_cuts = self._open[0]
        self.steps += 1
        if is_on is not relaxed.is_on:
            self._renew(self._relaxation.solve(is_on, relaxed, deadline), cutoff, wants_cuts=True)
        elif wants_cuts and (tighter := self._relaxation.cut(relaxed, _LEAST_STAKE * gap, deadline)):
            self._renew(tighter, cutoff, wants_cuts=tighter.bound - bound > _LEAST_GAIN * gap)
        else:
            branches = self._branching.best(relaxed, gap, deadline)
            heapq.heappop(self._open)
            if not branches:
                self._closed = min(self._closed, bound)
                return relaxed
            for branch in branches:
                self._add(bound, branch, relaxed)
        return None

    def plunge(self, cutoff: float, deadline: Deadline) -> Relaxed | None:
        """From the lowest solution down to one that splits nothing, by the first branch that stays below the cutoff."""
        relaxed: Relaxed | None = self.lowest
        while relaxed and (branches := self._branching.widest(relaxed)):
            children = map(partial(self._relaxation.solve, start=relaxed, deadline=deadline), branches)
            relaxed = next((child for child in children if child.bound < cutoff), None)
        return relaxed

    def _renew(self, solved: Relaxed, cutoff: float, wants_cuts: bool) -> None:
        """Only now is the lowest node taken off, so that running out of time loses none."""
        bound = max(heapq.heappop(self._open).bound, solved.bound)
        if bound < cutoff:
            self._add(bound, solved.is_on, solved, wants_cuts)
        else:
            self._closed = min(self._closed, bound)
        if solved.is_on is self._root.is_on:
            self._root = solved

    def _add(self, bound: float, is_on: Flags, relaxed: Relaxed, wants_cuts: bool = True) -> None:
        heapq.heappush(self._open, _Node(bound, next(self._numbers), is_on, relaxed, wants_cuts))
