"""A good choice of routes for buying and sorting much like a plan's own, by rounding the bundled program."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Indices, Problem
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.bundling import bundled
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.simplex import Basis, simplex_for

_WIDTH, _DEPTH, _TRIED = 3, 8, 3  # of the beam: its choices, its piles, and the routes that it tries for each
_WIDEST, _DEEPEST = 6, 40  # in a neighbourhood, where the beam goes on until nothing is split
_AT_ONCE = 0.2  # of the split piles that the beam leaves
_LEAST_SHARE = 1e-7


def can_reroute(problem: Problem) -> bool:
    """With one period, the bundled program would be no smaller than the whole."""
    return len(problem.periods) > 1 and problem.keeps(ONE_PRODUCT_PER_CATEGORY)


class Rerouter:
    def __init__(self, program: PlanProgram) -> None:
        """The program has its costs and no switches, and is only read."""
        self._program = program
        self._basis: Basis | None = None

    def around(self, values: Floats, deadline: Deadline) -> "Rerouting":
        """Each starts from the basis of the last. Raises `OutOfTimeError`."""
        rerouting = Rerouting(self._program, values, self._basis, deadline)
        self._basis = rerouting.basis
        return rerouting


class _Choice(NamedTuple):
    value: float
    is_open: Flags
    shares: Floats


class Rerouting:
    """Its methods raise `OutOfTimeError`."""

    def __init__(self, program: PlanProgram, values: Floats, start: Basis | None, deadline: Deadline) -> None:
        small, self._category = bundled(program, values), program.problem.routes.category
        self._carried = program.unknowns.sent.at(values).sum(axis=0)
        self._simplex = simplex_for(small)
        self._simplex.start_from(start)
        self._root = self._solve(np.ones(len(self._category), bool), deadline)
        self._worth = small.worth_of_columns(self._simplex.row_prices())[: len(self._category)] + NOISE
        self.basis = self._simplex.basis()

    def value(self, is_open: Flags, deadline: Deadline) -> float:
        """An estimate of the objective with only these routes, but for a constant."""
        self._simplex.set_bounds(np.zeros(len(is_open)), is_open.astype(float))
        return self._simplex.solve(deadline)

    def favoured(self, is_thorough: bool, deadline: Deadline, is_open: Flags | None = None) -> Floats:
        """How much each route is. The split piles that are worth most go first: if it is thorough, in a beam."""
        beam = [self._root if is_open is None else self._solve(is_open, deadline)]
        for _pile in range(_DEPTH if is_thorough else 0):
            beam = self._next_beam(beam, _WIDTH, deadline) or beam
        choice = beam[0]
        while len(split := self._split_piles(choice)):
            mains = [self._used_routes(pile, choice)[0] for pile in split[: max(int(len(split) * _AT_ONCE), 1)]]
            child = self._holding_to(mains, choice, deadline)
            if child.value == np.inf:
                break
            choice = child
        return np.asarray(choice.shares + NOISE * self._carried / (self._carried.max(initial=0) or 1))

    def promise(self, is_chosen: Flags) -> Floats:
        """For each route, the worth of what it would carry more or less if piles could be split."""
        return np.asarray(self._worth * np.abs(self._root.shares - is_chosen))

    def bettered(self, is_chosen: Flags, is_open: Flags, deadline: Deadline) -> Flags:
        """A better choice among the open routes, if a beam finds one, and otherwise the same."""
        to_beat = self.value(is_chosen, deadline) - NOISE
        beam = [self._solve(is_open, deadline)]
        for _pile in range(_DEEPEST):
            beam = [choice for choice in self._next_beam(beam, _WIDEST, deadline) if choice.value < to_beat]
            if not beam:
                break
            if not len(self._split_piles(beam[0])):
                is_used = beam[0].shares > 0
                return is_used | (is_chosen & ~np.isin(self._category, self._category[is_used]))
        return is_chosen

    def _next_beam(self, beam: list[_Choice], width: int, deadline: Deadline) -> list[_Choice]:
        kept: list[_Choice] = []
        for choice in beam:
            if len(kept) < width or choice.value < kept[-1].value:  # no child is better than its parent
                children = (child for child in self._children(choice, deadline) if child.value < np.inf)
                kept = sorted([*kept, *children], key=lambda choice: choice.value)[:width]
        return kept

    def _split_piles(self, choice: _Choice) -> Indices:
        """The one that is worth most comes first."""
        split = np.flatnonzero(np.bincount(self._category, choice.shares > 0) > 1)
        return split[np.argsort(-np.bincount(self._category, choice.shares * self._worth)[split], kind="stable")]

    def _used_routes(self, pile: int, choice: _Choice) -> Indices:
        """The main one comes first."""
        used = np.flatnonzero((self._category == pile) & (choice.shares > 0))
        return used[np.argsort(-choice.shares[used], kind="stable")]

    def _children(self, choice: _Choice, deadline: Deadline) -> list[_Choice]:
        split = self._split_piles(choice)
        if not len(split):
            return [choice]
        return [self._holding_to([route], choice, deadline) for route in self._used_routes(split[0], choice)[:_TRIED]]

    def _holding_to(self, routes: list[int], choice: _Choice, deadline: Deadline) -> _Choice:
        is_open = choice.is_open & ~np.isin(self._category, self._category[routes])
        is_open[routes] = True
        return self._solve(is_open, deadline)

    def _solve(self, is_open: Flags, deadline: Deadline) -> _Choice:
        value, shares = self.value(is_open, deadline), self._simplex.values()[: len(is_open)]
        return _Choice(value, is_open, shares * (shares > _LEAST_SHARE) * is_open * (value < np.inf))
