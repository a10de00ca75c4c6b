"""The problem without its one-product rules: a linear program, and so a bound."""

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.program import Program
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.precision import without_noise
from clothing_gui.solver.highs.simplex import WarmSimplex
from clothing_gui.solver.pooled.formulation import Formulation

_LEAST_WEIGHED = 1e-6


def linear_program(form: Formulation, costs: Floats) -> Program:
    """The routes come first among its columns, and the limits first among its rows."""
    program = Program()
    routes = program.add_columns(costs, 0, form.most)
    program.add_dense_rows(form.usage, routes, form.room)
    # A lone route can carry at most `most`, so a blend of routes can do no better than pro rata.
    weights = 1 / np.maximum(form.most, _LEAST_WEIGHED) if form.problem.keeps(ONE_PRODUCT_PER_CATEGORY) else 1.0
    program.put(program.add_rows(form.category_count, upper=1)[form.category], routes, weights)
    if form.must_send.any():
        rows = program.add_rows(form.category_count, lower=form.must_send.astype(float))
        program.put(rows[form.category], routes, 1.0 if form.is_all_or_nothing else form.waste_cover)
    return program


class Relaxation:
    def __init__(self, form: Formulation, costs: Floats, program: Program | None = None) -> None:
        """A `program` is the `linear_program` with rows and columns added."""
        self.form, self.costs = form, costs
        self._simplex = WarmSimplex(program or linear_program(form, costs))
        self._zeros = np.zeros(form.size)
        self._allowed = bytes([True]) * form.size
        self._limit_rows = list(range(len(form.limits)))

    def take_on(self, form: Formulation, costs: Floats) -> None:
        """Become the relaxation of the same routes under further limits, and keep the basis."""
        for limit in range(len(self.form.limits), len(form.limits)):
            self._limit_rows.append(self._simplex.add_row(form.usage[limit], form.room[limit]))
        self.form = form
        self.set_costs(costs)

    def set_costs(self, costs: Floats) -> None:
        self.costs = costs
        self._simplex.set_costs(costs)

    def solve(self, allowed: Flags, deadline: Deadline | None = None) -> float:
        """The least value over the allowed routes, which is infinite when they give no plan."""
        if (wanted := allowed.tobytes()) != self._allowed:
            self._allowed = wanted
            self._simplex.set_bounds(self._zeros, self.form.most * allowed)
        return self._simplex.solve(deadline)

    def proven_value(self) -> float:
        return self._simplex.proven_value()

    def fractions(self) -> Floats:
        return without_noise(self._simplex.values()[: self.form.size])

    def limit_prices(self) -> Floats:
        return np.maximum(self._simplex.row_prices()[self._limit_rows], 0)
