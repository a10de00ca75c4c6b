"""Minimise one linear objective over the plans that keep the rules."""

from contextlib import suppress
from copy import copy
from typing import NamedTuple

import numpy as np

from clothing_gui.model.evaluator import valid_plan
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats
from clothing_gui.model.program import LARGEST
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs import WIDEST_SPREAD, OutOfTimeError, WarmSimplex, branch_and_cut, without_noise
from clothing_gui.solver.options import is_small

_ROUNDING_NODES = 50


class Minimum(NamedTuple):
    plan: Schedule | None  # which the evaluator has passed
    bound: float  # on the objective. It is infinite when there is no plan


def minimise(program: PlanProgram, costs: Floats, gap: float, deadline: Deadline) -> Minimum:
    """`costs` are those of the routes, in units such that 1e-7 of one is nothing."""
    routes = program.routes
    program.costs[: routes.size] = np.clip(costs, -LARGEST, LARGEST)
    is_lean = is_small(routes.problem)
    start, bound = (None, -np.inf) if is_lean else _rounded_relaxation(program, gap, deadline.share(0.5))
    found = branch_and_cut(program, deadline, start, gap, lean=is_lean)
    values = start if found.values is None else found.values
    plan = None if values is None else _settled_plan(program, values)
    return Minimum(plan, max(bound, found.bound) if is_well_scaled(program) else -np.inf)


def is_well_scaled(program: PlanProgram) -> bool:
    return program.spread <= WIDEST_SPREAD


def plan_from(program: PlanProgram, values: Floats) -> Schedule | None:
    routes = program.routes
    return valid_plan(routes.problem, routes.flows(without_noise(values[: routes.size])))


def _rounded_relaxation(program: PlanProgram, gap: float, deadline: Deadline) -> tuple[Floats | None, float]:
    """A first solution and a bound. The relaxation splits few categories, so its routes are quickly searched."""
    relaxation, size = branch_and_cut(program.relaxed(), deadline), program.routes.size
    if relaxation.values is None:
        return None, -np.inf
    narrowed = copy(program)
    narrowed.upper = np.concatenate((relaxation.values[:size] > 0, program.upper[size:]))
    return branch_and_cut(narrowed, deadline, gap=gap, most_nodes=_ROUNDING_NODES).values, relaxation.bound


def _settled_plan(program: PlanProgram, values: Floats) -> Schedule | None:
    """Branch and cut leaves dust behind switches that are nearly off. Simplex, with them fixed, leaves none."""
    simplex, switches = WarmSimplex(program.relaxed()), values[: len(program.costs)].round()
    simplex.set_bounds(
        np.where(program.is_integer, switches, program.lower), np.where(program.is_integer, switches, program.upper)
    )
    with suppress(OutOfTimeError):
        if simplex.solve() < np.inf:
            values = simplex.values()
    return plan_from(program, values)
