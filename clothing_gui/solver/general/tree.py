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

_AMPLE_GAIN = 0.1  # of the gap, from a round of cuts that is surely worth another
_LEAST_GAIN = 0.02  # and from one that may be, where branching promises little
_CUT_WORTH = 2.0  # of a rise by cuts beside one by branching, which doubles the work that is left
_LEAST_STAKE = 0.14  # of the gap, for a cut to be worth its row
_MOST_HELD = 1e7  # figures in the solutions of open nodes


class _Node(NamedTuple):
    bound: float
    number: int
    is_on: Flags
    relaxed: Relaxed  # its parent's until it is solved
    gain: float  # from its last round of cuts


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
        bound, _, is_on, relaxed, gain = self._open[0]
        self.steps += 1
        if is_on is not relaxed.is_on:
            self._renew(self._relaxation.solve(is_on, relaxed, deadline), cutoff)
        elif tighter := self._cut(relaxed, gain, gap, deadline):
            self._renew(tighter, cutoff, tighter.bound - bound)
        else:
            branches = self._branching.best(relaxed, gap, deadline).switches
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

    def _cut(self, relaxed: Relaxed, last_gain: float, gap: float, deadline: Deadline) -> Relaxed | None:
        """Among many small piles, cuts gain more than branching on any one of them."""
        is_worth_it = last_gain > _AMPLE_GAIN * gap or (
            last_gain > _LEAST_GAIN * gap and _CUT_WORTH * last_gain > self._branching.best(relaxed, gap, deadline).rise
        )
        return self._relaxation.cut(relaxed, _LEAST_STAKE * gap, deadline) if is_worth_it else None

    def _renew(self, solved: Relaxed, cutoff: float, gain: float = np.inf) -> None:
        """Only now is the lowest node taken off, so that running out of time loses none."""
        bound = max(heapq.heappop(self._open).bound, solved.bound)
        if bound < cutoff:
            self._add(bound, solved.is_on, solved, gain)
        else:
            self._closed = min(self._closed, bound)
        if solved.is_on is self._root.is_on:
            self._root = solved

    def _add(self, bound: float, is_on: Flags, relaxed: Relaxed, gain: float = np.inf) -> None:
        heapq.heappush(self._open, _Node(bound, next(self._numbers), is_on, relaxed, gain))
