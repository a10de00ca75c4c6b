from datetime import date

import pytest

from clothing_gui.files.cells.headed_pasting import paste_under_headers
from clothing_gui.files.cells.pasting import Target, parse_block
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import schema


def first_row(study, text, spec=schema.BATCHES, columns=(0, 1, 2, 3)):
    target = Target(spec, range(len(study[spec])), columns[0], columns=columns)
    return paste_under_headers(study, target, parse_block(text), ".").study[spec].rows[0]


def test_columns_go_where_their_headers_say(taiwan):
    row = first_row(taiwan, "Ticket\tsupplier\tDate\tWeight\t\nT1\tOxfam\t2026-11-25\t70\t\n")
    assert row == ("T1", 70, True, None, date(2026, 11, 25), "Oxfam", False)


@pytest.mark.parametrize("header", ["Weight (t)", "Gross", "Date"])
def test_a_column_with_no_place_stops_the_paste(taiwan, header):
    with pytest.raises(InputError, match="no column here for"):
        first_row(taiwan, f"Batch\t{header}\tDate\nT1\t1.2\t2026-11-25\n")


def test_a_note_that_reads_like_a_header_is_a_note(taiwan):
    assert first_row(taiwan, "A\t5\tyes\tOffer\nB\t6\tyes\t\n")[:4] == ("A", 5, True, "Offer")


def test_a_lone_column_of_figures_goes_where_it_is_put(taiwan):
    assert first_row(taiwan, "Minimum\n9\n", schema.PRODUCTS, (2, 3, 4))[1] == 0
