import pytest

from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing import edits
from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import schema, settings
from tests.studies import edited

FAULTS = [
    (schema.BATCHES, 2, 1, "lots", '"lots" is not a number'),
    (schema.BATCHES, 3, 1, -5.0, "is negative"),
    (schema.BATCHES, 4, 1, None, "is blank"),
    (schema.BATCHES, 5, 2, "maybe", "neither yes nor no"),
    (schema.BATCHES, 7, 0, " 7", "is repeated"),
    (schema.YIELDS, 0, 2, 1.2, "means 120%, which is outside 0% to 100%"),
    (schema.REMANUFACTURING, 1, 3, None, "the route has a yield"),
    (schema.PRICES, 0, 2, None, "the recipe uses it"),
    (schema.PRODUCTS, 0, 1, 6000.0, "above the capacity"),
    (schema.CATEGORIES, 6, 2, 0.5, "add up to 125%"),
    (schema.CATEGORIES, 0, 3, "Rag", 'perhaps "Rags"'),
    (schema.RECIPES, 0, 2, 0.1, "add up to 40%"),
    (schema.SETTINGS, *setting_position(settings.PARTICLES), 2.5, "whole number"),
]


def test_every_fault_is_reported_at_once_at_its_cell(taiwan):
    study = taiwan
    for spec, row, column, value, _ in FAULTS:
        study = edited(study, spec, row, column, value)
    found = {(problem.table, problem.row, problem.column): problem.message for problem in find_problems(study)}
    assert len(found) == len(FAULTS)
    for spec, row, column, _, words in FAULTS:
        assert words in found[spec, row, column]


@pytest.mark.parametrize(("share", "is_error"), [(0.254, False), (0.256, True)])
def test_shares_within_half_a_point_get_only_a_notice(taiwan, share, is_error):
    (problem,) = find_problems(edited(taiwan, schema.CATEGORIES, 6, 2, share))
    assert problem.is_notice is not is_error


def test_a_need_without_a_recipe_is_an_error(taiwan):
    (problem,) = errors_in(find_problems(edited(taiwan, schema.NEEDS, 0, 2, 0.1)))
    assert "The recipe of Rags adds up to 0%" in problem.message


def test_limits_are_named(taiwan):
    problems = find_problems(edits.add_rows(taiwan, schema.METHODS, 18))
    assert "There are 21 methods; the limit is 20" in problems[0].message
