import datetime as dt

import pytest

from clothing_gui.api import load_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.tables.schema import BATCHES, DATE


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
