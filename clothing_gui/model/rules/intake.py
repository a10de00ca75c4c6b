"""A plan can only send the clothes that were collected, along routes that exist."""

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.rules.rule import Rule


class OpenRoutes(Rule):
    """f_jk ≥ 0, and f_jk = 0 where y_jk is blank"""

    name = "Open routes"
    rank = 0

    def add_rows(self, program: PlanProgram) -> None:
        """None are needed: a closed route has no column, and no column is negative."""


class Supply(Rule):
    """Σ_k f_jk ≤ Q_j"""

    name = "Supply"
    rank = 0

    def add_rows(self, program: PlanProgram) -> None:
        routes = program.routes
        program.at_most(self.name, routes.by_category(np.ones(routes.size)), 1)


OPEN_ROUTES, SUPPLY = OpenRoutes(), Supply()
