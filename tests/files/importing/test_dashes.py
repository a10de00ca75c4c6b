import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema
from tests.files.previews import doubts, said, table
from tests.full_plant import full_plant

PLANT = full_plant()


@pytest.mark.parametrize(("unlimited", "is_doubted"), [("-", True), ("No_limit", False)])
def test_a_dash_does_not_take_its_column_with_it(preview, unlimited, is_doubted):
    text = table("Product,Orders (kg),Demand (kg)", f"Vintage,-,1500 Wipers,20,{unlimited} Fuel,–,700")
    result = preview(text, schema.PRODUCTS, study=PLANT)
    products = result.study[schema.PRODUCTS]
    assert (products.cells(schema.ORDERS), products.cells(schema.DEMAND)) == ([0, 20, 0], [1500, None, 700])
    assert ('in.csv!C3: In "Demand (kg)", a dash is read as no limit' in doubts(result)) == is_doubted


@pytest.mark.parametrize(
    ("spec", "text", "row"),
    [
        (plant.WORK_CENTRES, table("Work centre,Hours,Overtime hours", "Hall,35,-"), ("Hall", 35, 0, 12)),
        (plant.PRODUCT_STOCK, table("Product,Opening (kg),Closing (kg)", "Wipers,-,5"), ("Wipers", 0, 5, 800, 0.01)),
        (plant.HOURS_BY_PERIOD, table("Period,Hall,Baler", "Week_2,-,8"), ("Week 2", 0, 8)),
        (plant.SORTING_SPEEDS, table("Work centre,Quick,Fine", "Hall,-,80"), ("Hall", None, 80)),
    ],
)
def test_a_dash_is_none(preview, spec, text, row):
    result = preview(text, spec, Mode.UPDATE, study=PLANT)
    assert errors_in(result.problems) == [] and row in result.study[spec].rows


def test_a_price_must_be_written(preview):
    result = preview(table("Supplier,Price per kg", "Banks,-"), schema.SUPPLIERS, Mode.UPDATE, study=PLANT)
    assert '"-" is not a number' in said(result)


def test_a_column_of_figures_that_is_left_out_is_a_doubt(preview):
    text = table("Product,Price per kg,Annual demand (t)", "Vintage,4,900")
    result = preview(text, schema.PRODUCTS, Mode.UPDATE, study=PLANT)
    assert 'is left out. "900" is for another length of time' in doubts(result) and "is read as" not in said(result)
