"""The least of a plan's program in a few seconds, where a good answer is of more use than a proof."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats
from clothing_gui.model.program import cost_of
from clothing_gui.model.rules.catalogue import add_choices, is_linear, program_of
from clothing_gui.solver.choices import Choices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.branching import branch_and_cut
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.simplex import OutOfTimeError, WarmSimplex, simplex_for
from clothing_gui.solver.options import size_of
from clothing_gui.solver.starting import started_simplex

_LEAN_SIZE = 150  # routes times periods
_GAP = 1e-7


class Least(NamedTuple):
    values: Floats
    prices: Floats | None  # of the rows, which branch and cut does not give
    is_proven: bool


def least_of(program: PlanProgram, deadline: Deadline) -> Least | None:
    """The program comes without its switches, and may gain them. None if no solution is found."""
    problem = program.problem
    if is_linear(problem):
        return _by_simplex(program, deadline)
    is_lean, rounded = size_of(problem) < _LEAN_SIZE, None
    if not is_lean and len(problem.periods) > 1:
        simplex = started_simplex(program, None, deadline)
        with suppress(OutOfTimeError):
            if (bound := simplex.solve(deadline)) == np.inf:
                return None
            rounded = _rounded(program, simplex, bound, deadline)
    if rounded and rounded.is_proven:
        return rounded
    costs = program.costs  # before the switches, which cost nothing
    add_choices(program)
    found = branch_and_cut(program, deadline, gap=_GAP, lean=is_lean)
    if found.values is None:
        return rounded
    if rounded and not found.is_complete and cost_of(costs, rounded.values) <= cost_of(costs, found.values):
        return rounded
    return Least(found.values, None, found.is_complete)


def _by_simplex(program: PlanProgram, deadline: Deadline) -> Least | None:
    simplex = started_simplex(program, None, deadline)
    try:
        return Least(*simplex.values_and_prices(), True) if simplex.solve(deadline) < np.inf else None
    except OutOfTimeError:
        return None


def _rounded(program: PlanProgram, simplex: WarmSimplex, bound: float, deadline: Deadline) -> Least | None:
    """From the simplex's solution, a few split piles at a time. Raises `OutOfTimeError`."""
    plan, choices = program.unknowns, Choices(program_of(program.unknowns))
    lower, upper, is_on, value = np.zeros(plan.size), np.ones(plan.size), np.ones(len(choices), bool), bound
    try:
        while value < np.inf:
            values, prices = simplex.values_and_prices()
            kg = plan.sent.at(values * (values > NOISE)).sum(axis=0) * choices.allowed(is_on)
            if (narrowed := choices.narrowed(is_on, choices.by_switch(kg))) is None:
                return Least(values, prices, value <= bound + _GAP)
            is_on, upper[plan.sent.columns] = narrowed, choices.allowed(narrowed)[plan.sent.items]
            simplex.set_bounds(lower, upper)
            value = simplex.solve(deadline)
    finally:
        program.upper[: plan.size] = 1  # the simplex has closed routes in the program, which branch and cut needs
    return None


def prices_at(values: Floats, program: PlanProgram, deadline: Deadline) -> Floats | None:
    """With the switches left as they are in that solution."""
    switches = program.is_integer.copy()
    program.lower[switches] = program.upper[switches] = values[switches].round()
    program.is_integer[:] = False
    with suppress(OutOfTimeError):
        if (simplex := simplex_for(program)).solve(deadline) < np.inf:
            return simplex.row_prices()
    return None
