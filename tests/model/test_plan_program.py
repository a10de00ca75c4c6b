"""Figures with decimals, whose sums differ in the last bit with the order in which they are added."""

import datetime as dt

import numpy as np
import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.solver.outcome import Status
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.template import new_study
from tests.studies import edited

DAYS = [dt.date(2027, 1, day) for day in (10, 17, 24)]


def with_batches(weights, day=None):
    rows = [(f"T{number}", kg, True, None, day, None, False) for number, kg in enumerate(weights)]
    return append_rows(new_study(), schema.BATCHES, rows)


@pytest.mark.parametrize("one_product", [False, True])
@pytest.mark.parametrize("first_week", [0, 1])
@pytest.mark.parametrize("seed", [0, 3, 5])
def test_material_that_has_yet_to_come_is_exactly_none(seed, first_week, one_product):
    study = with_batches([400.0] * 11, DAYS[2])
    study = append_rows(study, plant_schema.PERIODS, [(f"Week {day.day}", day) for day in DAYS])
    study = edited(study, schema.BATCHES, 0, schema.BATCHES.columns.index(schema.DATE), DAYS[first_week])
    kg = [None, *np.random.default_rng(seed).uniform(5, 30, 11).round(1).tolist()]
    study = set_cells(study, schema.DELIVERIES, {(row, 1): each for row, each in enumerate(kg)})
    (outcome,) = solve_study(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, one_product), swarm=False).outcomes
    assert outcome.status is Status.OPTIMAL
    assert outcome.plan.drawn_by_period[:, 0].tolist() == pytest.approx([0, 0, 0 if one_product else sum(kg[1:])])


@pytest.mark.parametrize("seed", range(5))
def test_hours_that_are_just_enough_are_enough(seed):
    weights = np.random.default_rng(seed).uniform(500, 3000, 9).round(1).tolist()
    hall = ("Hall", round(10 + sum(weights) / 100, 3), None, None)
    study = append_rows(with_batches(weights), plant_schema.WORK_CENTRES, [hall])
    study = edited(study, plant_schema.SORTING_SPEEDS, 0, 1, 100.0)
    assert solve_study(study, swarm=False).outcomes[0].status is Status.OPTIMAL


@pytest.mark.parametrize(("processing", "sorting"), [(0.1, 0.2), (0.07, 0.14), (0.1, 0.7)])
def test_a_gate_fee_that_just_pays_the_costs_keeps_a_budget_of_nothing(processing, sorting):
    study = append_rows(new_study(), schema.SUPPLIERS, [("Town", -round(processing + sorting, 2))])
    study = edited(study, schema.BATCHES, 0, schema.BATCHES.columns.index(schema.BATCH_SUPPLIER), "Town")
    study = set_cells(edited(study, schema.METHODS, 0, 1, sorting), schema.REMANUFACTURING, {(0, 2): 0.0, (1, 2): 0.0})
    study = study.with_setting(settings.PROCESSING_COST, processing).with_setting(settings.DISPOSAL_COST, 0.0)
    study = study.with_setting(settings.AIM, "profit").with_setting(settings.BUDGET, 0.0)
    assert solve_study(study, swarm=False).outcomes[0].status is Status.OPTIMAL
