import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.study.tables import schema
from tests.files.previews import doubts, table
from tests.full_plant import full_plant

PLANT = full_plant()


@pytest.mark.parametrize(
    ("title", "price", "is_doubted"), [("Gate fee", 70, True), ("Gate fee", -70, False), ("Price", 70, False)]
)
def test_a_gate_fee_with_no_minus_sign_is_a_doubt(preview, title, price, is_doubted):
    result = preview(table(f"Supplier,{title} (EUR/t)", f"Town,{price}"), schema.SUPPLIERS, Mode.UPDATE, PLANT)
    assert result.study[schema.SUPPLIERS].rows[2] == ("Town", pytest.approx(price / 1000))
    assert ("needs a minus sign" in doubts(result)) == is_doubted


@pytest.mark.parametrize(
    ("spec", "header", "row", "words"),
    [
        (schema.SUPPLIERS, "Supplier,Price per kg", "Shops,0.05", '"Shops" changes its sign'),
        (schema.PRODUCTS, "Product,Selling price per kg", "Fuel,0.06", '"Fuel" changes its sign'),
        (schema.SUPPLIERS, "Supplier,Price per kg", "Banks,210", "far above what any product sells for"),
        (schema.BATCHES, "Batch,Weight (kg),Date,Supplier", "T9,900,2027-01-05,Scouts", '"Scouts" has no row'),
    ],
)
def test_a_change_that_would_move_the_profit_unnoticed_is_a_doubt_once(preview, spec, header, row, words):
    result = preview(table(header, row), spec, study=PLANT, mode=Mode.UPDATE)
    assert words in doubts(result)
    assert words not in doubts(preview(table(header, row), spec, study=result.study, mode=Mode.UPDATE))


def test_a_price_list_that_drops_a_supplier_says_that_its_clothes_become_free(preview):
    result = preview(table("Supplier,Price per kg", "Shops,-0.05"), schema.SUPPLIERS, study=PLANT)
    assert '"Banks" has no row in Suppliers, so its clothes are free' in doubts(result)


def test_tickets_whose_status_says_offer_are_not_taken_as_firm_in_silence(preview):
    text = table("Ticket,Net (kg),Status", "71,900,offer 72,800,firm 73,700,Offer")
    assert "2 rows say" in doubts(preview(text, schema.BATCHES, study=PLANT, mode=Mode.APPEND))
    text = table("Ticket,Net (kg),Offer", "71,900,yes 72,800,no")
    assert "firm load" not in doubts(preview(text, schema.BATCHES, study=PLANT, mode=Mode.APPEND))


@pytest.mark.parametrize("cells", [("Offer", "Firm"), ("yes", "-"), ("quoted", "confirmed")])
def test_a_column_of_offers_may_give_the_kind_of_each_load(preview, cells):
    text = table("Load,Weight (kg),Offer", "L1,900,{} L2,700,{}".format(*cells))
    assert preview(text, study=PLANT).study[schema.BATCHES].cells(schema.OFFER) == [True, False]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Offer no,Weight (kg)", "OF-1,900 OF-2,700"), "are read as firm loads"),
        (table("Load,Weight (kg),Firm", "L1,900,yes L2,700,no"), '1 row says "no" under "Firm"'),
        (table("Load,Weight (kg),Offer", "L1,900,Q-22 L2,700,Q-23"), 'The column "Offer" is left out'),
    ],
)
def test_offers_that_would_have_to_be_bought_are_a_doubt(preview, text, words):
    assert words in doubts(preview(text, study=PLANT))


@pytest.mark.parametrize("mode", [Mode.UPDATE, Mode.APPEND])
@pytest.mark.parametrize(
    ("name", "is_doubted"), [("Bank", True), ("Shops_Ltd", True), ("Newco", False), ("Banks", False)]
)
def test_a_price_under_another_spelling_is_a_doubt(preview, mode, name, is_doubted):
    result = preview(table("Supplier,Price per kg", f"{name},0.3"), schema.SUPPLIERS, mode, study=PLANT)
    assert ("is added as a new row, beside" in doubts(result)) == is_doubted
