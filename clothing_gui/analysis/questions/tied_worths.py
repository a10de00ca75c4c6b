"""A method that ties with the winner may make more of a further load or hour, and would then win."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.model.problem import Floats
from clothing_gui.solver.outcome import COST_TOLERANCE, RATE_TOLERANCE, Outcome, cost_scale

_LEAST_GAIN = 1e-4  # less than any table shows


class TiedWorths(NamedTuple):
    figures: Floats
    own_method: str
    methods: list[str]  # that gives each figure

    def remark_on(self, place: int) -> str:
        remark = say(
            "That is by {method}, which today does as well as {winner}.",
            method=self.methods[place],
            winner=self.own_method,
        )
        return remark if self.methods[place] != self.own_method else ""

    @property
    def notes(self) -> list[str]:
        methods = list(dict.fromkeys([self.own_method, *self.methods]))
        note = say("{methods} tie today, so each worth is the highest that they give.", methods=listed(methods))
        return [note] if len(methods) > 1 else []


def highest_worths(base: Comparison, outcome: Outcome, worths_by: Callable[[Outcome], Floats]) -> TiedWorths:
    """Any method but the winner is taken alone, since the planner has asked for that one."""
    figures = worths_by(outcome)
    methods = [outcome.method] * len(figures)
    for rival in _tied_with(base, outcome) if outcome is base.winner else ():
        theirs = worths_by(rival)
        for place in np.flatnonzero(theirs > np.where(np.isnan(figures), -np.inf, figures) + _LEAST_GAIN):
            figures[place], methods[place] = theirs[place], rival.method
    return TiedWorths(figures, outcome.method, methods)


def _tied_with(base: Comparison, winner: Outcome) -> list[Outcome]:
    assert winner.plan
    floor, most = max(winner.rate_floor - RATE_TOLERANCE, 0), winner.net_cost + COST_TOLERANCE * cost_scale(winner.plan)
    rivals = (each for each in base.outcomes if each is not winner)
    return [each for each in rivals if each.plan and each.plan.reaches(floor) and each.net_cost <= most]
