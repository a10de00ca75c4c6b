"""Given a particle's routes, set the amounts by warm simplex and say how good the result is."""

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.program import LARGEST, Program
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.highs.precision import typical, without_noise
from clothing_gui.solver.highs.simplex import WarmSimplex
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.pricing import route_values
from clothing_gui.solver.pooled.relaxation import linear_program
from clothing_gui.solver.swarm.space import NO_PLAN, Solved

_PENALTY = 1e4  # for each unit by which a limit is broken, where a typical route costs 1
_SPLIT_PENALTY = 1e7  # split categories buy their last sliver of rate far more dearly
_REMEMBERED_PRICES = 48


def _cost_unit(form: Formulation) -> float:
    """The swarm has no plan to measure by, so it measures by the cheaper routes, which huge costs leave alone."""
    costs = form.added_net_cost
    sizes = np.sort(np.abs(costs[costs != 0]))
    return float(min(typical(costs), 100 * sizes[len(sizes) // 4] if len(sizes) else 1))


def scaled_costs(form: Formulation) -> Floats:
    return np.clip(form.added_net_cost / _cost_unit(form), -LARGEST, LARGEST)


class Amounts:
    """Fitness is the net cost plus a penalty on broken limits, so that bad routes still rank."""

    def __init__(self, form: Formulation) -> None:
        self.form = form
        self.best: Schedule | None = None  # the cheapest valid plan among all that were tried
        self._costs, self._unit = scaled_costs(form), _cost_unit(form)
        self._totals = np.array([form.output, form.new_material, form.added_net_cost])
        self._is_single = form.problem.keeps(ONE_PRODUCT_PER_CATEGORY)
        if self._is_single:
            program = Program()
            program.add_dense_rows(form.usage, program.add_columns(self._costs, 0, 0), form.room)
        else:
            program = linear_program(form, self._costs)
        limits = np.arange(len(form.room))
        program.put(
            limits,
            program.add_columns(np.full(len(limits), _PENALTY if self._is_single else _SPLIT_PENALTY), 0, np.inf),
            -1.0,
        )
        self._simplex = WarmSimplex(program)
        self._known: dict[bytes, Solved] = {}
        self._best_fitness = np.inf
        self._cut_values = np.zeros((form.size, _REMEMBERED_PRICES))
        self._cut_offsets = np.full(_REMEMBERED_PRICES, -np.inf)

    @property
    def solves(self) -> int:
        return len(self._known)

    def solve(self, routes: Flags) -> Solved:
        key = np.packbits(routes).tobytes()
        if key not in self._known:
            self._known[key] = self._solve(routes)
        return self._known[key]

    def lower_bounds(self, many_routes: Flags) -> Floats:
        """A lower bound on each row's fitness, from the prices of earlier solves. It spares most solves."""
        return (many_routes @ self._cut_values + self._cut_offsets).max(axis=1)  # type: ignore[no-any-return]

    def as_net_costs(self, fitness: Floats) -> Floats:
        return self.form.base_cost + self._unit * fitness

    def _solve(self, routes: Flags) -> Solved:
        form = self.form
        self._simplex.set_bounds(form.least * routes, form.most * routes)
        fitness = self._simplex.solve()
        if fitness == np.inf:
            return NO_PLAN
        (values, prices), unsent = self._simplex.values_and_prices(), 0
        if self._is_single:
            prices = prices.clip(0, _PENALTY)
            slot = len(self._known) % _REMEMBERED_PRICES
            self._cut_values[:, slot] = route_values(form, self._costs, prices)
            self._cut_offsets[slot] = -prices @ form.room
            unsent = int(np.count_nonzero(form.must_send & (form.per_category(routes) == 0)))
            fitness += _PENALTY * form.category_count * unsent
        fractions, keeps_limits = values[: form.size], max(values[form.size :].tolist(), default=0) < 1e-7
        is_valid = keeps_limits and not unsent
        if keeps_limits and fitness < self._best_fitness:
            plan = form.valid_plan(without_noise(fractions))
            is_valid = plan is not None
            if plan:
                self.best, self._best_fitness = plan, fitness
        output, new_material, added_cost = self._totals.dot(fractions).tolist()
        taken_in = form.problem.intake + new_material
        return Solved(fitness, output / taken_in if taken_in else 0.0, form.base_cost + added_cost, is_valid)
