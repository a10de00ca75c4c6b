from datetime import date

import pytest

from clothing_gui.study.calendar import Length, day_before, following_period, periods_covering, periods_from


def test_weeks_end_on_sunday_and_bear_their_calendar_numbers():
    assert periods_covering(date(2026, 12, 27), date(2027, 1, 4), Length.WEEK) == [
        ("Week 52", date(2026, 12, 27)),
        ("Week 53", date(2027, 1, 3)),
        ("Week 1", date(2027, 1, 10)),
    ]


def test_months_cross_a_year_and_a_leap_day():
    assert periods_covering(date(2027, 12, 31), date(2028, 2, 1), Length.MONTH) == [
        ("Dec 2027", date(2027, 12, 31)),
        ("Jan 2028", date(2028, 1, 31)),
        ("Feb 2028", date(2028, 2, 29)),
    ]


def test_weeks_name_their_year_when_a_number_comes_twice():
    names = [period.name for period in periods_from(date(2026, 11, 25), 104, Length.WEEK)]
    assert (names[0], names[53], len(set(names))) == ("Week 48, 2026", "Week 48, 2027", 104)


@pytest.mark.parametrize("length", Length)
def test_following_periods_keep_to_the_calendar_and_never_repeat_a_name(length):
    periods = periods_from(date(2027, 1, 31), 1, length)  # a Sunday, and the end of a month
    while len(periods) < 104:
        periods.append(following_period(periods))
    assert [end for _, end in periods] == [end for _, end in periods_from(date(2027, 1, 31), 104, length)]
    assert len({name for name, _ in periods}) == 104


@pytest.mark.parametrize(
    ("periods", "following"),
    [
        ([("W08", date(2026, 6, 5)), ("W09", date(2026, 6, 12))], ("W10", date(2026, 6, 19))),
        ([("Q1", date(2026, 3, 31)), ("Q2", date(2026, 6, 30))], ("Q3", date(2026, 9, 30))),
        ([("Nov 26", date(2026, 11, 30))], ("Dec 2026", date(2026, 12, 31))),
        ([("Early", date(2026, 6, 5)), ("Late", date(2026, 6, 19))], ("To 2026-07-03", date(2026, 7, 3))),
        ([("A", date(2026, 6, 5)), ("B", date(2026, 6, 5))], None),
        ([("A", date(2026, 6, 5)), ("B", "soon")], None),
        ([("M2", date(2027, 2, 25)), ("M3", date(2027, 3, 25))], ("M4", date(2027, 4, 25))),
        ([("w/c 22 Mar", date(2027, 3, 28)), ("w/c 29 Mar", date(2027, 4, 4))], ("Week 14", date(2027, 4, 11))),
        ([("W2", date(2027, 1, 17)), ("W4", date(2027, 1, 31))], ("W6", date(2027, 2, 14))),
        ([("A", date.max)], None),
        ([("A", date.min)], None),
        ([], None),
    ],
)
def test_the_period_after_a_planners_own(periods, following):
    assert following_period(periods) == following


def ends_from(*days):
    return [date.fromisoformat(f"{2026 + (day < '10')}-{day}") for day in days]


@pytest.mark.parametrize(
    ("given", "following"),
    [
        (("03-12", "03-19", "03-25"), ("04-02", "04-09", "04-16")),
        (("03-19", "03-25"), ("04-02", "04-09", "04-16")),
        (("12-13", "12-20", "12-23"), ("01-03", "01-10", "01-17")),
        (("12-13", "12-20", "12-27", "01-10"), ("01-17", "01-24", "01-31")),
        (("10-31", "11-30", "12-23"), ("01-31", "02-28", "03-31")),
        (("11-30", "12-30", "01-30"), ("02-28", "03-30", "04-30")),
        (("01-10", "01-17", "01-24", "01-31", "02-28"), ("03-31", "04-30", "05-31")),
        (("01-31", "02-28", "03-28"), ("04-25", "05-23", "06-20")),
    ],
)
def test_later_periods_keep_the_usual_rhythm_though_a_holiday_moves_one_end(given, following):
    periods = [("Own", end) for end in ends_from(*given)]
    for _ in following:
        periods.append(following_period(periods))
    assert [end for _, end in periods[len(given) :]] == ends_from(*following)


@pytest.mark.parametrize(
    ("names", "ends", "name"),
    [
        (("11月", "12月"), (date(2026, 11, 30), date(2026, 12, 31)), "1月"),
        (("W52", "W53"), (date(2026, 12, 27), date(2027, 1, 3)), "W1"),
        (("W51", "W52"), (date(2026, 12, 20), date(2026, 12, 27)), "W53"),
        (("Q3", "Q4"), (date(2026, 9, 30), date(2026, 12, 31)), "Q1"),
        (("W50", "W52"), (date(2027, 12, 19), date(2028, 1, 2)), "W2"),
    ],
)
def test_numbers_that_follow_the_calendar_start_again_with_the_year(names, ends, name):
    assert following_period(list(zip(names, ends, strict=True))).name == name


@pytest.mark.parametrize("length", Length)
@pytest.mark.parametrize("count", [1, 2, 9])
def test_the_day_before_the_first_period(length, count):
    earlier, *periods = periods_from(date(2027, 1, 13), count + 1, length)
    assert day_before(periods) == earlier.ends_on
    assert day_before([("Spring", date(2027, 5, 31))]) is None
