import pytest

from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.shares import rescale_shares
from clothing_gui.study.editing import edits
from clothing_gui.study.editing.differences import differences
from clothing_gui.study.editing.duplicating import duplicate_rows
from clothing_gui.study.editing.mixes import give_own_mix
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Assumed, Unmeasured
from clothing_gui.study.template import new_study
from clothing_gui.study.variants import Factor, scaled
from tests.studies import edited


@pytest.fixture
def study(taiwan):
    """With a mix and a current product, so that every kind of reference is in use."""
    return edited(give_own_mix(taiwan, [0]), schema.CATEGORIES, 0, 3, "Rags")


def everything(study):
    return [cell for table in study for row in (*table.rows, table.across) for cell in row]


@pytest.mark.parametrize(
    ("spec", "old"),
    [
        (schema.BATCHES, "1"),
        (schema.PRODUCTS, "Rags"),
        (schema.PRICES, "Fabrics"),
        (schema.METHODS, "By category"),
        (schema.YIELDS, "Tops"),
    ],
)
def test_a_rename_carries_through_every_table(study, spec, old):
    renamed = edited(study, spec, 0, spec.key_width - 1, "New")
    assert everything(renamed) == ["New" if cell == old else cell for cell in everything(study)]


@pytest.mark.parametrize("passing", ["By wear", None])
def test_a_name_that_is_briefly_repeated_or_blank_merges_nothing(study, passing):
    unsettled = edited(study, schema.METHODS, 0, 0, passing)
    assert any(problem.table is schema.METHODS for problem in find_problems(unsettled))
    assert edited(unsettled, schema.METHODS, 0, 0, "By type") == edited(study, schema.METHODS, 0, 0, "By type")


def test_a_removal_takes_what_belongs_to_it_and_says_so(study):
    smaller = edits.remove_rows(study, schema.METHODS, [1])
    assert "High wear" not in everything(smaller)
    assert {"10 values in Yields", "3 values in Batch mix"} <= set(edits.values_lost(study, smaller, schema.METHODS))
    assert find_problems(smaller) == []


def test_removing_a_product_clears_it_as_a_current_product(study):
    smaller = edits.remove_rows(study, schema.PRODUCTS, [0])
    assert "Rags" not in everything(smaller)
    assert len(smaller[schema.CATEGORIES]) == 14


@pytest.mark.parametrize("spec", [schema.BATCHES, schema.PRODUCTS, schema.METHODS, schema.SCENARIOS])
def test_a_duplicate_is_whole_and_can_be_removed_again(study, spec):
    larger = duplicate_rows(study, spec, [0])
    assert find_problems(larger) == []
    assert edits.remove_rows(larger, spec, [len(study[spec])]) == study


def test_a_duplicated_method_has_the_same_routes(study):
    yields = duplicate_rows(study, schema.METHODS, [1])[schema.YIELDS].rows
    assert [row[1:] for row in yields[14:]] == [row[1:] for row in yields[6:9]]


def test_a_new_category_joins_its_neighbours_method(study):
    larger = edits.add_rows(study, schema.YIELDS, beside=7)
    assert larger[schema.NEEDS].rows[-1] == ("By wear", "Category 15", None, None, None, None)


def test_a_mark_survives_scaling_but_not_typing(taiwan):
    assert isinstance(scaled(taiwan, {Factor.YIELD: 2})[schema.YIELDS].rows[0][2], Assumed)
    assert scaled(taiwan, {Factor.YIELD: 2})[schema.YIELDS].rows[0][2] == 1
    assert not isinstance(edited(taiwan, schema.YIELDS, 0, 2, 0.81)[schema.YIELDS].rows[0][2], Unmeasured)


def test_rescaling_touches_only_the_group_that_is_off(taiwan):
    rescaled = rescale_shares(edited(taiwan, schema.CATEGORIES, 6, 2, 0.75), schema.CATEGORIES)
    assert rescaled[schema.CATEGORIES].numbers(schema.SHARE)[5:9] == pytest.approx([0.05, 0.5, 0.3, 0.2])


def test_differences_name_the_cells(taiwan):
    changed = edits.remove_rows(edited(taiwan, schema.YIELDS, 6, 2, 0.5), schema.BATCHES, [0])
    found = [(each.what, each.before, each.after) for each in differences(taiwan, changed)]
    assert found == [("1", "present", "removed"), ("Yield of By wear / High wear, Rags", "90%", "50%")]


def test_the_template_has_no_problem():
    assert find_problems(new_study()) == []
