import random

import pytest
import xlsxwriter

from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import Body
from clothing_gui.files.sheets.sums.dropping import Figures, Search, drop_sums_of_weights
from clothing_gui.study.tables import schema
from tests.files.previews import doubts, said, table, weights

HEAD = "Name,Net kg"
FIVE = [400, 650, 720, 300, 510]
# Labels that are in no word list, so that only arithmetic and shape can tell.
WITH_SUMS = {
    "total under": "T1,400 T2,650 T3,720 T4,300 T5,510 Iomlán,2580",
    "total above": "Iomlán,2580 T1,400 T2,650 T3,720 T4,300 T5,510",
    "total under names": "Alder,400 Birch,650 Cedar,720 Dale,300 Elm,510 Iomlán,2580",
    "total sorted in": "Alder,400 Birch,650 ,2580 Dale,720 Elm,300 Fir,510",
    "subtotals under": "T1,400 T2,650 Cuid,1050 T3,720 T4,300 T5,510 Cuid,1530",
    "over one row": "T1,400 T2,650 Márta,1050 T3,720 Aibreán,720 T4,300 T5,510 Bealtaine,810 Iomlán,2580",
    "every group of one": "A,400 T1,400 B,650 T2,650 C,720 T3,720 D,300 T4,300 E,510 T5,510 Grand_Total,2580",
    "pivot of names": "Alder,1050 Coats,400 Shirts,650 Birch,1530 Coats,720 Shirts,300 Shoes,510 Iomlán,2580",
    "pivot without total": "Alder,1050 Coats,400 Shirts,650 Birch,1530 Coats,720 Shirts,300 Shoes,510",
    "pivot of weeks": "Week_1,1050 Mon,400 Tue,650 Week_2,1530 Mon,720 Tue,300 Wed,510 Grand_Total,2580",
    "pivot of dates": "2026-01,1050 T1,400 T2,650 2026-02,1530 T3,720 T4,300 T5,510",
    "nested above": "North,1770 Alder,1050 Coats,400 Shirts,650 Birch,720 Coats,720 "
    "South,810 Cedar,810 Coats,300 Shoes,510 Iomlán,2580",
    "nested under": "T1,400 T2,650 ,1050 T3,720 ,720 Tuaidh,1770 T4,300 T5,510 ,810 Deas,810 ,2580",
    "running totals": "T1,400 T2,650 Ar_aghaidh,1050 T3,720 Ar_aghaidh,1770 T4,300 T5,510 Iomlán,2580",
    "carried twice": "T1,400 T2,650 Tugtha,1050 Tugtha_anuas,1050 T3,720 T4,300 T5,510 Iomlán,2580",
    "last page lacks one": "T1,400 T2,650 ,1050 T3,720 T4,300 ,1020 T5,510",
    "one group only": "T1,400 T2,650 Alder_total,1050 T3,720 T4,300 T5,510",
    "average": "T1,400 T2,650 T3,720 T4,300 T5,510 Cothrom,516",
    "statistics": "T1,400 T2,650 T3,720 T4,300 T5,510 Total,2580 Cothrom,516 Líon,5 Uasmhéid,720",
    "statistics first": "T1,400 T2,650 T3,720 T4,300 T5,510 Líon,5 Íos,300 Uas,720 Lár,510 Cothrom,516 Total,2580",
    "under the total": "T1,400 T2,650 T3,720 T4,300 T5,510 Total,2580 Less_moisture,52 Payable,2528",
    "counts of groups": "T1,400 T2,650 ,2 T3,720 T4,300 T5,510 ,3 ,5",
    "averages of groups": "T1,400 T2,650 Average,525 T3,720 T4,300 T5,510 Average,510",
    "sum and average of groups": "T1,400 T2,650 Sum,1050 Mean,525 T3,720 T4,300 T5,510 Sum,1530 Mean,510",
    "only the total has a separator": 'T1,400 T2,650 T3,720 T4,300 T5,510 Iomlán,"2,580"',
    "a total with a year": "T1,400 T2,650 T3,720 T4,300 T5,510 Iomlán_2026,2580",
    "in another unit": "T1,400_kg T2,650_kg T3,0.72_t T4,300_kg T5,510_kg Iomlán,2.58_t",
}


@pytest.mark.parametrize("case", WITH_SUMS)
def test_sums_are_found_by_arithmetic(preview, case):
    result = preview(table(HEAD, WITH_SUMS[case]))
    assert (weights(result), bool(doubts(result))) == (
        FIVE,
        case in ("pivot without total", "pivot of dates", "under the total"),
    )


@pytest.mark.parametrize(
    "rows",
    [
        "T1,500 T2,500 T3,500 T4,500",
        "T1,400 T2,400 T3,650 T4,650 T5,720 T6,720",
        "Alder,400 Birch,400 Cedar,650 Dale,650 Elm,720 Fir,720",
        "T1,400 T2,600 T3,1000 T4,300 T5,510",
        "T1,400 T2,600 T3,500",
        "Alder,500 Alder_North,500 Birch,720",
        "T1,400 T2,650 ,1050 T4,300 Total,2400",
        "T1,0 T2,0 T3,0",
    ],
)
def test_equal_and_round_weights_are_no_sums(preview, rows):
    result = preview(table(HEAD, rows))
    assert (len(weights(result)), doubts(result)) == (len(rows.split()) - ("Total" in rows), "")


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        ("T1,400 T2,600 T3,1000", "row 4: This row equals the sum of"),
        ("Alder,1000 Birch,400 Cedar,600", "row 2: This row equals the sum of"),
        ("T1,100 T2,100 T3,100 T4,300", "row 5: This row equals the sum of"),
        ("T1,400 T2,650 ,1050 T3,720 T4,300", "row 4: This row equals the sum of rows 2 to 3"),
        ("T1,400 T2,650 T3,720 Iomlán,2100", "row 5: This row is set off like a total"),
        ("Jan,10 Feb,12 Mar,22 Apr,11 May,13 Jun,24", "row 4: This row equals the sum"),
        ("2023_Q1,400 2023_Q2,650 2023_Q3,720 2023_Q4,300 2023,2070 2024_Q1,510", "row 6: This row equals the sum"),
        ("Aisne,412 Somme,530 Oise,655", '"Somme" sounds like a total'),
        ("T1,400 T2,650 T3,720 Year_to_date,18450", "row 5: This row is set off"),
        (
            "Shirts,412 Coats,655 Total,1067 Payable,1046",
            "row 5: This row is set off like a total, or stands under one",
        ),
        ("T1,500 Total_Recycling,500 T3,720", "row 3: This row equals"),
        ("Alder,401 Birch,652 Cedar,720 Dale,111 Cothrom,471", "row 6: This row equals the average"),
    ],
)
def test_thin_evidence_keeps_the_row_and_asks(preview, rows, doubt):
    result = preview(table(HEAD, rows))
    assert len(weights(result)) == len(rows.split()) - ("Total," in rows)
    assert doubt in doubts(result)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("T1,400 T2,650 Total,1050", "own total, 1,050 kg, agrees with the rows read."),
        ("T1,400.4 T2,650.4 Total,1051", "agrees with the rows read, but for 0.2 kg of rounding"),
        ("T1,400 T2,650 Total,1500", "come to 1,050 kg, which is 450 kg less"),
        ("Total,1000 T1,400 T2,650", "come to 1,050 kg, which is 50 kg more"),
        ("T1,400 T2,650 Subtotal,1000 T3,7 T4,8 Subtotal,15 Total,1065", "a difference of 50 kg"),
        ("T1,400 T2,650 T3,720 Iomlán,1790", "come to 1,770 kg, which is 20 kg less"),
        ("Brought_forward,900 T1,400 T2,650 Total,1950", "own total, 1,050 kg, agrees"),
        ("North,400 of_which_shoes,90 South,650 Total,1050", "own total, 1,050 kg, agrees"),
        ("T1,400 T2,650 ,1050 T3,70 T4,81 ,151", "agrees with rows 5 to 6"),
    ],
)
def test_the_files_own_totals_are_checked(preview, rows, words):
    assert words in said(preview(table(HEAD, rows)))


def test_a_supplier_called_total_is_no_total(preview):
    assert weights(preview(table("Supplier,Ticket,Net kg", "Esso,T1,400 Shell,T2,650 Total,T3,1050 BP,T4,5"))) == [
        400,
        650,
        1050,
        5,
    ]


def test_a_formula_over_its_column_is_a_total_whatever_it_is_called(preview, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        for row, cells in enumerate([("Ticket", "Net kg"), ("T1", 400), ("T2",), ("T3",)]):
            sheet.write_row(row, 0, cells)
        sheet.write_formula("B3", "=300+300", value=600)
        sheet.write_formula("B4", "=SUM(B2:B3)", value=1000)
    assert weights(preview(tmp_path / "a.xlsx")) == [400, 600]


def test_other_tables_go_by_labels_and_keep_a_grade_called_average(preview):
    rows = "New,Good,50% New,Average,30% New,Poor,20% New,Total,100%"
    assert preview(table("Method,Grade,Share", rows), schema.CATEGORIES).imported.table.names() == [
        "Good",
        "Average",
        "Poor",
    ]
    capacities = table("Product,Capacity kg", "A,3000 B,3000 C,6000")
    assert len(preview(capacities, schema.PRODUCTS).imported.table) == 3


def kept_of(rows):
    body = Body(list(range(len(rows))))
    search = Search(Sheet("S", rows), body, 0, [1], is_known=lambda row: False)
    drop_sums_of_weights(search, [Figures([row[1] for row in rows])])
    return body.kept_rows(), body.notes


def plain_rows(draw):
    weigh = draw.choice(
        [
            lambda: draw.randrange(20, 3000, 20),
            lambda: draw.randrange(100, 600, 100),
            lambda: 45 * draw.randint(1, 12),
            lambda: round(draw.lognormvariate(6, 1)),
            lambda: round(draw.uniform(0.1, 9), 1),
            lambda: draw.choice([250, 500]),
        ]
    )
    name = draw.choice(
        ["T{}".format, str, lambda _: "".join(draw.choices("bdklmnaeiou", k=6)).title(), lambda row: f"Depot {row % 3}"]
    )
    return [
        [name(row), float(weigh()), draw.choice(["", "wet"])]
        for row in range(draw.randint(1, draw.choice([6, 12, 40])))
    ]


def test_nothing_real_is_dropped_from_thousands_of_plain_files():
    draw, asked = random.Random(0), 0
    for _ in range(4_000):
        kept, notes = kept_of(rows := plain_rows(draw))
        assert len(kept) == len(rows), rows
        asked += bool(notes)
    assert asked < 4_000 * 0.05


def test_the_sums_of_random_reports_are_all_found():
    draw = random.Random(1)
    for _ in range(400):
        is_above, label, rows, real = draw.random() < 0.5, draw.choice(["", "Cuid", "Page total"]), [], []
        for group in range(draw.randint(3, 9)):
            tickets = [
                [f"T{group}{row}", float(draw.randrange(20, 3000, 10))]
                for row in range(draw.randint(1 + (group < 2), 7))
            ]
            total = [[label, sum(kg for _, kg in tickets)]]
            rows, real = rows + (total + tickets if is_above else tickets + total), real + tickets
        rows += [["Iomlán", sum(kg for _, kg in real)]] * draw.randint(0, 1)
        assert [rows[row] for row in kept_of(rows)[0]] == real, rows
