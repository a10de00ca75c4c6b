"""The particle swarm of Lin et al., with a local search around its leader, and restarts."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from clothing_gui.model.evaluator import Schedule
from clothing_gui.model.problem import Floats, Indices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.particles.amounts import Amounts, scaled_costs
from clothing_gui.solver.pooled.particles.encoding import Encoding
from clothing_gui.solver.pooled.pricing import price_routes
from clothing_gui.solver.pooled.relaxation import Relaxation

_PLANT_SIZE = 150  # routes, from which the swarm flies around the relaxation
_TOP_SPEED = 0.5
_RESTART_AFTER = 12  # iterations in which the leader has not improved
_NEIGHBOURS = 120
_SOLVES_PER_MOVE = 5


@dataclass(frozen=True)
class SwarmSettings:
    particles: int = 40
    iterations: int = 100
    own_learning: float = 2.0
    swarm_learning: float = 2.0
    first_inertia: float = 0.9
    last_inertia: float = 0.4


@dataclass(frozen=True, eq=False)
class SwarmResult:
    plan: Schedule | None  # the swarm's own best valid plan
    trace: tuple[float, ...]  # that plan's net cost after each iteration; NaN until there is one

    @property
    def found_at(self) -> int | None:
        """The iteration that gave the best plan."""
        return self.trace.index(self.trace[-1]) + 1 if self.plan and self.trace else None


def run_swarm(
    form: Formulation,
    settings: SwarmSettings,
    seed: int,
    deadline: Deadline,
    on_iteration: Callable[[SwarmResult], None] | None = None,
) -> SwarmResult:
    """The swarm is told the rate floor, and no plan."""
    swarm = Swarm(*swarm_space(form, deadline), settings, np.random.default_rng(seed))
    trace: list[float] = []
    for inertia in np.linspace(settings.first_inertia, settings.last_inertia, settings.iterations):
        if deadline.has_passed:
            break
        swarm.advance(inertia, deadline)
        trace.append(swarm.amounts.best.net_cost if swarm.amounts.best else np.nan)
        if on_iteration and len(trace) % max(5, settings.iterations // 100) == 0:
            on_iteration(SwarmResult(swarm.amounts.best, tuple(trace)))
    return SwarmResult(swarm.amounts.best, tuple(trace))


def swarm_space(form: Formulation, deadline: Deadline) -> tuple[Formulation, Floats | None]:
    """At plant size: the routes of least reduced cost, and a centre to start around."""
    if form.size <= _PLANT_SIZE or not form.problem.rules.one_product_per_category or form.is_contested.any():
        return form, None
    costs, everything = scaled_costs(form), np.ones(form.size, dtype=bool)
    relaxation = Relaxation(form, costs)
    if relaxation.solve(everything, deadline) == np.inf:
        return form, None
    fractions = relaxation.fractions()
    reduced_costs = price_routes(form, costs, relaxation.limit_prices(), everything).reduced_costs
    kept = fractions > 0
    kept[np.argsort(reduced_costs)[: form.category_count + _PLANT_SIZE]] = True
    return form.keeping(kept), fractions[kept]


class Swarm:
    def __init__(
        self, form: Formulation, centre: Floats | None, settings: SwarmSettings, random: np.random.Generator
    ) -> None:
        self.amounts, self._encoding = Amounts(form), Encoding(form)
        self._centre, self._settings, self._random = centre, settings, random
        self._shape = (settings.particles, self._encoding.dimensions)
        self._stalled = 0
        self._scatter()

    def advance(self, inertia: float, deadline: Deadline) -> None:
        if self._stalled >= _RESTART_AFTER and self._centre is None:
            self._scatter()
        before = self._own_fitness.min()
        self._judge_particles(deadline)
        if self._encoding.dimensions:
            self._search_around_leader(deadline)
        self._stalled = 0 if self._own_fitness.min() < before else self._stalled + 1
        self._move(inertia)

    def _scatter(self) -> None:
        self._positions = self._random.random(self._shape)
        if self._centre is not None:
            spread = np.linspace(0.05, 0.6, len(self._positions))[:, None]
            self._positions = spread * self._positions + (1 - spread) * self._centre
        self._velocities = self._random.uniform(-0.1, 0.1, self._shape)
        self._own_best, self._own_fitness = self._positions.copy(), np.full(len(self._positions), np.inf)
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
        self._keep_better(self._positions, np.arange(len(self._positions)), deadline)

    def _search_around_leader(self, deadline: Deadline) -> None:
        leader = self._own_fitness.argmin()
        neighbours = self._encoding.neighbours(self._own_best[leader], _NEIGHBOURS, self._random)
        self._keep_better(neighbours, np.full(_NEIGHBOURS, leader), deadline)

    def _keep_better(self, positions: Floats, owners: Indices, deadline: Deadline) -> None:
        """Solve the most promising positions, and let each replace its owner's best if it is better."""
        routes = self._encoding.routes(positions)
        bounds, solves = self.amounts.lower_bounds(routes), self.amounts.solves + _SOLVES_PER_MOVE
        hopeful = np.flatnonzero(bounds < self._own_fitness[owners] - 1e-7)
        for index in hopeful[np.argsort(bounds[hopeful], kind="stable")].tolist():
            if self.amounts.solves >= solves or deadline.has_passed:
                break
            owner = owners[index]
            if (
                bounds[index] < self._own_fitness[owner]
                and (fitness := self.amounts.fitness(routes[index])) < self._own_fitness[owner] - 1e-9
            ):
                self._own_best[owner], self._own_fitness[owner] = positions[index], fitness
