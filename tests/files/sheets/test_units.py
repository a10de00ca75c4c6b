import pytest
import xlsxwriter

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import schema
from tests.files.previews import doubts, said, table, weights

ROWS = "A,2 B,3"
HEADERS = {
    1: (
        "Weight (kg)|Net weight kg|NetWeight_KG|Weight kg (sorted)|Net (in kg)|Gewicht / kg|"
        "น้ำหนัก (กก.)|過磅重量(公斤)|重量千克|Вес, кг|Ağırlık (kg)"
    ),
    1e3: (
        "Weight (t)|Weight t|Weight [T]|Gewicht in to|Tonnes|Weight (MT)|Weight (metric tons)|重量(噸)|"
        "重量公噸|중량(톤)|Weight ('000 kg)|Weight kg x 1000|Peso (toneladas)|"
        "Khối lượng (tấn)|น้ำหนัก (ตัน)"
    ),
    1e6: (
        "Weight (kt)|Weight (1,000 t)|Weight ('000 tonnes)|Weight (thousand tonnes)|Tonnes (thousands)|"
        "重量(千噸)|重量（千トン）|Menge in 1.000 t|Masa (tys. ton)|Poids (milliers de tonnes)|"
        "Weight (10^3 t)"
    ),
    1e7: "重量(萬噸)",
    100: "Weight (100 kg)|Gewicht (dt)",
    0.6: "重量(台斤)",
    0.001: "Weight (g)",
    0.45359237: "Weight (lb)|Weight in pounds|Net lbs",
    907.18474: "Weight (US tons)|Weight (tons, short)",
    1016.0469088: "Weight (long tons)",
}


@pytest.mark.parametrize(
    ("header", "kg"), [(each, kg) for kg, headers in HEADERS.items() for each in headers.split("|")]
)
def test_units_in_headers(preview, header, kg):
    result = preview(table(f'Lot,"{header}"', ROWS))
    assert (weights(result), doubts(result)) == (pytest.approx([2 * kg, 3 * kg]), "")
    assert "from the header" in result.imported.units[0]


@pytest.mark.parametrize(
    "remark",
    [
        "(net)",
        "(approx.)",
        "(after sorting)",
        "(2026)",
        "(geschätzt)",
        "(實際)",
        "hall G",
        "of T-shirts",
        "(Jan)",
        "(1)",
        "(excl. pallets)",
        "(incl. 25 kg pallet)",
        "(scale 2)",
        "(estimé)",
        "(含袋)",
        "夾克",
    ],
)
def test_a_remark_is_no_unit_and_no_evidence(preview, remark):
    result = preview(table(f"Lot,Weight {remark}", ROWS))
    assert (weights(result), result.imported.lacks_unit, "kg is assumed" in doubts(result)) == ([2, 3], True, True)


@pytest.mark.parametrize(
    "unit",
    [
        "(oz)",
        "cwt",
        "(maund)",
        "(pud)",
        "(bags)",
        "(m3)",
        "(斤)",
        "(袋)",
        "(000)",
        "(xyz t)",
        "(50 kg sacks)",
        "(%)",
        "(kg per capita)",
    ],
)
def test_an_unknown_unit_is_refused_until_it_is_stated(preview, unit):
    text = table(f"Lot,Weight {unit}", ROWS)
    (error,) = errors_in(preview(text).problems)
    assert (error.place, "is not known" in error.message, preview(text).imported.lacks_unit) == (
        "in.csv!B1",
        True,
        True,
    )
    assert weights(preview(text, unit="t")) == [2000, 3000]


NOTES = {
    1e3: (
        "Tonnes collected|(in tonnes)|Unit: t|Angaben in t|( 단위 : 톤/년 )|單位：噸|Textiles (t)|"
        "All weights in tons|Collecte en tonnes, 2025|Weights in tonnes; prices per kg|UNIT: TONNES"
    ),
    1e6: "Unit: 1000 t|in thousand tonnes|單位：千公噸|('000 tonnes)|Thousands of tonnes",
    0.45359237: "Weights in pounds",
    None: (
        "Deliveries in hall G|Deliveries in G|Site (T)|Tonnage report|Ton Pentre depot|Pound Lane|"
        "Lorries over 3.5 tonnes|Target: 1000 tonnes|Price per tonne|All sums in pounds|單位：環保局|"
        "過磅紀錄|Unit: North|Delivered in to depot|Form T"
    ),
}


@pytest.mark.parametrize("is_title", [True, False])
@pytest.mark.parametrize(("note", "kg"), [(each, kg) for kg, notes in NOTES.items() for each in notes.split("|")])
def test_titles_and_footnotes(preview, note, kg, is_title):
    body = table("Lot,Weight", ROWS)
    result = preview(f'"{note}"\n{body}' if is_title else f'{body}\n"{note}"\n')
    assert (weights(result)[0], result.imported.lacks_unit) == (pytest.approx(2 * (kg or 1)), kg is None)


@pytest.mark.parametrize(
    ("text", "kg"),
    [
        ("Lot,Weight (t),Unit\nA,2 kg,lb\nB,3,kg\n", [2, 3]),
        ("Unit: tonnes\nLot,Weight\nA,2\nB,3\n\nAll weights are in kg.\n", [2000, 3000]),
        ("In thousands\nLot,Weight (t)\nA,2\nB,3\n", [2e6, 3e6]),
        ("Lot,Weight,,Unit: tonnes\nA,2\nB,3\n", [2000, 3000]),
        ("Lot,Weight\n,(1000 t)\nA,2\nB,3\n", [2e6, 3e6]),
        ("Lot,Weight\nA,2\nB,3\nWeights in tonnes\n", [2000, 3000]),
        ("Lot,Weight,Aonad\nA,2,t\nB,3,kg\n", [2000, 3]),
        ("Lot,Weight,Hall\nA,2,G\nB,3,T\n", [2, 3]),
        ("Lot,Weight,Business unit\nA,2,North\nB,3,South\n", [2, 3]),
        ("Lot,Weight,Unit\nA,2,Truck 7\nB,3,Truck 9\n", [2, 3]),
        ("Lot,Weight (kg),Price,Unit\nA,2,210,t\nB,3,190,t\n", [2, 3]),
        ("Lot,Weight (kg),Count,Unit\nA,2,5,bales\nB,3,7,bales\n", [2, 3]),
        ("Lot,Weight,Unit,Price,Unit\nA,2,kg,210,t\nB,3,kg,190,t\n", [2, 3]),
        ("Lot,Unit,Weight\nA,THS_T,2\nB,T,3\n", [2e6, 3000]),
        ("GEO,UOM,SCALAR_FACTOR,Weight\nA,Tonnes,thousands,2\nB,Tonnes,units,3\n", [2e6, 3000]),
        ("Site,Bin weight (kg)\nA,2\nB,3\n", [2, 3]),
        ("Site,Bin kg\nA,2\nB,3\n", [2, 3]),
        ("單位：公噸、千元\nLot,Weight\nA,2\nB,3\n", [2000, 3000]),
        ("萬華區舊衣回收量(公噸)\nLot,Weight\nA,2\nB,3\n", [2000, 3000]),
        ("Thousand Oaks: tonnes collected\nLot,Weight\nA,2\nB,3\n", [2000, 3000]),
        ("Menge in Tonnen und Wert in 1000 EUR\nLot,Weight\nA,2\nB,3\n", [2000, 3000]),
        ("Site,Weight,Bay\nA,2,G1\nB,3,T2\n", [2, 3]),
        ("Site,Unit,Weight\nA,T1,2\nB,T2,3\n", [2, 3]),
        ("Report,Intake\nUnit of measure,Tonne\n\nSite,Date,Weight\nA,x,2\nB,y,3\n", [2000, 3000]),
        ("Lot;Weight\n[-];[t]\nA;2\nB;3\n", [2000, 3000]),
        ("Lot,Gross (t),Tare (t),Net\nA,9,7,2\nB,8,5,3\n", [2000, 3000]),
    ],
)
def test_the_nearest_evidence_wins_and_counts_once(preview, text, kg):
    assert weights(preview(text)) == kg


@pytest.mark.parametrize("unit", ["bags", "pud", ""])
def test_an_unknown_unit_in_a_column_is_a_faulty_cell(preview, unit):
    (error,) = errors_in(preview(f"Lot,Weight,Unit\nA,2,t\nB,3,{unit}\n").problems)
    assert (error.place, unit in error.message) == ("in.csv!B3", True)


def test_overruled_evidence_is_a_doubt(preview):
    assert 'but the title "Unit: tonnes" says tonnes' in doubts(preview("Unit: tonnes\nLot,Weight (kg)\nA,2\n"))
    assert "from your choice, but the header" in doubts(preview("Lot,Weight (kg)\nA,2\n", unit="t"))


@pytest.mark.parametrize(
    ("header", "code", "kg"),
    [
        ("Weight", '#,##0.0 "t"', 1.2e6),
        ("Weight", "0\\ \\t", 1.2e6),
        ("Weight (kg)", '0.0,"t"', 1200),
        ("Weight (t)", "#,##0.0,;[Red]-0", 1200),
        ("Weight (kg)", "#,##0,", 1200),
        ("Weight (kg)", '0,"k"', 1200),
        ("Weight (kg)", '_-* #,##0_-;-* #,##0_-;_-* "-"_-', 1200),
        ("Weight (kg)", "0.00E+00", 1200),
        ("Weight", 'General" 公噸"', 1.2e6),
    ],
)
def test_number_formats(preview, tmp_path, header, code, kg):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["Lot", header])
        sheet.write_row(1, 0, ["A", 1200], workbook.add_format({"num_format": code}))
    assert weights(preview(tmp_path / "a.xlsx")) == [kg]


@pytest.mark.parametrize(
    "text",
    [
        "Product,Price per kg\nRags,2\n",
        "Product,Price per 100 kg\nRags,200\n",
        "Product,Preis (€/100kg)\nRags,200\n",
        "Product,Price (EUR/t)\nRags,2000\n",
        "Product,€/t\nRags,2000\n",
        "Product,Prix la tonne\nRags,2000\n",
        "Product,單價(元/公噸)\nRags,2000\n",
        "Product,每公斤價格\nRags,2\n",
        "Product,단가(톤당)\nRags,2000\n",
        "Product,單價(千元/公噸)\nRags,2\n",
        "Product,Price per bale (45 kg)\nRags,90\n",
        "Product,Price per bale of 45 kg\nRags,90\n",
        "Product,Price (pence per kg)\nRags,200\n",
        "Product,Price in pounds per tonne\nRags,2000\n",
        "Product,Price per kg (45 kg bales)\nRags,2\n",
        "Product,Price\nRags,2/kg\n",
        "Product,單價(元/台斤)\nRags,1.2\n",
        "Product,Price (t)\nRags,2000\n",
        "Producto,Precio p/kg\nRags,2\n",
        "Product,Price (p/kg)\nRags,200\n",
        "Product,Price,Per,Unit\nRags,200,100,kg\n",
        "Product,Net price,Price unit,Order unit\nRags,200,100,KG\n",
        "Prices per tonne\nProduct,Price\nRags,2000\n",
        "Product,Price per bale\nRags,90\n\nOne bale weighs 45 kg.\n",
        "Product,Bale weight (kg),Price per bale\nRags,45,90\n",
        "Product,Price,Per\nRags,90,45 kg bale\n",
        "Product;Price;Per;Unit\nRags;2000,00;1.000;kg\n",
        "Product;Price;Per;Unit\nRags;2.00;1.000;kg\n",
        "Product;Price;Per;Unit\nRags;1;0,5;kg\n",
        "Product,Price,Per,Unit\nRags,2000,1 t,kg\nHandbags,9,100,kg\nClothes,9,100,kg\n",
        "Product,Price,Per,Unit\nRags,2,-,kg\nHandbags,9,100,kg\nClothes,9,100,kg\n",
        'Product,Price per bale,Bale weight (kg)\nRags,2000.00,"1,000"\n',
        "Product;Price per bale;Bale weight (kg)\nRags;90,00;45,000\n",
        "Product;Price per bale;Bale weight\nRags;90,00;45,000 kg\n",
        "Product,Price per 0.500 kg\nRags,1\n",
        "Product,Price (EUR/100 kg),Price unit\nRags,200,100\n",
        "Product,Price per tonne,Per\nRags,2000,1000\n",
        "Product,Price,Price qty,Unit\nRags,200,100,kg\n",
        "Product,Price (cents),Unit\nRags,200,kg\n",
        "Product,Price (ct/100 kg),Per\nRags,20000,100\n",
        "Product,單價(千元),單位\nRags,2,公噸\n",
        "Product,Price (ct/kg),Unit\nRags,2000,TWD/t\nHandbags,45,ct/kg\n",
        "Product,Price per 100 lb,Per\nRags,90.718474,100\n",
        "Moisture (per cent)\n\nProduct,Price per kg\nRags,2\n",
        "Rounded to the nearest cent\n\nProduct,Price per kg\nRags,2\n",
        "Price list for Hartford (CT)\n\nProduct,Price per kg\nRags,2\n",
        "Turnover 3 million EUR\n\nProduct,Price per kg\nRags,2\n",
        "Product,Price,Unit\nRags,200,100 kg\n",
        "Product,Price,Unit\nRags,2000,€/t\n",
        "Product,Quantity,Unit,Price per kg\nRags,7,t,2\n",
    ],
)
def test_prices_come_to_the_kg(preview, text):
    result = preview(text, schema.PRODUCTS, Mode.UPDATE)
    on_units = [each for each in doubts(result).splitlines() if "Money is given in" not in each]
    assert (result.imported.table.rows[0][3], errors_in(result.problems), on_units) == (2, [], [])


@pytest.mark.parametrize("text", ["Product,Price per bale\nRags,90\n", "Product,Price,Unit\nRags,90,each\n"])
def test_a_price_for_an_unknown_weight_is_refused(preview, text):
    assert len(errors_in(preview(text, schema.PRODUCTS, Mode.UPDATE).problems)) == 1


@pytest.mark.parametrize(
    "text", ["Product;Price;Per;Unit\nRags;2000;1.000;kg\n", "Product;Price per bale;Bale weight (kg)\nRags;90;1,000\n"]
)
def test_a_price_for_a_weight_that_reads_either_way_is_refused(preview, text):
    (problem,) = errors_in(preview(text, schema.PRODUCTS, Mode.UPDATE).problems)
    assert "could be 1 or 1000" in problem.message


@pytest.mark.parametrize("header", ["Price", "Price (pounds)", "Unit price", "Price per unit"])
def test_a_price_with_no_unit_asks(preview, header):
    assert "kg is assumed" in said(preview(f"Product,{header}\nRags,2\n", schema.PRODUCTS, Mode.UPDATE))


def test_a_price_quantity_that_contradicts_the_header_is_refused(preview):
    result = preview("Product,Price per tonne,Per\nRags,200,100\n", schema.PRODUCTS, Mode.UPDATE)
    assert ["does not fit its unit" in each.message for each in errors_in(result.problems)] == [True]


@pytest.mark.parametrize("title", ["Prices in cents", "Turnover in thousand EUR", "單位：千元"])
def test_a_title_in_cents_or_thousands_changes_no_price_but_is_pointed_out(preview, title):
    result = preview(f"{title}\n\nProduct,Price per kg\nRags,200\n", schema.PRODUCTS, Mode.UPDATE)
    assert result.imported.table.rows[0][3] == 200 and "may mean cents or thousands" in doubts(result)


def test_cents_hold_under_a_unit_that_the_planner_states(preview):
    result = preview("Product,Price (cents)\nRags,200000\n", schema.PRODUCTS, Mode.UPDATE, unit="t")
    assert result.imported.table.rows[0][3] == 2


def test_a_merged_price_quantity_holds_for_each_row(preview, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate([("Product", "Price", "Per", "Unit"), ("Rags", 200), ("Handbags", 300)]):
            sheet.write_row(row, 0, cells)
        sheet.merge_range("C2:C3", 100)
        sheet.merge_range("D2:D3", "kg")
    assert preview(tmp_path / "a.xlsx", schema.PRODUCTS, Mode.UPDATE).imported.table.cells(schema.SELLING_PRICE) == [
        2,
        3,
    ]


@pytest.mark.parametrize(("header", "kg"), [("Container", 420), ("Location", 420), ("Multiplier", 420_000)])
def test_a_bin_is_a_thousand_only_under_a_header_for_scales(preview, header, kg):
    assert weights(preview(table(f"Ticket,Net (kg),{header}", "9001,420,Bin 9002,3300,"))) == [kg, 3300]
