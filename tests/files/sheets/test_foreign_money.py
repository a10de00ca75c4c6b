import openpyxl
import pytest

from clothing_gui.files.workbook.reader import open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.study.tables import schema, settings
from tests.files.previews import doubts


@pytest.mark.parametrize(
    ("text", "place", "sign"),
    [
        ("Product,Price per kg\nRags,NT$2\nResale,£3\nBags,£4\n", "B3", "£"),
        ("Product,Price (EUR/kg)\nRags,2\nResale,3\n", "B1", "EUR"),
        ("Product,Price per kg,Currency\nRags,2,TWD\nResale,3,usd\n", "C3", "USD"),
        ("Product,Price,Unit\nRags,2000,€/t\nResale,3000,€/t\n", "C2", "€"),
        ("Prices in euros,\nProduct,Price per kg\nRags,2\nResale,3\n", "", "euros"),
    ],
)
def test_an_import_in_another_currency_is_read_with_one_warning(preview, text, place, sign):
    result = preview(text, schema.PRODUCTS)
    (warning,) = [line for line in doubts(result).splitlines() if "nothing is converted" in line]
    assert f'{place}: Money is given in "{sign}", but the study is in "TWD"' in warning
    assert [row[3] for row in result.study[schema.PRODUCTS].rows if row[0] == "Resale"] == [3]


@pytest.mark.parametrize(
    "text",
    [
        "Product,Price per kg\nRags,$2\nEuro bales,NT$3\n",
        "Our buyers pay in EUR,\nProduct,Price (TWD/kg)\nRags,2\nResale,3\n",
        "Product,Price per kg,Currency\nRags,2,TWD\nResale,,EUR\n",
    ],
)
def test_the_nearest_evidence_of_a_price_counts(preview, text):
    assert "nothing is converted" not in doubts(preview(text, schema.PRODUCTS))


@pytest.fixture
def warnings(taiwan, tmp_path):
    def warnings(change, currency="TWD"):
        save_study(taiwan.with_setting(settings.CURRENCY, currency), path := tmp_path / "a.xlsx")
        change(workbook := openpyxl.load_workbook(path))
        workbook.save(path)
        return [each.place for each in open_study(path).problems if "nothing is converted" in each.message]

    return warnings


@pytest.mark.parametrize(("currency", "count"), [("TWD", 1), ("EUR", 0)])
def test_a_whole_sheet_in_a_foreign_format_gets_one_warning(warnings, currency, count):
    def format_in_euros(workbook):
        for row in workbook[schema.REMANUFACTURING.title].iter_rows(min_row=2, min_col=3):
            for cell in row:
                cell.number_format = "#,##0.00\\ [$€-407]"

    assert warnings(format_in_euros, currency) == [f"{schema.REMANUFACTURING.title}!C2"] * count


@pytest.mark.parametrize(("currency", "count"), [("TWD", 1), ("GBP", 0)])
def test_a_setting_is_checked_against_the_currency_on_its_own_sheet(warnings, currency, count):
    def type_pounds(workbook):
        (row,) = [row for row in workbook["Settings"] if row[0].value == settings.DISPOSAL_COST.header]
        row[1].value = "£0.09"

    assert len(warnings(type_pounds, currency)) == count


def test_a_products_name_is_no_currency(warnings):
    def rename(workbook):
        for cell in (cell for sheet in workbook for row in sheet for cell in row if cell.value == "Rags"):
            cell.value = "Euro rags"

    assert warnings(rename) == []
