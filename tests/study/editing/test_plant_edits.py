import datetime as dt

import numpy as np
import pytest

from clothing_gui.files.cells.pasting import Target, paste
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.differences import differences
from clothing_gui.study.editing.duplicating import duplicate_rows
from clothing_gui.study.editing.edits import add_rows, remove_rows, set_cells, values_lost
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import record_schema as records
from clothing_gui.study.tables import schema
from tests.full_plant import full_plant
from tests.studies import edited

PLANT = full_plant()
NAMED = [
    (schema.SUPPLIERS, 0),
    (schema.SUPPLIERS, 1),
    (schema.PRODUCTS, 1),
    (schema.METHODS, 0),
    (schema.CATEGORIES, 1),
    (plant.WORK_CENTRES, 0),
    (plant.PERIODS, 1),
]


def uses(study, name):
    return sum(row.count(name) for table in study for row in (table.across, *table.rows))


@pytest.mark.parametrize(("spec", "row"), NAMED, ids=str)
def test_a_rename_reaches_every_table_and_is_one_difference(spec, row):
    column, old = spec.key_width - 1, PLANT[spec].names()[row]
    renamed = edited(PLANT, spec, row, column, "New")
    assert (uses(renamed, old), uses(renamed, "New"), find_problems(renamed)) == (0, uses(PLANT, old), [])
    assert [(each.before, each.after) for each in differences(PLANT, renamed)] == [(old, "New")]
    assert edited(renamed, spec, row, column, old) == PLANT


@pytest.mark.parametrize(("spec", "row"), NAMED, ids=str)
def test_a_name_that_is_cleared_and_typed_again_loses_nothing(spec, row):
    column = spec.key_width - 1
    assert edited(edited(PLANT, spec, row, column, None), spec, row, column, PLANT[spec].names()[row]) == PLANT


@pytest.mark.parametrize(("spec", "row"), NAMED[2:], ids=str)
def test_a_removal_leaves_no_trace(spec, row):
    assert uses(remove_rows(PLANT, spec, [row]), PLANT[spec].names()[row]) == 0


def test_the_batches_of_a_removed_supplier_stay_and_are_said_to_be_free():
    study = remove_rows(PLANT, schema.SUPPLIERS, [1])
    assert (study[schema.BATCHES], study[schema.SUPPLIER_MIX].rows) == (PLANT[schema.BATCHES], ())
    assert ['"Shops" has no row in Suppliers' in each.message for each in find_problems(study)] == [True]


def test_a_removal_says_which_records_go_with_it():
    lost = values_lost(PLANT, remove_rows(PLANT, schema.METHODS, [0]), schema.METHODS)
    assert lost[:2] == ["4 records in Sorting records", "1 record in Making records"]


def test_a_new_period_follows_the_last():
    study = add_rows(PLANT, plant.ORDERS_BY_PERIOD)
    assert study[plant.PERIODS].rows[-1] == ("Week 3", dt.date(2027, 1, 24))
    assert study[plant.HOURS_BY_PERIOD].rows[-1] == ("Week 3", None, None)


@pytest.mark.parametrize(("spec", "row"), [each for each in NAMED if each[0] is not schema.CATEGORIES], ids=str)
def test_a_copy_is_sound_and_copies_no_record_or_batch(spec, row):
    study = duplicate_rows(PLANT, spec, [row])
    assert errors_in(find_problems(study)) == []
    assert all(study[each] == PLANT[each] for each in (schema.BATCHES, records.SORTING_RECORDS, records.MAKING_RECORDS))


def test_pasting_past_the_end_adds_periods_and_records():
    study = paste(PLANT, Target(plant.PERIODS, [1], 0), [["B", "17.01.2027"], ["C", "24.01.2027"]], ",").study
    assert study[plant.ORDERS_BY_PERIOD].rows[1:] == (("B", 200, 300, None), ("C", None, None, None))
    record = ["2027-01-05", "Fine", "Rest", "Fuel", "0.5 t", "", "490"]
    study = paste(study, Target(records.MAKING_RECORDS, [0], 0), [record, record], ".").study
    assert study[records.MAKING_RECORDS].rows == ((dt.date(2027, 1, 5), "Fine", "Rest", "Fuel", 500, None, 490),) * 2
    assert find_problems(study) == []


@pytest.mark.parametrize("row", [0, 1])
def test_loads_stay_with_a_name_when_one_of_two_rows_that_bear_it_is_renamed(row):
    reopened = PLANT.with_tables(PLANT[schema.SUPPLIERS].with_rows([("Shops", 0.2), ("Shops", -0.05)]))
    study = edited(reopened, schema.SUPPLIERS, row, 0, "Street banks")
    assert study[schema.BATCHES].cells(schema.BATCH_SUPPLIER) == ["Banks", "Shops", "Banks"]


def test_a_row_without_a_name_is_called_by_its_number():
    study = edited(edited(PLANT, plant.WORK_CENTRES, 1, 0, None), plant.WORK_CENTRES, 1, 1, None)
    assert any(problem.message.startswith("Hours of row 2 is blank") for problem in find_problems(study))


@pytest.mark.parametrize(
    ("typed", "load"),
    [({0: "T1-A"}, ("T1-A", "Banks")), ({0: "T9", 1: 700.0}, ("T1", "Banks")), ({0: "T2"}, ("T1", "Banks"))],
    ids=["renamed", "typed over with another load", "given a name that is taken"],
)
def test_records_follow_a_renamed_batch_and_always_keep_its_supplier(typed, load):
    study = set_cells(PLANT, records.SORTING_RECORDS, {(3, 1): "T1"})
    study = set_cells(study, schema.BATCHES, {(0, column): cell for column, cell in typed.items()})
    assert study[records.SORTING_RECORDS].rows[3][1:3] == load


def test_a_slip_that_repeats_a_batchs_name_leaves_its_namesakes_records_alone():
    study = set_cells(PLANT, records.SORTING_RECORDS, {(3, 1): "T2"})
    slipped = edited(edited(study, schema.BATCHES, 0, 0, "T2"), schema.BATCHES, 0, 0, "T1")
    assert slipped[records.SORTING_RECORDS].rows == study[records.SORTING_RECORDS].rows


@pytest.mark.parametrize("spec", [schema.METHODS, schema.CATEGORIES, schema.PRODUCTS], ids=str)
def test_a_copy_adds_no_stock_and_no_order(spec):
    def amounts(study):
        stock = study[plant.PRODUCT_STOCK]
        figures = [study[schema.CATEGORIES].numbers(schema.PILE_STOCK), study[schema.PRODUCTS].numbers(schema.ORDERS)]
        figures += [stock.numbers(plant.OPENING), stock.numbers(plant.CLOSING), study[plant.ORDERS_BY_PERIOD].grid()]
        return [np.nansum(each) for each in figures]

    larger = duplicate_rows(PLANT, spec, range(len(PLANT[spec])))
    assert len(larger[spec]) == 2 * len(PLANT[spec])
    assert amounts(larger) == amounts(PLANT) and all(amounts(PLANT))
