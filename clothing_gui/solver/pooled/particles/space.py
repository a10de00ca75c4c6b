"""The routes that the swarm chooses among."""

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.particles.amounts import Amounts, scaled_costs
from clothing_gui.solver.pooled.particles.encoding import Encoding
from clothing_gui.solver.pooled.pricing import price_routes
from clothing_gui.solver.pooled.relaxation import Relaxation

_PLANT_SIZE = 150  # routes, from which the swarm flies around the relaxation


class RouteSpace(Amounts):
    def __init__(self, form: Formulation, deadline: Deadline) -> None:
        form, self.centre = _narrowed(form, deadline)
        super().__init__(form)
        self._encoding = Encoding(form)
        self.dimensions = self._encoding.dimensions

    def choices(self, positions: Floats) -> Flags:
        return self._encoding.routes(positions)


def _narrowed(form: Formulation, deadline: Deadline) -> tuple[Formulation, Floats | None]:
    """At plant size: the routes of least reduced cost, and a centre to start around."""
    if form.size <= _PLANT_SIZE or not form.problem.keeps(ONE_PRODUCT_PER_CATEGORY) or form.is_contested.any():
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
