import pytest

from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.unit_slips import unit_slips
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Derived
from tests.full_plant import full_plant, january
from tests.plants import random_plant
from tests.studies import edited

PLANT = full_plant()


def with_loads(*weights):
    rows = [(f"N{number}", kg, True, None, january(5), "Banks", False) for number, kg in enumerate(weights)]
    return append_rows(PLANT, schema.BATCHES, rows)


@pytest.mark.parametrize(
    ("spec", "row", "column", "figure"),
    [
        (schema.SUPPLIERS, 0, 1, 200.0),
        (schema.SUPPLIERS, 1, 1, -50.0),
        (schema.METHODS, 1, 1, 200.0),
        (schema.PRODUCTS, 1, 3, 500.0),
        (plant.PRICES_BY_PERIOD, 1, 1, 3500.0),
        (plant.PRICES_BY_PERIOD, 1, 2, 55.0),
        (plant.ORDERS_BY_PERIOD, 1, 1, 0.2),
        (plant.DEMAND_BY_PERIOD, 0, 2, 4.0),
        (schema.SETTINGS, *setting_position(settings.SUBSIDY), 125.0),
        (schema.SETTINGS, *setting_position(settings.DISPOSAL_COST), 150.0),
    ],
)
def test_a_figure_in_another_unit_is_pointed_out_at_its_cell(spec, row, column, figure):
    (notice,) = find_problems(edited(PLANT, spec, row, column, figure))
    assert (notice.table, notice.row, notice.column, notice.is_notice) == (spec, row, column, True)


@pytest.mark.parametrize(
    ("spec", "row", "column", "figure"),
    [
        (schema.SUPPLIERS, 0, 1, 6.0),
        (schema.PRODUCTS, 0, 3, 30.0),
        (plant.PRICES_BY_PERIOD, 1, 1, 0.0),
        (plant.DEMAND_BY_PERIOD, 0, 2, 0.0),
        (plant.DEMAND_BY_PERIOD, 0, 2, 1e8),
    ],
)
def test_a_figure_that_is_only_unusual_is_left_alone(spec, row, column, figure):
    assert list(unit_slips(edited(PLANT, spec, row, column, figure))) == []


def test_a_whole_list_of_prices_per_tonne_gets_one_notice():
    (notice,) = find_problems(edited(edited(PLANT, schema.SUPPLIERS, 0, 1, 200.0), schema.SUPPLIERS, 1, 1, -50.0))
    assert notice.message.endswith("Check that it is for one kg. 1 more row is like it.")


@pytest.mark.parametrize(
    ("weights", "named"),
    [
        ((5000.0, 8.0), [4]),
        ((5_000_000.0, 3500.0), [3]),
        ((5000.0, 3500.0, 8.0, 40.0, 600.0), []),
        ((5000.0, Derived(8.0)), []),
        ((8.0,), []),
    ],
    ids=["tonnes", "grams", "bags of every size", "what was left unsorted", "too few to tell"],
)
def test_a_load_far_from_all_others_is_pointed_out(weights, named):
    assert [each.row for each in find_problems(with_loads(*weights))] == named


def test_sound_plants_get_no_such_notice():
    assert [each for seed in range(40) for each in unit_slips(random_plant(seed))] == []
