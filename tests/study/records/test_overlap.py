import datetime as dt

import pytest

from clothing_gui.study.records.overlap import append_records
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.table import Table


def load(batch, *weights):
    piles = enumerate(map(float, weights))
    return Table(SORTING_RECORDS, tuple((dt.date(2027, 1, 4), batch, "Banks", "Quick", f"P{n}", kg) for n, kg in piles))


@pytest.mark.parametrize(
    ("batch", "first", "second", "corrected"),
    [
        (None, (0, 2400), (0, 900), []),
        (None, (50, 2400, 700), (50, 900, 300), []),
        (None, (50, 2400, 700), (50, 2400, 300), [2]),
        ("T1", (0, 2400), (0, 900), [1]),
        ("T1", (50, 2400, 700), (50, 900, 300), [1, 2]),
    ],
)
def test_a_second_load_of_the_day_is_no_correction_of_the_first(batch, first, second, corrected):
    assert append_records(load(batch, *first), load(batch, *second)).corrected == corrected
