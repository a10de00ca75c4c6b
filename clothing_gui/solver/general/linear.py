"""With no one-product rule, one run of simplex gives the plan and its proof."""

from contextlib import suppress

import numpy as np

from clothing_gui.model.problem import Flags
from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.objective import Lowest, Objective, is_well_scaled, plan_from
from clothing_gui.solver.general.ties import preferences
from clothing_gui.solver.highs.simplex import Basis, OutOfTimeError, WarmSimplex
from clothing_gui.solver.starting import started_simplex


def minimise_linear(
    unknowns: Unknowns,
    objective: Objective,
    rate_floor: float,
    deadline: Deadline,
    start: Basis | None,
    closed: Flags | None = None,
    settles_ties: bool = True,
) -> Lowest:
    """The `closed` routes carry nothing. They stand in for any one-product rule."""
    program = program_of(unknowns, rate_floor, with_choices=False)
    if closed is not None:
        program.upper[unknowns.columns_of(closed)] = 0
    program.costs[:] = objective.costs
    simplex = started_simplex(program, start, deadline)
    try:
        value = simplex.solve(deadline)
    except OutOfTimeError:
        return Lowest(None, -np.inf, simplex.basis())
    if value == np.inf:
        return Lowest(None, np.inf if is_well_scaled(program) else simplex.proven_value(), simplex.basis())
    values, bound, basis = simplex.values(), objective.value(simplex.proven_value()), simplex.basis()
    plan = None
    if settles_ties:
        with suppress(OutOfTimeError):
            plan = _preferred(unknowns, simplex, rate_floor, deadline)
    return Lowest(plan or plan_from(unknowns, values, rate_floor), bound, basis)


def _preferred(unknowns: Unknowns, simplex: WarmSimplex, rate_floor: float, deadline: Deadline) -> Schedule | None:
    simplex.keep_to_optima()
    simplex.set_costs(preferences(unknowns))
    return plan_from(unknowns, simplex.values(), rate_floor) if simplex.solve(deadline) < np.inf else None
