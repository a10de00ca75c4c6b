import pytest

from clothing_gui.files.cells.currencies import foreign_sign
from clothing_gui.files.cells.numbers import read_written


@pytest.mark.parametrize(
    ("text", "currency", "sign"),
    [
        ("£0.22", "EUR", "£"),
        ("0,22 €", "TWD", "€"),
        ("Price (USD/t)", "NT$", "USD"),
        ("US$5", "TWD", "US$"),
        ("$5", "euro", "$"),
        ("All prices in Euros", "gbp", "Euros"),
        ("單價（美元）", "新台幣", "美元"),
        ("€5", "ILS", "€"),
        ("＄5", "€", "$"),
        ("price_usd", "EUR", "usd"),
        ("Price (RON/kg)", "EUR", "RON"),
        ("單價(人民幣元/公斤)", "TWD", "人民幣"),
        ("每公斤美金單價", "TWD", "美金"),
        ("單價USD/公斤", "TWD", "USD"),
    ],
)
def test_a_sign_that_cannot_mean_the_studys_currency_is_foreign(text, currency, sign):
    assert foreign_sign(["7", text], currency) == sign


@pytest.mark.parametrize(
    ("text", "currency"),
    [
        ("$5", "TWD"),
        ("NT$5", "ntd"),
        ("單價（元）", "TWD"),
        ("USD 5", "$"),
        ("5 kr.", "NOK"),
        ("€5", "Euros"),
        ("Try this price", "EUR"),
        ("European price", "TWD"),
        ("單元", "EUR"),
        ("Price per pound", "USD"),
        ("€5", "points"),
        ("Prices in EUR (1 EUR = 1.08 USD)", "EUR"),
        ("Sterling Textiles Ltd price list", "EUR"),
        ("Prices from Ron", "EUR"),
    ],
)
def test_anything_else_is_not(text, currency):
    assert foreign_sign([text], currency) is None


@pytest.mark.parametrize("text", ["Fr. 12", "12 TL", "THB 12", "12 euro", "NT$12", "12 kr.", "12 台幣"])
def test_a_sum_that_is_read_with_its_sign_is_also_known_as_foreign(text):
    assert read_written(text).value(".") == 12
    assert foreign_sign([text], "GBP")


def test_pence_are_not_read_as_pounds():
    assert read_written("12 pence") is None
