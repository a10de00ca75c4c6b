"""The most that a plan may cost."""

import numpy as np

from clothing_gui.language.messages import translatable
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.program import ROUNDING
from clothing_gui.model.rules.rule import Limit, LimitWords
from clothing_gui.model.rules.sources import InSetting
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.study.tables import settings


class Budget(Limit):
    """total cost ≤ budget"""

    name = translatable("Budget")
    rank = 20
    source = InSetting(settings.BUDGET)
    words = LimitWords(
        label=translatable("Budget"),
        eased=translatable("{step} {currency} more budget"),
        subject=translatable("the budget of {now} {currency}"),
        finding=translatable("The budget is {now} {currency}, but the cheapest plan costs {then} {currency}."),
        advice=translatable("raise the budget to {then} {currency}"),
    )

    def sums(self, plan: Unknowns) -> Sums:
        # Rounded down, so that a budget of exactly the cost of wasting everything is met.
        return plan.total_cost - ROUNDING * np.abs(plan.total_cost.constant)

    def used(self, plan: Schedule) -> Floats:
        return np.array([[plan.total_cost]])

    def size(self, problem: Problem) -> float:
        return problem.amounts(self).item()


BUDGET = Budget()
