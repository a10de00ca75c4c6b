"""Tell how a sheet lays out a grid, and which of its columns is which. What is unclear is left to be asked."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.header_words import NOT_THE_FIGURE, PLANT_HEADERS
from clothing_gui.files.cells.matching import before_brackets
from clothing_gui.files.cells.time_words import DUE, counts_months, is_paperwork, may_be_due_day, says_due
from clothing_gui.files.cells.units import names
from clothing_gui.files.cells.units.times import SPEED, duration_in, names_a_speed, rate_in
from clothing_gui.files.cells.values import is_number, text_from
from clothing_gui.files.importing.layouts import has_layouts, laid_out
from clothing_gui.files.importing.likeness import date_likeness, is_price, likeness
from clothing_gui.files.importing.mapping import Layout, Mapping, guess_header, guess_mapping, sample_of
from clothing_gui.files.importing.piles_across import PileNames
from clothing_gui.files.importing.weighing import is_money, names_a_mass
from clothing_gui.files.importing.years import years_by_column
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import Header, column_titles
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import PERIOD, PERIODS, WORK_CENTRES
from clothing_gui.study.tables.table import Table

_LINES = vocabulary.Words("line pos position row 項次 项次")
_AMOUNTS = vocabulary.Words(" ".join([*SPEED, "forecast menge output 預測 预测"]))
_LISTINGS = {spec.columns[0].header: spec for spec in (schema.SUPPLIERS, schema.PRODUCTS, WORK_CENTRES)}
_CODE = re.compile(r"\d|^[A-Z_-]+$")

Finder = Callable[[str], str | None]  # the study's name that a text stands for


class LayoutGuesser:
    def __init__(self, sheet: Sheet, table: Table, study: Study) -> None:
        self._sheet, self._table, self._study = sheet, table, study
        self._periods = PeriodNames(study[PERIODS]) if table.spec.follows is PERIODS else None

    @cached_property
    def _piles(self) -> PileNames:
        return PileNames(self._study)

    def readable_layout(self) -> Layout:
        return self.layout() if has_layouts(self._table.spec) else Layout.OURS

    def header(self, layout: Layout, named: Sequence[str] = ()) -> Header:
        """`named` are headers that the planner says are there."""
        return guess_header(self._sheet, laid_out(self._table, layout), named, self._piles)

    def layout(self) -> Layout:
        """Of any table whose rows have one name. It is ours, unless the names that we have across run down a column."""
        if not self._table.across or self._table.spec.key_width > 1:
            return Layout.OURS
        header = self.header(Layout.LIST)
        down = self._names_down(header)
        if down is None or self._has_our_header(down):
            return Layout.OURS
        if self._rows_across(self.header(Layout.TURNED), down):
            return Layout.TURNED
        titles = column_titles(self._sheet, header)
        is_placed = self._rows_down(header) is not None or (
            self._periods and (self._date_columns(header) or sum(likeness(PERIOD, each) > 0 for each in titles) == 1)
        )
        return Layout.LIST if is_placed else Layout.TURNED

    def mapping(self, header: Header, layout: Layout, stated: dict[int, int | None]) -> Mapping:
        """`stated` are columns of the table as it is laid out."""
        found: dict[int, int | None] = {}
        if layout is Layout.LIST:
            found = dict(enumerate(self._list_columns(header)))
        elif layout is Layout.TURNED and (down := self._names_down(header)) is not None:
            across = self._rows_across(header, down)
            found = {at: across[name] for at, name in enumerate(self._table.names(), 1) if name in across}
            found[0] = down
        theirs = laid_out(self._table, layout)
        guess = guess_mapping(self._sheet, header, theirs, found | stated, self._piles)
        guess = replace(guess, layout=layout, chosen=frozenset(stated))
        if layout is Layout.OURS and (names := dict(self._names_beside_codes(guess, stated))):
            return replace(guess_mapping(self._sheet, header, theirs, stated | names, self._piles), chosen=guess.chosen)
        return guess

    def _names_beside_codes(self, guess: Mapping, stated: Collection[int]) -> Iterator[tuple[int, int]]:
        """Columns that have the study's own names, where those with the likelier headers have only codes."""
        for index, ours in enumerate(self._table.spec.columns):
            listing, guessed = _LISTINGS.get(ours.header), guess.columns[index]
            if listing is None or index in stated or (guessed is None and (index or guess.piles)):
                continue
            known = self._study[listing].names()
            texts = [] if guessed is None else list(map(text_from, sample_of(self._sheet, guess.header, guessed)))
            are_codes = all(map(_CODE.search, texts)) and not any(map(_finder(known), texts))
            if are_codes and (column := self._column_naming(guess.header, ours, known)) is not None:
                yield index, column

    def _has_our_header(self, down: int) -> bool:
        """A row of a list can pass for a header, but only by its name in the column `down`."""
        titles = column_titles(self._sheet, self.header(Layout.OURS))
        is_across, is_own = _finder(self._table.across), _finder(self._table.names())
        others = (before_brackets(title) for column, title in enumerate(titles) if column != down)
        return any(map(is_across, others)) and not any(map(is_own, titles))

    def _rows_across(self, header: Header, down: int) -> dict[str, int]:
        """The column of each of our rows, unless it has two, as a week has in a table of days."""
        titles, own = column_titles(self._sheet, header, unnamed=False), _finder(self._table.names())
        if any(map(_finder(self._table.across), titles)):  # a row of a list
            return {}
        if self._periods:
            found = self._periods.headed(titles, years_by_column(self._sheet, header))
        else:
            found = [own(before_brackets(each)) for each in titles]
        return {name: column for column, name in enumerate(found) if name and column != down and found.count(name) == 1}

    def _names_down(self, header: Header) -> int | None:
        """Failing a known name, a plant's grid goes by the header, so that the unknown ones get their message."""
        ours, is_own = laid_out(self._table, Layout.TURNED).columns[0], _finder(self._table.names())
        known = self._column_naming(header, ours, [name for name in self._table.across if not is_own(name)])
        if known is not None or ours is not schema.PRODUCT or not has_layouts(self._table.spec):
            return known
        titles = column_titles(self._sheet, header)
        return _only([at for at, title in enumerate(titles) if _is_telling(title, ours)])

    def _rows_down(self, header: Header) -> int | None:
        periods, ours = self._periods, self._table.columns[0]
        if periods is None:
            return self._column_naming(header, ours, self._table.names())

        def is_period(text: str, title: str) -> bool:
            if is_paperwork(title) or not periods.knows(text, title):
                return False
            return text in periods or counts_months(title) or not date_readings(text)  # a due date may be a first

        return self._column_where(header, ours, is_period)

    def _column_naming(self, header: Header, ours: Column, known: Sequence[str]) -> int | None:
        find = _finder(known)
        return self._column_where(header, ours, lambda text, _title: find(text))

    def _column_where(self, header: Header, ours: Column, is_known: Callable[[str, str], object]) -> int | None:
        """Most of its cells are known names. Under a telling header one will do, and numbers need that."""
        scores = {}
        for column, title in enumerate(column_titles(self._sheet, header)):
            cells = sample_of(self._sheet, header, column)
            named = [cell for cell in cells if is_known(text_from(cell), title)]
            is_telling = _is_telling(title, ours)
            if named and (is_telling or (_are_most(named, cells) and not all(map(is_number, named)))):
                scores[column] = ours is PERIOD and DUE.appears_in(title), len(named), is_telling
        return max(scores, key=scores.__getitem__, default=None)

    def _list_columns(self, header: Header) -> list[int | None]:
        placing = self._period_and_date(header) if self._periods else [self._rows_down(header)]
        found = [*placing, self._names_down(header)]
        return [*found, self._figure_column(header, found)]

    def _period_and_date(self, header: Header) -> list[int | None]:
        if (period := self._rows_down(header)) is not None:
            return [period, None]
        if dated := self._date_columns(header):
            return [None, self._due_column(header, dated)]
        return [self._column_called_period(header), None]

    def _column_called_period(self, header: Header) -> int | None:
        """It has none of ours, and is taken so that its own get their message."""
        titles = column_titles(self._sheet, header)
        return _only([at for at, title in enumerate(titles) if likeness(PERIOD, title) and not is_paperwork(title)])

    def _date_columns(self, header: Header) -> dict[int, str]:
        """With their headers."""
        return {
            column: title
            for column, title in enumerate(column_titles(self._sheet, header))
            if date_likeness(
                DUE.appears_in(title) or likeness(schema.DATE, title) > 0, sample_of(self._sheet, header, column)
            )
        }

    def _due_column(self, header: Header, dated: dict[int, str]) -> int | None:
        """An order book also has the days on which an order was taken, and is to be paid."""
        titles = column_titles(self._sheet, header)
        fitting = [column for column, title in dated.items() if may_be_due_day(title)]
        due = [at for at, title in enumerate(titles) if says_due(title)]
        if due:
            return _only([column for column in due if column in dated])
        return _only(fitting) if len(dated) == 1 else None

    def _figure_column(self, header: Header, taken: Collection[int | None]) -> int | None:
        """Where two could be meant, such as the kg ordered and the kg still open, neither is taken."""
        ours = self._table.spec.value
        assert ours
        free = {
            column: title
            for column, title in enumerate(column_titles(self._sheet, header))
            if column not in taken and not (vocabulary.is_a_numbering(title) or _LINES.equals(title))
        }
        figures = {column: title for column, title in free.items() if self._has_figures(header, column)}
        if ours.unit == "h":
            rivals = [column for column, title in free.items() if likeness(ours, title)]
        elif ours.unit == "¤/kg":
            rivals = [column for column, title in figures.items() if is_price(title)]
        elif ours.unit == "kg/h":
            rivals = _speeds_among(figures)
        else:
            rivals = [column for column, title in figures.items() if _is_an_amount(title)]
        if (column := _only(rivals)) is None or NOT_THE_FIGURE.stands_in(free[column]):
            return None
        return None if ours.unit == "kg" and names.PACKS.stands_in(free[column]) else column

    def _has_figures(self, header: Header, column: int) -> bool:
        cells = sample_of(self._sheet, header, column)
        return _are_most([*filter(is_number, cells)], cells)


def _is_telling(title: str, ours: Column) -> bool:
    """An order book calls a product an article or an item, as a price list calls a material."""
    return likeness(ours, title) > 1 or (ours is schema.PRODUCT and likeness(schema.MATERIAL, title) > 1)


def _is_an_amount(title: str) -> bool:
    words = (vocabulary.QUANTITY, _AMOUNTS, PLANT_HEADERS["Orders (kg)"], PLANT_HEADERS["Demand (kg)"])
    is_telling = names_a_mass(title) or rate_in(title) or any(each.appears_in(title) for each in words)
    return bool(is_telling) and not is_money(title)


def _speeds_among(figures: dict[int, str]) -> list[int]:
    """Beside a time, a weight is what was done in it, and no speed."""
    amounts = [column for column, title in figures.items() if _is_an_amount(title)]
    speeds = [column for column in amounts if names_a_speed(figures[column])]
    is_timed = any(duration_in(title) or PLANT_HEADERS["Hours"].stands_in(title) for title in figures.values())
    return speeds if speeds or is_timed else amounts


def _finder(known: Sequence[str]) -> Finder:
    by_key = {name_key(name): name for name in known}
    return lambda text: by_key.get(name_key(text))


def _are_most(some: Sequence[Raw], cells: Sequence[Raw]) -> bool:
    return 2 * len(some) > len(cells)


def _only(columns: Sequence[int]) -> int | None:
    return columns[0] if len(columns) == 1 else None
