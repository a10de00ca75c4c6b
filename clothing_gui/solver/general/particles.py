"""What a particle's position means for any program: a key for each switch, and the highest of each choice is on."""

from collections import deque
from contextlib import suppress

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial
from clothing_gui.solver.general.objective import objective_of, plan_from
from clothing_gui.solver.highs.simplex import OutOfTimeError
from clothing_gui.solver.swarm.space import NO_PLAN, Solved

_BOUNDING_TRIALS = 8  # the latest, whose prices give a bound on a choice that has not been solved


class SwitchSpace:
    """Simplex sets the amounts. Fitness is the net cost plus a penalty on broken rows."""

    def __init__(
        self, amounts: Amounts, unknowns: Unknowns, rate_floor: float, centre: Floats | None, deadline: Deadline
    ) -> None:
        self.best: Schedule | None = None
        self.dimensions, self.centre = len(amounts.choices), centre
        self._amounts, self._unknowns, self._rate_floor, self._deadline = amounts, unknowns, rate_floor, deadline
        self._piles = np.flatnonzero(np.diff(unknowns.problem.routes.category, prepend=-1))
        self._known: dict[bytes, Solved] = {}
        totals = (unknowns.recycled, unknowns.taken_in, unknowns.net_cost)
        self._recycled, self._taken_in, self._cost = (objective_of(total, unknowns) for total in totals)
        self._trials: deque[Trial] = deque(maxlen=_BOUNDING_TRIALS)
        self._best_fitness = np.inf

    @property
    def solves(self) -> int:
        return len(self._known)

    def choices(self, positions: Floats) -> Flags:
        return self._amounts.choices.winners(positions)

    def lower_bounds(self, many_choices: Flags) -> Floats:
        """A pile cannot be sent twice, so only its best route saves anything."""
        bounds, is_allowed = np.full(len(many_choices), -np.inf), self._amounts.choices.allowed(many_choices)
        for trial in self._trials if len(self._piles) else ():
            saved = np.maximum.reduceat(is_allowed * trial.savings, self._piles, axis=1).sum(axis=1)
            bounds = np.maximum(bounds, trial.base - saved)
        known = (self._known.get(choice.tobytes()) for choice in many_choices)
        return np.array([solved.fitness if solved else bound for solved, bound in zip(known, bounds, strict=True)])

    def solve(self, choice: Flags) -> Solved:
        key = choice.tobytes()
        if key not in self._known:
            self._known[key] = NO_PLAN
            with suppress(OutOfTimeError):
                self._known[key] = self._solve(choice)
        return self._known[key]

    def as_net_costs(self, fitness: Floats) -> Floats:
        return self._cost.constant + self._cost.unit * fitness

    def _solve(self, choice: Flags) -> Solved:
        trial = self._amounts.solve(choice, self._deadline)
        self._trials.append(trial)
        is_valid = bool(trial.is_valid)
        if is_valid and trial.fitness < self._best_fitness:
            plan = plan_from(self._unknowns, trial.values, self._rate_floor)
            is_valid = plan is not None
            if plan:
                self.best, self._best_fitness = plan, trial.fitness
        recycled, taken_in = self._recycled.at(trial.values), self._taken_in.at(trial.values)
        return Solved(
            trial.fitness, recycled / taken_in if taken_in > 0 else 0.0, self._cost.at(trial.values), is_valid
        )
