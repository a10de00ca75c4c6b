"""The unit of each cell in a column of weights or prices, from the nearest evidence."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property

from clothing_gui.files.cells.numbers import common_decimal_mark, read_written, rough_number
from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.units.names import KG, Unit
from clothing_gui.files.cells.units.phrases import Statement
from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets import unit_columns as beside
from clothing_gui.files.sheets.layout import Header, column_cells, column_titles


class Source(Enum):
    """Nearest first. What the planner states gives way only to a unit that is written in the cell."""

    CELL = auto()
    STATED = auto()
    FORMAT = auto()
    UNIT_COLUMN = auto()
    HEADER = auto()
    TITLE = auto()
    FOOTNOTE = auto()
    NONE = auto()


@dataclass(frozen=True)
class Evidence:
    unit: Unit | None  # None where it is not known
    source: Source
    text: str = ""  # what the source says
    unknown: str = ""
    has_currency: bool = False  # as `EUR/t` has, in a cell or its format


@dataclass
class ColumnUnits:
    is_price: bool
    usual: Evidence
    by_row: dict[int, Evidence] = field(default_factory=dict)
    overruled: list[Evidence] = field(default_factory=list)  # further evidence, which may say otherwise
    columns: set[int] = field(default_factory=set)  # that gave evidence

    def at(self, row: int) -> Evidence:
        return self.by_row.get(row, self.usual)

    def used_in(self, rows: Collection[int]) -> list[Evidence]:
        """The commonest first."""
        if not self.by_row:
            return [self.usual] * bool(rows)
        return [evidence for evidence, _ in Counter(map(self.at, rows)).most_common()]

    def conflict(self, rows: Collection[int]) -> tuple[Evidence, Evidence] | None:
        """The evidence that is followed, and some that says otherwise.

        Rows in a mix of units explain themselves, but a column wholly at odds with its header is in doubt.
        """
        used = self.used_in(rows)
        if len(used) != 1 or not (unit := used[0].unit):
            return None
        return next(((used[0], other) for other in self.overruled if other.unit and other.unit.kg != unit.kg), None)


@dataclass(frozen=True)
class Surroundings:
    """A table on its sheet, with the text around it."""

    sheet: Sheet
    header: Header
    rows: Sequence[int]
    footnotes: Sequence[int]
    taken: Collection[int | None]  # the columns that are read as something else
    stated_mark: str | None = None  # the decimal mark that the planner chose

    @cached_property
    def titles(self) -> list[str]:
        return column_titles(self.sheet, self.header)

    @cached_property
    def neighbours(self) -> beside.Neighbours:
        return beside.Neighbours(self.sheet, self.titles, self.rows, self.taken)

    @cached_property
    def notes(self) -> list[tuple[Source, str]]:
        """Nearest first. A title may also stand in the header's row, over no data."""
        return list(self._notes())

    def cells(self, column: int) -> dict[int, Raw]:
        """By row. Evidence that is merged holds for every row that it covers."""
        return dict(zip(self.rows, column_cells(self.sheet, self.rows, column, fill_merged=True), strict=True))

    def rough_numbers(self, rows: Sequence[int], column: int) -> list[float | None]:
        mark = self.decimal_mark(column) or "."
        return [rough_number(self.sheet.rows[row][column], mark) for row in rows]

    def decimal_mark(self, *columns: int) -> str | None:
        """The stated one, or else that of the first of these columns that proves one."""
        texts = (dict.fromkeys(self.sheet.rows[row][column] for row in self.rows) for column in columns)
        numbers = (filter(None, (read_written(each) for each in cells if isinstance(each, str))) for cells in texts)
        return self.stated_mark or next(filter(None, map(common_decimal_mark, numbers)), None)

    def _notes(self) -> Iterator[tuple[Source, str]]:
        sheet, sample = self.sheet, self.rows[:50]
        for column, title in enumerate(column_titles(sheet, self.header, unnamed=False)):
            if title and column not in self.taken and all(is_empty(sheet.rows[row][column]) for row in sample):
                yield Source.TITLE, title
        for source, rows in ((Source.TITLE, reversed(range(self.header.row))), (Source.FOOTNOTE, self.footnotes)):
            for row in rows:
                if text := " ".join(text_from(cell).strip() for cell in sheet.rows[row] if not is_empty(cell)):
                    yield source, text


def find_units(
    around: Surroundings, column: int, title: str, is_price: bool, stated: Unit | None = None
) -> ColumnUnits:
    """`title` is the column's header, without any name of the planner's own."""
    in_header, in_note = (
        (phrases.price_basis, phrases.price_in_note) if is_price else (phrases.mass_in_header, phrases.mass_in_note)
    )
    said = [(Source.HEADER, title, in_header(title)), *((*note, in_note(note[1])) for note in around.notes)]
    # A title such as `in thousands` is the evidence that a reader would otherwise miss.
    scale, scaled_by = next(((each.scale, (source, text)) for source, text, each in said if each.scale != 1), (1, None))
    general = [
        _evidence(around, phrases.scaled(statement, scale), *(scaled_by or (source, text)), is_price)
        for source, text, statement in said
        if statement.unit or statement.unknown
    ]
    scale_alone = Evidence(None, Source.HEADER, title, f"{scale:,.0f}")  # thousands of what?
    usual = general[0] if general else Evidence(KG, Source.NONE) if scale == 1 else scale_alone
    units = ColumnUnits(is_price, usual, overruled=general)
    _read_columns_beside(around, column, units, scale)
    _read_formats(around.sheet, column, units)
    if stated:
        nearest = units.used_in(around.rows)[:1]
        units = ColumnUnits(is_price, Evidence(stated, Source.STATED), columns=units.columns)
        units.overruled = [each for each in nearest if each.source is not Source.NONE]
    if is_price and (money := phrases.money_in_header(title)) != 1:
        units.usual = _in_money(units.usual, money)
        units.overruled = [_in_money(each, money) for each in units.overruled]
        units.by_row = {row: _in_money(each, money) for row, each in units.by_row.items()}
    _read_cells(around, column, units)
    return units


def _in_money(evidence: Evidence, size: float) -> Evidence:
    """A header's cents or thousands hold whatever gives the weight, unless that names its own money."""
    if evidence.unit is None or evidence.unit.money != 1 or evidence.has_currency:
        return evidence
    return replace(evidence, unit=evidence.unit.with_money_in(size))


def _evidence(around: Surroundings, statement: Statement, source: Source, text: str, is_price: bool) -> Evidence:
    """A price per bale is known if some title or footnote says what a bale weighs."""
    weights = (phrases.pack_weight(note, statement.unknown) for _, note in around.notes)
    unit = statement.unit or (next(filter(None, weights), None) if is_price else None)
    return Evidence(unit, source, text, "" if unit else statement.unknown)


def _read_columns_beside(around: Surroundings, column: int, units: ColumnUnits, scale: float) -> None:
    titles, others = around.titles, around.neighbours
    is_stated = units.usual.source is Source.HEADER and units.usual.unit is not None
    if (theirs := others.unit_column(column, units.is_price, is_stated)) is not None:
        texts = {row: text_from(cell).strip() for row, cell in around.cells(theirs).items()}
        found = {
            text: _evidence(
                around,
                phrases.scaled(beside.unit_in_cell(text, units.is_price), scale),
                Source.UNIT_COLUMN,
                titles[theirs],
                units.is_price,
            )
            for text in set(texts.values()) - {""}
        }
        found = {text: replace(each, has_currency=phrases.has_currency(text)) for text, each in found.items()}
        # A blank beside other units may mean "as above", so the header stands in only where all agree with it.
        is_usual = is_stated and all(each.unit == units.usual.unit for each in found.values())
        blank = units.usual if is_usual else Evidence(None, Source.UNIT_COLUMN, titles[theirs])
        units.by_row = {row: found.get(text, blank) for row, text in texts.items()}
        units.columns.add(theirs)
    if units.is_price:
        _read_pack_weights(around, column, units)
        _read_price_quantities(around, column, units)
    elif (theirs := others.scale_column()) is not None:
        units.columns.add(theirs)
        mark = around.decimal_mark(theirs, column)
        for row, cell in around.cells(theirs).items():
            near, by = units.at(row), beside.scale_in_cell(cell, titles[theirs], mark)
            if by != 1:
                unit = near.unit.times(by) if near.unit and by and near.source is not Source.NONE else None
                units.by_row[row] = Evidence(unit, Source.UNIT_COLUMN, titles[theirs], text_from(cell) * (not unit))


def _read_pack_weights(around: Surroundings, column: int, units: ColumnUnits) -> None:
    """From a column such as `Bale weight (kg)`."""
    for pack in {each.unknown for each in units.used_in(around.rows)} - {""}:
        if (theirs := around.neighbours.pack_column(pack)) is not None:
            title, mark = around.titles[theirs], around.decimal_mark(theirs, column)
            for row, cell in around.cells(theirs).items():
                if units.at(row).unknown == pack and not is_empty(cell):
                    units.by_row[row] = _so_many(cell, phrases.mass_in_header(title).unit, mark, title)
            units.columns.add(theirs)


def _read_price_quantities(around: Surroundings, column: int, units: ColumnUnits) -> None:
    if (theirs := around.neighbours.quantity_column()) is None:
        return
    units.columns.add(theirs)
    mark = around.decimal_mark(theirs, column)
    for row, cell in around.cells(theirs).items():
        near = units.at(row)
        if near.unit and not beside.counts_nothing(cell, mark):
            units.by_row[row] = _per(cell, near, mark, around.titles[theirs])
            units.overruled = units.overruled if near.source is Source.HEADER else []


def _per(cell: Raw, near: Evidence, mark: str | None, title: str) -> Evidence:
    """Beside `Price per 100 kg`, a quantity of 100 only says the same again, and any other contradicts it."""
    assert near.unit
    if near.source in (Source.UNIT_COLUMN, Source.NONE) or (near.unit.count == 1 and near.unit.mass <= 1):
        found = replace(_so_many(cell, near.unit, mark, title), has_currency=near.has_currency)
        return replace(found, source=Source.NONE) if near.source is Source.NONE else found
    given = _so_many(cell, KG, mark, title).unit
    is_repeated = given is not None and any(math.isclose(given.kg, each) for each in (near.unit.mass, near.unit.count))
    return near if is_repeated else Evidence(None, Source.UNIT_COLUMN, title, text_from(cell).strip())


def _so_many(cell: Raw, of: Unit | None, mark: str | None, title: str) -> Evidence:
    unit = beside.weight_in_cell(cell, of, mark)
    return Evidence(unit, Source.UNIT_COLUMN, title, "" if unit else text_from(cell).strip())


def _read_formats(sheet: Sheet, column: int, units: ColumnUnits) -> None:
    def meaning(code: str) -> tuple[Statement, float]:
        words, shown = phrases.shown_by_format(code)
        if units.is_price:
            return phrases.price_basis(words), shown
        is_word = (
            any(map(str.isalpha, words)) and not phrases.has_currency(words) and words.casefold() not in ("k", "m")
        )
        return phrases.mass_alone(words) if is_word else Statement(), shown if is_word or not words else 1

    for row, code in sheet.formats(column, lambda code: meaning(code) != (Statement(), 1)).items():
        (statement, shown), further = meaning(code), units.at(row).unit
        if not isinstance(sheet.rows[row][column], float | int):
            continue
        if statement:
            unit = statement.unit and statement.unit.as_shown(shown)
            units.by_row[row] = Evidence(unit, Source.FORMAT, code, statement.unknown, phrases.has_currency(code))
        elif further and further.kg * shown >= 1:  # a header in tonnes speaks of what is shown
            units.by_row[row] = Evidence(further.as_shown(shown), Source.FORMAT, code)
            units.overruled = []


def _read_cells(around: Surroundings, column: int, units: ColumnUnits) -> None:
    for row in around.rows:
        cell = around.sheet.rows[row][column]
        number = read_written(cell) if isinstance(cell, str) and cell and not cell[-1].isdigit() else None
        if number and (unit := number.per if units.is_price else number.unit):
            units.by_row[row] = Evidence(unit, Source.CELL)
