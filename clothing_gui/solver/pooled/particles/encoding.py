"""What a particle's position means.

A position holds a key for each route and one for each product. A category takes its route with
the highest key, and a contested material goes to the product with the highest key.
"""

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.pooled.formulation import Formulation


class Encoding:
    def __init__(self, form: Formulation) -> None:
        self.form = form
        self._has_contest = bool(form.is_contested.any())
        self.dimensions = form.size + len(form.rivals) * self._has_contest
        # Each category's routes side by side, padded with repeats of its last.
        counts = np.bincount(form.category)
        first, counts = (np.cumsum(counts) - counts)[counts > 0], counts[counts > 0]
        self._slots = first[:, None] + np.minimum(np.arange(counts.max(initial=1)), counts[:, None] - 1)

    def routes(self, positions: Floats) -> Flags:
        """The open routes of every particle at once."""
        form, count = self.form, len(positions)
        allowed = self._allowed(positions[:, form.size :]) if self._has_contest else np.ones((count, form.size), bool)
        if not form.problem.keeps(ONE_PRODUCT_PER_CATEGORY):
            return allowed
        keys = np.where(allowed, positions[:, : form.size], -np.inf) if self._has_contest else positions
        chosen = self._slots[:, 0] + keys[:, self._slots].argmax(axis=2)
        routes = np.zeros((count, form.size), dtype=bool)
        routes[np.arange(count)[:, None], chosen] = True
        return routes & allowed

    def _allowed(self, product_keys: Floats) -> Flags:
        form, particles = self.form, np.arange(len(product_keys))
        shut_out = np.zeros(product_keys.shape, dtype=bool)
        for product in np.argsort(-product_keys, axis=1).T:
            shut_out |= form.rivals[product] & ~shut_out[particles, product][:, None]
        return ~(form.is_contested & shut_out[:, form.product])
