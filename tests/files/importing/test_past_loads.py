from clothing_gui.files.importing.applying import apply_import
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.tickets import read_tickets
from clothing_gui.files.readers.book import open_book
from tests.files.previews import table
from tests.full_plant import full_plant


def test_tickets_from_before_the_first_period_are_pointed_out(tmp_path):
    path = tmp_path / "tickets.csv"
    path.write_text(
        table("Ticket,Date,Supplier,kg", "A,2027-01-03,Banks,900 B,2027-01-04,Banks,800 C,2026-12-29,Banks,700")
    )
    _, notices = apply_import(full_plant(), read_tickets(open_book(path)), Mode.APPEND)
    assert [str(each)[:48] for each in notices if each.is_doubt] == ["2 new batches are dated before the first period,"]
