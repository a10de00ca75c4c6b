"""How much of each product must be made, and how much can be."""

from clothing_gui.language.messages import translatable, translated
from clothing_gui.model.problem import Problem
from clothing_gui.model.routes import Routes, Sums
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.rule import Limit, LimitWords
from clothing_gui.model.rules.sources import InColumn
from clothing_gui.study.tables import schema

_BESIDE_OTHERS = translatable(
    "The minimum for {name} is {now} kg, but at most {then} kg can be made beside the other minimums."
)
_WITHIN_BUDGET = translatable(
    "The minimum for {name} is {now} kg, but at most {then} kg can be made within the budget."
)
_BESIDE_OTHERS_WITHIN_BUDGET = translatable(
    "The minimum for {name} is {now} kg, but at most {then} kg can be made beside the other minimums within the budget."
)


class Minimum(Limit):
    """Σ_j O_jk ≥ lo_k"""

    name = "Minimum"
    rank = 10
    is_least = True
    source = InColumn(schema.PRODUCTS, schema.MINIMUM)
    words = LimitWords(
        label=translatable("{name} minimum"),
        eased=translatable("a {step} kg lower {name} minimum"),
        subject=translatable("the minimum of {now} kg for {name}"),
        finding=translatable("The minimum for {name} is {now} kg, but at most {then} kg can be made."),
        advice=translatable("lower the minimum for {name} to {then} kg"),
    )

    def sums(self, routes: Routes) -> Sums:
        return routes.by_product(routes.output)

    def finding(self, problem: Problem, **fields: str) -> str:
        has_others = self.is_set(problem).sum() > 1
        if BUDGET.applies_to(problem):
            return translated(_BESIDE_OTHERS_WITHIN_BUDGET if has_others else _WITHIN_BUDGET, **fields)
        return translated(_BESIDE_OTHERS if has_others else self.words.finding, **fields)


class Capacity(Limit):
    """Σ_j O_jk ≤ hi_k"""

    name = "Capacity"
    rank = 30
    source = InColumn(schema.PRODUCTS, schema.CAPACITY)
    words = LimitWords(
        label=translatable("{name} capacity"),
        eased=translatable("{step} kg more {name} capacity"),
        subject=translatable("the capacity of {now} kg for {name}"),
        finding=translatable("The capacity for {name} is {now} kg, but the rules call for {then} kg."),
        advice=translatable("raise the capacity for {name} to {then} kg"),
        guess=translatable("Capacities"),
    )

    def sums(self, routes: Routes) -> Sums:
        return routes.by_product(routes.output)


MINIMUM, CAPACITY = Minimum(), Capacity()
