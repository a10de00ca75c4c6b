import datetime as dt

import pytest

from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import SAMPLE_SORTER
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables import record_schema as records
from clothing_gui.study.tables.schema import CATEGORIES
from clothing_gui.study.tables.table import Table
from tests.full_plant import full_plant
from tests.studies import edited

PLANT = full_plant()
DECEMBER = [dt.date(2026, 12, day) for day in range(20, 32)]


def with_records(*rows):
    """Each is a day, a pile and its kg."""
    cells = tuple((day, None, "Banks", "Quick", pile, float(kg)) for day, pile, kg in rows)
    return PLANT.with_tables(Table(records.SORTING_RECORDS, cells))


@pytest.mark.parametrize(
    ("days", "late_days", "is_doubted"), [(12, 2, True), (20, 7, True), (20, 8, False), (8, 5, False)]
)
def test_a_few_days_of_records_in_a_later_year_are_pointed_out(days, late_days, is_doubted):
    dates = [dt.date(2026 + (day < late_days), 12, day + 1) for day in range(days)]
    study = append_rows(PLANT, records.SORTING_RECORDS, [(day, None, "Banks", "Quick", "Good", 300.0) for day in dates])
    notices = [each for each in find_problems(study) if "after most of the records" in each.message]
    ends = [(each.row, each.message.partition("Check the year. ")[2][:6]) for each in notices]
    assert ends == [(len(PLANT[records.SORTING_RECORDS]), f"{late_days - 1} more")] * is_doubted


@pytest.mark.parametrize(("column", "cell"), [(5, 41_000.0), (0, dt.date(2028, 1, 3))])
def test_a_record_far_from_the_others_is_pointed_out(column, cell):
    weighed = [(dt.date(2026, 12, day), None, "Banks", "Quick", "Good", 300.0 + 20 * day) for day in range(1, 13)]
    study = append_rows(PLANT, records.SORTING_RECORDS, weighed)
    assert find_problems(study) == []
    (notice,) = find_problems(edited(study, records.SORTING_RECORDS, 9, column, cell))
    assert (notice.row, notice.column, notice.is_notice) == (9, column, True)


@pytest.mark.parametrize(
    ("days", "named"),
    [
        ([*DECEMBER, dt.date(2026, 1, 4), dt.date(2026, 1, 5)], [12]),
        ([*DECEMBER, dt.date(2026, 1, 4), None, dt.date(2027, 1, 5)], [12]),
        ([*DECEMBER[:3], dt.date(2025, 12, 23), *DECEMBER[4:], dt.date(2026, 12, 15)], [3]),
        ([*DECEMBER, dt.date(2027, 1, 4)], []),
        ([dt.date(2026, 1, 4), *DECEMBER[:1], *(dt.date(2026, month, 4) for month in range(2, 12))], []),
        ([dt.date(2026, month, 4) for month in range(12, 0, -1)], []),
        ([*DECEMBER[:6], *(day.replace(year=2025) for day in DECEMBER[:6])], []),
    ],
    ids=["last days", "one day", "a late entry too", "right year", "any order", "newest first", "yearly trials"],
)
def test_the_old_year_in_a_log_that_is_in_date_order_is_pointed_out(days, named):
    problems = find_problems(with_records(*((day, "Good", 300) for day in days)))
    assert [each.row for each in problems if "about a year before" in each.message] == named


@pytest.mark.parametrize(
    ("loads", "named"),
    [
        ([(410, 590), (38_000, 620), (400, 600)], [2]),
        ([(410, 590), (38_000, 62_000), (400, 600)], []),
        ([(950, 50), (90, 10)], []),
        ([(0, 0), (0, 0), (400, 0)], []),
    ],
    ids=["a slipped mark", "one large load", "too few to tell", "nothing else weighed"],
)
def test_a_huge_record_among_a_few_is_pointed_out(loads, named):
    rows = [
        (day, *pile)
        for day, kg in zip(DECEMBER, loads, strict=False)
        for pile in zip(("Good", "Worn"), kg, strict=True)
    ]
    assert [each.row for each in find_problems(with_records(*rows)) if "far above" in each.message] == named


@pytest.mark.parametrize(("output", "is_doubted"), [(160, True), (0, True), (1_300, False)])
def test_a_making_record_far_from_its_routes_yield_is_pointed_out(output, is_doubted):
    rows = tuple((None, "Quick", "Worn", "Wipers", 2_000.0, None, float(kg)) for kg in (1_500, 1_600, 1_550, output))
    notices = find_problems(PLANT.with_tables(Table(records.MAKING_RECORDS, rows)))
    assert [(each.row, "yield far from" in each.message) for each in notices] == [(3, True)] * is_doubted


@pytest.mark.parametrize(("next_batch", "next_day", "column"), [(1, 0, 1), (None, 1, 0), (0, 0, None), (0, 1, None)])
def test_a_number_or_a_date_that_was_dragged_down_a_load_is_pointed_out(next_batch, next_day, column):
    study = load_study(SAMPLE_SORTER)
    rows = [
        (
            DECEMBER[step * next_day],
            None if next_batch is None else str(9001 + step * next_batch),
            "Street banks",
            *pile[:2],
            500.0,
        )
        for step, pile in enumerate(study[CATEGORIES].rows[:7])
    ]
    notices = find_problems(study.with_tables(Table(records.SORTING_RECORDS, tuple(rows))))
    assert [each.column for each in notices if "load of one pile" in each.message] == [column] * (column is not None)


def test_a_making_record_with_no_output_is_no_yield_of_nothing():
    rows = tuple((None, "Quick", "Worn", "Wipers", 2_000.0, None, kg) for kg in (1_500.0, 1_600.0, None, None, "?"))
    assert [each.row for each in find_problems(PLANT.with_tables(Table(records.MAKING_RECORDS, rows)))] == [2, 3, 4]
