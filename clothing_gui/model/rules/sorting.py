"""What may become of each sorted pile."""

import numpy as np

from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.rule import Rule
from clothing_gui.study.tables import settings


class WasteBelowOutput(Rule):
    """W_j ≤ Σ_k O_jk"""

    name = "Waste below output"
    rank = 40
    switch = settings.WASTE_BELOW_OUTPUT

    def cover(self, problem: Problem) -> Floats:
        """A category's fractions, weighted by this, must reach 1. A kg recovered is output, and is no waste."""
        return (2 * problem.yields + problem.needs) * problem.is_open

    def add_rows(self, program: PlanProgram) -> None:
        routes, problem = program.routes, program.routes.problem
        covered = routes.by_category(self.cover(problem)[routes.category, routes.product])
        needs_row = problem.supply > 0
        if problem.keeps(ONE_PRODUCT_PER_CATEGORY):
            needs_row[routes.category] = False  # that rule holds each route to this one, and searches far faster
        program.at_least(self.name, covered, np.where(needs_row, 1, -np.inf))

    def why_unkeepable(self, problem: Problem) -> str:
        hopeless = np.flatnonzero((problem.supply > 0) & (self.cover(problem) < 1).all(axis=1))
        if not hopeless.size:
            return super().why_unkeepable(problem)
        return say(
            "No product has a yield high enough to keep the waste of {categories} below its output.",
            categories=listed([problem.categories[category] for category in hopeless]),
        )


class OneProductPerCategory(Rule):
    """at most one f_jk > 0 for each j"""

    name = "One product per category"
    rank = 60
    switch = settings.ONE_PRODUCT_PER_CATEGORY

    def add_rows(self, program: PlanProgram) -> None:
        routes, each = program.routes, np.arange(program.routes.size)
        is_taken = program.add_switches(routes.size, routes=each, switch_of_route=each)
        must_send = routes.problem.keeps(WASTE_BELOW_OUTPUT)
        for switches in np.split(is_taken, np.flatnonzero(np.diff(routes.category)) + 1):
            program.allow_one_of(switches, is_required=must_send)
        if must_send:
            rows = program.add_rows(routes.size, upper=0)
            program.put(rows, is_taken, 1.0)
            program.put(rows, each, -WASTE_BELOW_OUTPUT.cover(routes.problem)[routes.category, routes.product])


WASTE_BELOW_OUTPUT, ONE_PRODUCT_PER_CATEGORY = WasteBelowOutput(), OneProductPerCategory()
