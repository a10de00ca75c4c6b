import pytest

from clothing_gui.files.cells.period_forms import month_in, week_in, year_in


@pytest.mark.parametrize(
    "text",
    [
        "Sep 2027",
        "Sept. 2027",
        "Sep-27",
        "september 2027",
        "2027 Sep",
        "2027-09",
        "202709",
        "2027M09",
        "9/2027",
        "09.2027",
        "2027年9月",
        "2027-09-01",
        "Eylül 2027",
        "116年9月",
        "01.09.2027",
    ],
)
def test_the_ways_to_write_a_month(text):
    assert month_in(text) == (2027, 9)


@pytest.mark.parametrize("text", ["", "9", "Week 9", "2027-13", "2027-09-15", "2027-W09", "Total", "Q3 2027", "Ma"])
def test_what_is_no_month(text):
    assert month_in(text) is None


def test_under_a_telling_header_a_number_or_any_day_will_do():
    assert [month_in(text, is_told=True) for text in ("9", "2027-09-30", "13")] == [(None, 9), (2027, 9), None]


@pytest.mark.parametrize("text", ["KW 3/2027", "Week 3, 2027", "2027 W03", "S3 2027", "2027年第3週"])
def test_the_ways_to_write_a_week(text):
    assert week_in(text) == (2027, 3)


@pytest.mark.parametrize("text", ["03/2027", "2027-03", "202703"])
def test_figures_alone_are_a_week_only_under_a_telling_header(text):
    assert (week_in(text), week_in(text, is_told=True)) == (None, (2027, 3))


def test_the_ways_to_write_a_year():
    assert {year_in(text) for text in ("2027", "27", "2027.0", "FY2027", "116", "116年")} == {2027}
    assert {year_in(text) for text in ("", "7", "900", "1500", "2027-01")} == {None}
