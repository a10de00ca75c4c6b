"""With no one-product rule, one run of simplex gives the plan and its proof."""

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.objective import Lowest, Objective, is_well_scaled, plan_from
from clothing_gui.solver.highs.simplex import Basis, OutOfTimeError
from clothing_gui.solver.starting import started_simplex

_NUDGE = 1e-5  # of a typical kg's cost


def minimise_linear(
    unknowns: Unknowns,
    objective: Objective,
    rate_floor: float,
    deadline: Deadline,
    start: Basis | None,
    closed: Flags | None = None,
) -> Lowest:
    """The `closed` routes carry nothing. They stand in for any one-product rule."""
    program = program_of(unknowns, rate_floor, with_choices=False)
    if closed is not None:
        program.upper[unknowns.columns_of(closed)] = 0
    program.costs[:] = objective.costs + _nudges(unknowns, objective)
    is_nudged, simplex = not np.array_equal(program.costs, objective.costs), started_simplex(program, start, deadline)
    try:
        value = simplex.solve(deadline)
        if is_nudged and value < np.inf:
            simplex.set_costs(objective.costs)
            value = simplex.solve(deadline)
    except OutOfTimeError:
        return Lowest(None, -np.inf, simplex.basis())
    if value == np.inf:
        return Lowest(None, np.inf if is_well_scaled(program) else simplex.proven_value(), simplex.basis())
    plan = plan_from(unknowns, simplex.values(), rate_floor)
    return Lowest(plan, objective.value(simplex.proven_value()), simplex.basis())


def _nudges(unknowns: Unknowns, objective: Objective) -> Floats:
    """Where holding is free, simplex would hold at random. This picks, of the best plans, one that holds least."""
    nudges, sent = np.zeros(unknowns.size), unknowns.sent
    per_kg = _NUDGE * (np.abs(objective.costs).sum() or 1) / (sent.values.sum() or 1)
    for stock in (unknowns.unsorted, unknowns.piled, unknowns.stocked):
        nudges[stock.columns] = per_kg * stock.values * (objective.costs[stock.columns] == 0)
    return nudges
