"""Where simplex starts on a plant's program: at an earlier basis, or else at that of an average period.

The periods of a plant are much alike. So the program in which they are all the same, which is as small as one period,
settles most routes, and simplex is left with a tenth of the work.
"""

from contextlib import suppress

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import Program
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.simplex import (
    AT_LOWER,
    Basis,
    OutOfTimeError,
    Standings,
    WarmSimplex,
    is_large,
    simplex_for,
)


def started_simplex(program: PlanProgram, earlier: Basis | None, deadline: Deadline) -> WarmSimplex:
    """The program has no switches."""
    simplex = simplex_for(program)
    if not simplex.start_from(earlier) and len(program.problem.periods) > 1 and is_large(program):
        with suppress(OutOfTimeError):
            simplex.start_near(_steady_standings(program, deadline))
    return simplex


def _steady_standings(program: PlanProgram, deadline: Deadline) -> Standings:
    (column_kinds, column_weights), (row_kinds, row_weights) = _column_kinds(program), _row_kinds(program)
    rows, columns, values = program.entries()
    width, steady = int(column_kinds.max()) + 1, Program()
    upper = np.zeros(width)
    # A ceiling over all periods is reached in no one of them, so the steady plan must not lean on it either.
    np.maximum.at(upper, column_kinds, program.upper * (column_weights > 0) * np.where(column_weights < 1, 2, 1))
    steady.add_columns(_summed(column_kinds, program.costs * column_weights), 0, upper)
    row_bounds = (_summed(row_kinds, bound * row_weights) for bound in (program.row_lower, program.row_upper))
    steady.add_rows(int(row_kinds.max()) + 1, *row_bounds)
    steady.put_summed(row_kinds[rows], column_kinds[columns], values * row_weights[rows] * column_weights[columns])

    simplex = simplex_for(steady)
    simplex.solve(deadline)  # even where no steady plan exists, it ends near a good start
    of_columns, of_rows = simplex.standings()
    if len(of_columns) != width:
        raise OutOfTimeError
    return Standings(np.where(column_weights > 0, of_columns[column_kinds], AT_LOWER), of_rows[row_kinds])


def _column_kinds(program: PlanProgram) -> tuple[Indices, Floats]:
    """Each column's counterpart in the steady program, and its share of that. Nothing is held there."""
    plan, count = program.unknowns, len(program.costs)
    kinds, weights = np.arange(count), np.ones(count)
    weights[: plan.size], first = 0, count
    for flow in (plan.sent, plan.sorted, plan.sold, plan.overtime, plan.bought):
        kinds[flow.columns], first = first + flow.items, first + flow.shape[1]
        weights[flow.columns] = 1 if flow is plan.bought else 1 / len(plan.problem.periods)
    return np.unique(np.where(weights > 0, kinds, -1), return_inverse=True)[1], weights


def _row_kinds(program: PlanProgram) -> tuple[Indices, Floats]:
    """A rule's rows for one item are added up, in the planner's units."""
    count = len(program.row_upper)
    kinds, units = np.arange(count), np.ones(count)
    for number, rows in enumerate(program.named_rows.values(), 1):
        kinds[rows.rows], units[rows.rows] = (number << 32) + rows.items, rows.units
    kinds = np.unique(kinds, return_inverse=True)[1]
    return kinds, units / _summed(kinds, units)[kinds]


def _summed(kinds: Indices, values: Floats) -> Floats:
    return np.bincount(kinds, values).astype(float)
