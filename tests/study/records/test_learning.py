import numpy as np
import pytest

from benchmarks.recorded_plants import METHOD, Regime, ideal_error, recorded_plant, squared_errors
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY, SAMPLE_SORTER
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.records.learning import learn, stated_mixes
from clothing_gui.study.records.sorted_loads import sorted_loads, start_of_last
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Derived, Unmeasured
from clothing_gui.study.tables.record_schema import MAKING_RECORDS
from clothing_gui.study.tables.table import Table
from tests.records import DAY, three_piles
from tests.studies import edited


@pytest.mark.parametrize(
    ("regime", "most"),
    [
        (Regime(), 0.65),
        (Regime(size_spread=0.6), 0.65),
        (Regime(loads=[2] * 10), 0.65),
        (Regime(likeness=1_000), 0.9),
        (Regime(likeness=15), 0.97),
        (Regime(loads=[30] * 5), 1.0),
    ],
)
def test_learnt_mixes_beat_both_plain_estimates_and_their_margins_hold(regime, most):
    errors, ideal, is_within = np.zeros(3), 0, []
    for seed in range(12):
        plant = recorded_plant(seed, regime)
        learning = learn(plant.study)
        errors, ideal = errors + squared_errors(plant, learning.after), ideal + ideal_error(plant, regime)
        mixes = [each for each in learning.figures if each.table is schema.SUPPLIER_MIX]
        is_within += [abs(each.after - true) <= each.margin for each, true in zip(mixes, plant.truth.flat, strict=True)]
    assert errors[0] <= most * errors[1:].min()
    assert errors[0] <= 1.4 * ideal
    assert 0.88 <= np.mean(is_within) <= 0.99


def test_the_sample_learns_once_and_keeps_what_has_no_records():
    before = load_study(SAMPLE_SORTER)
    learning = learn(before)
    after = learning.after
    assert find_problems(after) == []
    assert after.unmeasured_counts().total() == before.unmeasured_counts().total() - len(learning.figures)
    for row, old in zip(after[schema.SUPPLIER_MIX].rows, before[schema.SUPPLIER_MIX].rows, strict=True):
        assert isinstance(row[-1], Unmeasured) == (row[-1] is old[-1]) == (row[0] == "Imported original")
    for mix in stated_mixes(after, schema.SUPPLIER_MIX, "Fine sort").values():
        assert mix.sum() == pytest.approx(1, abs=1e-11)
    assert "never really weighed" in learning.notices[0]
    assert learn(after).changes_nothing
    assert learn(load_study(CASE_STUDY)).changes_nothing


def test_a_load_is_a_batch_or_else_a_date_and_supplier():
    study = three_piles(
        (0, "A", "Supplier 1", 10, None, None),
        (1, "a ", None, None, 30, None),
        (1, None, "supplier 1", 5, 5, None),
        (1, None, "Supplier 1", 5, None, None),
        (2, None, "Supplier 1", 0, 0, 0),
        (2, "1", None, None, None, 7),
    )
    (loads,) = sorted_loads(study)
    assert loads.kg.tolist() == [[10, 30, 0], [10, 5, 0], [0, 0, 7]]
    names = [loads.suppliers[each] for each in loads.supplier]
    assert names == ["Supplier 1", "Supplier 1", study[schema.BATCHES].cells(schema.BATCH_SUPPLIER)[0]]


def test_loads_count_by_their_kg_and_an_empty_pile_is_pointed_out():
    learning = learn(three_piles((0, None, "Newcomer", 100, None), (1, None, "Newcomer", None, 900)))
    assert learning.after[schema.CATEGORIES].cells(schema.SHARE) == [0.1, 0.9, 0]
    assert stated_mixes(learning.after, schema.SUPPLIER_MIX, METHOD)["newcomer"] == pytest.approx([0.1, 0.9, 0])
    assert '"Grade 3", so the share becomes 0%' in learning.notices[0]


def test_recent_records_are_counted_back_from_the_newest():
    study = three_piles(
        (0, None, None, 9, 1, 0), (1, None, None, 2, 2, 4), (28, None, None, 1, 1, 0), (None, "A", None, 5)
    )
    learning = learn(study, start_of_last(4, study))
    assert learning.after[schema.CATEGORIES].cells(schema.SHARE) == [0.3, 0.3, 0.4]
    assert learning.notices == ["1 record has no date, so it is not taken as recent."]
    assert not learning.after[schema.SUPPLIER_MIX].rows


def test_yield_and_need_are_per_kg_of_clothes():
    study = load_study(CASE_STUDY)
    pile, product = study[schema.YIELDS].rows[0][:2], study[schema.PRODUCTS].names()[1]
    records = ((DAY, *pile, product, 100.0, 20.0, 90.0), (DAY, *pile, product, 300.0, 20.0, 270.0))
    after = learn(study.with_tables(Table(MAKING_RECORDS, records))).after
    assert [after[spec].rows[0][3] for spec in (schema.YIELDS, schema.NEEDS)] == [0.8, 0.1]
    assert after.unmeasured_counts().total() == study.unmeasured_counts().total() - 2


def test_records_that_cannot_be_taken_as_they_are_say_so_and_leave_a_sound_study():
    study = three_piles(making=[(1, 1, 100, 0, 120), (1, 2, 100, 0, 50), (2, 2, 100, 60, 50), (3, 3, 0, 0, 0)])
    learning = learn(study)
    assert [row[2:] for row in learning.after[schema.YIELDS].rows] == [
        (1, None, None),
        (None, 0, None),
        (None, None, 1),
    ]
    expected = ["120.00%, so 100.00%", "closed, and stays so", "-10.00%, so 0.00%", "no recipe", "no clothes"]
    assert all(words in notice for words, notice in zip(expected, learning.notices, strict=True))
    assert all(problem.is_notice for problem in find_problems(learning.after))


def test_a_load_off_its_ticket_and_an_unknown_supplier_are_pointed_out():
    study = three_piles((0, "1", None, 2000, 1000, 990), (0, "2", None, 2000, 1000), (0, None, "Suplier 2", 5, 5))
    unknown, ticket = (problem.message for problem in find_problems(study))
    assert unknown.startswith('"Suplier 2", in 2 records, is not in Suppliers. Is it "Supplier 2"?')
    assert ticket.startswith('The piles of batch "2" add up to 3,000 kg, but its ticket says 4,000 kg.')


@pytest.mark.parametrize(
    ("day", "supplier", "is_doubted"),
    [(-7, None, True), (0, None, False), (None, None, False), (-7, "Supplier 2", False)],
)
def test_a_record_from_before_its_batch_does_not_take_its_supplier_in_silence(day, supplier, is_doubted):
    study = three_piles((day, "1", supplier, 2000, 1000, 990))
    study = edited(study, schema.BATCHES, 0, study[schema.BATCHES].index(schema.DATE), DAY)
    said = f'is before its batch arrives from "Supplier 1", on {DAY}.'
    assert [said in problem.message for problem in find_problems(study)] == [True] * is_doubted


def test_what_was_carried_forward_of_a_load_is_not_taken_for_its_ticket():
    study = three_piles((0, "1", None, 2000, 1000, 990))
    batches = study[schema.BATCHES]
    rest = batches.with_cells({(0, batches.index(schema.WEIGHT)): Derived(1400)})
    assert list(find_problems(study.with_tables(rest))) == []


def test_two_unlike_records_give_no_margin_beyond_the_whole():
    loads, lots = [(0, "A", "S", 900, 50, 50), (1, "B", "S", 50, 50, 900)], [(1, 1, 100, 0, 95), (1, 1, 100, 0, 25)]
    figures = learn(three_piles(*loads, making=lots)).figures
    assert [each.margin for each in figures if each.table is schema.YIELDS] == [pytest.approx(0.6)]
    assert all(each.margin <= max(each.after, 1 - each.after) for each in figures)


@pytest.mark.parametrize("count", range(3, 9))
def test_records_of_a_single_pile_give_margins_that_are_numbers(count):
    loads = [(day, f"T{day}", f"Supplier {day % 2 + 1}", 100.1 * (day + 1), None, None) for day in range(count)]
    assert np.isfinite([each.margin for each in learn(three_piles(*loads)).figures]).all()
