import datetime as dt

import pytest

from clothing_gui.files.cells.date_forms import DateOrder, date_readings
from clothing_gui.files.cells.dates import AmbiguousDate, read_dates, read_day_numbers

DAY = dt.date(2026, 11, 25)


def read(*cells, order=None):
    found = read_dates(cells, order)
    return [str(each) if isinstance(each := found.get(cell), dt.date) else each for cell in cells]


@pytest.mark.parametrize(
    "cell",
    [
        *(dt.datetime(2026, 11, 25, 23, 59), 20261125.0, "20261125093000", "2026-11-25T09:00:00.000+01:00"),
        *("11/25/26 9:00 AM", "11/25/2026 9 AM", "25.11.2026 09.30", "25.11.2026 - 09:30", "09:30 25.11.2026"),
        *("25. 11. 2026", "Mi., 25.11.2026", "2026-11-25 09:00 CET", "2026-11-25 09:00:00 +0800"),
        *("25 Nov 2026", "Nov 25, 2026", "25-Nov-26", "25NOV2026", "Wednesday, November 25th, 2026 at 9:00 pm"),
        *("25. November 2026", "25 de noviembre de 2026", "2026年11月25日", "2026/11/25 上午 09:00:00"),
        *("115/11/25", "115.11.25", "1151125", "民國115年11月25日", "25/11/2569"),
    ],
    ids=str,
)
def test_a_date_in_any_form(cell):
    assert read_dates([cell]) == {cell: DAY}


@pytest.mark.parametrize("cell", ["25-Nov", "25/11", "Nov 2026", "2026-11", "9:00", "T-20261125", 1250.5, "Week 3"])
def test_a_part_of_a_date_is_none(cell):
    assert date_readings(cell) == {}


def test_days_running_are_not_one_day_in_several_years():
    assert read("24/11/26", "25/11/26") == ["2026-11-24", "2026-11-25"]
    assert read("26-11-01", "26-11-28") == ["2026-11-01", "2026-11-28"]


@pytest.mark.parametrize("cells", [["25/11/26"], ["03/04/26", "05/04/26"], ["25/04/2026", "04/26/2026"]], ids=str)
def test_a_column_that_proves_no_order_is_a_question(cells):
    assert all(isinstance(each, AmbiguousDate) for each in read(*cells))


def test_a_stated_order_holds_for_every_date_that_leaves_it_open():
    first, iso, against = read("03/04/2026", "2026-03-04", "04/25/2026", order=DateOrder.DMY)
    assert (first, iso) == ("2026-04-03", "2026-03-04")
    assert "does not fit the column's order" in against.reason.about("It")


def test_day_numbers_are_dates_only_if_all_numbers_can_be():
    assert read_day_numbers([46351.75, "46351,5", ""]) == {46351.75: DAY, "46351,5": DAY}
    assert read_day_numbers([46351.0, 812.0]) == {}
