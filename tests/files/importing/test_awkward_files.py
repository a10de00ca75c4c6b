import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import schema
from tests.files.previews import AWKWARD, batches, doubts, weights

THREE_TICKETS = (
    "net_amount.csv unit_twice.csv price_unit.csv unit_col_second.csv unit_col_mt.csv title_unit.csv footnote_unit.csv "
    "format_tonnes.xlsx format_scaled.xlsx short_header.tsv gross_tare.csv"
)
READINGS = dict.fromkeys(THREE_TICKETS.split(), (3, 4500)) | {
    "unlabelled_subtotals.csv": (6, 2760),
    "one_row_subtotal.csv": (5, 2580),
    "pivot_groups.csv": (5, 2580),
    "de_subtotals.csv": (4, 2070),
    "carried_forward.csv": (4, 1760),
    "de_to.csv": (3, 4600),
    "qtl.csv": (3, 4600),
    "short_tons.csv": (2, 2721.55422),
    "title_taijin.csv": (3, 2400),
    "title_thousand.csv": (3, 4.5e6),
    "thousand_header.csv": (2, 2e6),
    "scale_column.csv": (2, 2e6),
    "wide_months.csv": (9, 3670),
    "credit.csv": (2, 3700),
    "mac_roman.csv": (3, 2000),
}


@pytest.mark.parametrize("name", READINGS)
def test_read_rightly_and_without_a_doubt(preview, name):
    result = preview(AWKWARD / name)
    assert (len(weights(result)), sum(weights(result))) == pytest.approx(READINGS[name])
    assert doubts(result) == ""


@pytest.mark.parametrize(
    ("name", "kg", "doubt", "choice", "then"),
    [
        ("title_no_unit.csv", 2850, "kg is assumed", {"unit": "kg"}, 2850),
        ("no_unit.csv", 23, "kg is assumed", {"unit": "t"}, 23_000),
        ("filtered_rows.xlsx", 4500, "hidden by the sheet's filter: 3 and 5", {"keeps_hidden": True}, 19_000),
        ("month_sheets.xlsx", 1600, 'not read: "Feb"', {"reads_other_sheets": True}, 3600),
    ],
)
def test_a_doubt_is_raised_and_can_be_settled(preview, name, kg, doubt, choice, then):
    result = preview(AWKWARD / name)
    assert (sum(weights(result)), result.problems[0].is_doubt, doubt in doubts(result)) == (kg, True, True)
    assert sum(weights(preview(AWKWARD / name, **choice))) == pytest.approx(then)


def test_names_in_mac_roman(preview):
    assert [name for name, _ in batches(preview(AWKWARD / "mac_roman.csv"))] == ["Größe 1", "Müller", "Café"]


@pytest.mark.parametrize(
    ("name", "spec", "column", "prices"),
    [
        ("price_unit_col.csv", schema.PRICES, 1, [4.2, 3.5, 1.5]),
        ("price_bale.csv", schema.PRODUCTS, 3, [2, 10]),
        ("price_pounds.csv", schema.PRODUCTS, 3, [0.12, 0.85]),
    ],
)
def test_price_lists(preview, name, spec, column, prices):
    assert [row[column] for row in preview(AWKWARD / name, spec, Mode.UPDATE).imported.table.rows] == prices


@pytest.mark.parametrize("name", ["per_100", "average", "price_unit", "hidden_total"])
def test_studies_give_the_clean_studys_answer(name):
    assert round(solve_study(load_study(AWKWARD / f"study_{name}.xlsx"), swarm=False).winner.net_cost) == 137_732


def test_a_study_names_its_hidden_rows_and_refuses_an_unknown_unit():
    notices = "\n".join(map(str, open_study(AWKWARD / "study_hidden_total.xlsx").problems))
    assert ("hidden in the sheet: 3 to 4" in notices, "1,609 kg more" in notices) == (True, True)
    with pytest.raises(InputError, match='Batches!B1: The unit "Tn"'):
        load_study(AWKWARD / "study_header_tn.xlsx")
