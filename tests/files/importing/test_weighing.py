import openpyxl
import pytest

from clothing_gui.study.checks.problems import errors_in
from tests.files.previews import batches, doubts, said, table, weights


@pytest.mark.parametrize(
    "text",
    [
        "Ticket,Tonnes,Net\nT1,1.2,252\nT2,0.8,168\n",
        "Ticket,Net,Net weight (t)\nT1,252,1.2\nT2,168,0.8\n",
        "Ticket,Net (€),Gewicht kg\nT1,252,1200\nT2,168,800\n",
        "Ticket,Net,Quantity\nT1,€252,1200\nT2,€168,800\n",
        "Ticket,Qty,Rate,Amount\nT1,1200,0.21,252\nT2,800,0.19,152\n",
        "Beleg;Menge (t);Preis;Netto;MwSt;Brutto\nT1;1,2;210;252,00;47,88;299,88\nT2;0,8;190;152,00;28,88;180,88\n",
        "Ticket,Paid weight (kg),Paid\nT1,1200,252\nT2,800,168\n",
        "Ticket,Weight,Tare,Net weight\nT1,5200,4000,1200\nT2,4900,4100,800\n",
        "Ticket,Brutto,Tara,Glan\nT1,5200,4000,1200\nT2,4900,4100,800\n",
        "Ticket,Net kg,Net t\nT1,1200,1.2\nT2,800,0.8\n",
        "Ticket,Net weight,Contamination (kg)\nT1,1200,30\nT2,800,0\n",
        "Uimhir,Meáchan\n4711,1200\n4712,800\n4713,0\n",
        "Fiş,Brüt (kg),Dara (kg)\nT1,5200,4000\nT2,4900,4100\n",
        "單號,總重(公斤),空車重(公斤)\nT1,5200,4000\nT2,4900,4100\n",
        "Ticket,Weight (gross),Weight (tare)\nT1,5200,4000\nT2,4900,4100\n",
        "Ticket,Gross (t),Tare (kg)\nT1,5.2,4000\nT2,4.9,4100\nTotal,10.1,8100\n",
        "Ticket,Gross kg,Tare kg,Rate,Net,VAT\nT1,5200,4000,0.21,252,50\nT2,4900,4100,0.21,168,34\n",
        "Ticket,Collected (kg),Reject weight (kg)\nT1,1200,30\nT2,800,0\n",
        "Ticket,Cumulative weight (kg),Load (kg)\nT1,1200,1200\nT2,2000,800\n",
        "Ticket,Qty,Unit weight (kg),Line total (kg)\nT1,30,40,1200\nT2,16,50,800\n",
        "Ticket,Isteach (kg),Amach (kg),Glan (kg)\nT1,5200,4000,1200\nT2,4900,4100,800\n",
        "Site,Jan (kg),Feb (kg),Mar (kg),Q1 (kg)\nA,1200,800,0,2000\n",
        "Ticket;Net kg\n1;T1;1200\n2;T2;800\n",
        '"Bales","Net kg"\n"1",6,1200\n"2",4,800\n',
        "Ticket;Net kg\nT1;1200;wet\nT2;800;dry\n",
    ],
)
def test_the_weight_is_found_by_what_it_holds(preview, text):
    assert weights(preview(text))[:2] == [1200, 800]


@pytest.mark.parametrize(
    "text",
    [
        "Ticket,Net,VAT,Gross\nT1,252,50.4,302.4\nT2,168,33.6,201.6\n",
        "Ticket,Net amount (EUR)\nT1,252\n",
        "Ticket,Suim\nT1,£252\nT2,£168\n",
        "Ticket,Gross (kg)\nT1,5200\n",
        "Ticket,Isteach (kg),Amach (kg)\nT1,5200,4000\nT2,4900,4100\n",
        "Bales;Net kg\n17;6;1200\n23;4;800\n",
    ],
)
def test_with_no_sure_weight_it_asks(preview, text):
    assert 'Which column is "Weight (kg)"?' in said(preview(text))


def test_a_currency_format_gives_money_away(preview, tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["Ticket", "Net", "Qty"], ["T1", 252, 1200]):
        workbook.active.append(row)
    workbook.active["B2"].number_format = "[$£-809]#,##0.00"
    workbook.save(tmp_path / "a.xlsx")
    assert weights(preview(tmp_path / "a.xlsx")) == [1200]


def test_a_missing_tare_is_not_zero(preview):
    (error,) = errors_in(preview("Ticket,Gross (kg),Tare (kg)\nT1,5200,4000\nT2,4900,\n").problems)
    assert (error.place, "no tare" in error.message) == ("in.csv!B3", True)


@pytest.mark.parametrize(
    "months",
    [
        "Jan,Feb,Mar",
        "janv.,févr.,mars",
        "1月,2月,3月",
        "2026-01,2026-02,2026-03",
        "Dec-25,Jan-26,Feb-26",
        "Ocak,Şubat,Mart",
        "KW 1,KW 2,KW 3",
    ],
)
def test_months_across_are_a_batch_for_each_cell(preview, months):
    result = preview(
        table(f"Weights in kg\nSite,{months},Total", "Alder,410,,520,930 Birch,-,390,610,1000 Total,410,390,1130,1930")
    )
    first, second, third = months.split(",")
    assert batches(result) == [
        (f"Alder, {first}", 410),
        (f"Alder, {third}", 520),
        (f"Birch, {second}", 390),
        (f"Birch, {third}", 610),
    ]
    assert (doubts(result), "1,930 kg, agrees" in said(result)) == ("", True)


def test_quarters_among_the_months_are_no_batches(preview):
    assert weights(preview("Site,Jan,Feb,Mar,Q1,Apr\nA,1,2,4,7,8\n")) == [1, 2, 4, 8]


def test_a_weight_that_may_be_one_bales_is_a_doubt(preview):
    assert 'and not from "Bales"' in doubts(preview("Lot,Bales,Bale weight (kg)\nA,30,45\nB,16,50\n"))


def test_twelve_unknown_months_are_read_with_a_doubt(preview):
    result = preview(f"Site,{','.join(f'Mí {letter}' for letter in 'ABCDEFHIJKLN')}\nAlder,{','.join(['5'] * 12)}\n")
    assert (sum(weights(result)), "Each cell from" in doubts(result)) == (60, True)


def test_a_faulty_month_is_named_by_its_own_cell(preview):
    assert [each.place for each in errors_in(preview("Site,Jan,Feb\nA,1,2\nB,3,x\n").problems)] == ["in.csv!C3"]


@pytest.mark.parametrize(
    ("rows", "left"),
    [
        ("T1,800, T2,800, T3,5, T4,-800,cancels_T1", ["T2", "T3"]),
        ("T1,800, T12,800, T1,(800),", ["T12"]),
        ("T1,800, T2,5, T1R,800-,", ["T2"]),
        ("T1,800, T2,5, T1_Storno,800,", ["T2"]),
        ("T1,800, T2,5, T3,-800, T4,800, Total,805,", ["T2", "T4"]),
    ],
)
def test_a_reversal_cancels_its_ticket(preview, rows, left):
    assert [name for name, _ in batches(preview(table("Ticket,Net kg,Remark", rows)))] == left


def test_a_reversal_with_no_ticket_is_a_fault_and_a_void_ticket_a_doubt(preview):
    assert "is negative" in said(preview(table("Ticket,Net kg", "T1,800 T2,-750")))
    assert "marked as void" in doubts(preview(table("Ticket,Net kg,Status", "T1,800,ok T2,750,void")))


def test_sheets_are_read_together_each_in_its_own_layout(preview, tmp_path):
    workbook = openpyxl.Workbook()
    for title, rows in {
        "Jan": [["Unit: tonnes"], ["Ticket", "Weight"], ["T1", 1], ["T2", 2], ["Total", 3]],
        "Staff": [["Name", "Hours"], ["Kim", 5]],
        "Feb": [["Unit: kg"], [], ["Weight", "Ticket"], [500, "T1"], [-2000, "T2 reversal"]],
    }.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(tmp_path / "a.xlsx")
    assert batches(preview(tmp_path / "a.xlsx", reads_other_sheets=True)) == [("T1", 1000), ("T1 (2)", 500)]


def test_rows_that_are_only_folded_away_still_count(preview, tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["Ticket", "Net kg"], ["T1", 400], ["T2", 650]):
        workbook.active.append(row)
    workbook.active.row_dimensions[2].hidden = True
    workbook.save(tmp_path / "a.xlsx")
    result = preview(tmp_path / "a.xlsx")
    assert (weights(result), "Rows hidden in the sheet: 2." in doubts(result)) == ([400, 650], True)
