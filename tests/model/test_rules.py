"""Every rule has a case in which it binds. Its rows and its line in the evaluator must agree there."""

import datetime as dt

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.model.evaluator import broken_rules
from clothing_gui.model.rules import budget, hours, intake, materials, products, reuse, sales, sorting, stock
from clothing_gui.model.rules.catalogue import LIMITS, RULES
from clothing_gui.solver.control import Control
from clothing_gui.solver.general.run import GeneralRun
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.solver.pooled.run import PooledRun
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import plant_schema, schema, settings
from docs.scripts.rules_table import MANUAL, rules_table
from tests.studies import edited, first_problem

RAGS, HANDBAGS, CLOTHES, RESALE, FIRST_MATERIAL = 0, 1, 2, 3, 0
# Without these a plan means nothing, so none is solved. test_evaluator.py breaks each.
BALANCES = {intake.NOTHING_NEGATIVE, intake.OFFERS, intake.UNSORTED, intake.PILES, stock.PRODUCT_STOCK}


def with_limit(study, limit, place, amount):
    table, position, value = limit.source.change(study, place, amount)
    return set_cells(study, table, {position: value})


def with_little_material(study):
    """Deliveries cannot go below 0, so they are cleared first."""
    table, (_, column), _ = materials.MATERIAL_STOCK.source.change(study, FIRST_MATERIAL, 0)
    study = set_cells(study, table, {(row, column): None for row in range(len(study[table]))})
    return with_limit(study, materials.MATERIAL_STOCK, FIRST_MATERIAL, 1500.0)


def selling(study):
    """For profit, with a price on every product, and resale counted as reuse."""
    prices = {(product, 3): price for product, price in enumerate((3.0, 30.0, 14.0, 9.0))}
    study = set_cells(study, schema.PRODUCTS, prices | {(RESALE, 5): "reuse"})
    return study.with_setting(settings.AIM, "profit").with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)


def with_a_dear_second_week(study):
    """It pays to hold handbags until then."""
    weeks = [("Week 1", dt.date(2027, 1, 10)), ("Week 2", dt.date(2027, 1, 17))]
    study = append_rows(selling(study), plant_schema.PERIODS, weeks)
    return set_cells(study, plant_schema.PRICES_BY_PERIOD, {(1, 1 + HANDBAGS): 60.0})


def with_a_workshop(study, overtime):
    study = append_rows(selling(study), plant_schema.WORK_CENTRES, [("Workshop", 20.0, overtime, 5.0)])
    return set_cells(study, plant_schema.MAKING_SPEEDS, {(0, 1 + HANDBAGS): 50.0})


# From the case study to one whose first method is held back by the rule.
BINDING = {
    hours.HOURS: lambda study: with_a_workshop(study, overtime=None),
    hours.OVERTIME: lambda study: with_a_workshop(study, overtime=10.0),
    sales.ORDERS: lambda study: with_limit(selling(study), sales.ORDERS, RAGS, 3000.0),
    sales.DEMAND: lambda study: with_limit(selling(study), sales.DEMAND, HANDBAGS, 1000.0),
    reuse.LEAST_REUSE: lambda study: with_limit(
        edited(selling(study), schema.PRODUCTS, RESALE, 3, 0.0), reuse.LEAST_REUSE, 0, 0.15
    ),
    stock.CLOSING_STOCK: lambda study: with_limit(selling(study), stock.CLOSING_STOCK, HANDBAGS, 500.0),
    stock.MOST_STOCK: lambda study: with_limit(with_a_dear_second_week(study), stock.MOST_STOCK, HANDBAGS, 300.0),
    stock.WAREHOUSE: lambda study: with_limit(with_a_dear_second_week(study), stock.WAREHOUSE, 0, 300.0),
    products.MINIMUM: lambda study: with_limit(study, products.MINIMUM, HANDBAGS, 4500.0).with_setting(
        settings.TARGET_RATE, 0.1
    ),
    products.CAPACITY: lambda study: with_limit(study, products.CAPACITY, CLOTHES, 6000.0),
    budget.BUDGET: lambda study: with_limit(study, budget.BUDGET, 0, 170_000.0),
    sorting.WASTE_BELOW_OUTPUT: lambda study: study.with_setting(settings.TARGET_RATE, 0.1),
    sorting.ONE_PRODUCT_PER_CATEGORY: lambda study: study,
    materials.ONE_PRODUCT_PER_MATERIAL: lambda study: study.with_setting(settings.ONE_PRODUCT_PER_MATERIAL, True),
    materials.MATERIAL_STOCK: with_little_material,
}


def solve(problem):
    return GeneralRun(problem, Options(time_limit=120), Control(), None).solve()


def test_every_rule_has_a_case_a_name_of_its_own_and_an_inequality():
    assert {*BINDING, *BALANCES} == set(RULES)
    assert len({rule.name for rule in RULES}) == len(RULES)
    assert all(set("≤≥>") & set(rule.__doc__) for rule in RULES)


def test_the_manual_lists_the_rules():
    assert rules_table() in MANUAL.read_text(encoding="utf-8"), "Run python -m docs.scripts.rules_table"


@pytest.mark.parametrize("rule", BINDING, ids=repr)
def test_a_rule_holds_and_costs_something_where_it_binds(taiwan, rule):
    problem = first_problem(BINDING[rule](taiwan))
    kept, dropped = solve(problem), solve(problem.without(rule))
    assert (kept.status, broken_rules(problem, kept.plan)) == (Status.OPTIMAL, [])
    assert broken_rules(problem, dropped.plan) == [rule]
    assert (dropped.best_rate or 0) > (kept.best_rate or 0) + 1e-4 or dropped.net_cost < kept.net_cost - 100


@pytest.mark.parametrize("limit", LIMITS, ids=repr)
def test_a_limit_that_binds_is_listed_with_what_it_is_worth(taiwan, limit):
    study = BINDING[limit](taiwan).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)
    result = solve_study(study, swarm=False)
    amounts = result.outcomes[0].plan.limit(limit) * (100 if limit.is_share else 1)
    rows = limits(Sweep(result), method=0).tables[0].rows()
    assert any(
        most in amounts and binds and (gain > 0 or result.bottom_line(money) < 0)
        for _, gain, money, _, most, binds in rows
    )


def test_a_rule_that_the_pooled_engine_does_not_list_goes_to_the_general_one(taiwan, monkeypatch):
    own = [rule for rule in RULES if rule is not budget.BUDGET]
    monkeypatch.setattr("clothing_gui.solver.pooled.run._OWN_RULES", own)
    study = BINDING[budget.BUDGET](taiwan)
    assert [PooledRun.takes(first_problem(each)) for each in (taiwan, study)] == [True, False]
    outcome = solve_study(study).outcomes[0]
    assert (outcome.status, outcome.best_rate) == (Status.OPTIMAL, pytest.approx(0.8062331, abs=1e-6))
