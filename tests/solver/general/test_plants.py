"""Plants with periods, suppliers, hours and stock, against independent answers and against common sense."""

import csv
import datetime as dt
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks.sorters import synthetic_sorter
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.model.evaluator import broken_rules
from clothing_gui.model.goal import Goal
from clothing_gui.model.rules.catalogue import program_of, unknowns_of
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.general.objective import objective_of
from clothing_gui.solver.highs.simplex import simplex_for
from clothing_gui.solver.mixing import with_best_mix
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.solver.pooled.run import PooledRun
from clothing_gui.solver.starting import started_simplex
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.template import new_study
from clothing_gui.study.variants import Factor, scaled
from tests.plant_oracle import best_answer, least_cost
from tests.plants import SUPPLIERS, random_plant
from tests.studies import edited, first_problem, mixed_study

NO_REASON = (
    plant_schema.ORDERS_BY_PERIOD,
    plant_schema.DEMAND_BY_PERIOD,
    plant_schema.PRICES_BY_PERIOD,
    plant_schema.PRODUCT_STOCK,
)
CASES = Path(__file__).parent / "cases"
with (CASES / "expected.csv").open(encoding="utf-8") as _file:
    EXPECTED = list(csv.DictReader(_file))


def solved(study):
    return solve_study(study, swarm=False)


def check_same_weeks(study, solved_before):
    warm = solve_study(study, swarm=False, earlier=solved(solved_before))
    for one, other in zip(solved(study).planned, warm.planned, strict=True):
        for amounts, others in zip(one.plan.decisions, other.plan.decisions, strict=True):
            assert amounts == pytest.approx(others, abs=1e-3)


def for_profit(seed):
    study = random_plant(seed, one_product=False).with_setting(settings.AIM, "profit")
    return study.with_setting(settings.TARGET_RATE, 0.3).with_setting(settings.MIX_METHODS, True)


def check_against_the_oracle(study):
    result = solved(study)
    for outcome in result.outcomes:
        methods, answer = outcome.problem.methods, best_answer(study, outcome.problem.methods)
        assert outcome.status is (Status.OPTIMAL if answer else Status.INFEASIBLE)
        if answer and result.goal.uses_allowance:
            assert outcome.best_rate == pytest.approx(answer[0], abs=1e-6)
            answer = outcome.rate_floor, least_cost(study, methods, outcome.rate_floor - 1e-9)
        if answer:
            assert outcome.rate_floor == pytest.approx(answer[0], abs=1e-6)
            assert outcome.net_cost == pytest.approx(answer[1], abs=1e-5 * outcome.plan.turnover)
    return result


@pytest.mark.parametrize("name", dict.fromkeys(row["study"] for row in EXPECTED))
def test_the_reference_plants(name):
    rows, result = [row for row in EXPECTED if row["study"] == name], solved(load_study(CASES / f"{name}.xlsx"))
    for row, outcome in zip(rows, result.outcomes, strict=True):
        assert (outcome.status, outcome.problem.is_mix) == (row["status"], row["method"] == "(the mix)")
        if outcome.plan:
            assert outcome.rate_floor == pytest.approx(float(row["floor"]), abs=1e-6)
            assert outcome.net_cost == pytest.approx(float(row["net_cost"]), rel=1e-6, abs=0.06)


@pytest.mark.parametrize("seed", range(30))
def test_random_plants_match_the_oracle(seed):
    check_against_the_oracle(random_plant(seed))


@pytest.mark.parametrize("seed", (0, 1, 2, 3, 4, 6, 9, 12, 21, 39, 63))
def test_the_search_of_a_large_plant_matches_the_oracle(seed, monkeypatch):
    monkeypatch.setattr("clothing_gui.solver.options._PAPER_SIZE", 0)
    monkeypatch.setattr("clothing_gui.solver.highs.simplex._LARGE", 0)
    monkeypatch.setattr("clothing_gui.solver.options._FINE_SIZE", 0 if seed % 2 else 1000)
    check_against_the_oracle(random_plant(seed))


def test_the_average_period_spares_simplex_most_of_its_work():
    unknowns = unknowns_of(first_problem(synthetic_sorter(1, (40,))))
    program, patient = program_of(unknowns, 0.8), Deadline.after(60)
    program.costs[:] = objective_of(unknowns.net_cost, unknowns).costs
    cold, started = simplex_for(program), started_simplex(program, None, patient)
    assert started.solve() == pytest.approx(cold.solve())
    assert started._highs.getInfo().simplex_iteration_count < cold._highs.getInfo().simplex_iteration_count / 3


@pytest.mark.parametrize("seed", range(20))
def test_mass_balances_in_every_period(seed):
    for outcome in solved(random_plant(seed)).planned:
        plan, problem = outcome.plan, outcome.problem
        on_hand = problem.opening_piles.sum() + problem.opening_stock.sum()
        for period in range(len(problem.periods)):
            making = plan.during(period)
            come = (problem.heaps.firm + plan.decisions.bought)[period].sum() + making.drawn.sum()
            on_hand += come - plan.decisions.sold[period].sum() - making.total_waste
            assert plan.held[period] == pytest.approx(on_hand, abs=1e-3)
        assert sum(plan.fates) == pytest.approx(1)


@pytest.mark.parametrize("seed", range(15))
def test_the_mix_is_never_worse_and_wins_only_where_it_pays(seed):
    result = solved(for_profit(seed))
    mix, single = result.outcomes[-1], result.best_single
    if single and not single.misses_target:
        assert mix.net_cost <= single.net_cost + 1e-3
        assert (result.winner is mix) == (mix.net_cost < single.net_cost - 1)


@pytest.mark.parametrize("seed", range(15))
def test_one_more_offer_or_hour_never_lowers_profit(seed):
    study = for_profit(seed)
    offer = ("New", 900.0, True, None, dt.date(2027, 1, 5), SUPPLIERS[seed % 3], True)
    before = solved(study).outcomes
    for richer in (append_rows(study, schema.BATCHES, [offer]), scaled(study, {Factor.HOURS: 1.01})):
        for old, new in zip(before, solved(richer).outcomes, strict=True):
            assert not old.plan or old.misses_target or new.net_cost <= old.net_cost + 1e-3


@pytest.mark.parametrize("seed", range(12))
def test_one_period_with_defaults_is_the_pooled_model(seed):
    study = mixed_study(seed, 5, 4)
    plant = append_rows(study, plant_schema.PERIODS, [("Week 1", dt.date(2027, 1, 10))])
    plant = append_rows(plant, plant_schema.WORK_CENTRES, [("Idle hall", 40.0, None, None)])
    assert (PooledRun.takes(first_problem(study)), PooledRun.takes(first_problem(plant))) == (True, False)
    pooled, general = solved(study).outcomes[0], solved(plant).outcomes[0]
    assert general.status is pooled.status
    assert (general.recycle_rate, general.net_cost) == pytest.approx(
        (pooled.recycle_rate, pooled.net_cost), rel=1e-5, nan_ok=True
    )


@pytest.mark.parametrize("engine_takes_it", [True, False])
def test_the_best_rate_is_sought_only_where_profit_needs_it(taiwan, engine_takes_it):
    study = taiwan.with_setting(settings.AIM, "profit").with_setting(settings.SUBSIDY, 0.0 if engine_takes_it else 0.1)
    missed, met, _ = solved(study.with_setting(settings.TARGET_RATE, 0.9)).outcomes
    assert (met.best_rate, met.rate_bound, met.misses_target, met.status) == (None, None, False, Status.OPTIMAL)
    assert (missed.misses_target, missed.recycle_rate) == (True, pytest.approx(0.854618, abs=1e-6))


def test_free_holding_is_not_used_without_a_reason():
    study = for_profit(1)
    blank = [
        study[spec].with_rows((row[0],) + (None,) * (len(row) - 1) for row in study[spec].rows) for spec in NO_REASON
    ]
    study = scaled(study.with_tables(*blank), {Factor.HOURS: 100}).with_setting(settings.HOLDING_COST, None)
    study = study.with_setting(settings.LIMIT_TO_STOCK, False).with_setting(settings.LEAST_REUSE, None)
    study = set_cells(study, schema.PRODUCTS, {(row, column): None for row in range(4) for column in (1, 2, 6, 7)})
    plan = solved(study).winner.plan
    assert (len(plan.held) > 1, plan.held.sum()) == (True, 0)


def test_the_swarm_flies_with_a_one_product_rule_and_not_without():
    study = load_study(CASES / "small_2.xlsx").with_setting(settings.ITERATIONS, 25.0)
    for outcome in solve_study(study).outcomes:
        assert broken_rules(outcome.problem, outcome.swarm.plan) == []
        assert outcome.swarm_gap < 0.02
    assert not any(
        each.swarm for each in solve_study(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)).outcomes
    )


def test_an_earlier_basis_changes_no_answer():
    study = synthetic_sorter(2, (6, 15), weeks=4, loads_a_week=10)
    dearer = scaled(study, {Factor.PURCHASE_PRICE: 1.3})
    warm, cold = solve_study(dearer, earlier=solved(study)), solved(dearer)
    assert [each.net_cost for each in warm.outcomes] == pytest.approx([each.net_cost for each in cold.outcomes])


@pytest.mark.parametrize("one_product", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_the_same_inputs_give_the_same_weeks_whatever_was_solved_before(seed, one_product):
    study = synthetic_sorter(seed, (3, 5), weeks=3, loads_a_week=6).with_setting(settings.HOLDING_COST, 0.0)
    study = study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, one_product)
    check_same_weeks(study, scaled(study, {Factor.SELLING_PRICE: 0.7, Factor.HOURS: 1.3}))


def test_of_equal_plans_the_one_that_makes_its_products_earliest_is_given():
    """There is fabric for the clothes of only one of three equal weeks."""
    days = [dt.date(2027, 1, day) for day in (10, 17, 24)]
    study = append_rows(new_study(), plant_schema.PERIODS, [(f"Week {day.day}", day) for day in days])
    study = append_rows(study, schema.BATCHES, [(str(day), 1000.0, True, None, day, None, False) for day in days[1:]])
    study = edited(edited(study, schema.DELIVERIES, 0, 1, 50.0), schema.YIELDS, 1, 2, None)
    plan = solved(study.with_setting(settings.WASTE_BELOW_OUTPUT, False)).winner.plan
    assert plan.decisions.discarded[:, 1].tolist() == pytest.approx([0, 500, 500], abs=1e-3)


@pytest.mark.parametrize("one_product", [False, True])
def test_an_offer_that_gains_nothing_is_declined(one_product):
    """A kg costs 2 to buy, 3.5 to sort and 2.5 to make into rags, which sell for 8."""
    study = append_rows(new_study(), schema.SUPPLIERS, [("Shop", 2.0)])
    study = append_rows(study, schema.BATCHES, [("2", 1500.0, True, None, None, "Shop", True)])
    study = set_cells(edited(study, schema.PRODUCTS, 0, 3, 10.0), schema.YIELDS, {(0, 3): None, (1, 3): None})
    study = study.with_setting(settings.AIM, "profit").with_setting(settings.ONE_PRODUCT_PER_CATEGORY, one_product)
    assert solved(study).winner.plan.intake == pytest.approx(1000)
    assert solved(edited(study, schema.SUPPLIERS, 0, 1, 1.99)).winner.plan.intake == pytest.approx(2500)


@pytest.mark.parametrize("seed", [0, 241, 269, 346])
def test_under_rate_first_too_the_same_inputs_give_the_same_weeks(seed):
    """In these the plan of the best rate, which holds at random, is cheaper by a rounding."""
    study = random_plant(seed, one_product=False).with_setting(settings.AIM, "rate")
    study = study.with_setting(settings.TARGET_RATE, None).with_setting(settings.RATE_ALLOWANCE, 0.0)
    check_same_weeks(study.with_setting(settings.HOLDING_COST, 0.0), study.with_setting(settings.HOLDING_COST, 0.3))


def test_milligrams_in_an_unused_pile_do_not_cost_a_plan_its_proof():
    """From this basis, the room under the best rate is spent on sorting 25 mg by the other method."""
    base = solved(load_study(CASES / "one_product_mix.xlsx"))
    _, fine, mix = (replace(each.problem, goal=Goal(1.0, is_profit_first=True)) for each in base.outcomes)
    options = Options(wants_best_rate=False, bases={each.method: each.bases for each in base.outcomes})
    alone, mixed = (solve_method(problem, options, Control()) for problem in (fine, mix))
    assert (mixed.status, mixed.net_cost) == (Status.OPTIMAL, pytest.approx(alone.net_cost))


def test_an_unproven_mix_takes_over_a_better_single_method():
    result = solved(for_profit(4))
    *singles, mix = result.outcomes
    poor = solve_method(replace(mix.problem, goal=Goal(1.0)), Options()).plan
    lifted = with_best_mix([*singles, replace(mix, status=Status.FEASIBLE, plan=poor)])[-1]
    assert poor.net_cost > result.best_single.net_cost
    assert lifted.net_cost == pytest.approx(result.best_single.net_cost)
    assert (lifted.plan.problem, broken_rules(mix.problem, lifted.plan)) == (mix.problem, [])
    given = with_best_mix([*singles, Outcome(mix.problem, Status.UNKNOWN)])[-1]
    assert (given.status, given.net_cost) == (Status.FEASIBLE, pytest.approx(lifted.net_cost))
    assert given.cost_bound < mix.net_cost
