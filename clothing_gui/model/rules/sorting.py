"""What may become of each sorted pile."""

import numpy as np

from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Problem
from clothing_gui.model.rules.rule import Rule
from clothing_gui.model.schedule import Schedule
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
        plan, problem = program.unknowns, program.problem
        covered = plan.by_category(plan.sent * self.cover(problem)[problem.is_open])
        program.at_least(self.name, (covered - plan.filled).over_periods(), problem.opening_piles)

    def why_unkeepable(self, problem: Problem) -> str:
        hopeless = np.flatnonzero((problem.supply > 0) & (self.cover(problem) < 1).all(axis=1))
        if not hopeless.size:
            return super().why_unkeepable(problem)
        return say(
            "No product has a yield high enough to keep the waste of {categories} below its output.",
            categories=listed([problem.pile_names[category] for category in hopeless]),
        )


class OneProductPerCategory(Rule):
    """at most one f_jk > 0 for each j"""

    name = "One product per category"
    rank = 60
    switch = settings.ONE_PRODUCT_PER_CATEGORY
    is_linear = False

    def add_rows(self, program: PlanProgram) -> None:
        problem, category = program.problem, program.problem.routes.category
        each = np.arange(len(category))
        groups = np.split(each, np.flatnonzero(np.diff(category)) + 1)
        switches = program.add_switches(len(each), each, each, groups)
        if problem.keeps(WASTE_BELOW_OUTPUT) and problem.has_fixed_piles:
            # A lone route must then cover its whole pile. Saying so makes the search far shorter.
            filled = each[problem.supply[category] > 0]
            cover = WASTE_BELOW_OUTPUT.cover(problem)[problem.is_open][filled]
            program.tie_to_switches(filled, -cover, switches[filled], 1.0)
            piles, rows = np.unique(category[filled], return_inverse=True)
            program.put(program.add_rows(len(piles), lower=1)[rows], switches[filled], 1.0)

    def routes_left_by(self, plan: Schedule) -> Flags:
        return np.asarray((plan.flows > 0) | (plan.problem.supply == 0)[:, None])


WASTE_BELOW_OUTPUT, ONE_PRODUCT_PER_CATEGORY = WasteBelowOutput(), OneProductPerCategory()
