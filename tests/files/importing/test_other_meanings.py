import pytest

from clothing_gui.files.importing.exporting import export_table
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema
from tests.files.previews import doubts, said, table
from tests.full_plant import full_plant, january

PLANT = full_plant()


@pytest.fixture
def update(preview):
    return lambda text, spec: preview(text, spec, Mode.UPDATE, study=PLANT)


def test_a_stock_lists_cost_is_no_holding_cost(update):
    result = update(table("Product,Quantity (kg),Cost per kg", "Wipers,300,0.8"), plant.PRODUCT_STOCK)
    assert result.study[plant.PRODUCT_STOCK].rows[1] == ("Wipers", 300, 50, 800, 0.01)


@pytest.mark.parametrize(("header", "is_doubted"), [("Closing balance (kg)", True), ("Target closing (kg)", False)])
def test_a_closing_stock_may_be_what_is_on_hand(update, header, is_doubted):
    result = update(table(f"Product,{header}", "Wipers,300"), plant.PRODUCT_STOCK)
    assert result.study[plant.PRODUCT_STOCK].rows[1][2] == 300
    assert ("what is on hand now" in doubts(result)) == is_doubted


@pytest.mark.parametrize(
    ("header", "is_doubted"), [("Cleaning hours", True), ("Available hours", False), ("Stunden", False)]
)
@pytest.mark.parametrize(
    ("spec", "text"),
    [(plant.WORK_CENTRES, "Work centre,{}\nHall,6\n"), (plant.HOURS_BY_PERIOD, "Week,Team,{}\n1,Hall,6\n")],
)
def test_hours_of_an_unknown_kind_are_a_doubt(update, spec, text, header, is_doubted):
    result = update(text.format(header), spec)
    assert result.study[spec].rows[0][1] == 6
    assert ("hours that can be worked" in doubts(result)) == is_doubted


def test_hours_of_absence_are_not_taken(update):
    result = update(table("Week,Team,Absence hours", "1,Hall,6"), plant.HOURS_BY_PERIOD)
    assert 'Which column is "Hours"?' in said(result)


@pytest.mark.parametrize("spec", [plant.PRODUCT_STOCK, plant.WORK_CENTRES, plant.HOURS_BY_PERIOD], ids=str)
def test_our_own_headers_are_no_doubt(update, tmp_path, spec):
    export_table(PLANT[spec], tmp_path / "ours.csv")
    assert "is read as" not in doubts(update(tmp_path / "ours.csv", spec))


@pytest.mark.parametrize(
    ("spec", "text", "names"),
    [
        (schema.SUPPLIERS, table("Vendor No,Vendor Name,Price per kg", "101,Banks,0.3"), ["Banks", "Shops"]),
        (schema.SUPPLIERS, table("Vendor No,Vendor Name,Price per kg", "101,Newco,0.3"), ["Banks", "Shops", "Newco"]),
        (schema.SUPPLIERS, table("Supplier,Name,Price per kg", "BNK,Banks,0.3"), ["Banks", "Shops"]),
        (plant.WORK_CENTRES, table("Work center,Description,Hours", "WC10,Hall,35"), ["Hall", "Baler"]),
        (plant.PRODUCT_STOCK, table("Item,Description,On hand (kg)", "7,Fuel,35"), ["Vintage", "Wipers", "Fuel"]),
        (plant.WORK_CENTRES, table("Work centre,Beside,Hours", "Press,Hall,35"), ["Hall", "Baler", "Press"]),
    ],
)
def test_names_go_before_codes(update, spec, text, names):
    result = update(text, spec)
    assert errors_in(result.problems) == [] and result.study[spec].names() == names


def test_a_mix_with_no_shares_is_asked_for_them(update):
    assert 'Which column is "Share"?' in said(update(table("Supplier,Grade,kg", "Shops,Good,60"), schema.SUPPLIER_MIX))


@pytest.mark.parametrize("unit", ["kg per person per hour", "kg/person/h", "kg per worker-hour"])
def test_a_speed_may_be_that_of_one_person(update, unit):
    result = update(table(f"Team,Method,{unit}", "Hall,Quick,250"), plant.SORTING_SPEEDS)
    assert errors_in(result.problems) == [] and result.study[plant.SORTING_SPEEDS].rows[0][1] == 250


def test_a_figure_in_an_unknown_unit_is_quoted_as_the_file_has_it(update):
    result = update(table("Team,Product,Bales per hour", "Baler,Fuel,12"), plant.MAKING_SPEEDS)
    assert '"12" is not a weight for each hour' in said(result)


@pytest.mark.parametrize(
    "header",
    [
        "Product,Reorder qty (kg),Available (kg)",
        "品名,安全庫存(公斤),結存(公斤)",
        "Produit,Stock mini (kg),Disponible (kg)",
        "Product,Storage bin,Stock (kg)",
    ],
)
def test_only_what_is_on_hand_is_taken_from_a_stock_list(update, header):
    result = update(table(header, "Wipers,12,300"), plant.PRODUCT_STOCK)
    assert result.study[plant.PRODUCT_STOCK].rows[1] == ("Wipers", 300, 50, 800, 0.01)


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (schema.PRODUCTS, table("Product,Min stock (kg)", "Wipers,50"), "a limit on what is made"),
        (plant.WORK_CENTRES, table("Work centre,Hours,Hourly rate", "Hall,40,15"), "one hour of overtime"),
        (plant.WORK_CENTRES, table("Work centre,Hours,Overtime cost", "Hall,40,2250"), "one hour of overtime"),
        (plant.HOURS_BY_PERIOD, table("Absence hours", "Team,Week_1,Week_2 Hall,4,6"), "hours that can be worked"),
        (schema.BATCHES, table("Batch,Order date,Net kg", "T9,2027-01-05,700"), "the day of its order"),
    ],
)
def test_a_figure_that_may_be_of_another_kind_is_a_doubt(update, spec, text, words):
    assert words in doubts(update(text, spec))


@pytest.mark.parametrize("dates", ["Order date,Delivery date", "Offer date,ETA", "採購日期,到貨日期"])
def test_a_load_comes_on_the_day_of_delivery_from_the_supplier_of_that_name(update, dates):
    text = table(f"Batch,{dates},Supplier,Name,Net kg", "T9,2027-01-05,2027-01-14,7001,Banks,700")
    assert update(text, schema.BATCHES).study[schema.BATCHES].rows[-1][4:6] == (january(14), "Banks")


@pytest.mark.parametrize(
    ("spec", "header"),
    [
        (schema.PRODUCTS, "Cost price per kg"),
        (schema.PRODUCTS, "成本單價(每公斤)"),
        (schema.PRODUCTS, "Bale capacity (kg)"),
        (schema.SUPPLIERS, "Price change per kg"),
        (plant.PRODUCT_STOCK, "Max bale weight (kg)"),
        (plant.PRODUCT_STOCK, "Days of stock"),
        (plant.WORK_CENTRES, "Max hours incl. overtime"),
    ],
    ids=str,
)
def test_a_word_that_may_change_a_headers_meaning_is_a_doubt(update, spec, header):
    text = table(f"{spec.columns[0].header},{header}", f"{PLANT[spec].names()[0]},900")
    assert f'"{header}" is read as' in doubts(update(text, spec))


@pytest.mark.parametrize(
    ("spec", "header"),
    [
        (schema.PRODUCTS, "Sales price (EUR/t)"),
        (schema.PRODUCTS, "Verkaufspreis pro kg"),
        (schema.PRODUCTS, "每公斤銷售單價"),
        (schema.PRODUCTS, "Max demand (tonnes)"),
        (schema.SUPPLIERS, "Net purchase price per 100 kg"),
        (plant.PRODUCT_STOCK, "Qty on hand (kg)"),
        (plant.PRODUCT_STOCK, "Lagerbestand (kg)"),
        (plant.WORK_CENTRES, "Max OT hrs"),
    ],
    ids=str,
)
def test_harmless_words_are_no_doubt(update, spec, header):
    result = update(table(f"{spec.columns[0].header},{header}", f"{PLANT[spec].names()[0]},900"), spec)
    assert result.study[spec] != PLANT[spec] and "means the same" not in said(result)


@pytest.mark.parametrize(
    ("spec", "column", "text"),
    [
        (schema.PRODUCTS, schema.SELLING_PRICE, table("Product,Cost price per kg,Sales EUR/kg", "Vintage,0.8,0.3")),
        (
            schema.SUPPLIERS,
            schema.PURCHASE_PRICE,
            table("Supplier,Transport cost per tonne,Material EUR/t", "Banks,35,300"),
        ),
        (plant.PRODUCT_STOCK, plant.OPENING, table("Product,Stock (bales),Stock (kg)", "Vintage,4,0.3")),
    ],
)
def test_a_plain_header_goes_before_one_that_only_has_our_word(update, spec, column, text):
    assert update(text, spec).study[spec].cells(column)[0] == 0.3


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (plant.SORTING_SPEEDS, table("Team,Method,Kg sorted,Hours", "Hall,Quick,62000,200"), 'Which column is "Speed"'),
        (plant.MAKING_SPEEDS, table("Team,Product,Bale (kg),Cycle (min)", "Baler,Fuel,45,4"), 'column is "Speed"'),
        (plant.PRODUCT_STOCK, table("Product,Pallets in stock,Net kg", "Fuel,4,1800"), 'Which column is "Opening'),
        (plant.WORK_CENTRES, table("Work centre,Hours,Overtime (%)", "Hall,40,25"), '"25" is not in hours'),
        (plant.HOURS_BY_PERIOD, table("Week,Hall (FTE)", "1,16"), '"16" is not in hours'),
        (schema.SUPPLIER_MIX, table("Supplier,Good,Worn", "Shops,2500,900"), '"2500" is above 100%'),
    ],
)
def test_a_figure_of_another_kind_is_not_imported(update, spec, text, words):
    assert words in "".join(map(str, errors_in(update(text, spec).problems)))


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (plant.SORTING_SPEEDS, table("Team,Method,Kg sorted", "Hall,Quick,62000"), '"Kg sorted" is read as "Speed"'),
        (plant.PRICES_BY_PERIOD, table("Week,Product,Cost price per kg", "1,Wipers,0.8"), 'is read as "Price"'),
        (plant.HOURS_BY_PERIOD, table("Staff per week", "Week,Hall,Baler 1,16,2"), "hours that can be worked"),
        (schema.PRODUCTS, table("Product,Demand 2027 (t)", "Wipers,900"), "for a longer time"),
        (schema.PRODUCTS, table("Product,Orders Q1 (kg)", "Fuel,900"), "for a longer time"),
        (plant.PERIODS, table("Week,Date", "Week_3,2027-01-18"), "Check that it is not the first"),
    ],
)
def test_a_figure_with_no_evidence_of_its_time_or_kind_is_a_doubt(update, spec, text, words):
    assert words in doubts(update(text, spec))


def test_a_most_demand_is_no_capacity(update):
    products = update(table("Product,Max demand (t)", "Vintage,9"), schema.PRODUCTS).study[schema.PRODUCTS]
    assert (products.cells(schema.CAPACITY)[0], products.cells(schema.DEMAND)[0]) == (None, 9000)


def test_a_header_in_percent_settles_a_small_share(update):
    result = update(table("Supplier,Category,Share (%)", "Shops,Good,0.9 Shops,Worn,10.6"), schema.SUPPLIER_MIX)
    assert result.study[schema.SUPPLIER_MIX].cells(schema.SHARE) == [0.009, 0.106]
