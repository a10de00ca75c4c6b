import pytest

from clothing_gui.files.cells.pasting import Target, block_text, parse_block, paste
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import schema, settings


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


def test_names_in_another_order_keep_their_deliveries(taiwan):
    study = pasted(taiwan, schema.BATCHES, "Batch\tWeight\n2\t20\n1\t10\n")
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
