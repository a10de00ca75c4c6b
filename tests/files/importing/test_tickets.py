import datetime as dt

import pytest

from clothing_gui.api import solve_study
from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.tickets import read_tickets
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables.schema import BATCH_SUPPLIER, BATCHES, DATE, OFFER
from tests.files.previews import doubts, said, table, weights
from tests.full_plant import full_plant

DAYS = [dt.date(2026, 11, 25), dt.date(2026, 12, 1)]
UNORDERED = table("Ticket,Date,Supplier,kg", "1,03/04/2026,Ann,100 2,05/04/2026,Bo,230")


def cells(preview, column):
    return preview.study[BATCHES].cells(column)


@pytest.mark.parametrize(
    "text",
    [
        table("Ticket,Date,Supplier,Net (kg)", "1,11/25/26_9:00_AM,Ann,100 2,12/01/26_2:10_PM,Bo,230"),
        table("Nr;Datum;Lieferant Nr;Lieferant;Netto kg", "1;25.11.2026;17;Ann;100 2;01.12.2026;18;Bo;230"),
        table("磅單號,日期,供應商,淨重(公斤)", "1,115/11/25,Ann,100 2,115/12/01,Bo,230"),
        table("Ticket,Printed,Time in,Customer,kg", "1,2027-01-05,2026-11-25_9:00,Ann,100 2,,2026-12-01_8:00,Bo,230"),
        table("Ticket,Date,Source,Vendor,kg", "1,46351,Bank,Ann,100 2,46357,Shop,Bo,230"),
    ],
)
def test_tickets_keep_their_dates_and_suppliers(preview, text):
    result = preview(text)
    assert (weights(result), cells(result, DATE), cells(result, BATCH_SUPPLIER)) == ([100, 230], DAYS, ["Ann", "Bo"])


def test_a_ticket_number_is_no_date(preview):
    assert cells(preview(table("Ticket,kg", "20261125,100 20261126,230")), DATE) == [None, None]


def test_offers_are_found_under_a_header_of_two_rows(preview):
    result = preview(table("Details,,Values,", "Ticket,Supplier,Net_(kg),Offer 1,Ann,100,x 2,Bo,230,"))
    assert cells(result, OFFER) == [True, False]


def test_dates_of_unknown_order_are_left_out_until_it_is_stated(preview):
    result = preview(UNORDERED)
    assert (weights(result), cells(result, DATE), result.imported.lacks_date_order) == ([100, 230], [None] * 2, True)
    assert cells(preview(UNORDERED, date_order=DateOrder.MDY), DATE) == [dt.date(2026, 3, 4), dt.date(2026, 5, 4)]


def test_columns_of_remarks_never_stop_an_import(preview):
    result = preview(table("Ticket,Date,Offer,kg", "1,soon,0.25,100 2,#REF!,ask,230"))
    assert weights(result) == [100, 230]
    assert 'The column "Date" is left out. "soon" is not a date' in said(result)
    assert 'The column "Offer" is left out' in said(result)


def test_a_stray_among_dates_is_a_doubt(preview):
    rows = [f"T{day},2026-11-{day},{day * day}" for day in range(11, 17)]
    result = preview(table("Ticket,Date,kg", *rows, "T9,n/a,75"))
    assert cells(result, DATE)[-2:] == [dt.date(2026, 11, 16), None]
    assert "in.csv!B8: Date is left blank" in doubts(result)


def test_replacing_says_which_columns_it_clears(preview):
    text = table("Ticket,kg", "T1,100 T2,230")
    assert 'This clears "Date", "Supplier" and "Offer"' in said(preview(text, study=full_plant()))
    assert cells(preview(text, mode=Mode.UPDATE, study=full_plant()), BATCH_SUPPLIER) == ["Banks", "Shops", "Banks"]


def test_dates_and_suppliers_change_no_answer_of_a_study_without_periods(preview, taiwan):
    rows = [f"{name},2026-11-{10 + day},S{day % 3},{kg}" for day, (name, kg, *_) in enumerate(taiwan[BATCHES].rows)]
    dated = preview(table("Batch,Date,Supplier,kg", *rows)).study
    assert None not in dated[BATCHES].cells(DATE)
    assert errors_in(find_problems(dated)) == []
    costs = [[each.net_cost for each in solve_study(study, swarm=False).outcomes] for study in (taiwan, dated)]
    assert costs[1] == pytest.approx(costs[0])


def test_tickets_are_read_without_a_study(tmp_path):
    (tmp_path / "a.csv").write_text(UNORDERED)
    book = open_book(tmp_path / "a.csv")
    assert read_tickets(book).lacks_date_order
    rows = read_tickets(book, unit="t", date_order=DateOrder.DMY).table.rows
    assert rows[0] == ("1", 100_000, True, None, dt.date(2026, 4, 3), "Ann", False)
