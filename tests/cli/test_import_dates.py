import datetime as dt

import pytest

from clothing_gui.api import load_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.tables.plant_schema import ORDERS_BY_PERIOD
from clothing_gui.study.tables.schema import BATCHES, DATE
from tests.full_plant import full_plant


@pytest.mark.parametrize(
    ("flags", "date"),
    [([], None), (["--date-order", "dmy"], dt.date(2026, 4, 3)), (["--date-order", "mdy"], dt.date(2026, 3, 4))],
)
def test_dates_of_unknown_order_are_left_out_with_the_flag_that_states_it(run, tmp_path, flags, date):
    tickets, out = tmp_path / "a.csv", tmp_path / "out.xlsx"
    tickets.write_text("Ticket,Date,kg\nA,03/04/2026,100\n")
    status, text, _ = run("import", tickets, "--table", "batches", "--study", CASE_STUDY, "--out", out, *flags)
    assert (status, "--date-order" in text) == (0, date is None)
    assert load_study(out)[BATCHES].cells(DATE) == [date]


def test_an_order_book_goes_to_the_periods_of_its_dates(run, tmp_path):
    book, study = tmp_path / "a.csv", tmp_path / "plant.xlsx"
    book.write_text("Due,Product,Ordered kg,Open kg\n2027-01-05,Fuel,90,40\n2027-01-06,Fuel,9,2\n2027-01-12,Fuel,7,7\n")
    save_study(full_plant(), study)
    flags = ("--table", "Orders by period", "--column", "Order=Open kg", "--study", study, "--out", study)
    status, text, _ = run("import", book, *flags)
    assert (status, 'Date from "Due"' in text) == (0, True)
    assert [row[-1] for row in load_study(study)[ORDERS_BY_PERIOD].rows] == [42, 7]
