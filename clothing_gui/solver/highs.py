"""The only module that speaks to HiGHS."""

import threading
from collections import deque
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.model.program import Program
from clothing_gui.solver.control import Deadline

NOISE = 1e-9  # a smaller fraction is rounding, not a flow
WIDEST_SPREAD = 1e6  # within a program, beyond which HiGHS's tolerances can hide whole limits and categories

_Status = highspy.HighsModelStatus
_NO_SOLUTION = (_Status.kInfeasible, _Status.kUnboundedOrInfeasible)  # every variable is bounded
_CUT_SHORT = (_Status.kTimeLimit, _Status.kInterrupt, _Status.kSolutionLimit, _Status.kIterationLimit)
# Setting up these heuristics takes longer than the whole search of a small program.
_LEAN_SEARCH = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
}
_EXACT_SIMPLEX = {"presolve": "off", "primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}


class OutOfTimeError(Exception):
    """The deadline passed before a linear program was settled."""


def typical(values: Floats) -> float:
    """A size by which to scale values toward 1."""
    return float(np.abs(values).sum()) / (len(values) or 1) or 1.0


def without_noise(fractions: Floats) -> Floats:
    fractions = fractions.copy()
    fractions[fractions < NOISE], fractions[fractions > 1 - NOISE] = 0, 1
    return fractions


def load(program: Program, highs: highspy.Highs) -> None:
    """Give a program to a solver, which forgets any that it held."""
    if not len(program.costs):
        program.add_columns(np.zeros(1), 0, 0)  # HiGHS skips the rows of a program with no column
    rows, columns, values = program.entries()
    if not (np.isfinite(values).all() and np.isfinite(program.costs).all()):
        raise ValueError("HiGHS would accept this program, but it holds a number that is not finite.")
    order = columns.argsort(kind="stable")
    starts = columns[order].searchsorted(np.arange(len(program.costs)))
    sizes = (len(program.costs), len(program.row_lower), len(values))
    by_columns, minimise = int(highspy.MatrixFormat.kColwise), int(highspy.ObjSense.kMinimize)
    bounds = (program.lower, program.upper, program.row_lower, program.row_upper)
    matrix = (starts.astype(np.int32), rows[order].astype(np.int32), values[order])
    _check(
        highs.passModel(
            *sizes, by_columns, minimise, 0.0, program.costs, *bounds, *matrix, program.is_integer.astype(np.int32)
        )
    )


class _Idle(threading.local):
    """Making a solver takes as long as a small solve, so each thread keeps its last for the next program."""

    def __init__(self) -> None:
        self.solvers: deque[highspy.Highs] = deque(maxlen=1)


_IDLE = _Idle()


class WarmSimplex:
    """A linear program that keeps its basis while its bounds and costs change."""

    def __init__(self, program: Program) -> None:
        self._idle = _IDLE.solvers
        self._highs = self._idle.pop() if self._idle else _new_solver(**_EXACT_SIMPLEX)
        load(program, self._highs)
        self._program = program  # kept in step for `proven_value`, which is rare, and so catches up on rows
        self._added_rows: deque[tuple[Floats, float]] = deque()
        self._columns = np.arange(len(program.costs), dtype=np.int32)

    def __del__(self) -> None:
        self._idle.append(self._highs)

    def set_bounds(self, lower: Floats, upper: Floats) -> None:
        """Of the leading columns, as with costs and new rows."""
        _check(self._highs.changeColsBounds(len(lower), self._columns, lower, upper))
        self._program.lower[: len(lower)], self._program.upper[: len(upper)] = lower, upper

    def set_costs(self, costs: Floats) -> None:
        _check(self._highs.changeColsCost(len(costs), self._columns, costs))
        self._program.costs[: len(costs)] = costs

    def add_row(self, values: Floats, upper: float) -> int:
        _check(self._highs.addRow(-np.inf, upper, len(values), self._columns, values))
        self._added_rows.append((values, upper))
        return self._highs.getNumRow() - 1

    def solve(self, deadline: Deadline | None = None) -> float:
        """The least value, which is infinite when there is no solution."""
        highs = self._highs
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.seconds_left if deadline else np.inf)
        for _attempt in ("warm", "cold"):
            _run(highs)
            status = highs.getModelStatus()
            if status == _Status.kOptimal:
                return highs.getObjectiveValue()
            if status in _NO_SOLUTION:
                return np.inf
            if status in _CUT_SHORT:
                break
            highs.clearSolver()
        raise OutOfTimeError

    def proven_value(self) -> float:
        """A bound on the last solve's value that is worked out here, and so owes nothing to HiGHS's tolerances."""
        program = self._program
        while self._added_rows:
            values, upper = self._added_rows.popleft()
            program.add_dense_rows(values[None], np.arange(len(values)), np.array([upper]))
        if self._highs.getModelStatus() == _Status.kOptimal:
            return program.dual_bound(program.costs, -self.row_prices())
        _, has_ray, ray = self._highs.getDualRay()  # type: ignore[attr-defined]
        # HiGHS gives no ray where one row is enough to rule everything out.
        rays = [np.array(ray), -np.array(ray)] if has_ray else []
        is_empty = program.has_hopeless_row() or any(program.dual_bound(0 * program.costs, each) > 0 for each in rays)
        return np.inf if is_empty else -np.inf

    def values(self) -> Floats:
        return np.array(self._highs.getSolution().col_value)

    def row_prices(self) -> Floats:
        """How much the value would fall if each row had one more unit of room."""
        return -np.array(self._highs.getSolution().row_dual)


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
    highs = _new_solver(  # never an idle one, since one that was interrupted cannot be used again
        time_limit=deadline.seconds_left, mip_rel_gap=0.0, mip_abs_gap=gap, mip_feasibility_tolerance=1e-8, **options
    )
    load(program, highs)
    if start is not None:
        _check(highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start))
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(deadline.has_passed))
    _run(highs)
    highs.cbMipInterrupt.clear()  # type: ignore[no-untyped-call]
    status, info = highs.getModelStatus(), highs.getInfo()
    if status in _NO_SOLUTION:
        if options.get("presolve") == "off" or most_nodes:
            return BranchingResult(None, np.inf, True)
        # Presolve has called feasible programs infeasible in several versions.
        return branch_and_cut(program, deadline, start, gap, None, lean, **options | {"presolve": "off"})
    has_solution = info.primal_solution_status == int(highspy.kSolutionStatusFeasible)
    values = np.array(highs.getSolution().col_value) if has_solution else None
    is_complete = status == _Status.kOptimal
    if program.is_integer.any() and (is_complete or status in _CUT_SHORT):
        return BranchingResult(values, info.mip_dual_bound, is_complete)
    return BranchingResult(values, info.objective_function_value if is_complete else -np.inf, is_complete)


def _new_solver(**options: Any) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {"output_flag": False, "threads": 1, "small_matrix_value": 1e-12, **options}.items():
        _check(highs.setOptionValue(name, value))
    return highs


def _run(highs: highspy.Highs) -> None:
    """HiGHS refuses to start on a thread where other code has run it with another number of threads."""
    if highs.run() == highspy.HighsStatus.kError and highs.getModelStatus() == _Status.kNotset:
        highspy.Highs.resetThreadScheduler(True)
        highs.run()


def _check(status: highspy.HighsStatus) -> None:
    if status == highspy.HighsStatus.kError:
        raise RuntimeError("HiGHS refused part of the program.")
