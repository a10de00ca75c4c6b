"""Brute force in exact fractions: one linear program, in kg, for every choice of routes.

It reads the study's cells on its own, and shares nothing with the solver, not even HiGHS.
"""

from fractions import Fraction
from itertools import product as every
from typing import NamedTuple

from tests.exact_simplex import minimise


class Answer(NamedTuple):
    best_rate: float
    net_cost: float
    reaches_floor: bool


def brute_force(study):
    """Each method's answer by its name, or None where it has no plan."""
    methods = read_methods(study)
    best = {name: method.best_rate() for name, method in methods.items()}
    top, setting = max((rate for rate in best.values() if rate is not None), default=0), _settings(study)
    target = setting["Target recycle rate"]
    floor = top - _exact(setting["Rate allowance"]) if target is None else min(_exact(target), top)
    return {
        name: None if rate is None else Answer(float(rate), methods[name].least_cost(min(floor, rate)), rate >= floor)
        for name, rate in best.items()
    }


def winner(answers):
    costs = {name: answer.net_cost for name, answer in answers.items() if answer and answer.reaches_floor}
    return min(costs, key=costs.get, default=None)


def read_methods(study):
    return {row["Method"]: _Method(study, row) for row in _rows(study, "Methods")}


def _rows(study, title):
    (table,) = (table for table in study if table.spec.title == title)
    return [dict(zip((column.header for column in table.columns), row, strict=True)) for row in table.rows]


def _settings(study):
    return {row["Setting"]: row["Value"] for row in _rows(study, "Settings")}


def _exact(cell):
    return Fraction(repr(float(cell or 0)))


def _whole(shares):
    total = sum(shares.values()) or 1
    return {name: share / total for name, share in shares.items()}


class _Method:
    def __init__(self, study, method):
        def own(title):
            return {row["Category"]: row for row in _rows(study, title) if row["Method"] == method["Method"]}

        self.setting = _settings(study)
        self.products = {row["Product"]: row for row in _rows(study, "Products")}
        self.supply, self.stock = dict.fromkeys(own("Categories"), 0), {}
        deliveries = {row.pop("Batch"): row for row in _rows(study, "New materials")}
        for batch in _rows(study, "Batches"):
            if batch["Include"] is False:
                continue
            key = batch["Batch"], method["Method"]
            mix = [row for row in _rows(study, "Batch mix") if (row["Batch"], row["Method"]) == key]
            shares = {row["Category"]: _exact(row["Share"]) for row in mix or own("Categories").values()}
            for category, share in _whole(shares).items():
                self.supply[category] += share * _exact(batch["Weight (kg)"])
            for material, kg in deliveries[batch["Batch"]].items():
                self.stock[material] = self.stock.get(material, 0) + _exact(kg)
        self.intake = sum(self.supply.values())
        self.recipes = {
            product: _whole({row["Material"]: _exact(row[product]) for row in _rows(study, "Recipes")})
            for product in self.products
        }
        prices = {row["Material"]: row for row in _rows(study, "Material prices")}
        disposal = _exact(self.setting["Disposal cost per kg"])
        handling = _exact(self.setting["Processing cost per kg"]) + _exact(method["Sorting cost per kg"])
        self.cost_of_wasting_all = (handling + disposal) * self.intake
        self.kept, self.added, self.made, self.cost = {}, {}, {}, {}  # for each kg sent on a route
        for route in every(self.supply, self.products):
            category, product = route
            if own("Yields")[category][product] is None:
                continue
            kept = self.kept[route] = _exact(own("Yields")[category][product])
            added = self.added[route] = _exact(own("Material needs")[category][product])
            self.made[route] = kept + added
            price = sum(share * _exact(prices[name][product]) for name, share in self.recipes[product].items())
            making = _exact(own("Remanufacturing costs")[category][product])
            self.cost[route] = making * (kept + added) + price * added - disposal * kept

    def best_rate(self):
        """By Dinkelbach's iteration, carried on from one choice of routes to the next."""
        best = None
        for routes in self._route_sets():
            while flows := minimise(self._rate_row(routes, best or 0)[0], self._limits(routes)):
                made, added = (_total(per_kg, routes, flows.values) for per_kg in (self.made, self.added))
                rate = made / (self.intake + added)
                if best is not None and rate <= best:
                    break
                best = rate
        return best

    def least_cost(self, floor):
        def net_cost(route):
            return self.cost[route] - self.made[route] * _exact(self.products[route[1]]["Selling price per kg"])

        solutions = (
            minimise(list(map(net_cost, routes)), [*self._limits(routes), self._rate_row(routes, Fraction(floor))])
            for routes in self._route_sets()
        )
        return min((float(self.cost_of_wasting_all + each.cost) for each in solutions if each), default=None)

    def _route_sets(self):
        is_single, is_rivalled = (self.setting[f"One product per {what}"] for what in ("category", "material"))
        picks = every(self.products, repeat=len(self.supply)) if is_single else [None]
        drawers = every([False, True], repeat=len(self.products)) if is_rivalled else [None]
        found = {}
        for pick, draws in every(picks, drawers):
            may_draw = [name for place, name in enumerate(self.products) if draws is None or draws[place]]
            if draws and any(sum(self.recipes[name][each] > 0 for name in may_draw) > 1 for each in self.stock):
                continue
            chosen = self.kept if pick is None else zip(self.supply, pick, strict=True)
            found[tuple(r for r in chosen if r in self.kept and (r[1] in may_draw or not self.added[r]))] = None
        return list(found)

    def _rate_row(self, routes, rate):
        return [rate * self.added[route] - self.made[route] for route in routes], -rate * self.intake

    def _limits(self, routes):
        """Each is a row of coefficients and the most that it may come to."""
        rows = []
        for category, kg in self.supply.items():
            rows.append(([int(r[0] == category) for r in routes], kg))
            if self.setting["Waste below output"]:
                rows.append(([-(self.kept[r] + self.made[r]) * (r[0] == category) for r in routes], -kg))
        for name, product in self.products.items():
            made = [self.made[r] * (r[1] == name) for r in routes]
            if product["Minimum (kg)"]:
                rows.append(([-kg for kg in made], -_exact(product["Minimum (kg)"])))
            if product["Capacity (kg)"] is not None:
                rows.append((made, _exact(product["Capacity (kg)"])))
        if self.setting["Limit materials to stock"]:
            rows += [
                ([self.added[r] * self.recipes[r[1]][name] for r in routes], kg) for name, kg in self.stock.items()
            ]
        if self.setting["Budget"] is not None:
            rows.append(([self.cost[r] for r in routes], _exact(self.setting["Budget"]) - self.cost_of_wasting_all))
        return rows


def _total(per_kg, routes, flows):
    return sum(per_kg[route] * kg for route, kg in zip(routes, flows, strict=True))
