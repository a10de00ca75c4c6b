"""How much of each product must be made, and how much can be."""

from clothing_gui.language.messages import translatable, translated
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.rule import Limit, LimitWords
from clothing_gui.model.rules.sources import InColumn
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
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


class _OnOutput(Limit):
    def sums(self, plan: Unknowns) -> Sums:
        return plan.made

    def used(self, plan: Schedule) -> Floats:
        return plan.made_by_period


class Minimum(_OnOutput):
    """Σ_j O_jk ≥ lo_k, in each period"""

    name = translatable("Minimum")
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
    period_words = words._replace(
        eased=translatable("a {step} kg lower {name} minimum in each period"),
        finding=translatable("The minimum for {name} is {now} kg, but {period} can make at most {then} kg."),
    )
    spread_finding = translatable(
        "The minimum for {name} is {now} kg, but no plan makes over {then} kg in every period."
    )

    def finding(self, problem: Problem, **fields: str) -> str:
        if len(problem.periods) > 1:
            return super().finding(problem, **fields)
        has_others = self.is_set(problem).sum() > 1
        if BUDGET.applies_to(problem):
            return translated(_BESIDE_OTHERS_WITHIN_BUDGET if has_others else _WITHIN_BUDGET, **fields)
        return translated(_BESIDE_OTHERS if has_others else self.words.finding, **fields)


class Capacity(_OnOutput):
    """Σ_j O_jk ≤ hi_k, in each period"""

    name = translatable("Capacity")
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
    period_words = words._replace(
        eased=translatable("{step} kg more {name} capacity in each period"),
        finding=translatable("The capacity for {name} is {now} kg, but the rules call for {then} kg in {period}."),
    )


MINIMUM, CAPACITY = Minimum(), Capacity()
