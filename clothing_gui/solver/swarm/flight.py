"""The particle swarm of Lin et al., with a local search around its leader, and restarts."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.swarm.record import Film, Frame, SwarmResult
from clothing_gui.solver.swarm.space import NO_PLAN, Space

_TOP_SPEED = 0.5
_RESTART_AFTER = 12  # iterations in which the leader has not improved
_NEIGHBOURS = 120
_SOLVES_PER_MOVE = 5
_REPORT_SECONDS = 0.05


@dataclass(frozen=True)
class SwarmSettings:
    particles: int = 40
    iterations: int = 100
    own_learning: float = 2.0
    swarm_learning: float = 2.0
    first_inertia: float = 0.9
    last_inertia: float = 0.4


def run_swarm(
    space: Space,
    settings: SwarmSettings,
    seed: int,
    deadline: Deadline,
    on_iteration: Callable[[SwarmResult], None] | None = None,
) -> SwarmResult:
    """The swarm is told the rate floor, and no plan."""
    swarm = Swarm(space, settings, np.random.default_rng(seed))
    film, reported = Film(settings.particles), time.perf_counter()
    trace: list[float] = []

    def so_far() -> SwarmResult:
        frames = film.ending_with(swarm.frame()) if trace else ()
        return SwarmResult(space.best, tuple(trace), frames, tuple(swarm.restarts))

    for inertia in np.linspace(settings.first_inertia, settings.last_inertia, settings.iterations):
        if deadline.has_passed:
            break
        swarm.advance(inertia, deadline)
        trace.append(space.best.net_cost if space.best else np.nan)
        if film.wants(len(trace)):
            film.add(swarm.frame())
        if on_iteration and (len(trace) == 1 or time.perf_counter() - reported > _REPORT_SECONDS):
            on_iteration(so_far())
            reported = time.perf_counter()
    return so_far()


class Swarm:
    def __init__(self, space: Space, settings: SwarmSettings, random: np.random.Generator) -> None:
        self._space, self._centre, self._settings, self._random = space, space.centre, settings, random
        self._shape = (settings.particles, space.dimensions)
        self._stalled = self._iteration = 0
        self._bounds = np.full(settings.particles, -np.inf)  # on the fitness of the positions that were last judged
        self.restarts: list[int] = []
        self._scatter()

    def advance(self, inertia: float, deadline: Deadline) -> None:
        self._iteration += 1
        if self._stalled >= _RESTART_AFTER and self._centre is None:
            self.restarts.append(self._iteration)
            self._scatter()
        before = self._own_fitness.min()
        self._judge_particles(deadline)
        if self._space.dimensions:
            self._search_around_leader(deadline)
        self._stalled = 0 if self._own_fitness.min() < before else self._stalled + 1
        self._move(inertia)

    def frame(self) -> Frame:
        _, rates, net_costs, is_valid = self._own_solved.T
        bounds = np.where(np.isnan(net_costs), self._space.as_net_costs(self._bounds), np.nan)
        return Frame(self._iteration, rates.copy(), net_costs.copy(), is_valid > 0, bounds)

    def _scatter(self) -> None:
        self._positions = self._random.random(self._shape)
        if self._centre is not None:
            spread = np.linspace(0.05, 0.6, len(self._positions))[:, None]
            self._positions = spread * self._positions + (1 - spread) * self._centre
        self._velocities = self._random.uniform(-0.1, 0.1, self._shape)
        self._own_best, self._own_solved = self._positions.copy(), np.tile(NO_PLAN, (len(self._positions), 1))
        self._own_fitness = self._own_solved[:, 0]  # a view
        self._stalled = 0

    def _move(self, inertia: float) -> None:
        leader, pulls = self._own_best[self._own_fitness.argmin()], self._random.random((2, *self._shape))
        velocities = (
            inertia * self._velocities
            + self._settings.own_learning * pulls[0] * (self._own_best - self._positions)
            + self._settings.swarm_learning * pulls[1] * (leader - self._positions)
        )
        self._velocities = np.clip(velocities, -_TOP_SPEED, _TOP_SPEED)
        self._positions = np.clip(self._positions + self._velocities, 0, 1)

    def _judge_particles(self, deadline: Deadline) -> None:
        self._bounds = self._keep_better(self._positions, np.arange(len(self._positions)), deadline)

    def _search_around_leader(self, deadline: Deadline) -> None:
        leader = self._own_fitness.argmin()
        neighbours = self._neighbours(self._own_best[leader])
        self._keep_better(neighbours, np.full(_NEIGHBOURS, leader), deadline)

    def _neighbours(self, position: Floats) -> Floats:
        """Copies of a position, each with up to four keys raised above all others."""
        neighbours, random = np.tile(position * 0.9, (_NEIGHBOURS, 1)), self._random
        raised = random.integers(len(position), size=(_NEIGHBOURS, 4))
        raised = np.where(np.arange(4) <= random.integers(4, size=(_NEIGHBOURS, 1)), raised, raised[:, :1])
        neighbours[np.arange(_NEIGHBOURS)[:, None], raised] = random.uniform(0.9, 1, raised.shape)
        return neighbours

    def _keep_better(self, positions: Floats, owners: Indices, deadline: Deadline) -> Floats:
        """Solve the most promising positions, and let each replace its owner's best if better. Returns all bounds."""
        choices = self._space.choices(positions)
        bounds, solves = self._space.lower_bounds(choices), self._space.solves + _SOLVES_PER_MOVE
        hopeful = np.flatnonzero(bounds < self._own_fitness[owners] - 1e-7)
        for index in hopeful[np.argsort(bounds[hopeful], kind="stable")].tolist():
            if self._space.solves >= solves or deadline.has_passed:
                break
            owner = owners[index]
            if (
                bounds[index] < self._own_fitness[owner]
                and (solved := self._space.solve(choices[index])).fitness < self._own_fitness[owner] - 1e-9
            ):
                self._own_best[owner], self._own_solved[owner] = positions[index], solved
        return bounds
