"""What each route is worth once the limits carry the relaxation's prices."""

from dataclasses import dataclass

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.program import ROUNDING
from clothing_gui.solver.pooled.formulation import Formulation


@dataclass(frozen=True, eq=False)
class Pricing:
    """No plan's value is below `value` plus the reduced costs of the routes that it takes."""

    value: float
    reduced_costs: Floats


def route_values(form: Formulation, costs: Floats, prices: Floats) -> Floats:
    """The least that each route adds when it is its category's only one."""
    priced = costs + prices @ form.usage
    return np.minimum(priced * form.least, priced * form.most)


def price_routes(form: Formulation, costs: Floats, prices: Floats, allowed: Flags) -> Pricing:
    """A Lagrangian bound for plans with one product per category. It holds for any prices."""
    values = np.where(allowed, route_values(form, costs, prices), np.inf)
    best = form.as_grid(values, np.inf).min(axis=1)
    best = np.where(form.must_send, best, np.minimum(best, 0))
    return Pricing(
        float(best.sum() - prices @ (form.room + 10 * ROUNDING * np.abs(form.room))), values - best[form.category]
    )
