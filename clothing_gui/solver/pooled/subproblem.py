"""Give HiGHS's branch and cut the problem with only some of its routes open."""

import numpy as np

from clothing_gui.model.problem import Flags
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.branching import branch_and_cut
from clothing_gui.solver.highs.precision import without_noise
from clothing_gui.solver.pooled.integer_program import IntegerProgram
from clothing_gui.solver.pooled.search import Search


def search_routes(
    search: Search,
    routes: Flags,
    deadline: Deadline,
    most_nodes: int | None = None,
    lean: bool = True,
    most_plans: int | None = None,
) -> float:
    """Offer the best plan found on these routes, and return a bound on any such plan."""
    estimate, best = search.estimate, None if (search.best_routes & ~routes).any() else search.best
    objective = search.objective
    problem = IntegerProgram(search.form.keeping(routes), estimate.costs[routes])
    start = None if best is None else problem.start_from(best[routes])
    gap = objective.tolerance(search.bound if best is None else search.score) / estimate.unit / 2
    limits = {"mip_max_improving_sols": most_plans} if most_plans else {}
    result = branch_and_cut(problem.program, deadline, start, gap, most_nodes, lean, **limits)
    if result.values is not None and (start is None or problem.program.costs @ (start - result.values) > gap / 100):
        chosen, amounts = np.zeros_like(routes), np.zeros(len(routes))
        chosen[routes] = problem.routes_in(result.values)
        # Simplex sets the amounts afresh, since HiGHS's own lean on its tolerances.
        if not search.offer_routes(chosen):
            amounts[routes] = result.values[: problem.form.size]
            search.offer(without_noise(amounts * chosen))
    if best is not None and result.bound == np.inf:
        return -np.inf  # a valid plan is in hand, so that verdict is a numerical accident
    bound = estimate.bound(result.bound)
    return bound if objective.trusts(bound) else -np.inf
