from dataclasses import replace

import pytest

from clothing_gui.files.importing.exporting import export_table
from clothing_gui.files.importing.mapping import Layout, Mode
from clothing_gui.files.importing.preview import first_preview
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.record_schema import PILE_WEIGHT, SORTING_RECORDS
from tests.files.previews import doubts, said, table
from tests.full_plant import full_plant

PLANT, ORDERS = full_plant(), plant.ORDERS_BY_PERIOD
ORDERED = [(None, 100, 200), (None, 50, None)]
BOOK = table(
    "Order no,Customer,Order date,Due,Article,Net kg,Price",
    "7001,Ann,2026-12-01,2027-01-04,Wipers,60,0.5",
    "7002,Bo,2026-12-02,2027-01-10,wipers,40,0.6",
    "7003,Bo,2026-12-02,2027-01-08,Fuel,200,0",
    "7004,Cy,2026-12-20,2027-01-11,Wipers,50,0.5",
)


def figures(result, spec=ORDERS):
    assert errors_in(result.problems) == []
    return [row[1:] for row in result.study[spec].rows]


@pytest.mark.parametrize(
    "text",
    [
        BOOK,
        table("Period,Product,Kg", "Week_1,Wipers,100 Week_1,Fuel,200 Week_2,Wipers,50"),
        table("Order book", "Item,When,Quantity_(t) Wipers,Week_1,0.1 Fuel,Week_1,0.2 Wipers,Week_2,0.05 Total,,0.35"),
        table(
            "Liefertermin;Artikel;Menge;Einheit",
            "04.01.2027;Wipers;0,1;t 05.01.2027;Fuel;200;kg 13.01.2027;Wipers;50;kg",
        ),
        table("Product,Week 1,Week 2", "Wipers,100,50 Fuel,200,"),
        table("Product,Week 2 (t),Week 1 (t),Total", "Fuel,,0.2,0.2 Wipers,0.05,0.1,0.15 Total,0.05,0.3,0.35"),
        table("Customer,Goods,Week 1,Week 2", "Ann,Wipers,60,50 Bo,Wipers,40, Bo,Fuel,200,"),
        table("Product,Week,kg", "Wipers,1,100 Fuel,1,200 Wipers,2,50"),
        table(
            "Product,Date,Delivery week,kg", "Wipers,2026-12-04,2027-W01,100 Fuel,2027-01-12,W01,200 Wipers,,KW_2,50"
        ),
        table("Product,Wk 01 (kg),W2 (kg)", "Wipers,100,50 Fuel,200,"),
        table("Product,2027-01-10,2027-01-17", "Wipers,100,50 Fuel,200,"),
        table("Product,Customer,Week 1,Week 2", "Wipers,Ann,60,50 Wipers,Bo,40, Wipers,Total,100,50 Fuel,Bo,200,"),
        table(
            "Due,Product,Customer,kg",
            "2027-01-05,Wipers,Ann,60 2027-01-05,Wipers,Bo,40 2027-01-05,Wipers,Subtotal,100",
            "2027-01-05,Fuel,Bo,200 2027-01-12,Wipers,Cy,50",
        ),
        table("Week,Wipers,Fuel,Vintage", "Week_1,100,200, Week_2,50,,"),
        table(
            "訂單編號,產品,交期,數量(公噸)", "1,Wipers,2027-01-05,0.1 2,Fuel,2027-01-05,0.2 3,Wipers,2027-01-12,0.05"
        ),
        table("Week,Product,kg", "Week_1,Wipers,100 ,Fuel,200 Week_1_Total,,300 Week_2,Wipers,50"),
        table(
            "Week,Product,Customer,kg",
            "Week_1,Wipers,Ann,60 ,,Bo,40 ,Wipers_Total,,100 ,Fuel,Bo,150 ,,Cy,50 ,Fuel_Total,,200",
            "Week_1_Total,,,300 Week_2,Wipers,Cy,50 ,Wipers_Total,,50 Week_2_Total,,,50 Grand_Total,,,350",
        ),
        table("Product,Due,kg", "Wipers,2027-01-05,100 ,2027-01-12,50 Fuel,2027-01-05,200"),
        table("Product,Customer,Week 1,Week 2", "Wipers,Ann,50,25 ,Bo,50,25 Fuel,Bo,100, ,Cy,100,"),
        table("Product,Customer,Week 1,Week 2", "Wipers,,100,50 ,Ann,60,50 ,Bo,40, Fuel,,200, ,Bo,200,"),
        table("Product,Customer,Week 1,Week 2", "Wipers,Ann,60,50 Wipers,Bo,40, Wipers,,100,50 Fuel,Bo,200,"),
        table(
            "Week,Product,Customer,kg",
            "Week_1,Wipers,Ann,60 Week_1,Wipers,Bo,40 Week_1,Wipers,,100 Week_1,Fuel,Bo,200 Week_1,Fuel,,200",
            "Week_2,Wipers,Cy,50 Week_2,Wipers,,50",
        ),
    ],
)
def test_the_same_orders_in_any_layout(preview, text):
    result = preview(text, ORDERS, study=PLANT)
    assert figures(result) == ORDERED and "figure" not in doubts(result)


@pytest.mark.parametrize(
    ("spec", "text", "expected"),
    [
        (plant.PRICES_BY_PERIOD, table("Week,Product,kg,Price (EUR/t)", "Week_1,Fuel,9,-60"), (None, None, -0.06)),
        (plant.HOURS_BY_PERIOD, table("Date,Team,Hours", "2027-01-04,Hall,7:30 2027-01-05,Hall,8"), (15.5, None)),
        (plant.HOURS_BY_PERIOD, table("Team,Week 1", "Baler,- Hall,35"), (35, 0)),
        (plant.SORTING_SPEEDS, table("Line,Method,t/h", "Hall,Fine,0.1 Hall,Quick,0.4"), (400, 100)),
        (plant.SORTING_SPEEDS, table("Method,Hall (kg/min)", "Fine,2 Quick,5"), (300, 120)),
    ],
)
def test_every_grid_of_a_plant_has_the_layouts(preview, spec, text, expected):
    assert figures(preview(text, spec, study=PLANT), spec)[0] == pytest.approx(expected)


def test_a_sum_is_pointed_out(preview):
    assert "added up, such as in.csv!F2 and in.csv!F3" in said(preview(BOOK, ORDERS, study=PLANT))


@pytest.mark.parametrize(
    ("rows", "kg", "words"),
    [
        (
            "1,Week_1,Fuel,60 2,Week_1,Fuel,40 ,Week_1,Fuel,100 3,Week_2,Fuel,7",
            100,
            "subtotal. It is left out",
        ),
        ("1,Week_1,Fuel,60 ,Week_1,Fuel,60 3,Week_2,Fuel,7", 120, "may be a subtotal. It is kept"),
        ("1,Week_1,Fuel,60 3,Week_2,Fuel,7 1,Week_1,Fuel,60", 120, "row 4: This row repeats an earlier one"),
    ],
)
def test_a_row_that_may_count_an_order_again_is_a_doubt(preview, rows, kg, words):
    result = preview(table("Order no,Week,Product,kg", rows), ORDERS, study=PLANT)
    assert figures(result)[0][2] == kg and words in doubts(result)


@pytest.mark.parametrize(("last_order", "is_doubted"), [("A-71", True), ("A-73", False)])
def test_a_copied_order_is_found_beside_a_running_line_number(preview, last_order, is_doubted):
    rows = f"1,A-71,Week_1,Fuel,60 2,A-72,Week_2,Fuel,7 3,{last_order},Week_1,Fuel,60"
    result = preview(table("Line,Order no,Week,Product,kg", rows), ORDERS, study=PLANT)
    assert figures(result)[0][2] == 120
    assert ("row 4: This row repeats an earlier one" in doubts(result)) == is_doubted


def test_equal_orders_with_only_a_running_number_are_no_copies(preview):
    text = table("No,Week,Product,kg", "1,Week_1,Fuel,60 2,Week_2,Fuel,7 3,Week_1,Fuel,60")
    result = preview(text, ORDERS, study=PLANT)
    assert figures(result)[0][2] == 120 and "repeats" not in doubts(result)


def test_an_order_with_its_own_number_is_no_subtotal(preview):
    text = table("No,Week,Product,kg,Note", "1,Week_1,Fuel,50,urgent 2,Week_1,Fuel,50,call 3,Week_1,Fuel,100,")
    result = preview(text, ORDERS, study=PLANT)
    assert figures(result)[0][2] == 200 and "subtotal" not in doubts(result)


@pytest.mark.parametrize(
    "rows",
    [
        "Wipers,Ann,100,50 Fuel,Cy,200, ,Average,150,25",
        "Wipers,Ann,100,50 Fuel,Cy,200, ,Capacity,5000,5000",
        "Wipers,Ann,100,50 ,of_which_export,30,5 Fuel,Cy,200, ,of_which_export,70,",
        "Wipers,Ann,100,50 ,last_year,93,41 Fuel,Cy,200, ,last_year,170,",
    ],
)
def test_a_line_under_a_product_is_not_always_its_order(preview, rows):
    assert figures(preview(table("Product,Customer,Week 1,Week 2", rows), ORDERS, study=PLANT)) == ORDERED


def test_equal_orders_are_no_doubt_for_a_remark_on_one(preview):
    text = table("Week,Product,kg,Remark", "Week_1,Fuel,60,urgent Week_1,Fuel,60, Week_1,Fuel,60,")
    result = preview(text, ORDERS, study=PLANT)
    assert figures(result)[0][2] == 180 and not doubts(result)


def test_updating_keeps_what_the_list_lacks_and_replacing_says_that_it_goes(preview):
    assert figures(preview(BOOK, ORDERS, Mode.UPDATE, study=PLANT))[1] == (200, 50, None)
    assert 'clears 1 value that the file lacks: "Order of Week 2, Vintage"' in said(preview(BOOK, ORDERS, study=PLANT))


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2027-01-03,Wipers", "before the first period"),
        ("2027-01-18,Wipers", "after the last period"),
        ("2027-01-05,Freight", '"Freight" is not in Products'),
        (",Wipers", "Date is blank"),
        ("soon,Wipers", '"soon" is not a date'),
    ],
)
def test_a_row_with_no_place_is_left_out_with_its_reason(preview, row, reason):
    result = preview(BOOK + f"7005,Di,2026-12-21,{row},77,1\n", ORDERS, study=PLANT)
    assert figures(result) == ORDERED
    assert reason in doubts(result) and "F6" in doubts(result)


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (ORDERS, table("Week,Product,Ordered kg,Open kg", "Week_1,Fuel,9,4"), 'Which column is "Order"?'),
        (ORDERS, table("Week,Product,Bales,Bale weight", "Week_1,Fuel,9,45"), 'Which column is "Order"?'),
        (ORDERS, table("Taken,Wanted,Product,kg", "2027-01-04,2027-01-12,Fuel,4"), 'Which column is "Date"?'),
        (ORDERS, table("Order date,Product,kg", "2027-01-04,Fuel,4"), 'Which column is "Date"?'),
        (ORDERS, table("Date,Payment due,Product,kg", "2027-01-04,2027-01-12,Fuel,4"), 'Which column is "Date"?'),
        (ORDERS, table("Month,Product,kg", "2027-01-04,Fuel,4"), "This file is by month"),
        (ORDERS, table("Due,Product,Qty,Shipped kg", "2027-01-04,Fuel,9,4"), 'Which column is "Order"?'),
        (ORDERS, table("Due,Article,kg", "2027-01-04,10023,4"), '"10023" is not in Products'),
        (plant.SORTING_SPEEDS, table("Method,Team,Sorters", "Quick,Hall,16"), 'Which column is "Speed"?'),
        (plant.HOURS_BY_PERIOD, table("Week,Team,Downtime hours", "Week_1,Hall,6"), 'Which column is "Hours"?'),
        (ORDERS, table("Due,Product,kg", "2026-01-20,Fuel,4"), "before the first period"),
        (ORDERS, table("Due,Product,kg", "05/01/2027,Fuel,4"), "could be 2027-01-05"),
        (ORDERS, table("Week,Product,kg", "Week_1,Fuel,4 Week_1,Fuel,some Week_2,Fuel,1"), '"some" is not a number'),
        (ORDERS, table("Week,Product,kg", "Week_1,Fuel,9 Week_1,Fuel,-4"), '"-4"'),
        (ORDERS, table("Week,Product,kg per day", "Week_1,Fuel,9"), "another length of time"),
        (plant.PRICES_BY_PERIOD, table("Week,Product,kg", "Week_1,Fuel,9"), 'Which column is "Price"?'),
        (plant.PRICES_BY_PERIOD, table("Week,Product,Price", "Week_1,Fuel,1 Week_1,Fuel,2"), "are different figures"),
    ],
)
def test_what_is_unclear_is_asked(preview, spec, text, words):
    assert words in "".join(map(str, errors_in(preview(text, spec, study=PLANT).problems)))


def test_a_cancelled_order_and_one_with_no_figure_are_pointed_out(preview):
    text = table("Week,Product,kg,Status", "Week_1,Fuel,9,Open Week_1,Fuel,4,Cancelled Week_1,Wipers,,Open")
    result = preview(text, ORDERS, study=PLANT)
    assert figures(result)[0] == (None, None, 9)
    assert "marked as void" in doubts(result) and "Order is blank" in doubts(result)


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (ORDERS, table("Week,Product,kg,Status", "Week_1,Fuel,9,Open Week_1,Fuel,4,Shipped"), 'whatever "Status" says'),
        (ORDERS, table("Product,Week 1 (kg),Week 14 (kg)", "Fuel,9,4"), 'under "Week 14 (kg)" are left out'),
        (ORDERS, table("Week,Product,kg", "Week_1,Fuel,910 Week_2,Fuel,455 Week_2,Wipers,70 Total,,1500"), "own total"),
        (schema.SUPPLIER_MIX, table("Grade,Banks,Newco", "Good,0.3,0.5 Worn,0.7,0.5"), 'under "Newco" are left out'),
    ],
)
def test_what_may_be_meant_otherwise_is_a_doubt(preview, spec, text, words):
    assert words in doubts(preview(text, spec, study=PLANT))


@pytest.mark.parametrize(
    ("shown", "text", "meant"),
    [
        (ORDERS, table("Ticket,Date,Supplier,Material,Net kg", "11,2027-01-05,Banks,Wipers,5000"), schema.BATCHES),
        (ORDERS, table("Order,Article,Delivery date,Net kg", "1,10023,2027-01-05,100 2,10045,2027-01-06,40"), ORDERS),
        (plant.SORTING_SPEEDS, table("Method,Sorting cost per kg", "Quick,0.1 Fine,0.3"), schema.METHODS),
        (schema.SUPPLIER_MIX, table("Supplier,Good,Worn", "Banks,30,70"), schema.SUPPLIER_MIX),
    ],
)
def test_a_file_goes_to_the_table_that_it_is_for(tmp_path, memory, shown, text, meant):
    (tmp_path / "a.csv").write_text(text)
    assert first_preview(open_book(tmp_path / "a.csv"), PLANT, shown, memory).request.spec is meant


def test_names_that_are_numbers_do_not_turn_our_own_layout(preview):
    study = set_cells(PLANT, schema.PRODUCTS, {(row, 0): str(row + 1) for row in range(3)})
    study = set_cells(study, plant.PERIODS, {(row, 0): str(row + 1) for row in range(2)})
    result = preview(table("Period,1,2,3", "1,3,2,1 2,3,3,3"), ORDERS, study=study)
    assert (result.request.layout, figures(result)) == (Layout.OURS, [(3, 2, 1), (3, 3, 3)])


def test_an_order_book_is_not_taken_for_tickets_and_its_choices_are_remembered(tmp_path, memory):
    (tmp_path / "a.csv").write_text(table("No,Date,Product,Net kg,Open kg", "1,2027-01-05,Fuel,9,4"))
    book = open_book(tmp_path / "a.csv")
    first = first_preview(book, PLANT, ORDERS, memory)
    assert (first.request.spec, first.imported) == (ORDERS, None)
    chosen = first.request.mapping
    memory.remember(first.sheet, PLANT[ORDERS], replace(chosen, columns=(None, 1, 2, 4)))
    assert figures(first_preview(book, PLANT, ORDERS, memory))[0] == (None, None, 4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Material,Product,Price", "{material},Rags,1 {material},Handbags,2"), "lists them down one column"),
        (table("Product,{material}", "Rags,1 Handbags,2"), "paste it with Transpose"),
    ],
)
def test_material_prices_in_another_layout_get_a_message(preview, taiwan, text, words):
    assert words in said(preview(text.format(material=taiwan[schema.PRICES].names()[0]), schema.PRICES))


@pytest.mark.parametrize(
    "text",
    [
        table("Supplier,Good,Worn,Total", "Banks,30%,70%,100% Shops,,100%,100%"),
        table("Shares in 2026", "Vendor,Good_(%),Worn_(%) Banks,30,70 Shops,-,100"),
        table("Supplier mix,Banks", "Supplier,Method,Category,Share Banks,Quick,Good,30% Banks,Quick,Worn,70%")
        + "Shops,Quick,Worn,100%\n",
        table("Grade,Banks,Shops", "Good,0.3, Worn,0.7,1 Total,1,1"),
        table("Method,Category,Banks (%),Shops (%)", "Quick,Good,30, Quick,Worn,70,100"),
        table("Supplier,Good %,Worn%", "Banks,30,70 Shops,,100"),
        table("Supplier,Good kg,Good %,Worn kg,Worn %", "Banks,15,30,35,70 Shops,,,80,100"),
        table("Grade,Banks (kg),Banks (%),Shops (%),Shops (kg)", "Good,600,30,, Worn,1400,70,100,900"),
        table("Supplier,Method,Category,kg,%", "Banks,Quick,Good,15,30 Banks,Quick,Worn,35,70 Shops,Quick,Worn,9,100"),
    ],
)
def test_a_mix_may_have_its_piles_or_its_suppliers_across(preview, text):
    result = preview(text, schema.SUPPLIER_MIX, study=PLANT)
    assert (errors_in(result.problems), doubts(result)) == ([], "")
    assert sorted(result.study[schema.SUPPLIER_MIX].rows) == [
        ("Banks", "Quick", "Good", 0.3),
        ("Banks", "Quick", "Worn", 0.7),
        ("Shops", "Quick", "Worn", 1),
    ]


@pytest.mark.parametrize("other", [" (%)", " %", " (EUR)", " (bales)"])
def test_records_take_a_piles_kg_and_not_its_other_column(preview, other):
    text = table(f"Date,Supplier,Good{other},Good (kg),Worn,Worn{other}", "2027-01-05,Banks,30,600,1400,70")
    result = preview(text, SORTING_RECORDS, study=PLANT)
    assert result.study[SORTING_RECORDS].cells(PILE_WEIGHT) == [600, 1400]


@pytest.mark.parametrize("header", ["Worn (%)", "Worn %", "Worn%"])
def test_a_piles_percentage_is_never_recorded_as_its_weight(preview, header):
    text = table(f"Date,Supplier,Good (kg),{header}", "2027-01-05,Banks,600,70")
    assert [each.place for each in errors_in(preview(text, SORTING_RECORDS, study=PLANT).problems)] == ["in.csv!D1"]


@pytest.mark.parametrize(("row", "shares"), [("Shops,100%,", [1]), ("Shops,30%,", [0.3, 0.75])])
def test_an_update_drops_the_piles_that_a_whole_mix_leaves_out(preview, row, shares):
    result = preview(table("Supplier,Good,Worn", row), schema.SUPPLIER_MIX, Mode.UPDATE, study=PLANT)
    assert result.study[schema.SUPPLIER_MIX].cells(schema.SHARE) == shares
    assert ('This removes "Shops / Quick / Worn"' in said(result)) == (len(shares) == 1)


@pytest.mark.parametrize(("grade", "words"), [("Wron", '(perhaps "Worn")'), ("Rest", "a category of several methods")])
def test_a_grade_that_does_not_tell_its_method_is_blamed_itself(preview, grade, words):
    study = append_rows(PLANT, schema.CATEGORIES, [("Quick", "Rest", 0.0, None, None)])
    result = preview(table("Grade,Banks", f"Good,0.3 {grade},0.7"), schema.SUPPLIER_MIX, study=study)
    assert [(each.place, words in each.message) for each in errors_in(result.problems)] == [("in.csv!A3", True)]


def test_a_faulty_share_across_is_named_by_its_cell(preview):
    result = preview(table("Grade,Banks,Shops", "Good,0.3,most Worn,0.7,1"), schema.SUPPLIER_MIX, study=PLANT)
    assert [each.place for each in errors_in(result.problems)] == ["in.csv!C2"]


def test_headers_that_fit_several_tables_are_a_doubt(tmp_path, memory):
    export_table(PLANT[plant.DEMAND_BY_PERIOD], tmp_path / "a.csv")
    assert "Demand by period" in doubts(first_preview(open_book(tmp_path / "a.csv"), PLANT, schema.BATCHES, memory))


def test_a_date_that_heads_a_month_is_not_taken_for_its_first_week(preview):
    result = preview(table("Product,2027-01-04,2027-02-01", "Fuel,900,800"), ORDERS, study=PLANT)
    assert result.imported is None and 'Which column is "Week 1"?' in said(result)
