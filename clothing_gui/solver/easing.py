"""The least that some limits must give for a plan to exist."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.rules.rule import Limit
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs import branch_and_cut

_LEAN_SIZE = 150  # routes


class Easing(NamedTuple):
    limit: Limit
    place: int  # among the limit's amounts
    amount: float  # what that must become
    is_proven: bool  # else time ran out, and a smaller change might do


def least_easing(problem: Problem, limits: Iterable[Limit], deadline: Deadline) -> list[Easing] | None:
    """The new amounts with the least change in all, in percent. None if none give a plan."""
    program, slacks = program_of(problem), []
    for limit in (each for each in limits if each.applies_to(problem)):
        places, rows = np.flatnonzero(limit.is_set(problem)), program.named_rows[limit.name]
        # A limit of zero counts as a small one, since no change is a percentage of zero.
        sizes = np.maximum(problem.amounts(limit)[places], (limit.size(problem) or problem.intake or 1) / 100)
        columns = program.add_columns(rows.units[places] / sizes, 0, np.inf)
        program.put(rows.places[places], columns, -1.0)
        slacks += [(limit, *each) for each in zip(places.tolist(), columns, rows.units[places], strict=True)]
    found = branch_and_cut(program, deadline, gap=1e-7, lean=program.routes.size < _LEAN_SIZE)
    if (values := found.values) is None:
        return None
    return [
        Easing(
            limit,
            place,
            float(problem.amounts(limit)[place] + limit.direction * values[column] * unit),
            found.is_complete,
        )
        for limit, place, column, unit in slacks
        if values[column] > 1e-9
    ]
