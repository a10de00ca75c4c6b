"""Recompute every figure from a plan's decisions, and check every rule.

This restates the rules on purpose. It shares no arithmetic with their rows, so a mistake there cannot hide itself here.
"""

from collections.abc import Callable

import numpy as np

from clothing_gui.model.making import making_of
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules import budget, hours, intake, materials, products, reuse, sales, sorting, stock
from clothing_gui.model.rules.catalogue import rules_of
from clothing_gui.model.rules.rule import Rule
from clothing_gui.model.schedule import Costs, Decisions, Schedule, Stocks

_RELATIVE_TOLERANCE = 1e-7
_ROUNDING = 1e-11  # of all that passes through a stock


def evaluate(problem: Problem, decisions: Decisions) -> Schedule:
    heaps, periods = problem.heaps, len(problem.periods)
    making = making_of(problem, decisions.sent.sum(axis=0), decisions.discarded.sum(axis=0))
    arrived, by_method = heaps.firm + decisions.bought, decisions.sorted.sum(axis=(0, 1))
    filled = decisions.sorted.reshape(periods, -1) @ heaps.shares.reshape(-1, len(problem.categories))
    if periods == 1:
        taken, made = making.piles[None], making.made[None]
    else:
        during = [making_of(problem, *each) for each in zip(decisions.sent, decisions.discarded, strict=True)]
        taken, made = np.array([each.piles for each in during]), np.array([each.made for each in during])
    stocks = Stocks(
        unsorted=_on_hand(0.0, arrived, decisions.sorted.sum(axis=2)),
        piles=_on_hand(problem.opening_piles, filled, taken),
        products=_on_hand(problem.opening_stock, made, decisions.sold),
    )
    kg_sorted, holding = float(by_method.sum()), float((stocks.products @ problem.product_holding_costs).sum())
    if problem.holding_cost:
        holding += problem.holding_cost * float(stocks.unsorted.sum() + stocks.piles.sum())
    costs = Costs(
        purchases=float((arrived @ heaps.prices).sum()),
        processing=problem.processing_cost * kg_sorted,
        sorting=float(problem.sorting_costs @ by_method),
        remanufacturing=float(np.vdot(problem.remanufacturing_costs, making.output)),
        new_material=float(np.vdot(problem.material_prices, making.new_material)),
        disposal=problem.disposal_cost * making.total_waste,
        holding=holding,
        overtime=float((decisions.overtime @ problem.centres.overtime_costs).sum()),
    )
    return Schedule(
        **vars(making),
        decisions=decisions,
        intake=kg_sorted + float(problem.opening_piles.sum()),
        filled=filled,
        made_by_period=made,
        stocks=stocks,
        costs=costs,
        sales=float(np.vdot(problem.selling_prices, decisions.sold)),
        subsidy=problem.subsidy * kg_sorted,
    )


def _on_hand(opening: Floats | float, come: Floats, gone: Floats) -> Floats:
    passed = opening + come.cumsum(axis=0)
    left: Floats = passed - gone.cumsum(axis=0)
    left[np.abs(left) <= _ROUNDING * passed[-1]] = 0
    return left


def valid_plan(problem: Problem, decisions: Decisions, rate_floor: float = 0.0) -> Schedule | None:
    """The plan, if it reaches the floor and keeps every rule."""
    plan = evaluate(problem, decisions)
    return plan if plan.reaches(rate_floor) and not broken_rules(problem, plan) else None


def broken_rules(problem: Problem, plan: Schedule) -> list[Rule]:
    decided, stocks, amounts, made = plan.decisions, plan.stocks, problem.amounts, plan.made_by_period
    slack = min(1e-10 * problem.intake, 1e-7)

    def within(used: Floats | float, most: Floats | float, beside: Floats | float | None = None) -> bool:
        """A stock is a difference, so it is known only as well as what passes through it."""
        size = most if beside is None else np.abs(most) + beside
        return bool(np.all(used <= most + _RELATIVE_TOLERANCE * size + slack))

    def ends_empty(on_hand: Floats, passed: Floats) -> bool:
        return not np.count_nonzero(on_hand) or (within(-on_hand, 0, passed) and within(on_hand[-1], 0, passed))

    def passing() -> Floats:
        return plan.made + problem.opening_stock

    def keeps_product_stock() -> bool:
        most = np.maximum(problem.opening_stock, amounts(stock.CLOSING_STOCK))
        return not np.count_nonzero(stocks.products) or (
            within(-stocks.products, 0, passing()) and within(stocks.products[-1], most, passing())
        )

    is_kept: dict[Rule, Callable[[], bool | np.bool_]] = {
        intake.NOTHING_NEGATIVE: lambda: not np.count_nonzero(~(np.concatenate(decided, axis=None) >= 0)),
        intake.OFFERS: lambda: within(decided.bought, problem.heaps.offered),
        intake.UNSORTED: lambda: ends_empty(stocks.unsorted, decided.sorted.sum(axis=(0, 2))),
        intake.PILES: lambda: ends_empty(stocks.piles, problem.supply),
        stock.PRODUCT_STOCK: keeps_product_stock,
        stock.CLOSING_STOCK: lambda: within(amounts(stock.CLOSING_STOCK), stocks.products[-1], passing()),
        stock.MOST_STOCK: lambda: within(stocks.products, amounts(stock.MOST_STOCK), passing()),
        stock.WAREHOUSE: lambda: within(plan.held, amounts(stock.WAREHOUSE), plan.intake / 100),
        sales.ORDERS: lambda: within(amounts(sales.ORDERS), decided.sold.ravel()),
        sales.DEMAND: lambda: within(decided.sold.ravel(), amounts(sales.DEMAND)),
        hours.HOURS: lambda: within(plan.hours.ravel(), amounts(hours.HOURS) + decided.overtime.ravel()),
        hours.OVERTIME: lambda: within(decided.overtime, amounts(hours.OVERTIME)),
        reuse.LEAST_REUSE: lambda: within(amounts(reuse.LEAST_REUSE) * bool(plan.intake), plan.fates.reused),
        products.MINIMUM: lambda: within(amounts(products.MINIMUM), made),
        products.CAPACITY: lambda: within(made, amounts(products.CAPACITY)),
        budget.BUDGET: lambda: within(plan.total_cost, amounts(budget.BUDGET), max(-plan.costs.purchases, 0)),
        sorting.WASTE_BELOW_OUTPUT: lambda: within(plan.waste, plan.output.sum(axis=1), problem.supply / 10),
        sorting.ONE_PRODUCT_PER_CATEGORY: lambda: ((plan.flows != 0).sum(axis=1) <= 1).all(),
        materials.ONE_PRODUCT_PER_MATERIAL: lambda: ((plan.new_material > 0).sum(axis=1) <= 1).all(),
        materials.MATERIAL_STOCK: lambda: within(
            plan.drawn_by_period.cumsum(axis=0) + problem.deliveries_to_come, amounts(materials.MATERIAL_STOCK)
        ),
    }
    return [rule for rule in rules_of(problem) if not is_kept[rule]()]
