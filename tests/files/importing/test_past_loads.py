from clothing_gui.files.importing.applying import apply_import
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.tickets import read_tickets
from clothing_gui.files.readers.book import open_book
from tests.full_plant import full_plant


def test_tickets_from_before_the_first_period_are_pointed_out(tmp_path):
    path = tmp_path / "tickets.csv"
    path.write_text("Ticket,Date,Net (kg)\nA,2027-01-03,900\nB,2027-01-04,800\nC,2026-12-29,700\n")
    _, notices = apply_import(full_plant(), read_tickets(open_book(path)), Mode.APPEND)
    assert [str(each)[:48] for each in notices if each.is_doubt] == ["2 new batches are dated before the first period,"]
