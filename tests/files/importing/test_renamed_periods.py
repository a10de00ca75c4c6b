import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.tables import plant_schema as plant
from tests.files.previews import said, table
from tests.full_plant import full_plant

PLANT = full_plant()


@pytest.mark.parametrize("mode", [Mode.REPLACE, Mode.UPDATE])
def test_the_same_weeks_under_other_names_keep_their_orders(preview, mode):
    text = table("Period,Ends on", "W01,2027-01-10 W02,2027-01-17 W03,2027-01-24")
    result = preview(text, plant.PERIODS, mode, study=PLANT)
    assert result.study[plant.PERIODS].names() == ["W01", "W02", "W03"]
    assert result.study[plant.ORDERS_BY_PERIOD].rows[1] == ("W02", 200, 300, None)
    assert "2 periods are renamed" in said(result)


def test_a_longer_period_that_ends_on_the_same_day_is_another(preview):
    result = preview(table("Period,Ends on", "A,2027-01-03 B,2027-01-17"), plant.PERIODS, study=PLANT)
    assert result.study[plant.ORDERS_BY_PERIOD].rows[1] == ("B", None, None, None)
    assert "This removes 2 periods" in said(result)
