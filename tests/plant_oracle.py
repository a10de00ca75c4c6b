"""The plant's model written again from the manual: batch by batch, in kg, straight from the study's cells.

It shares nothing with the product's model, and leaves the solving to HiGHS at its defaults.
"""

import itertools
import math

import highspy

from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema, settings


def best_answer(study, methods):
    """The rate floor and the least net cost there, or None if there is no plan. It leaves the allowance aside."""
    target = study.optional_number(settings.TARGET_RATE)
    if study.setting(settings.AIM) == "profit" and (cost := least_cost(study, methods, target or 0)) is not None:
        return target or 0, cost
    model, rate = PlantModel(study, methods), 0.0
    while model.minimise(rate * model.taken_in - model.recycled):
        found = model.highs.val(model.recycled) / model.highs.val(model.taken_in)
        if found <= rate + 1e-10:
            floor = min(rate, 1 if target is None else target)
            return floor, least_cost(study, methods, floor - 1e-9)
        rate = found
    return None


def least_cost(study, methods, floor):
    model = PlantModel(study, methods)
    model.between(0, model.recycled - floor * model.taken_in, None)
    return model.highs.val(model.net_cost) if model.minimise(model.net_cost) else None


class PlantModel:
    def __init__(self, study, methods):
        self.study, self.highs = study, highspy.Highs()
        for option, value in {
            "output_flag": False,
            "threads": 1,
            "mip_rel_gap": 0,
            "mip_feasibility_tolerance": 1e-9,
        }.items():
            self.highs.setOptionValue(option, value)
        self.zero = self.highs.addVariable(0, 0)
        self.weeks = [row[0] for row in study[plant.PERIODS].rows] or [None]
        self.products = [row[0] for row in study[schema.PRODUCTS].rows]
        self.piles = {row[:2]: row[4] or 0 for row in study[schema.CATEGORIES].rows if row[0] in methods or row[4]}
        self.costs, self.income, self.held = [], [], {week: [] for week in self.weeks}
        self._sort(methods)
        self._make()
        self._sell()
        self._work()
        self._draw_materials()
        self._keep_totals()

    def minimise(self, objective):
        self.highs.minimize(objective)
        return self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal

    def total(self, terms):
        return self.highs.qsum(list(terms)) + self.zero

    def cell(self, spec, key, name, blank=None):
        table = self.study[spec]
        rows = [row for row in table.rows if row[: len(key)] == key]
        value = rows[0][len(key) + table.across.index(name)] if rows else None
        return blank if value is None else value

    def between(self, least, amount, most):
        """`addConstr` refuses a row in which rounding has left a tiny coefficient."""
        amount = amount + self.zero
        (columns, values), constant = amount.unique_elements(), amount.constant or 0
        lower, upper = (least or 0) - constant, math.inf if most is None else most - constant
        self.highs.addRow(lower, upper, len(columns), columns, values)

    def _hold(self, week, kg, cost, most=None):
        self.between(0, kg, most)
        self.held[week].append(kg)
        self.costs.append(kg * (self.study.number(settings.HOLDING_COST) if cost is None else cost))

    def share(self, batch, pile):
        for spec, owner in ((schema.BATCH_MIX, batch[0]), (schema.SUPPLIER_MIX, batch[5])):
            if own := {row[2]: row[3] for row in self.study[spec].rows if row[:2] == (owner, pile[0])}:
                return own.get(pile[1], 0)
        return next(row[2] for row in self.study[schema.CATEGORIES].rows if row[:2] == pile)

    def _sort(self, methods):
        study, ends = self.study, [row[1] for row in self.study[plant.PERIODS].rows]
        prices, sorting_costs = dict(study[schema.SUPPLIERS].rows), dict(study[schema.METHODS].rows)
        self.sorted, self.arrivals = {}, {}
        for batch in (row for row in study[schema.BATCHES].rows if row[2]):
            first = self.arrivals[batch[0]] = sum(end < batch[4] for end in ends if batch[4])
            is_offer = batch[6] and study.setting(settings.AIM) == "profit"
            left = self.highs.addVariable(0 if is_offer else batch[1], batch[1]) + self.zero
            self.costs.append(left * (prices.get(batch[5]) or 0))
            for week in self.weeks[first:]:
                for method in methods:
                    kg = self.sorted[batch, week, method] = self.highs.addVariable(0)
                    self.costs.append(kg * (study.number(settings.PROCESSING_COST) + (sorting_costs[method] or 0)))
                    self.income.append(kg * study.number(settings.SUBSIDY))
                    left = left - kg
                self._hold(week, left, None, 0 if week == self.weeks[-1] else None)
        self.clothes = self.total(self.sorted.values()) + sum(self.piles.values())

    def _make(self):
        study, highs = self.study, self.highs
        self.recovered, self.added = ({(week, name): [] for week in self.weeks for name in self.products} for _ in "ab")
        most = sum(row[1] for row in study[schema.BATCHES].rows) + sum(self.piles.values())
        for pile, left in self.piles.items():
            routes = {name: y for name in self.products if (y := self.cell(schema.YIELDS, pile, name)) is not None}
            sent, waste, output = {key: highs.addVariable(0) for key in itertools.product(self.weeks, routes)}, [], []
            for week in self.weeks:
                waste.append(highs.addVariable(0))
                mine = ((batch, kg) for (batch, *when), kg in self.sorted.items() if when == [week, pile[0]])
                left = self.total(kg * self.share(batch, pile) for batch, kg in mine) + left - waste[-1]
                for name, kept in routes.items():
                    kg, need = sent[week, name], self.cell(schema.NEEDS, pile, name, 0)
                    self.recovered[week, name].append(kg * kept)
                    self.added[week, name].append(kg * need)
                    self.costs.append(kg * (kept + need) * self.cell(schema.REMANUFACTURING, pile, name))
                    waste.append(kg * (1 - kept))
                    output.append(kg * (kept + need))
                    left = left - kg
                self._hold(week, left, None, 0 if week == self.weeks[-1] else None)
            self.costs.append(self.total(waste) * study.number(settings.DISPOSAL_COST))
            if study.is_on(settings.WASTE_BELOW_OUTPUT):
                self.between(0, self.total(output) - self.total(waste), None)
            if study.is_on(settings.ONE_PRODUCT_PER_CATEGORY):
                self._at_most_one([self.total(sent[week, name] for week in self.weeks) for name in routes], most)
        self.made = {key: self.total(self.recovered[key] + self.added[key]) for key in self.added}

    def _at_most_one(self, amounts, most):
        switches = [self.highs.addBinary() for _ in amounts]
        self.between(0, self.total(switches), 1)
        for amount, switch in zip(amounts, switches, strict=True):
            self.between(0, switch * most - amount, None)

    def _sell(self):
        stocks = {row[0]: row[1:] for row in self.study[plant.PRODUCT_STOCK].rows}
        for name, least, most, price, _, _, orders, demand in self.study[schema.PRODUCTS].rows:
            opening, closing, most_held, holding_cost = stocks[name]
            left = opening or 0
            for week in self.weeks:
                sold = self.highs.addVariable(
                    self.cell(plant.ORDERS_BY_PERIOD, (week,), name, orders or 0),
                    self.cell(plant.DEMAND_BY_PERIOD, (week,), name, math.inf if demand is None else demand),
                )
                self.income.append(sold * self.cell(plant.PRICES_BY_PERIOD, (week,), name, price or 0))
                self.between(least, self.made[week, name], most)
                left = self.made[week, name] + left - sold
                self._hold(week, left, holding_cost, most_held)
            self.between(closing, left, max(opening or 0, closing or 0))

    def _work(self):
        for (centre, hours, most_overtime, cost), week in itertools.product(
            self.study[plant.WORK_CENTRES].rows, self.weeks
        ):
            worked = [
                kg * (1 / self.cell(plant.SORTING_SPEEDS, (centre,), method, math.inf))
                for (_, when, method), kg in self.sorted.items()
                if when == week
            ]
            for name in self.products:
                worked.append(self.made[week, name] * (1 / self.cell(plant.MAKING_SPEEDS, (centre,), name, math.inf)))
            overtime = self.highs.addVariable(0, most_overtime or 0)
            self.costs.append(overtime * (cost or 0))
            self.between(
                0, overtime + self.cell(plant.HOURS_BY_PERIOD, (week,), centre, hours) - self.total(worked), None
            )

    def _draw_materials(self):
        study = self.study
        for material, *_ in study[schema.PRICES].rows:
            users = {name: part for name in self.products if (part := self.cell(schema.RECIPES, (material,), name))}
            drawn = {
                (week, name): self.total(self.added[week, name]) * users[name] for week in self.weeks for name in users
            }
            self.costs += [kg * self.cell(schema.PRICES, (material,), name) for (_, name), kg in drawn.items()]
            for count in range(1, len(self.weeks) + 1) if study.is_on(settings.LIMIT_TO_STOCK) else ():
                come = (batch for batch, first in self.arrivals.items() if first < count)
                delivered = sum(self.cell(schema.DELIVERIES, (batch,), material, 0) for batch in come)
                self.between(0, self.total(kg for key, kg in drawn.items() if key[0] in self.weeks[:count]), delivered)
            if study.is_on(settings.ONE_PRODUCT_PER_MATERIAL):
                most = sum(row[1] for row in study[schema.BATCHES].rows) + sum(self.piles.values())
                self._at_most_one([self.total(drawn[week, name] for week in self.weeks) for name in users], most)

    def _keep_totals(self):
        study, uses = self.study, {row[0]: row[5] for row in self.study[schema.PRODUCTS].rows}
        for held in self.held.values():
            self.between(0, self.total(held), study.optional_number(settings.WAREHOUSE))
        reused = self.total(kg for (_, name), each in self.recovered.items() if uses[name] == "reuse" for kg in each)
        self.between(0, reused - self.clothes * study.number(settings.LEAST_REUSE), None)
        if (budget := study.optional_number(settings.BUDGET)) is not None:
            self.between(-math.inf, self.total(self.costs), budget)
        self.recycled = self.total(kg for (_, name), kg in self.made.items() if uses[name] != "energy")
        self.taken_in = self.clothes + self.total(kg for each in self.added.values() for kg in each)
        self.net_cost = self.total(self.costs) - self.total(self.income)
