"""What a particle's position means for any program: a key for each switch, and the highest of each choice is on."""

from contextlib import suppress

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.program import LARGEST
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.general.minimising import plan_from
from clothing_gui.solver.highs import OutOfTimeError, WarmSimplex, typical

_PENALTY = 1e7  # for each unit by which a row is broken, where a typical route costs 1


class SwitchSpace:
    """Simplex sets the amounts. Fitness is the net cost plus a penalty on broken rows, so that bad choices rank."""

    centre = None

    def __init__(self, program: PlanProgram) -> None:
        self.best: Schedule | None = None
        self._program, self._switches = program, np.flatnonzero(program.is_integer)
        self.dimensions = len(self._switches)
        self._groups = [self._switches.searchsorted(group) for group in program.choices]
        elastic, costs = program.relaxed(), program.routes.added_net_cost
        elastic.costs[: len(costs)] = np.clip(costs / typical(costs), -LARGEST, LARGEST)
        rows = np.arange(len(program.row_upper))
        self._slacks = elastic.add_columns(np.full(len(rows), _PENALTY), 0, np.inf)
        elastic.put(rows, self._slacks, -1.0)
        self._simplex = WarmSimplex(elastic)
        self._known: dict[bytes, float] = {}

    @property
    def solves(self) -> int:
        return len(self._known)

    def choices(self, positions: Floats) -> Flags:
        is_on = np.ones(positions.shape, dtype=bool)
        for group in self._groups:
            is_on[:, group] &= np.arange(len(group)) == positions[:, group].argmax(axis=1)[:, None]
        return is_on

    def lower_bounds(self, many_choices: Flags) -> Floats:
        return np.array([self._known.get(choice.tobytes(), -np.inf) for choice in many_choices])

    def fitness(self, choice: Flags) -> float:
        key = choice.tobytes()
        if key not in self._known:
            self._known[key] = np.inf
            with suppress(OutOfTimeError):
                self._known[key] = self._solve(choice)
        return self._known[key]

    def _solve(self, choice: Flags) -> float:
        lower, upper = self._program.lower.copy(), self._program.upper.copy()
        lower[self._switches] = upper[self._switches] = choice
        self._simplex.set_bounds(lower, upper)
        fitness, values = self._simplex.solve(), self._simplex.values()
        plan = plan_from(self._program, values) if fitness < np.inf and values[self._slacks].sum() < 1e-8 else None
        if plan and (self.best is None or plan.net_cost < self.best.net_cost):
            self.best = plan
        return fitness
