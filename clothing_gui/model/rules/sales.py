"""How much of each product must be sold, and how much can be."""

import numpy as np

from clothing_gui.language.messages import translatable
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.rule import Limit, LimitWords
from clothing_gui.model.rules.sources import ByPeriod
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.study.tables import plant_schema, schema


class _OnSales(Limit):
    def sums(self, plan: Unknowns) -> Sums:
        return plan.sold

    def used(self, plan: Schedule) -> Floats:
        return plan.decisions.sold


class Orders(_OnSales):
    """sold ≥ orders, for each product in each period"""

    name = translatable("Orders")
    rank = 6
    is_least = True
    source = ByPeriod(plant_schema.ORDERS_BY_PERIOD, schema.ORDERS)
    words = LimitWords(
        label=translatable("{name} orders"),
        eased=translatable("a {step} kg smaller order for {name}"),
        subject=translatable("the order of {now} kg for {name}"),
        finding=translatable("The order for {name} is {change} kg more than can be made."),
        advice=translatable("lower the order for {name} to {then} kg"),
    )
    period_words = LimitWords(
        label=translatable("{name} orders"),
        eased=translatable("a {step} kg smaller order for {name} in each period"),
        subject=translatable("the order of {now} kg for {name} in {period}"),
        finding=translatable("The order for {name} in {period} is {change} kg more than can be made by then."),
        advice=translatable("lower the order for {name} in {period} to {then} kg"),
    )
    lasting_words = words._replace(
        subject=translatable("the orders for {name}"),
        finding=translatable("The orders for {name} are more than can be made."),
        advice=translatable("lower the order for {name} by {change} kg in every period"),
    )

    def stakes(self, problem: Problem) -> Floats:
        prices = problem.selling_prices.mean(axis=0)
        return np.asarray((prices - prices.min()) / (np.ptp(prices) or 1))


class Demand(_OnSales):
    """sold ≤ demand, for each product in each period"""

    name = translatable("Demand")
    rank = 32
    source = ByPeriod(plant_schema.DEMAND_BY_PERIOD, schema.DEMAND)
    words = LimitWords(
        label=translatable("{name} demand"),
        eased=translatable("{step} kg more demand for {name}"),
        subject=translatable("the demand of {now} kg for {name}"),
        finding=translatable("The demand for {name} is {now} kg, but the rules call for {then} kg to be sold."),
        advice=translatable("raise the demand for {name} to {then} kg"),
        guess=translatable("Demand"),
    )
    period_words = LimitWords(
        label=translatable("{name} demand"),
        eased=translatable("{step} kg more demand for {name} in each period"),
        subject=translatable("the demand of {now} kg for {name} in {period}"),
        finding=translatable(
            "The demand for {name} in {period} is {now} kg, but the rules call for {then} kg to be sold."
        ),
        advice=translatable("raise the demand for {name} in {period} to {then} kg"),
    )

    def scaled(self, problem: Problem, by: float) -> Problem:
        """What is on order is sold, however wrong the guess of the market."""
        return problem.with_amounts(self, np.maximum(problem.amounts(self) * by, problem.amounts(ORDERS)))


ORDERS, DEMAND = Orders(), Demand()
