import random
from collections import Counter
from datetime import date

import pytest

from clothing_gui.files.cells.pasting import Target, block_text, parse_block
from clothing_gui.files.importing.headed_pasting import paste_under_headers
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.catalogue import ALL_TABLES
from tests.full_plant import full_plant
from tests.studies import edited


def first_row(study, text, spec=schema.BATCHES, columns=(0, 1, 2, 3)):
    target = Target(spec, range(len(study[spec])), columns[0], columns=columns)
    return paste_under_headers(study, target, parse_block(text), ".").study[spec].rows[0]


def test_columns_go_where_their_headers_say(taiwan):
    row = first_row(taiwan, "Ticket\tsupplier\tDate\tWeight\t\nT1\tOxfam\t2026-11-25\t70\t\n")
    assert row == ("T1", 70, True, None, date(2026, 11, 25), "Oxfam", False)


@pytest.mark.parametrize("header", ["Gross", "Date"])
def test_a_column_with_no_place_stops_the_paste(taiwan, header):
    with pytest.raises(InputError, match="no column here for"):
        first_row(taiwan, f"Batch\t{header}\tDate\nT1\t1.2\t2026-11-25\n")


def test_a_note_that_reads_like_a_header_is_a_note(taiwan):
    assert first_row(taiwan, "A\t5\tyes\tOffer\nB\t6\tyes\t\n")[:4] == ("A", 5, True, "Offer")


def test_a_lone_column_goes_where_its_header_says(taiwan):
    result = pasted("Minimum\n9\n", schema.PRODUCTS, 2, taiwan)
    assert result.study[schema.PRODUCTS].rows[0][1:3] == (9, taiwan[schema.PRODUCTS].rows[0][2])


def pasted(text, spec=plant_schema.ORDERS_BY_PERIOD, column=1, study=None):
    study = study or full_plant()
    return paste_under_headers(study, Target(spec, range(len(study[spec])), column), parse_block(text), ".")


@pytest.mark.parametrize(
    "text",
    [
        "Fuel\tWipers\tVintage\n0\t0\t0\n3\t300\t1\n",
        "Vintage\tFuel\n0\t0\n1\t3\n",
        "fuel (kg)\tvintage (kg)\n0\t0\n3\t1\n",
        "Period\tFuel\tVintage\nWeek 2\t3\t1\n",
        "\tFuel\tVintage\nWeek 2\t3\t1\n",
        "Period\tFuel\tVintage\tTotal\nWeek 2\t3\t1\t4\n\t\t\t\nTotal\t3\t1\t4\n",
        "Product\tWeek 2\nFuel\t3\nVintage\t1\n",
        "Period\tFuel (t)\tVintage (t)\nWeek 2\t0.003\t0.001\n",
    ],
)
def test_products_across_go_by_their_names(text):
    assert pasted(text).study[plant_schema.ORDERS_BY_PERIOD].rows[1:] == (("Week 2", 1, 300, 3),)


def test_speeds_go_by_the_names_of_centres_and_methods():
    study = pasted("Centre\tFine\tQuick\nBaler\t1\t2\n", plant_schema.SORTING_SPEEDS, 0).study
    assert study[plant_schema.SORTING_SPEEDS].rows == (("Hall", 300, 120), ("Baler", 2, 1))


@pytest.mark.parametrize("names", [("A", "A+"), ("Bales (45 kg)", "Bales (400 kg)"), ("Rags", "250")])
def test_names_that_are_much_alike_or_hold_figures_are_told_apart(names):
    study = edited(edited(full_plant(), schema.PRODUCTS, 0, 0, names[0]), schema.PRODUCTS, 1, 0, names[1])
    result = pasted(f"{names[1]}\t{names[0]}\n2\t1\n", study=study)
    assert result.study[plant_schema.ORDERS_BY_PERIOD].rows[0] == ("Week 1", 1, 2, None)


@pytest.mark.parametrize(
    ("spec", "text", "words"),
    [
        (plant_schema.ORDERS_BY_PERIOD, "Period\tVintage\tShoes\nWeek 1\t1\t2\n", 'no column here for "Shoes"'),
        (plant_schema.PERIODS, "Period\tStarts on\nWeek 1\t2027-01-04\n", 'no column here for "Starts on"'),
        (plant_schema.ORDERS_BY_PERIOD, "Period\tVintage (kg/day)\nWeek 1\t1\n", "cannot be converted"),
        (plant_schema.SORTING_SPEEDS, "Centre\tFine (kg/day)\nHall\t800\n", "cannot be converted"),
        (plant_schema.MAKING_SPEEDS, "Centre\tFuel (h/kg)\nHall\t0.05\n", "cannot be converted"),
        (schema.BATCHES, "Batch\tWeight (bales)\nT1\t4\n", "cannot be converted"),
        (schema.PRODUCTS, "Product\tCO2e avoided per tonne\nFuel\t0.7\n", "cannot be converted"),
    ],
)
def test_figures_that_would_mean_something_else_are_not_pasted(spec, text, words):
    with pytest.raises(InputError, match=words):
        pasted(text, spec, 0)


def test_a_header_in_another_currency_gets_a_warning():
    notices = pasted("Supplier\tPrice per kg (USD)\nBanks\t0.2\n", schema.SUPPLIERS, 0).notices
    assert 'Money is given in "USD"' in " ".join(notices)


@pytest.mark.parametrize(
    ("spec", "text", "column", "figure"),
    [
        (schema.BATCHES, "Ticket\tNet (t)\nT1\t4.2\n", 1, 4_200),
        (schema.BATCHES, "Date\tTicket\tSupplier\tNet kg\n2027-01-04\tT1\tBanks\t70\n", 1, 70),
        (schema.SUPPLIERS, "Name\tCost\nBanks\t0.3\n", 1, 0.3),
        (schema.SUPPLIERS, "Supplier\tPrice per tonne\nBanks\t300\n", 1, 0.3),
        (schema.SUPPLIERS, "Supplier\tPrice (cents/kg)\nBanks\t30\n", 1, 0.3),
        (schema.PRODUCTS, "Product\tPrice\nVintage\t7\n", 3, 7),
        (schema.PRODUCTS, "Product\tCO2e avoided (kg/t)\nVintage\t700\n", 4, 0.7),
        (schema.PRODUCTS, "Product\tCO2e avoided (t/t)\nVintage\t0.7\n", 4, 0.7),
        (plant_schema.WORK_CENTRES, "Work centre\tHours (min)\nHall\t1800\n", 1, 30),
        (plant_schema.SORTING_SPEEDS, "Centre\tFine (kg/min)\nHall\t3\n", 2, 180),
    ],
)
def test_a_header_is_read_as_import_reads_it(spec, text, column, figure):
    table = pasted(text, spec, 0).study[spec]
    assert (table.names(), table.rows[0][column]) == (full_plant()[spec].names(), pytest.approx(figure))


@pytest.mark.parametrize("column", [0, 1])
def test_categories_without_their_method_keep_their_own_yields(column):
    study = pasted("Category\tShare\nWorn\t70%\nGood\t30%\n", schema.CATEGORIES, column).study
    assert [row[1:3] for row in study[schema.CATEGORIES].rows[:2]] == [("Worn", 0.7), ("Good", 0.3)]
    assert set(study[schema.YIELDS].rows) == set(full_plant()[schema.YIELDS].rows)


def test_a_method_may_take_the_category_names_of_another_but_yields_go_to_their_owner():
    study = pasted("Category\tShare\nCream\t10%\nRest\t90%\n", schema.CATEGORIES).study
    assert study[schema.CATEGORIES].cells(schema.SHARE) == [0.1, 0.9, 0.3, 0.7]
    study = pasted("Category\tFuel\nRest\t50%\n", schema.YIELDS, 0).study
    assert study[schema.YIELDS].grid()[:, 2].tolist() == [1, 1, 1, 0.5]


@pytest.mark.parametrize(
    "spec", [each for each in ALL_TABLES if len(full_plant()[each]) and each is not schema.SETTINGS], ids=str
)
def test_a_table_shuffled_both_ways_pastes_back_with_every_figure_in_its_place(spec):
    def by_name(study):
        return {
            table.spec: Counter(
                frozenset(zip((each.header for each in table.columns), row, strict=True)) for row in table.rows
            )
            for table in study
        }

    draw, table = random.Random(0), (study := full_plant())[spec]
    for _ in range(5):
        columns = draw.sample(list(enumerate(table.columns)), len(table.columns))
        rows = [[column.exact_text(row[at]) for at, column in columns] for row in draw.sample(table.rows, len(table))]
        text = block_text([[column.label(study.currency) for _, column in columns], *rows])
        assert by_name(pasted(text, spec, 0).study) == by_name(study)
