import numpy as np
import pytest

from clothing_gui.files.cells.pasting import editing_text
from clothing_gui.files.cells.values import Conventions, RawColumn, convert, typed_value
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Unreadable


def column(cells, definition=schema.WEIGHT, **conventions):
    return convert([RawColumn(definition, cells)], Conventions(**conventions)).columns[0]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[
            ("1,250.5", 1250.5),
            ("1.250,5", 1250.5),
            ("1 250,5", 1250.5),
            ("1\u202f250", 1250),
            ("1'250.5", 1250.5),
            ("１２３．５", 123.5),
        ],
        *[
            ("800-", -800),
            ("2 short tons", 1814.36948),
            ("10 台斤", 6),
            ("0,125", 0.125),
            ("1,250", 1250),
            ("1.250", 1.25),
            ("1,23,456", 123456),
            (".5", 0.5),
        ],
        *[
            ("1.5E+03", 1500),
            ("−3", -3),
            ("(3)", -3),
            ("12 kg", 12),
            ("1.5 t", 1500),
            ("1.234.567", 1234567),
            (" 7 ", 7),
        ],
    ],
)
def test_numbers_as_people_type_them(text, number):
    assert typed_value(text, schema.WEIGHT, ".") == number


@pytest.mark.parametrize(
    "text", ["nan", "inf", "1e999", "12abc", "1,2,3", "21.12.2026", "3-4", "10²", "1 2", "5%", "12 oz", "--1", "1_000"]
)
def test_what_is_no_number_stays_as_typed(text):
    assert typed_value(text, schema.WEIGHT, ".") == text


@pytest.mark.parametrize(
    ("text", "number"),
    [("85%", 0.85), ("85", 0.85), ("0.85", 0.85), ("８５％", 0.85), ("80,5 %", 0.805), ("150%", 1.5), ("1.5", 0.015)],
)
def test_percentages(text, number):
    assert typed_value(text, schema.SHARE, ".") == number


@pytest.mark.parametrize("text", ["NT$ 12", "12 €", "12元", "12/kg", "€12000/t", "1200 per 100 kg"])
def test_money_is_a_price_and_never_a_weight(text):
    assert typed_value(text, schema.SELLING_PRICE, ".") == 12
    assert "sum of money" in typed_value(text, schema.WEIGHT, ".").reason.about("")


def test_an_allowance_is_typed_in_points():
    assert typed_value("0.5", settings.RATE_ALLOWANCE, ".") == 0.005


def test_a_column_has_one_convention():
    assert column(["1,744", "865.5"]) == [1744, 865.5]
    assert column(["1.204,5", "980", "1.100"]) == [1204.5, 980, 1100]
    assert column(["1,744", "980"], decimal_mark=",") == [1.744, 980]
    assert "could be 1.744 or 1744" in column(["1,744", "980"])[0].reason.about("")
    assert isinstance(column(["1.5", "2.5", "3,5"])[2], Unreadable)


def test_a_table_of_percentages_is_read_as_a_whole():
    assert column([85, 60, 0], schema.YIELDS.value) == [0.85, 0.6, 0]
    assert column([99.5, 0.5], schema.SHARE) == [0.995, 0.005]
    assert "mixes fractions and percentages" in column([0.85, 0.6, 85], schema.YIELDS.value)[2].reason.about("")
    assert settings.TARGET_RATE.fault(column([1.2], settings.TARGET_RATE)[0])


@pytest.mark.parametrize("mark", ".,")
def test_editing_text_reads_back_to_the_last_digit(mark):
    for number in [*np.random.default_rng(0).random(200).tolist(), 1e-7, 0.004, 1.125, 1234567.891]:
        for definition in (schema.WEIGHT, schema.SHARE):
            assert typed_value(editing_text(definition, number, mark), definition, mark) == number


def test_yes_and_no_in_other_words_and_signs():
    cells = ["Ja", "否", "✓", 0.0, True, "", "perhaps"]
    assert column(cells, schema.INCLUDE) == [True, False, True, False, True, True, "perhaps"]


def test_a_fraction_among_percentages_is_the_one_to_be_asked_about():
    first, fraction, last = column([85, 0.6, 70], schema.YIELDS.value)
    assert (first, last) == (0.85, 0.7)
    assert fraction.reason.about("It").startswith(
        "It is unclear: the table mixes fractions and percentages (85 and 0.6)"
    )


@pytest.mark.parametrize(
    ("text", "factor"), [("+10%", 1.1), ("-10%", 0.9), ("−2.5 %", 0.975), ("110%", 1.1), ("10%", 0.1)]
)
def test_a_factor_with_a_sign_is_a_change(text, factor):
    assert typed_value(text, schema.INTAKE_FACTOR, ".") == factor
