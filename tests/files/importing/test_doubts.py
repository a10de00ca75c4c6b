import datetime as dt
from dataclasses import replace

import openpyxl
import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.preview import preview_import
from clothing_gui.files.importing.row_choices import turned_round
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.plant_schema import WORK_CENTRES
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from tests.files.previews import doubts, table, weights
from tests.full_plant import full_plant


@pytest.mark.parametrize(("tares", "is_doubt"), [((4000, 0), True), ((4000, 4100), False), ((0, 0), False)])
def test_a_ticket_with_no_tare_among_others_may_be_open(preview, tares, is_doubt):
    result = preview("Ticket,Gross kg,Tare kg\nT1,5200,{}\nT2,4900,{}\n".format(*tares))
    assert ("The tare is 0 in row 3" in doubts(result)) is is_doubt


@pytest.mark.parametrize(
    ("price", "quantity", "is_doubt"), [("Price", 10, True), ("Price", 1, False), ("Unit price", 10, False)]
)
def test_a_price_beside_a_quantity_may_be_the_whole_lots(preview, price, quantity, is_doubt):
    result = preview(f"Product,Quantity,Unit,{price}\nRags,{quantity},kg,20\nResale,1,kg,25\n", schema.PRODUCTS)
    assert ('the whole "Quantity"' in doubts(result)) is is_doubt


@pytest.mark.parametrize(("inward", "outward"), [("IN", "OUT"), ("Purchases", "Sales"), ("進料", "出料"), ("", "OUT")])
def test_tickets_of_loads_that_left_can_be_left_out_at_once(preview, inward, outward):
    text = f"Ticket,Type,Net kg\nA,{inward},2180\nB,{outward},4830\nC,{inward},5390\nD,{outward},1110\n"
    result = preview(text)
    (choice,) = [each for each in result.imported.problems if each.is_doubt]
    assert f'2 rows say "{outward}" under "Type"' in choice.message
    assert choice.flag == f'--where "Type={inward}"'
    assert weights(preview(text, skipped_rows=choice.rows)) == [2180, 5390]
    assert doubts(preview(text, filters=((1, inward),))) == ""


def test_a_blank_in_a_price_list_that_clears_a_price_is_a_doubt(preview):
    result = preview("Supplier,Price per kg\nBanks,\nShops,0.41\n", schema.SUPPLIERS, Mode.UPDATE, full_plant())
    assert 'blanks for "Banks", which clear' in doubts(result)


@pytest.mark.parametrize(("header", "is_doubt"), [("Hours per person", True), ("Hours per period", False)])
def test_one_persons_hours_are_not_the_work_centres(preview, header, is_doubt):
    result = preview(f"Work centre,Staff,{header}\nHall,4,38\n", WORK_CENTRES, Mode.UPDATE, full_plant())
    assert result.study[WORK_CENTRES].rows[0][1] == 38
    assert ("whole work centre" in doubts(result)) is is_doubt


@pytest.mark.parametrize(("header", "values"), [("Operator", "IOI"), ("Grade", ["Export", "Rags"]), ("State", ["Out"])])
def test_initials_grades_and_states_are_no_directions(preview, header, values):
    rows = "".join(f"T{number},{value},{2180 + 37 * number**3}\n" for number, value in enumerate(values))
    assert doubts(preview(f"Ticket,{header},Net kg\n{rows}")) == ""


def test_records_of_a_load_whose_batch_has_gone_ask_for_its_supplier(preview):
    text = "Ticket,Method,Category,Weight (kg)\nT0,Quick,Good,400\nT1,Quick,Good,4000\nS9,Quick,Worn,300\n"
    assert 'No supplier is known for "T0", so' in doubts(preview(text, SORTING_RECORDS, Mode.APPEND, full_plant()))


def test_an_unknown_use_is_a_doubt_and_leaves_the_known_ones(preview):
    result = preview(table("Product,Use", "Shop,Reuse Fuel,Energy Rest,Landfill"), schema.PRODUCTS)
    assert result.study[schema.PRODUCTS].cells(schema.USE)[:2] == ["reuse", "energy"]
    assert '"Landfill" cannot be read' in doubts(result)


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("Cancelled", "Yes", "No"),
        ("Void", "TRUE", "FALSE"),
        ("Storno_(1=ja)", 1, 0),
        ("Annulé_(oui/non)", "oui", "NULL"),
        ("Void", "T", "F"),
        ("Void_date", "2027-01-05", "1900-01-01"),
        ("IsVoid", "✓", ""),
        ("Cancelled_on", "2027-01-05", "-"),
    ],
)
def test_a_ticket_that_a_column_of_its_own_marks_as_void_is_a_doubt(preview, header, yes, no):
    rows = "A1,510,{0} A2,735,{1} A3,420,{0}"
    assert doubts(preview(table(f"Ticket,Net kg,{header}", rows.format(no, yes)))).count("marked as void") == 1
    assert doubts(preview(table(f"Ticket,Net kg,{header}", rows.format(no, no)))) == ""


@pytest.mark.parametrize(
    ("header", "usual"), [("Not_cancelled", "Yes"), ("Status_(1=OK_2=void)", 1), ("Void_date", "1900-01-01")]
)
def test_what_most_tickets_have_voids_none(preview, header, usual):
    result = preview(table(f"Ticket,Net_kg,{header}", f"A1,510,{usual} A2,735,{usual} A3,420,"))
    assert "marked as void" not in doubts(result)


@pytest.mark.parametrize(
    ("header", "usual", "other", "is_doubt"),
    [
        ("Void", "A", "C", True),
        ("Void_date", "2027-01-05", "", True),
        ("Cancel_reason", "", "wrong_tare", True),
        ("Status", 1, 9, True),
        ("Ticket_status", "Closed", "Rejected", True),
        ("Status", "", "V", True),
        ("Status", 100, 900, True),
        ("狀態", "正常", "無效", True),
        ("Status", "OK", -1, True),
        ("Export_status", "Sent", "Rejected", True),
        ("Status", "Paid", "Unpaid", False),
        ("Status", "已付", "未付", False),
        ("Payment_status", "Y", "N", False),
        ("Void", "", "void", False),
        ("Status", "OK", "Cancelled", False),
        ("State", "NY", "NJ", False),
        ("Void", "No", "", False),
        ("Void", "NULL", "0", False),
        ("Void_date", "9999-12-31", "", False),
    ],
)
def test_a_column_that_may_void_tickets_in_the_plants_own_codes_is_a_doubt(preview, header, usual, other, is_doubt):
    result = preview(table(f"Ticket,Net_kg,{header}", f"A1,510,{usual} A2,735,{other} A3,420,{usual}"))
    assert ("Rows count whatever" in doubts(result)) is is_doubt


def test_a_struck_ticket_is_a_choice_unless_a_reversal_has_cancelled_it(preview, tmp_path, memory):
    book = openpyxl.Workbook()
    for row in [("Ticket", "Net kg"), ("A1", 510), ("A2", 735), ("A3", 420), ("A4", 735), ("A2 reversed", -735)]:
        book.active.append(row)
    book.active["A3"].font = book.active["B4"].font = openpyxl.styles.Font(strike=True)
    book.save(tmp_path / "a.xlsx")
    result = preview(tmp_path / "a.xlsx")
    (choice,) = (each for each in result.problems if "struck through: 4." in each.message)
    request = replace(result.request, mapping=turned_round(result.request.mapping, choice))
    turned = preview_import(open_book(tmp_path / "a.xlsx"), full_plant(), request, memory)
    assert (weights(result), weights(turned)) == ([510, 420, 735], [510, 735])


@pytest.mark.parametrize(
    "headers", ["1st_weight_(kg),2nd_weight_(kg)", "First_weight,Second_weight", "Erstwiegung_kg,Zweitwiegung_kg"]
)
def test_a_first_and_a_second_weight_give_their_difference(preview, headers):
    assert weights(preview(table(f"Ticket,{headers}", "A1,12400,8200 A2,15100,9000"))) == [4200, 6100]


@pytest.mark.parametrize(
    ("headers", "last"), [("1st_weight_(kg),2nd_weight_(kg)", 19000), ("First_grade_(kg),Second_grade_(kg)", 9000)]
)
def test_two_weights_that_may_be_no_lorrys_are_a_question(preview, headers, last):
    result = preview(table(f"Ticket,{headers}", f"A1,12400,8200 A2,15100,{last}"))
    assert "Which column" in result.problems[0].message


@pytest.mark.parametrize(
    "text",
    [
        table("Bale,First_weight_(kg),Second_weight_(kg)", "A1,452,450 A2,431,430"),
        table("Ticket,First_weight_(kg),Second_weight_(kg),Less,Qty", "A1,9400,8200,200,1000 A2,9100,7000,90,2010"),
        table("Ticket,First_weighing_no,Second_weighing_no,Load", "A1,8112,7101,520 A2,8119,7102,610"),
    ],
)
def test_two_weighings_are_not_subtracted_if_of_a_bale_or_beside_a_rival_or_mere_numbers(preview, text):
    assert "Which column" in preview(text).problems[0].message


def test_a_net_goes_before_the_two_weighings_even_after_a_deduction(preview):
    text = table("Ticket,First_weight_(kg),Second_weight_(kg),Less,Net", "A1,9400,8200,200,1000 A2,9100,7000,90,2010")
    assert weights(preview(text)) == [1000, 2010]


def test_a_use_may_be_in_the_trades_words(preview):
    result = preview(table("Product,Use", "Shop,Resale Fuel,Incineration Felt,Downcycling"), schema.PRODUCTS)
    assert result.study[schema.PRODUCTS].cells(schema.USE) == ["reuse", "energy", "recycling"]


@pytest.mark.parametrize(
    ("spec", "text", "doubt"),
    [
        (schema.SUPPLIERS, "Supplier;Gate fee (TWD/t)\nCouncil;20,00\n", "needs a minus sign"),
        (schema.BATCHES, "Ticket;Gross (t);Tare (t)\n1;12,40;7,20\n2;13,10;0,00\n3;11,90;7,30\n", "The tare is 0"),
        (
            plant_schema.ORDERS_BY_PERIOD,
            "Customer;Week;Product;kg\nAli;1;Wipers;1000,00\nBo;1;Wipers;500,00\n;1;Wipers;1500,00\n",
            "may be a subtotal",
        ),
    ],
)
def test_a_decimal_comma_hides_no_doubt(preview, spec, text, doubt):
    assert doubt in doubts(preview(text, spec, Mode.UPDATE, full_plant()))


@pytest.mark.parametrize("header", ["Storno", "Deleted", "作廢", "Voided", "訂單狀態", "Auftragsstatus"])
def test_orders_that_may_be_void_are_pointed_out(preview, header):
    text = f"Order no,Week,Product,kg,{header}\nA1,1,Wipers,1200,N\nA2,1,Wipers,500,Y\n"
    assert "Rows count whatever" in doubts(preview(text, plant_schema.ORDERS_BY_PERIOD, Mode.UPDATE, full_plant()))


def test_a_periods_price_that_changes_its_sign_is_pointed_out(preview):
    text = "Product,Week,Price per kg\nFuel,1,0.08\nWipers,1,0.6\n"
    result = preview(text, plant_schema.PRICES_BY_PERIOD, Mode.UPDATE, full_plant())
    assert 'The price of "Fuel" changes its sign' in doubts(result)


def test_an_iso_week_outside_the_plan_is_not_the_plants_week_of_that_number(preview):
    study = set_cells(full_plant(), plant_schema.PERIODS, {(0, 1): dt.date(2027, 9, 12), (1, 1): dt.date(2027, 9, 19)})
    text = "Order no,Week,Product,kg\nA1,2027-W02,Wipers,500\nA2,2027-W37,Wipers,1200\n"
    result = preview(text, plant_schema.ORDERS_BY_PERIOD, Mode.UPDATE, study)
    assert result.study[plant_schema.ORDERS_BY_PERIOD].rows[1][2] == 1200 and "2027-W02" in doubts(result)


@pytest.mark.parametrize(
    ("header", "other", "is_doubted"), [("Status", "Void", True), ("Payment status", "Unpaid", False)]
)
def test_a_record_that_may_be_void_is_pointed_out(preview, header, other, is_doubted):
    text = f"Batch,Method,Category,Weight (kg),{header}\nS1,Quick,Good,400,Paid\nS1,Quick,Worn,700,{other}\n"
    assert ("Rows count whatever" in doubts(preview(text, SORTING_RECORDS, Mode.APPEND, full_plant()))) is is_doubted


@pytest.mark.parametrize("text", ["Note\nT1,850,\nT2,1,744,\nT3,920,wet\n", "Bales\nT1,850,2\nT2,1,744,4\nT3,920,2\n"])
def test_a_thousands_comma_is_seen_before_a_last_column(preview, text):
    (problem,) = errors_in(preview(f"Batch,Weight (kg),{text}").problems)
    assert '"1,744" is split by a comma' in problem.message


@pytest.mark.parametrize(
    "text",
    [
        "Bales\nT1,850,200,\nT2,744,4,\n",
        "Amount\nT1,850,130.00,\nT2,744,102.00,\nTotal,1594,232.00\n",
        "Gross (kg),Bags,Price,Note\nT1,850,950,3,0.2,\nT2,744,820,4,0.2,wet, torn\n",
    ],
)
def test_other_commas_split_no_weight(preview, text):
    assert weights(preview(f"Batch,Weight (kg),{text}")) == [850, 744]


def test_a_split_decimal_is_seen_beside_what_looks_like_thousands(preview):
    result = preview("Ticket,Bags,Pieces,Net (t)\nT1,12,800,2\nT2,14,900,1,75\n")
    assert ['"1,75" is split' in each.message for each in errors_in(result.problems)] == [True]


def test_two_loads_that_equal_the_lightest_are_no_statistics(preview):
    rows = "T101,1840 T102,500 T103,2260 T104,1320 T105,1975 Church,500 School,500"
    assert sum(weights(preview(table("Ticket,Net (kg)", rows)))) == 8895
