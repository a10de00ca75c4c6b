import pytest

from clothing_gui.files.importing.preview import first_preview
from clothing_gui.files.importing.row_choices import RowChoice, turned_round
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.tables import schema
from tests.files.previews import doubts, said, table, weights


@pytest.mark.parametrize(
    ("text", "shown", "chosen"),
    [
        (table("Ticket,Net_(kg)", "1,5 2,7"), schema.BATCHES, schema.BATCHES),
        (table("Ticket,Net_(kg)", "1,5 2,7"), schema.YIELDS, schema.BATCHES),
        (table("Method,Sorting_cost_per_kg", "Quick,5"), schema.BATCHES, schema.METHODS),
        (table("Colour,Shape", "red,round red,flat"), schema.YIELDS, schema.YIELDS),
    ],
)
def test_a_file_goes_to_the_table_on_screen_unless_it_fits_only_another(taiwan, memory, tmp_path, text, shown, chosen):
    (tmp_path / "a.csv").write_text(text)
    assert first_preview(open_book(tmp_path / "a.csv"), taiwan, shown, memory).request.spec is chosen


def test_a_row_is_put_back_and_left_out_again(preview):
    text = table("Lot,kg", "1,101 2,203 3,307 Total,611")

    def turned(result):
        (choice,) = (problem for problem in result.problems if isinstance(problem, RowChoice))
        mapping = turned_round(result.request.mapping, choice)
        return preview(text, kept_rows=mapping.kept_rows, skipped_rows=mapping.skipped_rows)

    put_back = turned(preview(text))
    assert (weights(put_back), "Kept, as you chose." in said(put_back)) == ([101, 203, 307, 611], True)
    left_out = turned(put_back)
    assert weights(left_out) == [101, 203, 307]
    assert "It is left out unless you put it back." in said(left_out)


def test_months_are_checked_against_their_column_of_totals(preview):
    result = preview(table("Depot,Jan_(kg),Feb_(kg),Total_(kg)", "North,101,203,304 South,307,411,818"))
    assert "own total is 1,122 kg, but the rows read come to 1,022 kg, which is 100 kg less" in doubts(result)
