"""HiGHS's own search for the best solution of an integer program."""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.model.program import Program
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.solvers import (
    CUT_SHORT,
    NO_SOLUTION,
    ModelStatus,
    load,
    new_solver,
    require_ok,
    run_solver,
)

# Setting up these heuristics takes longer than the whole search of a small program.
_LEAN_SEARCH = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
}


@dataclass(frozen=True)
class BranchingResult:
    values: Floats | None
    bound: float  # infinite when no solution exists
    is_complete: bool


def branch_and_cut(
    program: Program,
    deadline: Deadline,
    start: Floats | None = None,
    gap: float = 0.0,
    most_nodes: int | None = None,
    lean: bool = False,
    **options: Any,
) -> BranchingResult:
    """HiGHS's own search, until the bound is within `gap` of the best solution."""
    if deadline.has_passed:
        return BranchingResult(None, -np.inf, False)
    options = (_LEAN_SEARCH if lean else {}) | ({"mip_max_nodes": most_nodes} if most_nodes else {}) | options
    highs = new_solver(  # never an idle one, since one that was interrupted cannot be used again
        time_limit=deadline.seconds_left, mip_rel_gap=0.0, mip_abs_gap=gap, mip_feasibility_tolerance=1e-8, **options
    )
    load(program, highs)
    if start is not None:
        require_ok(highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start))
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(deadline.has_passed))
    run_solver(highs)
    highs.cbMipInterrupt.clear()  # type: ignore[no-untyped-call]
    status, info = highs.getModelStatus(), highs.getInfo()
    if status in NO_SOLUTION:
        if options.get("presolve") == "off" or most_nodes:
            return BranchingResult(None, np.inf, True)
        # Presolve has called feasible programs infeasible in several versions.
        return branch_and_cut(program, deadline, start, gap, None, lean, **options | {"presolve": "off"})
    has_solution = info.primal_solution_status == int(highspy.kSolutionStatusFeasible)
    values = np.array(highs.getSolution().col_value) if has_solution else None
    is_complete = status == ModelStatus.kOptimal
    if program.is_integer.any() and (is_complete or status in CUT_SHORT):
        return BranchingResult(values, info.mip_dual_bound, is_complete)
    return BranchingResult(values, info.objective_function_value if is_complete else -np.inf, is_complete)
