"""A figure for another length of time never passes in silence, whatever says so."""

import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import plant_schema as plant
from tests.files.previews import doubts, said
from tests.full_plant import full_plant


@pytest.fixture
def update(preview):
    return lambda spec, text: preview(text, spec, Mode.UPDATE, full_plant())


@pytest.mark.parametrize(
    ("spec", "text"),
    [
        (plant.WORK_CENTRES, "Work centre,Hours per shift\nHall,7:30\n"),
        (plant.WORK_CENTRES, "Work centre,Hours (min per shift)\nHall,450\n"),
        (plant.WORK_CENTRES, "Work centre,Hours,Unit\nHall,16,h/day\n"),
        (plant.WORK_CENTRES, "Work centre,Hours,Unit\nHall,16,per day\n"),
        (plant.WORK_CENTRES, "Work centre,Hours,Unit\nHall,16,daily\n"),
        (plant.WORK_CENTRES, "Work centre,Hours,Unit\nHall,16,man-hours/day\n"),
        (plant.DEMAND_BY_PERIOD, "Week,Product,Demand (kg/day)\nWeek 1,Wipers,900 kg\n"),
        (plant.DEMAND_BY_PERIOD, "Week,Product,Demand,Unit\nWeek 1,Wipers,900,t/year\n"),
        (plant.PRODUCT_STOCK, "Product,Holding cost,Unit\nWipers,24,TWD/t/year\n"),
    ],
)
def test_it_is_refused(update, spec, text):
    (problem,) = errors_in(update(spec, text).problems)
    assert "is for another length of time" in problem.message


@pytest.mark.parametrize(
    ("title", "is_doubted"),
    [
        ("Available hours per day", True),
        ("We work 8 hours a day", False),
        ("Annual plan of hours 2027", False),
        ("Daily hours", True),
        ("Opening hours: daily", False),
    ],
)
def test_a_title_raises_one_doubt(update, title, is_doubted):
    result = update(plant.HOURS_BY_PERIOD, f"{title}\n\nWork centre,Week 1,Week 2\nHall,16,15\n")
    assert doubts(result).count(title) == is_doubted


@pytest.mark.parametrize(("unit", "hours"), [("min", 8), ("h", 480), ("kg/h", 480)])
def test_hours_take_the_unit_beside_them(update, unit, hours):
    assert update(plant.WORK_CENTRES, f"Work centre,Hours,Unit\nHall,480,{unit}\n").imported.table.rows[0][1] == hours


@pytest.mark.parametrize(("unit", "fault"), [("", "has no unit"), ("pairs/h", "is not a weight")])
def test_a_speed_needs_a_unit_where_the_others_have_their_own(update, unit, fault):
    text = f"Work centre,Product,Speed,Unit\nBaler,Wipers,0.6,t/h\nBaler,Vintage,1.5,{unit}\n"
    assert fault in said(update(plant.MAKING_SPEEDS, text))


@pytest.mark.parametrize(
    "text",
    [
        "Work centre,Hours,Cycle time,Time unit\nHall,400,20,min\n",
        "Work centre,Hours (h),Unit\nHall,400,min\n",
        "Work centre,Hours,Business unit\nHall,400,Day shift\n",
    ],
)
def test_hours_do_not_take_the_unit_of_something_else(update, text):
    assert update(plant.WORK_CENTRES, text).imported.table.rows[0][1] == 400


def test_a_remark_is_no_column_of_units(update):
    result = update(plant.SORTING_SPEEDS, "Work centre,Quick,Remark\nHall,400,\nBaler,,rated 2 t/h\n")
    assert result.imported.table.rows[0][1] == 400


@pytest.mark.parametrize(
    "text", ["Hours,Overtime hours,Unit\nHall,2400,120,min", "Unit,Hours,Overtime hours\nHall,min,2400,120"]
)
def test_one_unit_serves_the_hours_and_the_overtime(update, text):
    assert update(plant.WORK_CENTRES, f"Work centre,{text}\n").imported.table.rows[0][1:3] == (40, 2)
