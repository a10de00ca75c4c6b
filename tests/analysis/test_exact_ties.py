"""Plans that are equally good, where only rounding could tell them apart."""

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.study.editing.duplicating import duplicate_rows
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.template import new_study
from tests.studies import edited


def rags_at_cost():
    """They sell for what they cost to make, and nothing else costs anything."""
    study = set_cells(new_study(), schema.YIELDS, {(0, 3): None, (1, 3): None})
    study = set_cells(study, schema.REMANUFACTURING, {(0, 2): 0.7, (1, 2): 0.7})
    study = edited(edited(study, schema.PRODUCTS, 0, 3, 0.7), schema.METHODS, 0, 1, 0.0)
    return study.with_setting(settings.PROCESSING_COST, 0.0).with_setting(settings.DISPOSAL_COST, 0.0)


def test_at_a_net_cost_of_nothing_a_tie_still_goes_to_the_first():
    study = set_cells(
        duplicate_rows(rags_at_cost(), schema.METHODS, [0]), schema.CATEGORIES, {(2, 2): 0.3, (3, 2): 0.7}
    )
    results = [solve_study(edited(study, schema.BATCHES, 0, 1, kg / 10), swarm=False) for kg in range(10_001, 10_031)]
    assert {each.index_of(each.winner) for each in results} == {0}


def test_a_rate_that_costs_nothing_more_is_no_trade_off():
    study = rags_at_cost().with_setting(settings.PROCESSING_COST, 1.0).with_setting(settings.WASTE_BELOW_OUTPUT, False)
    finding = trade_off(Sweep(solve_study(study, swarm=False)))
    assert "there is no trade-off" in finding.sentence
    assert [each.recycle_rate for each in finding.curves[0]] == [pytest.approx(0.8)]


def test_a_plant_that_already_does_what_is_best_is_told_so():
    study = set_cells(rags_at_cost(), schema.CATEGORIES, {(0, 3): "Rags", (1, 3): "Rags"})
    assert "does as well as the best plan" in current_practice(Sweep(solve_study(study, swarm=False))).sentence
