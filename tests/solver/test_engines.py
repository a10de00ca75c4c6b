from dataclasses import replace

import numpy as np
import pytest

from benchmarks.plants import assignment_plant, split_batches, synthetic_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.model.evaluator import broken_rules
from clothing_gui.model.problems import problems_of
from clothing_gui.model.rules.products import CAPACITY
from clothing_gui.solver.control import Control
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing import edits
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, first_batches, scaled, under_scenario
from tests.oracle import brute_force
from tests.studies import edited, first_problem, mixed_study, with_supply

PATIENT = Options(time_limit=120)
# Computed apart from this program, by Dinkelbach's iteration on PuLP with CBC and HiGHS in agreement.
KNOWN = {
    "as given": (lambda s: s, [(0.8546176, 197299.6), (0.9216102, 137731.6), (0.8547647, 166946.8)]),
    "first 4": (lambda s: first_batches(s, 4), [(0.8664384, 39116.7), (0.9216102, 24922.5), (0.8664384, 32958.7)]),
    "allowance": (
        lambda s: s.with_setting(settings.RATE_ALLOWANCE, 0.02),
        [(0.8546176, 197299.6), (0.9216102, 121000.8), (0.8547647, 166946.8)],
    ),
    "an allowance that every method reaches": (
        lambda s: edited(s, schema.METHODS, 1, 1, 5.0).with_setting(settings.RATE_ALLOWANCE, 0.07),
        [(0.8546176, 191300.9), (0.9216102, 195963.5), (0.8547647, 164715.6)],
    ),
    "target": (
        lambda s: s.with_setting(settings.TARGET_RATE, 0.8),
        [(0.8546176, 168496.5), (0.9216102, 105509.5), (0.8547647, 146032.3)],
    ),
    "budget": (
        lambda s: s.with_setting(settings.BUDGET, 170000.0),
        [(0.8062331, 170000.0), (0.9216102, 137731.6), (0.8547647, 166946.8)],
    ),
    "split": (
        lambda s: s.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False),
        [(0.8562010, 199439.3), (0.9216102, 137731.3), (0.8562010, 167859.3)],
    ),
    "material": (
        lambda s: s.with_setting(settings.ONE_PRODUCT_PER_MATERIAL, True),
        [(0.7436285, 158946.6), (0.9216102, 137731.6), (0.7436285, 135271.7)],
    ),
    "scenario": (
        lambda s: under_scenario(s, "bangladesh"),
        [(0.6352577, 26783.9), (0.6427536, 21140.9), (0.6340395, 23164.3)],
    ),
}


def figures(study):
    return [
        figure
        for each in solve_study(study, swarm=False).outcomes
        for figure in (each.best_rate or 0, np.nan_to_num(each.net_cost))
    ]


@pytest.mark.parametrize("case", KNOWN)
def test_case_study_matches_independent_answers(taiwan, case, each_way):
    change, answers = KNOWN[case]
    for outcome, (rate, cost) in zip(solve_study(change(taiwan), swarm=False).outcomes, answers, strict=True):
        assert outcome.status is Status.OPTIMAL
        assert outcome.best_rate == pytest.approx(rate, abs=2e-6)
        assert outcome.net_cost == pytest.approx(cost, rel=1e-4)


@pytest.mark.parametrize("seed", range(40))
def test_tiny_studies_match_brute_force(seed, each_way):
    study = mixed_study(seed)
    outcome, (expected,) = solve_method(first_problem(study), PATIENT), brute_force(study).values()
    assert outcome.status is (Status.OPTIMAL if expected else Status.INFEASIBLE)
    if expected:
        assert outcome.best_rate == pytest.approx(expected[0], abs=1e-7)
        assert outcome.net_cost == pytest.approx(expected[1], abs=1e-5 * outcome.plan.total_cost)


@pytest.mark.parametrize("seed", range(30))
def test_plans_are_valid_balanced_and_free_of_dust(seed):
    problem = first_problem(mixed_study(seed, grades=7, products=4))
    outcome = solve_method(problem, PATIENT)
    assert outcome.is_proven
    if plan := outcome.plan:
        assert broken_rules(problem, plan) == []
        assert plan.intake + plan.new_material.sum() == pytest.approx(plan.output.sum() + plan.waste.sum())
        left = problem.supply - plan.flows.sum(axis=1)
        assert not any(1e-9 < kg < 0.01 for kg in (*plan.flows.ravel(), *left))
        assert outcome.cost_bound <= plan.net_cost
        assert plan.recycle_rate <= outcome.best_rate <= outcome.rate_bound


def test_more_capacity_never_lowers_the_best_rate():
    gains = []
    for seed in range(15):
        problem = first_problem(mixed_study(seed, grades=6, products=4))
        roomier = problem.with_amounts(CAPACITY, problem.amounts(CAPACITY) * 1.3)
        if (before := solve_method(problem, PATIENT)).plan:
            gains.append(solve_method(roomier, PATIENT).best_rate - before.best_rate)
    assert len(gains) >= 8
    assert min(gains) > -1e-7
    assert max(gains) > 0.01


@pytest.mark.parametrize("by", [1e-4, 7, 1e5])
def test_scaling_every_cost_scales_the_answer(taiwan, by):
    costs = dict.fromkeys((Factor.PROCESSING, Factor.REMANUFACTURING, Factor.MATERIAL_PRICE, Factor.DISPOSAL), by)
    assert figures(scaled(taiwan, costs)) == pytest.approx(np.array(figures(taiwan)) * ([1, by] * 3), rel=1e-6)


@pytest.mark.parametrize("by", [1e-5, 1e-3, 1e5])
@pytest.mark.parametrize("seed", [0, 3, 6, 9])
def test_the_size_of_the_plant_scales_the_answer(seed, by):
    study = mixed_study(seed, grades=8, products=4).with_setting(settings.WASTE_BELOW_OUTPUT, False)
    problem = first_problem(study.with_setting(settings.BUDGET, None).with_setting(settings.TARGET_RATE, 0.6))
    resized = replace(
        with_supply(problem, problem.supply * by), limits={name: kg * by for name, kg in problem.limits.items()}
    )
    usual, outcome = solve_method(problem, PATIENT), solve_method(resized, PATIENT)
    assert outcome.net_cost / by == pytest.approx(usual.net_cost, rel=1e-5)


@pytest.mark.parametrize("seed", range(8))
def test_the_order_of_rows_changes_no_figure(seed):
    study, random = mixed_study(seed, grades=6, products=4), np.random.default_rng(seed)
    shuffled, _ = assemble(
        table
        if table.spec is schema.SETTINGS
        else table.with_rows(table.rows[row] for row in random.permutation(len(table)))
        for table in study
    )
    assert figures(shuffled) == pytest.approx(figures(study), rel=1e-5)


def test_batches_are_pooled(taiwan):
    assert figures(split_batches(taiwan, 100)) == pytest.approx(figures(taiwan))


def test_a_minimum_is_met_exactly_when_it_hurts(taiwan):
    wear = solve_study(edited(taiwan, schema.PRODUCTS, 1, 1, 7000.0), swarm=False).outcomes[1]
    assert wear.plan.output.sum(axis=0)[1] >= 7000 - 1e-6
    assert wear.best_rate < 0.9216


def test_a_batch_with_its_own_mix_shifts_the_piles(taiwan):
    study = edits.append_rows(taiwan, schema.BATCH_MIX, [("10", "By wear", "Low wear", 1.0)])
    by_category, by_wear, _ = problems_of(study)
    assert by_wear.supply == pytest.approx(np.array([0.25, 0.45, 0.3]) * (16535 - 4460) + [0, 0, 4460])
    assert by_category.supply[0] == pytest.approx(0.38 * 16535)


def test_zero_weights_give_an_empty_plan(taiwan):
    for outcome in solve_study(scaled(taiwan, {Factor.INTAKE: 0})).outcomes:
        assert (outcome.status, outcome.recycle_rate, outcome.net_cost) == (Status.OPTIMAL, 0, 0)


def test_zero_weights_cannot_meet_a_minimum(taiwan):
    study = edited(scaled(taiwan, {Factor.INTAKE: 0}), schema.PRODUCTS, 0, 1, 5.0)
    assert {outcome.status for outcome in solve_study(study).outcomes} == {Status.INFEASIBLE}


def test_a_plant_with_no_capacity_at_all_wastes_everything():
    problem = first_problem(synthetic_plant(1, 40, 6, 5).with_setting(settings.WASTE_BELOW_OUTPUT, False))
    outcome = solve_method(problem.with_amounts(CAPACITY, np.zeros(6)), PATIENT)
    assert (outcome.status, outcome.best_rate) == (Status.OPTIMAL, 0)


def test_an_empty_study_is_refused_with_what_it_lacks():
    with pytest.raises(InputError, match="There is no method"):
        solve_study(Study())


def test_stop_keeps_a_valid_plan_and_claims_no_proof():
    problem = first_problem(synthetic_plant(1, 200, 16, 50))
    control = Control(lambda _: control.stop())
    outcome = solve_method(problem, PATIENT, control)
    assert outcome.status is Status.FEASIBLE
    assert broken_rules(problem, outcome.plan) == []
    assert outcome.rate_bound > outcome.best_rate


def test_no_time_gives_unknown_not_infeasible():
    outcome = solve_method(first_problem(synthetic_plant(1, 200, 16, 50)), Options(time_limit=1e-9))
    assert (outcome.status, outcome.plan) == (Status.UNKNOWN, None)


def test_a_small_assignment_problem_matches_brute_force():
    study = assignment_plant(3, grades=6, products=2)
    outcome, ((rate, cost, _),) = solve_method(first_problem(study), PATIENT), brute_force(study).values()
    assert (outcome.status, rate) == (Status.OPTIMAL, pytest.approx(1))
    assert outcome.net_cost == pytest.approx(cost)


def test_the_core_count_changes_no_plan(monkeypatch):
    study, flows = synthetic_plant(2, [16, 17], 6, 5).with_setting(settings.TIME_LIMIT, 120.0), []
    for cores in (1, 4):
        monkeypatch.setattr("clothing_gui.solver.parallel.core_count", lambda cores=cores: cores)
        flows.append([outcome.plan.flows.tolist() for outcome in solve_study(study, swarm=False).outcomes])
    assert flows[0] == flows[1]


def test_no_clothes_give_a_bound_of_plain_zero(taiwan):
    assert repr(solve_study(scaled(taiwan, {Factor.INTAKE: 0})).outcomes[0].rate_bound) == "0.0"
