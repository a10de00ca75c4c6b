"""Every rule has a case in which it binds. Its rows and its line in the evaluator must agree there."""

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.model.evaluator import broken_rules
from clothing_gui.model.rules import budget, intake, materials, products, sorting
from clothing_gui.model.rules.catalogue import LIMITS, RULES
from clothing_gui.solver.control import Control
from clothing_gui.solver.general.run import GeneralRun
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.solver.pooled.run import PooledRun
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import settings
from docs.scripts.rules_table import MANUAL, rules_table
from tests.studies import first_problem

HANDBAGS, CLOTHES, FIRST_MATERIAL = 1, 2, 0


def with_limit(study, limit, place, amount):
    table, position, value = limit.source.change(study, place, amount)
    return set_cells(study, table, {position: value})


def with_little_material(study):
    """Deliveries cannot go below 0, so they are cleared first."""
    table, (_, column), _ = materials.MATERIAL_STOCK.source.change(study, FIRST_MATERIAL, 0)
    study = set_cells(study, table, {(row, column): None for row in range(len(study[table]))})
    return with_limit(study, materials.MATERIAL_STOCK, FIRST_MATERIAL, 1500.0)


# From the case study to one whose first method is held back by the rule.
BINDING = {
    intake.SUPPLY: lambda study: study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False),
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
    assert {*BINDING, intake.OPEN_ROUTES} == set(RULES)  # that one has no rows, and test_evaluator.py breaks it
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
    assert dropped.best_rate > kept.best_rate + 1e-4 or dropped.net_cost < kept.net_cost * 0.999


@pytest.mark.parametrize("limit", LIMITS, ids=repr)
def test_a_limit_that_binds_is_listed_with_what_it_is_worth(taiwan, limit):
    study = BINDING[limit](taiwan).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)
    result = solve_study(study, swarm=False)
    plan = result.outcomes[0].plan
    is_reached = [used == pytest.approx(most) for used, most in zip(limit.used(plan), plan.limit(limit), strict=True)]
    reached = plan.limit(limit)[is_reached & limit.is_set(plan.problem)].tolist()
    rows = limits(Sweep(result), method=0).tables[0].rows()
    assert any(most in reached and binds and (gain > 0 or cost < 0) for _, gain, cost, _, most, binds in rows)


def test_a_rule_that_the_pooled_engine_does_not_list_goes_to_the_general_one(taiwan, monkeypatch):
    own = [rule for rule in RULES if rule is not budget.BUDGET]
    monkeypatch.setattr("clothing_gui.solver.pooled.run._OWN_RULES", own)
    study = BINDING[budget.BUDGET](taiwan)
    assert [PooledRun.takes(first_problem(each)) for each in (taiwan, study)] == [True, False]
    outcome = solve_study(study).outcomes[0]
    assert (outcome.status, outcome.best_rate) == (Status.OPTIMAL, pytest.approx(0.8062331, abs=1e-6))
