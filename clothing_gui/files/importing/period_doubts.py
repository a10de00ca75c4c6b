"""Signs that a file's figures were meant for other periods than those that they went to."""

import datetime as dt
from collections.abc import Iterator
from itertools import chain

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.period_forms import is_bare, month_in
from clothing_gui.files.cells.time_words import ONWARD, counts_weeks, is_paperwork, says_due
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.likeness import likeness
from clothing_gui.files.importing.mapping import Layout, Mapping
from clothing_gui.files.importing.sheet_reading import SheetReading
from clothing_gui.files.importing.years import year_of_title
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import column_titles
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.calendar import HALF_A_YEAR
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.rhythm import month_end
from clothing_gui.study.tables.cells import text_of
from clothing_gui.study.tables.plant_schema import ORDERS_BY_PERIOD
from clothing_gui.study.tables.schema import DATE
from clothing_gui.study.tables.table import Table


class PeriodDoubts:
    def __init__(
        self, reading: SheetReading, sheet: Sheet, mapping: Mapping, grid: Table, periods: PeriodNames
    ) -> None:
        """The rows have the study's names for their periods by now."""
        self._reading, self._sheet, self._mapping, self._grid, self._periods = reading, sheet, mapping, grid, periods
        self._titles = column_titles(sheet, mapping.header)
        self._above = [" ".join(map(text_from, cells)).strip() for cells in sheet.rows[: mapping.header.row]]
        self._column = None if mapping.layout is Layout.TURNED else mapping.columns[0]  # that the periods run down
        self._header = "" if self._column is None else self._titles[self._column]
        known = set(grid.names())
        self._ours = {text: name for text, name in self._names_by_text().items() if name in known}

    def found(self) -> list[InputProblem]:
        general = chain(self._bare_numbers(), self._weeks_for_months(), self._other_year(), self._by_dates())
        doubts = [*((message, self._sheet.name) for message in general), *self._dated_otherwise()]
        return [InputProblem.doubt(message, place=place) for message, place in doubts]

    def _names_by_text(self) -> dict[str, str]:
        """What each of the file's own texts for a period has become."""
        if self._mapping.layout is Layout.TURNED:
            across = zip(self._mapping.columns[1:], self._grid.names(), strict=True)
            return {self._titles[column]: name for column, name in across if column is not None}
        if self._column is None:
            return {}
        down = zip(self._reading.rows, self._reading.origins, strict=True)
        return {text_from(self._sheet.rows[origin.row][self._column]): text_of(cells[0]) for cells, origin in down}

    def _bare_numbers(self) -> Iterator[str]:
        guessed = {text: name for text, name in self._ours.items() if is_bare(text) and text not in self._periods}
        may_be_months = all(month_in(text, is_told=True) for text in guessed)
        weeks = [(text, name) for text, name in guessed.items() if not self._periods.is_long(name)]
        if weeks and may_be_months and not any(map(counts_weeks, (self._header, *self._above))):
            yield say(
                "Numbers are read as weeks, so {number} is {period}. Check that they are not months.",
                number=quoted(weeks[0][0]),
                period=weeks[0][1],
            )

    def _weeks_for_months(self) -> Iterator[str]:
        """An order is due whole, but hours and demand need all the weeks."""
        longer = [name for text, name in self._ours.items() if self._periods.is_week_of_longer(text, name)]
        if longer and self._grid.spec is not ORDERS_BY_PERIOD:
            yield say(
                "Weeks give the figure for all of {periods}. Check that none is missing.",
                periods=listed(list(dict.fromkeys(longer)), 3),
            )

    def _other_year(self) -> Iterator[str]:
        for title in self._above:
            year, names = year_of_title(title), dict.fromkeys(self._ours.values())
            if others := [name for name in names if not self._periods.reaches_into(name, year)]:
                yield say(
                    "The title is {title}, but figures go to {periods}, in another year. Check that they belong there.",
                    title=quoted(title),
                    periods=listed(others, 3),
                )

    def _by_dates(self) -> Iterator[str]:
        if self._mapping.layout is not Layout.LIST or (column := self._mapping.columns[1]) is None:
            return
        header, days = quoted(self._titles[column]), {cells[1] for cells in self._reading.rows}
        if ONWARD.appears_in(self._titles[column]):
            yield say(
                "Each figure is set only for the period that holds its {date}, and not for later ones. "
                "Give a row for each period, or fill those in afterwards.",
                date=header,
            )
        elif self._in_short_periods([day for day in days if isinstance(day, dt.date)]):
            yield say(
                "The dates under {date} are whole months apart, but each figure goes to one period. "
                "Check that none is for a month.",
                date=header,
            )

    def _in_short_periods(self, days: list[dt.date]) -> bool:
        """Whether they are months' first or last days, and some period that holds one is no month."""
        are_months = len(days) > 1 and (all(day.day == 1 for day in days) or all(day == month_end(day) for day in days))
        return are_months and not all(map(self._periods.is_long, filter(None, map(self._periods.holding, days))))

    def _dated_otherwise(self) -> Iterator[tuple[str, str]]:
        """A date that is not called due may be the order's own, so it only shows a wrong year."""
        for column, title in enumerate(self._titles if self._header else ()):
            is_due = says_due(title)
            is_dated = is_due or (likeness(DATE, title) and not is_paperwork(title))
            if is_dated and column != self._column and (places := self._at_odds(column, is_due)):
                message = say_counted(
                    "{count} row goes by {period}, though its {date} is in another period. "
                    "To go by the date, choose it as Date, and no column as Period.",
                    "{count} rows go by {period}, though their {date} is in another period. "
                    "To go by the dates, choose them as Date, and no column as Period.",
                    len(places),
                    period=quoted(self._header),
                    date=quoted(title),
                )
                yield message, places[0]

    def _at_odds(self, column: int, is_due: bool) -> list[str]:
        def agrees(name: str, day: dt.date) -> bool:
            return self._periods.holding(day) == name if is_due else self._periods.days_from(name, day) <= HALF_A_YEAR

        placed = set(self._ours.values())
        return [
            sheet.place(row, column)
            for (name, *_), (sheet, row, _) in zip(self._reading.rows, self._reading.origins, strict=True)
            if name in placed
            and (days := date_readings(sheet.rows[row][column]).values())
            and not any(agrees(text_of(name), day) for day in days)
        ]
