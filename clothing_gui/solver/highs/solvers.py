"""Make, load and run a solver, and never miss a refusal."""

from typing import Any

import highspy
import numpy as np

from clothing_gui.model.program import Program

ModelStatus = highspy.HighsModelStatus
NO_SOLUTION = (ModelStatus.kInfeasible, ModelStatus.kUnboundedOrInfeasible)  # every variable is bounded
CUT_SHORT = (ModelStatus.kTimeLimit, ModelStatus.kInterrupt, ModelStatus.kSolutionLimit, ModelStatus.kIterationLimit)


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
    require_ok(
        highs.passModel(
            *sizes, by_columns, minimise, 0.0, program.costs, *bounds, *matrix, program.is_integer.astype(np.int32)
        )
    )


def new_solver(**options: Any) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {"output_flag": False, "threads": 1, "small_matrix_value": 1e-12, **options}.items():
        require_ok(highs.setOptionValue(name, value))
    return highs


def run_solver(highs: highspy.Highs) -> None:
    """HiGHS refuses to start on a thread where other code has run it with another number of threads."""
    if highs.run() == highspy.HighsStatus.kError and highs.getModelStatus() == ModelStatus.kNotset:
        highspy.Highs.resetThreadScheduler(True)
        highs.run()


def require_ok(status: highspy.HighsStatus) -> None:
    if status == highspy.HighsStatus.kError:
        raise RuntimeError("HiGHS refused part of the program.")
