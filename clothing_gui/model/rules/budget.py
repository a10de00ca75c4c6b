"""The most that a plan may cost."""

from clothing_gui.language.messages import translatable
from clothing_gui.model.problem import Problem
from clothing_gui.model.program import ROUNDING
from clothing_gui.model.routes import Routes, Sums
from clothing_gui.model.rules.rule import Limit, LimitWords
from clothing_gui.model.rules.sources import InSetting
from clothing_gui.study.tables import settings


class Budget(Limit):
    """total cost ≤ budget"""

    name = "Budget"
    rank = 20
    source = InSetting(settings.BUDGET)
    words = LimitWords(
        label=translatable("Budget"),
        eased=translatable("{step} {currency} more budget"),
        subject=translatable("the budget of {now} {currency}"),
        finding=translatable("The budget is {now} {currency}, but the cheapest plan costs {then} {currency}."),
        advice=translatable("raise the budget to {then} {currency}"),
    )

    def sums(self, routes: Routes) -> Sums:
        # Rounded down, so that a budget of exactly the cost of wasting everything is met.
        return routes.in_all(routes.added_cost, constant=routes.problem.all_waste_cost * (1 - ROUNDING))

    def size(self, problem: Problem) -> float:
        return problem.amounts(self).item()


BUDGET = Budget()
