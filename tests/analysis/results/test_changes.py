import datetime as dt

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.results.changes import changes
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.editing.differences import differences
from clothing_gui.study.editing.edits import append_rows, remove_rows
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.variants import settled_scenario
from tests.full_plant import full_plant
from tests.studies import edited

PLANT = full_plant()
SORTER = load_study(CASE_STUDY.with_name("sorter.xlsx"))


def changed(before, after):
    found = changes(*(solve_study(study, swarm=False) for study in (before, after)))
    return found.sentence, {table.title: table.rows() for table in found.tables}


def test_another_methods_pile_in_stock_does_not_shift_the_baselines_routes():
    stock = SORTER[schema.CATEGORIES].index(schema.PILE_STOCK)
    _, tables = changed(SORTER, edited(SORTER, schema.CATEGORIES, 0, stock, 1.0))
    assert sum(row[0] == "Fine sort" for row in tables["Routes"]) < 4


def test_a_method_that_the_mix_gives_up_is_not_sorted_and_no_waste():
    cheap, dear = (edited(PLANT, schema.METHODS, 1, 1, cost) for cost in (0.0, 50.0))
    _, tables = changed(cheap, dear)
    assert [row[3] for row in tables["Routes"] if row[1].endswith("(Fine)") and row[0] != "Fine"] == ["Not sorted"] * 2
    assert [row[3] for row in tables["Amounts"] if row[:2] == ["Mix of methods", "Sorted, Fine (kg)"]] == [0]


def test_a_dearer_offer_shows_in_what_is_bought():
    _, tables = changed(PLANT, edited(PLANT, schema.SUPPLIERS, 1, 1, 50.0))
    bought = [row[2:] for row in tables["Amounts"] if row[1] == "Bought from Shops (kg)"]
    assert bought and all(was > 0 and now == 0 and change == pytest.approx(-was) for was, now, change in bought)


def test_a_lost_plan_and_a_new_winner_are_said_and_are_no_changed_routes():
    single = PLANT.with_setting(settings.MIX_METHODS, False)
    best = solve_study(single, swarm=False).winner.method
    column = 1 + single[schema.METHODS].names().index(best)
    sentence, tables = changed(single, edited(single, plant_schema.SORTING_SPEEDS, 0, column, 1.0))
    assert f"it was {best}. {best} no longer has a plan." in sentence
    assert best not in [row[0] for title in ("Routes", "Figures") for row in tables[title]]


def test_choosing_a_scenario_changes_only_what_it_multiplies():
    study = append_rows(full_plant(), schema.SCENARIOS, [("Busy", 1.3, *[None] * 6)])
    inputs = changes(solve_study(study), solve_study(settled_scenario(study, "Busy"))).tables[0].rows()
    assert [row[0] for row in inputs] == ["Batches"] * 3


def test_a_removal_beside_a_rename_is_told_from_it():
    after = edited(remove_rows(PLANT, schema.PRODUCTS, [1]), schema.PRODUCTS, 1, 0, "RDF")
    found = [(each.what, each.after) for each in differences(PLANT, after) if each.table == "Products"]
    assert found == [("Wipers", "removed"), ("Product", "RDF")]
    assert not [each for each in differences(PLANT, after) if each.table == "Yields"]


def test_a_new_load_in_the_place_of_an_old_one_is_no_rename():
    load = ("T9", 500.0, True, None, dt.date(2027, 1, 12), "Banks", False)
    after = append_rows(remove_rows(PLANT, schema.BATCHES, [2]), schema.BATCHES, [load])
    assert [each.after for each in differences(PLANT, after) if each.table == "Batches"] == ["removed", "added"]


def test_a_renamed_method_is_known_by_its_categories(taiwan):
    after = edited(remove_rows(taiwan, schema.METHODS, [0]), schema.METHODS, 0, 0, "Hand")
    sentence, tables = changed(taiwan, after)
    assert [row[1:] for row in tables["Inputs"] if row[3] != "removed"] == [["Method", "By wear", "Hand"]]
    assert "best is now" not in sentence and tables["Routes"] == []


def test_a_supplier_whose_loads_stay_was_removed_and_not_renamed():
    after = append_rows(remove_rows(PLANT, schema.SUPPLIERS, [1]), schema.SUPPLIERS, [("Charity", 0.1)])
    assert [each.after for each in differences(PLANT, after) if each.table == "Suppliers"] == ["removed", "added"]


def test_an_offer_that_counts_as_bought_is_still_bought():
    _, tables = changed(PLANT, PLANT.with_setting(settings.AIM, "rate"))
    assert not [row for row in tables["Amounts"] if row[1].startswith("Bought") and row[4] < 0]
    dear = edited(PLANT, schema.SUPPLIERS, 1, 1, 50.0)
    _, tables = changed(dear.with_setting(settings.AIM, "rate"), dear)
    assert ["Quick", "Bought from Shops (kg)", 3000, 0, -3000] in tables["Amounts"]
