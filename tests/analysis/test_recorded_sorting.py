import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.next_period import next_period
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Derived
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from tests.full_plant import full_plant, january


def plant(*records, cells=()):
    """Week 1 brings 4,000 and 2,000 kg from Banks, and an offer that is too dear. Waiting costs, so all is sorted."""
    study = set_cells(full_plant(), schema.BATCHES, {(1, 4): january(5), (2, 4): january(6), **dict(cells)})
    study = set_cells(study, schema.SUPPLIERS, {(1, 1): 9.0}).with_setting(settings.HOLDING_COST, 5.0)
    rows = [(day and january(day), batch, supplier, "Quick", "Worn", float(kg)) for day, batch, supplier, kg in records]
    return append_rows(study.with_tables(study[SORTING_RECORDS].with_rows(())), SORTING_RECORDS, rows)


def rolled(study):
    return next_period(solve_study(study, swarm=False))


@pytest.mark.parametrize(
    ("records", "left"),
    [
        ([(7, "T1", None, 3000)], {"T1": 1000, "T3": 2000}),
        ([(None, "T1", None, 3950)], {"T3": 2000}),
        ([(7, None, "Banks", 4500)], {"T3": 1500}),
        ([(7, "Table 2", "Banks", 4500)], {"T3": 1500}),
        ([(7, "T1", None, 4000), (11, "T3", None, 500)], {"T3": 2000}),
        ([(7, "T3", None, 500)], {"T3": 1500}),
        ([(7, None, "Banks", 6000), (7, "T2", None, 1000)], {"T2": 2000}),
    ],
)
def test_the_loads_that_the_records_leave_can_be_carried_instead(records, left):
    found = rolled(plant(*records))
    assert found.study[schema.BATCHES].rows == ()
    assert {row[0]: row[1] for row in found.by_records[schema.BATCHES].rows if not row[6]} == left
    assert f"lack {sum(left.values()):,} kg" in found.warning and all(f'"{name}"' in found.warning for name in left)


@pytest.mark.parametrize(
    "records",
    [
        [],
        [(2, "T0", "Banks", 500)],
        [(7, "T1", None, 3960), (8, None, "Banks", 2030)],
        [(7, "T3", None, 2000)],  # a sample
        [(7, None, None, 3000), (8, None, None, 3000)],  # each day's total
        [(7, None, "Banks", 5900)],  # all a little lighter
        [(7, "T1", None, 4000), (11, "T3", None, 2000)],  # on the Monday after
        [(7, "T1", None, 4000), (7, "WB 17", "Banks", 2000)],
    ],
)
def test_records_of_other_periods_or_that_agree_give_no_choice(records):
    found = rolled(plant(*records))
    assert (found.by_records, found.warning) == (None, "")


@pytest.mark.parametrize("weight", [4000.0, Derived(4000.0)])
def test_what_an_earlier_period_sorted_of_a_load_is_not_taken_off_again(weight):
    study = plant((2, "T1", None, 1500), (7, "T1", None, 3000), cells={(0, 4): january(1), (0, 1): weight})
    assert rolled(study).by_records[schema.BATCHES].rows[0][:2] == ("T1", 1000)
    assert not [problem for problem in find_problems(study) if "ticket" in problem.message]


def test_a_load_that_was_sorted_before_the_first_period_keeps_a_notice():
    study = plant((2, "T1", None, 3800), cells={(0, 4): january(1)})
    assert ["show 3,800 kg of that load as sorted" in problem.message for problem in find_problems(study)] == [True]
    assert not find_problems(set_cells(study, schema.BATCHES, {(0, 2): False}))


def test_a_sample_is_set_beside_what_counts_as_sorted():
    assert "have 2,000 kg of the 6,000 kg that count as sorted" in rolled(plant((7, "T3", None, 2000))).deals


def test_records_that_go_by_the_tickets_date_do_not_bring_a_carried_load_back():
    study = plant((1, "T3", None, 5000), (7, "T1", None, 4000), cells={(2, 4): january(1), (2, 1): Derived(2000.0)})
    assert rolled(study).by_records is None
