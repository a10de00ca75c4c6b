import pytest

from clothing_gui.files.cells.pasting import Target, block_text, parse_block, paste
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import plant_schema, schema, settings
from tests.full_plant import full_plant


def pasted(study, spec, text, row=0, column=0, height=1, width=1):
    return paste(study, Target(spec, range(row, len(study[spec])), column, height, width), parse_block(text), ".").study


def test_blocks_as_excel_copies_them():
    assert parse_block('1\t"two\nlines"\r\n"5 inch\t\r\nx\t"a ""b""\t"\r\n') == [
        ["1", "two\nlines"],
        ['"5 inch', ""],
        ["x", 'a "b"\t'],
    ]
    assert parse_block("1\r\r2\r") == [["1"], [""], ["2"]]
    assert parse_block(block_text([['a"\tb', ""], ["", "c\nd"]])) == [['a"\tb', ""], ["", "c\nd"]]


def test_a_block_repeats_over_a_larger_selection(taiwan):
    rows = pasted(taiwan, schema.REMANUFACTURING, "1\n2\n", column=2, height=4, width=2)[schema.REMANUFACTURING].rows
    assert [row[2:5] for row in rows[:5]] == [(1, 1, 5.8), (2, 2, 6.6), (1, 1, 4.8), (2, 2, 7.6), (8.4, 8.4, 8.4)]


def test_a_name_that_matches_no_row_is_said_to_be_added():
    target = Target(plant_schema.HOURS_BY_PERIOD, range(2), 0, 1, 1)
    notices = paste(full_plant(), target, parse_block("Week 1\t20\nWk 2\t25\n"), ".").notices
    assert notices == ["Rows were matched by name.", '"Wk 2" was not in Periods, and has been added.']


def test_names_in_another_order_keep_their_deliveries(taiwan):
    study = pasted(taiwan, schema.BATCHES, "2\t20\n1\t10\n")
    assert [row[:2] for row in study[schema.BATCHES].rows[:2]] == [("2", 20), ("1", 10)]
    assert [row[:2] for row in study[schema.DELIVERIES].rows[:2]] == [("2", 550), ("1", 614)]


def test_named_rows_of_a_dependent_table_are_matched_by_name(taiwan):
    study = pasted(taiwan, schema.DELIVERIES, "3\t33\nNew\t44\n")
    assert [row[1] for row in study[schema.DELIVERIES].rows[:3]] == [614, 550, 33]
    assert study[schema.BATCHES].names()[-1] == "New"


def test_a_range_that_does_not_fit_is_refused_whole(taiwan):
    with pytest.raises(InputError, match="1 column too wide"):
        pasted(taiwan, schema.METHODS, "1\t2\n", column=1)


def test_blank_columns_past_the_edge_are_no_obstacle(taiwan):
    assert pasted(taiwan, schema.METHODS, "7\t\t\n", column=1)[schema.METHODS].rows[0][1] == 7


def test_a_paste_past_the_last_row_adds_rows(taiwan):
    study = pasted(taiwan, schema.BATCHES, "A\t1\nB\t2\nC\t3\n", row=9)
    assert [row[:3] for row in study[schema.BATCHES].rows[9:]] == [("A", 1, True), ("B", 2, True), ("C", 3, True)]
    assert study[schema.DELIVERIES].names() == study[schema.BATCHES].names()


def test_a_paste_past_the_limit_is_refused(taiwan):
    with pytest.raises(InputError, match="21 methods; the limit is 20"):
        pasted(taiwan, schema.METHODS, "".join(f"M{number}\n" for number in range(21)))


def test_settings_are_pasted_by_name_or_in_place(taiwan):
    study = pasted(taiwan, schema.SETTINGS, "budget\t900\nTarget recycle rate\t85\n")
    assert (study.setting(settings.BUDGET), study.setting(settings.TARGET_RATE)) == (900, 0.85)
    study = pasted(taiwan, schema.SETTINGS, "Mine\nEUR\n", column=1)
    assert (study.name, study.currency) == ("Mine", "EUR")


@pytest.mark.parametrize(("text", "is_foreign"), [("£2\n£3\n", True), ("NT$2\n3\n", False)])
def test_pasted_prices_in_another_currency_get_a_warning(taiwan, text, is_foreign):
    target = Target(schema.REMANUFACTURING, range(2), 2)
    assert any('in "£"' in each for each in paste(taiwan, target, parse_block(text), ".").notices) is is_foreign


@pytest.mark.parametrize(("currency", "count"), [("GBP", 0), ("EUR", 1)])
def test_pasted_settings_are_checked_against_their_own_currency(taiwan, currency, count):
    block = [[settings.DISPOSAL_COST.header, "£0.09"], ["Currency", currency]]
    assert len(paste(taiwan, Target(schema.SETTINGS, range(2), 0), block, ".").notices) == count


def over(spec, text):
    study = full_plant()
    return paste(study, Target(spec, range(len(study[spec])), 0), parse_block(text), ".")


def test_a_later_list_of_periods_keeps_each_periods_own_figures():
    result = over(plant_schema.PERIODS, "Week 2\t2027-01-17\nWeek 3\t2027-01-24\n")
    assert [row[:2] for row in result.study[plant_schema.ORDERS_BY_PERIOD].rows] == [("Week 2", 200), ("Week 3", None)]
    assert result.study[plant_schema.DEMAND_BY_PERIOD].rows[1] == ("Week 3", None, None, None)
    assert result.question == '"Week 1" is not in the pasted list. Remove it, with its figures in every table?'


def test_a_new_supplier_in_a_new_list_takes_over_no_loads():
    study = over(schema.SUPPLIERS, "Aid\t1\nBanks\t2\n").study
    assert study[schema.BATCHES].cells(schema.BATCH_SUPPLIER) == ["Banks", "Shops", "Banks"]


def test_a_list_that_grows_at_its_top_loses_nothing():
    result = over(schema.SUPPLIERS, "Aid\nBanks\nShops\n")
    assert (result.study[schema.SUPPLIERS].rows, result.notices) == (
        (("Aid", None), ("Banks", 0.2), ("Shops", -0.05)),
        [],
    )


def test_names_that_change_in_their_places_are_renames_and_are_said_to_be():
    result = over(schema.SUPPLIERS, "Banks\t1\nStores\t2\n")
    assert result.study[schema.BATCHES].cells(schema.BATCH_SUPPLIER) == ["Banks", "Stores", "Banks"]
    assert result.notices == ['"Shops" was renamed "Stores" in every table, and keeps its other figures.']


@pytest.mark.parametrize("spec", [schema.CATEGORIES, schema.YIELDS], ids=str)
def test_category_names_alone_in_another_order_take_their_figures_along(spec):
    study = pasted(full_plant(), spec, "Worn\nGood\n", column=1)
    assert study[schema.YIELDS].rows[:2] == full_plant()[schema.YIELDS].rows[1::-1]


def test_a_short_list_updates_the_rows_that_it_names_and_removes_none():
    study = pasted(full_plant(), schema.PRODUCTS, "Fuel\t5\nVintage\t6\n")
    assert [row[:2] for row in study[schema.PRODUCTS].rows] == [("Vintage", 6), ("Wipers", None), ("Fuel", 5)]


def test_totals_and_blank_rows_are_no_batches_but_a_supplier_may_be_called_total(taiwan):
    study = pasted(taiwan, schema.BATCHES, "11\t500\n\t\n12\t600\nTotal\t1100\n", row=10)
    assert [row[:2] for row in study[schema.BATCHES].rows[10:]] == [("11", 500), ("12", 600)]
    study = pasted(taiwan, schema.BATCHES, "A\t5\tyes\t\t\tTotal\nB\t6\tyes\t\t\tShops\n", row=10)
    assert study[schema.BATCHES].names()[10:] == ["A", "B"]


def test_a_setting_is_pasted_by_the_name_that_the_window_shows(taiwan):
    assert pasted(taiwan, schema.SETTINGS, "Disposal cost (TWD/kg)\t0.7\n").number(settings.DISPOSAL_COST) == 0.7


def test_two_rows_for_one_period_make_no_second_period():
    with pytest.raises(InputError, match='more than one row for "week 2"'):
        pasted(full_plant(), plant_schema.ORDERS_BY_PERIOD, "Week 2\t20\nweek 2\t25\n")
