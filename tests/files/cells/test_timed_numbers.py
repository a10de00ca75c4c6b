import datetime as dt

import pytest

from clothing_gui.files.cells.values import Conventions, RawColumn, convert, typed_value
from clothing_gui.study.tables.plant_schema import HOURS, OVERTIME_COST, SORTING_SPEEDS

SPEED = SORTING_SPEEDS.value


@pytest.mark.parametrize(
    ("column", "text", "value"),
    [
        *((HOURS, text, 37.5) for text in ("37:30", "37:30:00", "37.5 h", "37,5 Std.", "2250 min", "37.5小時")),
        *((SPEED, text, 1200) for text in ("1200", "1200 kg/h", "1.2 t/h", "1,2 t per hour", "20 kg/min")),
        *((OVERTIME_COST, text, 12) for text in ("€12/h", "12 EUR per hour", "$12", "0.2/min")),
    ],
)
def test_a_cell_may_say_its_own_time(column, text, value):
    assert typed_value(text, column, ".") == value


@pytest.mark.parametrize(
    ("column", "text"),
    [
        *((HOURS, text) for text in ("5 days", "8 h/day", "40 kg", "€40")),
        *((SPEED, text) for text in ("2500 kg/day", "0.3 t", "300/h", "4 bales/h", "€12/h")),
        (OVERTIME_COST, "96/day"),
    ],
)
def test_what_cannot_be_converted_is_a_fault(column, text):
    assert column.fault(typed_value(text, column, "."))


def test_a_cell_overrules_the_unit_of_its_column():
    speeds = RawColumn(SPEED, [0.3, "120 kg/h"], [1000, 1000])
    hours = RawColumn(HOURS, [90.0, dt.time(7, 30), dt.timedelta(hours=40)], [1 / 60] * 3)
    assert convert([speeds, hours], Conventions()).columns == [[300, 120], [1.5, 7.5, 40]]
