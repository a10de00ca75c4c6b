from datetime import date

import pytest

from clothing_gui.study.calendar import Length, following_period, periods_covering, periods_from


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
        ([("A", date.max)], None),
        ([], None),
    ],
)
def test_the_period_after_a_planners_own(periods, following):
    assert following_period(periods) == following


def test_a_week_that_a_holiday_cuts_short_does_not_shorten_the_next_ones():
    periods = [("W11", date(2027, 3, 12)), ("W12", date(2027, 3, 19)), ("W13", date(2027, 3, 25))]
    for _ in range(6):
        periods.append(following_period(periods))
    assert [end for _, end in periods[3:]] == [date(2027, 4, day) for day in (2, 9, 16, 23, 30)] + [date(2027, 5, 7)]
