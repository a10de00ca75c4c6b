"""Linear programs that are solved again and again."""

import threading
from collections import deque
from typing import NamedTuple

import highspy
import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import Program, SparseRows
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.precision import NOISE
from clothing_gui.solver.highs.solvers import (
    CUT_SHORT,
    NO_SOLUTION,
    ModelStatus,
    load,
    new_solver,
    require_ok,
    run_solver,
)

_EXACT_SIMPLEX = {"presolve": "off", "primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}

_SCALED_ALREADY = {"simplex_scale_strategy": 0, "simplex_dual_edge_weight_strategy": 2}  # and always steepest edge
AT_LOWER, BASIC, AT_UPPER = range(3)  # as HiGHS numbers them
_LARGE = 500  # columns
_BOUT = 10_000_000  # steps times rows, which take about a quarter of a second


class Basis(NamedTuple):
    shape: tuple[int, int]
    statuses: highspy.HighsBasis

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """HiGHS cannot pickle it. It only saves time, so a copy of a result does without."""
        return type(None), ()


class Standings(NamedTuple):
    """Of each column and each row: `AT_LOWER`, `BASIC` or `AT_UPPER`."""

    columns: Indices
    rows: Indices


class OutOfTimeError(Exception):
    """The deadline passed before a linear program was settled."""


class _Idle(threading.local):
    """Making a solver takes as long as a small solve, so each thread keeps its last for the next program."""

    def __init__(self) -> None:
        self.solvers: deque[highspy.Highs] = deque(maxlen=1)


_IDLE = _Idle()


class WarmSimplex:
    """A linear program that keeps its basis while its bounds and costs change."""

    def __init__(self, program: Program) -> None:
        self._idle = _IDLE.solvers
        self._highs = self._solver()
        load(program, self._highs)
        self._program = program  # kept in step for `proven_value`, which is rare, and so catches up on rows
        self._added_rows: deque[tuple[Floats, float]] = deque()
        self._columns = np.arange(len(program.costs), dtype=np.int32)

    def __del__(self) -> None:
        self._idle.append(self._highs)

    def _solver(self) -> highspy.Highs:
        return self._idle.pop() if self._idle else new_solver(**_EXACT_SIMPLEX)

    def _run(self, deadline: Deadline | None) -> None:
        run_solver(self._highs)

    def basis(self) -> Basis | None:
        statuses = self._highs.getBasis()
        return Basis((self._highs.getNumRow(), self._highs.getNumCol()), statuses) if statuses.valid else None

    def start_from(self, basis: Basis | None) -> bool:
        """Whether it fits. That of another program of the same shape is only a start, so it can change no optimum."""
        if basis is None or basis.shape != (self._highs.getNumRow(), self._highs.getNumCol()):
            return False
        return self._highs.setBasis(basis.statuses) == highspy.HighsStatus.kOk

    def standings(self) -> Standings:
        basis = self._highs.getBasis()
        columns, rows = (np.array(list(map(int, each)), np.intp) for each in (basis.col_status, basis.row_status))
        return Standings(columns * (columns <= AT_UPPER), rows * (rows <= AT_UPPER))

    def start_near(self, standings: Standings) -> None:
        """From standings that need not make a basis. HiGHS mends them."""
        guess, statuses = highspy.HighsBasis(), [highspy.HighsBasisStatus(each) for each in (AT_LOWER, BASIC, AT_UPPER)]
        guess.col_status, guess.row_status = ([statuses[each] for each in own.tolist()] for own in standings)
        guess.alien = True
        self._highs.setBasis(guess)

    def price_by_devex(self) -> None:
        """For a program whose rows come and go: each change makes steepest edge work out its weights again."""

    def set_row(self, row: int, lower: float, upper: float) -> None:
        require_ok(self._highs.changeRowBounds(row, lower, upper))
        self._program.row_lower[row], self._program.row_upper[row] = lower, upper

    def set_bounds(self, lower: Floats, upper: Floats) -> None:
        """Of the leading columns, as with costs and new rows."""
        self._send_bounds(lower, upper)
        self._program.lower[: len(lower)], self._program.upper[: len(upper)] = lower, upper

    def _send_bounds(self, lower: Floats, upper: Floats) -> None:
        require_ok(self._highs.changeColsBounds(len(lower), self._columns, lower, upper))

    def keep_to_optima(self) -> None:
        """Leave only the solutions that are as good as the last: whatever has a price stays where it is."""
        program, solution = self._program, self._highs.getSolution()
        self.set_bounds(*_held(program.lower, program.upper, np.array(solution.col_dual)))
        lower, upper = _held(program.row_lower, program.row_upper, np.array(solution.row_dual))
        rows = np.arange(len(lower), dtype=np.int32)
        require_ok(self._highs.changeRowsBounds(len(rows), rows, lower, upper))  # type: ignore[attr-defined]
        program.row_lower, program.row_upper = lower, upper

    def set_costs(self, costs: Floats) -> None:
        require_ok(self._highs.changeColsCost(len(costs), self._columns, costs))
        self._program.costs[: len(costs)] = costs

    def add_row(self, values: Floats, upper: float) -> int:
        require_ok(self._highs.addRow(-np.inf, upper, len(values), self._columns, values))
        self._added_rows.append((values, upper))
        return self._highs.getNumRow() - 1

    def add_sparse_rows(self, added: SparseRows) -> None:
        order, count = added.rows.argsort(kind="stable"), len(added.upper)
        starts, columns = added.rows[order].searchsorted(np.arange(count)), added.columns[order]
        matrix = (len(order), starts.astype(np.int32), columns.astype(np.int32), added.values[order])
        require_ok(self._highs.addRows(count, np.full(count, -np.inf), added.upper, *matrix))
        self._program.add_sparse_rows(added)

    def drop_rows(self, rows: Indices) -> None:
        """Of those that were added as sparse rows. The basis stays if none of them binds."""
        if len(rows):
            require_ok(self._highs.deleteRows(len(rows), rows.astype(np.int32)))
            self._program.drop_rows(rows)

    def solve(self, deadline: Deadline | None = None) -> float:
        """The least value, which is infinite when there is no solution."""
        highs = self._highs
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.seconds_left if deadline else np.inf)
        for _attempt in ("warm", "cold"):
            self._run(deadline)
            status = highs.getModelStatus()
            if status == ModelStatus.kOptimal:
                return highs.getObjectiveValue()
            if status in NO_SOLUTION:
                return np.inf
            if status in CUT_SHORT:
                break
            highs.clearSolver()
        raise OutOfTimeError

    def proven_value(self) -> float:
        """A bound on the last solve's value that is worked out here, and so owes nothing to HiGHS's tolerances."""
        program = self._program
        while self._added_rows:
            values, upper = self._added_rows.popleft()
            program.add_dense_rows(values[None], np.arange(len(values)), np.array([upper]))
        if self._highs.getModelStatus() == ModelStatus.kOptimal:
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

    def reduced_costs(self) -> Floats:
        return np.array(self._highs.getSolution().col_dual)

    def values_and_prices(self) -> tuple[Floats, Floats]:
        """Both for one copy of the solution."""
        solution = self._highs.getSolution()
        return np.array(solution.col_value), -np.array(solution.row_dual)


class _LargeSimplex(WarmSimplex):
    """It can be stopped at any time."""

    def __init__(self, program: Program) -> None:
        super().__init__(program)
        self._sent_bounds = np.stack((program.lower, program.upper))  # a caller may change the program's own

    def __del__(self) -> None:
        """Its solver is not kept: it holds much memory, and may have been interrupted."""

    def _solver(self) -> highspy.Highs:
        return new_solver(**_EXACT_SIMPLEX, **_SCALED_ALREADY)

    def _send_bounds(self, lower: Floats, upper: Floats) -> None:
        """Only those that have changed, since HiGHS takes its time over each."""
        sent = self._sent_bounds[:, : len(lower)]
        changed = np.flatnonzero((sent[0] != lower) | (sent[1] != upper))
        require_ok(self._highs.changeColsBounds(len(changed), self._columns[changed], lower[changed], upper[changed]))
        sent[:] = lower, upper

    def price_by_devex(self) -> None:
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)

    def _run(self, deadline: Deadline | None) -> None:
        """After the first run it goes in bouts, since HiGHS calls back only when it has more steps than last time."""
        highs = self._highs

        def is_late() -> bool:
            return bool(deadline and deadline.has_passed)

        highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(is_late()))
        run_solver(highs)
        bout = steps = max(_BOUT // (highs.getNumRow() or 1), 10)
        highest = -np.inf
        while highs.getModelStatus() == ModelStatus.kIterationLimit and not is_late():
            if highs.getObjectiveValue() <= highest:
                steps += steps // 8  # so that it ends, even if each bout starts over
            highest = max(highest, highs.getObjectiveValue())
            highs.setOptionValue("simplex_iteration_limit", steps)
            run_solver(highs)
        highs.setOptionValue("simplex_iteration_limit", bout)
        highs.cbSimplexInterrupt.clear()  # type: ignore[no-untyped-call]


def _held(lower: Floats, upper: Floats, duals: Floats) -> tuple[Floats, Floats]:
    """The bounds, closed up on the side that has a price."""
    at_lower, at_upper = (duals > NOISE) & np.isfinite(lower), (duals < -NOISE) & np.isfinite(upper)
    return np.where(at_upper, upper, lower), np.where(at_lower, lower, upper)


def is_large(program: Program) -> bool:
    return len(program.costs) > _LARGE


def simplex_for(program: Program) -> WarmSimplex:
    return _LargeSimplex(program) if is_large(program) else WarmSimplex(program)
