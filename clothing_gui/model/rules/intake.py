"""Clothes are bought, sorted and used up, and none come from nowhere."""

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.rule import Rule


class NothingNegative(Rule):
    """every decision ≥ 0, and a route whose yield is blank carries nothing"""

    name = "Nothing negative"
    rank = 0

    def add_rows(self, program: PlanProgram) -> None:
        """None are needed: no column is negative, and a closed route has none."""


class Offers(Rule):
    """bought ≤ offered, in each period"""

    name = "Offers"
    rank = 0

    def applies_to(self, problem: Problem) -> bool:
        return not problem.has_fixed_piles

    def add_rows(self, program: PlanProgram) -> None:
        """None are needed: a column is the fraction of an offer."""


class Unsorted(Rule):
    """sorted so far ≤ bought so far, and all is sorted by the end"""

    name = "Unsorted clothes"
    rank = 0

    def add_rows(self, program: PlanProgram) -> None:
        plan = program.unknowns
        if plan.has_sorting_choice:
            program.equal(
                self.name, plan.sorted_from_heap + plan.unsorted.rise() - plan.bought, plan.problem.heaps.firm
            )


class Piles(Rule):
    """sent and discarded so far ≤ in stock + sorted into j so far, and no pile is left at the end"""

    name = "Piles"
    rank = 0

    def add_rows(self, program: PlanProgram) -> None:
        """What a row leaves over is discarded."""
        plan = program.unknowns
        leaving = plan.by_category(plan.sent) + plan.piled.rise(plan.problem.opening_piles)
        program.at_most(self.name, leaving - plan.filled, 0)


NOTHING_NEGATIVE, OFFERS, UNSORTED, PILES = NothingNegative(), Offers(), Unsorted(), Piles()
