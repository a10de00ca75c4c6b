"""What is held from one period to the next, and the room that there is for it."""

import numpy as np

from clothing_gui.language.messages import translatable
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats
from clothing_gui.model.rules.rule import Limit, LimitWords, Rule
from clothing_gui.model.rules.sources import InColumn, InSetting
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.study.tables import plant_schema, settings


class ProductStock(Rule):
    """stock = previous + output − sold ≥ 0, and at the end ≤ the larger of opening and closing"""

    name = "Product stock"
    rank = 0

    def add_rows(self, program: PlanProgram) -> None:
        plan, problem = program.unknowns, program.problem
        if plan.has_sales_choice:
            most = np.maximum(problem.opening_stock, problem.amounts(CLOSING_STOCK))
            program.equal(self.name, plan.output - plan.made, 0)
            program.at_most("Stock at the end", plan.stocked.at_the_end(), np.where(most > 0, most, np.inf))


class ClosingStock(Limit):
    """stock at the end ≥ closing, for each product"""

    name = translatable("Closing stock")
    rank = 12
    is_least = True
    source = InColumn(plant_schema.PRODUCT_STOCK, plant_schema.CLOSING)
    words = LimitWords(
        label=translatable("{name} closing stock"),
        eased=translatable("a {step} kg lower closing stock of {name}"),
        subject=translatable("the closing stock of {now} kg for {name}"),
        finding=translatable("The closing stock of {name} is {now} kg, but at most {then} kg can be left."),
        advice=translatable("lower the closing stock of {name} to {then} kg"),
    )

    def sums(self, plan: Unknowns) -> Sums:
        return plan.stocked.at_the_end()

    def used(self, plan: Schedule) -> Floats:
        return plan.stocks.products[-1:]


class MostStock(Limit):
    """stock ≤ most, for each product in each period"""

    name = translatable("Most stock")
    rank = 34
    source = InColumn(plant_schema.PRODUCT_STOCK, plant_schema.MOST_STOCK)
    words = LimitWords(
        label=translatable("Room for {name}"),
        eased=translatable("{step} kg more room for {name}"),
        subject=translatable("the room of {now} kg for {name}"),
        finding=translatable("At most {now} kg of {name} may be held, but {then} kg must be."),
        advice=translatable("allow {then} kg of {name} in stock"),
    )
    period_words = words._replace(
        finding=translatable("At most {now} kg of {name} may be held, but {then} kg must be at the end of {period}.")
    )

    def sums(self, plan: Unknowns) -> Sums:
        return plan.stocked

    def used(self, plan: Schedule) -> Floats:
        return plan.stocks.products


class Warehouse(Limit):
    """unsorted + piles + products ≤ warehouse, at the end of each period"""

    name = translatable("Warehouse")
    rank = 8
    source = InSetting(settings.WAREHOUSE)
    words = LimitWords(
        label=translatable("Warehouse"),
        eased=translatable("{step} kg more room in the warehouse"),
        subject=translatable("the warehouse of {now} kg"),
        finding=translatable("The warehouse holds {now} kg, but {then} kg must be held."),
        advice=translatable("raise the warehouse to {then} kg"),
        guess=translatable("Warehouse"),
    )
    period_words = words._replace(
        finding=translatable("The warehouse holds {now} kg, but {then} kg must be held at the end of {period}.")
    )

    def sums(self, plan: Unknowns) -> Sums:
        return plan.unsorted.over_items() + plan.piled.over_items() + plan.stocked.over_items()

    def used(self, plan: Schedule) -> Floats:
        return plan.held[:, None]


PRODUCT_STOCK, CLOSING_STOCK, MOST_STOCK, WAREHOUSE = ProductStock(), ClosingStock(), MostStock(), Warehouse()
