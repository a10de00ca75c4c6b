"""Read one table from a sheet, once it is known which column is which."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from clothing_gui.files.cells.matching import language_of
from clothing_gui.files.cells.numbers import common_decimal_mark, read_written, rough_number
from clothing_gui.files.cells.units.names import Unit
from clothing_gui.files.cells.units.phrases import has_currency, scales_money
from clothing_gui.files.cells.values import Conventions, Converted, RawColumn, convert, text_from
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import column_cells
from clothing_gui.files.sheets.merged_amounts import merged_amounts
from clothing_gui.files.sheets.percent_formats import doubtful_percentages
from clothing_gui.files.sheets.ratios import ratio_in
from clothing_gui.files.sheets.sums.dropping import Figures
from clothing_gui.files.sheets.timing import Timing, find_timing, other_hours, titles_of_other_times
from clothing_gui.files.sheets.unit_evidence import ColumnUnits, Evidence, Source, Surroundings, find_units
from clothing_gui.files.sheets.unit_wording import describe_conflict, describe_unknown_unit, unit_fault
from clothing_gui.language.catalogue import ENGLISH
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.table import Table


@dataclass(frozen=True)
class Field:
    """One of our columns, and where on the sheet it comes from."""

    ours: Column
    theirs: int | None
    units: ColumnUnits | None = None
    timing: Timing | None = None
    title: str = ""  # their header, without any name of the planner's own
    value: Column | None = None  # what it holds, where `ours` bears a name of the planner's

    @property
    def evidence_columns(self) -> set[int]:
        return {*(self.units.columns if self.units else ()), *(self.timing.columns if self.timing else ())}

    def units_in(self, sheet: Sheet, rows: Sequence[int]) -> list[Evidence]:
        """Of the cells that hold something. A blank is the same in any unit."""
        if self.units is None or self.theirs is None:
            return []
        return self.units.used_in([row for row in rows if sheet.rows[row][self.theirs] != ""])


@dataclass
class TableReading:
    """A table, and the place on the sheet of each of its rows and columns."""

    table: Table
    sheet: Sheet
    rows: Sequence[int | None]
    columns: Sequence[int | None]
    problems: list[InputProblem] = field(default_factory=list)
    header_row: int = 0

    def place(self, row: int | None, column: int | None) -> str:
        return self.sheet.place(
            None if row is None else self.rows[row], None if column is None else self.columns[column]
        )


def fields_of(
    around: Surroundings, table: Table, columns: Sequence[int | None], stated: Unit | None = None
) -> list[Field]:
    """`columns` gives the sheet's column for each of the table's."""
    return [
        field_of(around, ours, theirs, stated, table.spec.value if index >= len(table.spec.columns) else None)
        for index, (ours, theirs) in enumerate(zip(table.columns, columns, strict=True))
    ]


def field_of(
    around: Surroundings, ours: Column, theirs: int | None, stated: Unit | None, value: Column | None = None
) -> Field:
    """A column that holds a table's `value` bears a name of the planner's, which is no unit whatever it says."""
    if theirs is None or not ours.is_number:
        return Field(ours, theirs)
    title = around.titles[theirs]
    if value:
        title = re.sub(
            r"\s*".join(map(re.escape, ours.header.split())), "", title, count=1, flags=re.IGNORECASE
        ).strip()
    elif language_of(title, ours.header) not in (None, ENGLISH):  # our own header says the same in every language
        title = ours.header
    if ours.unit == "kg/kg":
        return Field(ours, theirs, None, Timing(ratio_in(title)), title)
    units = find_units(around, theirs, title, ours.unit == "¤/kg", stated) if ours.unit in ("kg", "¤/kg") else None
    return Field(ours, theirs, units, find_timing(around, value or ours, theirs, title, stated, units), title, value)


def read_fields(
    sheet: Sheet,
    rows: Sequence[int],
    fields: Sequence[Field],
    conventions: Conventions,
    if_unknown: float | Fault = 1.0,
) -> Converted:
    """`if_unknown` is for each figure of a column whose unit is not known, which is one of the `unit_problems`."""
    return convert([_raw_column(sheet, rows, each, if_unknown) for each in fields], conventions)


def conversion_problems(sheet: Sheet, converted: Converted) -> Iterator[InputProblem]:
    if converted.read_as_percent:
        yield InputProblem(
            say("Numbers without a % sign are read as percentages: 85 is 85%."), is_notice=True, place=sheet.name
        )
    if converted.day_number:
        number, date = converted.day_number
        message = say("Numbers are read as Excel's dates: {number} is {date}.", number=number, date=date.isoformat())
        yield InputProblem(message, is_notice=True, place=sheet.name)


def title_doubts(around: Surroundings, rows: Sequence[int], fields: Sequence[Field]) -> Iterator[InputProblem]:
    """Of times and of cents or thousands. A title may speak of other figures, so it changes none."""
    read = [each for each in fields if each.theirs is not None]
    yield from titles_of_other_times(around, [each.value or each.ours for each in read])
    prices = (each for each in read if each.units and each.units.is_price and not has_currency(each.title))
    used = (evidence for each in prices for evidence in each.units_in(around.sheet, rows))
    if any(each.unit and each.unit.money == 1 and not each.has_currency for each in used):
        for note in (note for _, note in around.notes if scales_money(note)):
            message = say(
                "Prices and costs are read as they stand, though {text} may mean cents or thousands. "
                "If it does, say so in their header.",
                text=quoted(note),
            )
            yield InputProblem.doubt(message, place=around.sheet.name)


def unit_problems(
    around: Surroundings, rows: Sequence[int], each: Field, cure: str, flag: str = ""
) -> Iterator[InputProblem]:
    """Conversions for time, a unit that is not known, and evidence that is overruled. A cell brings its own faults."""
    units, place = each.units, around.sheet.place(around.header.end - 1 if around.header.height else None, each.theirs)
    yield from doubtful_percentages(around.sheet, rows, each.theirs, each.ours)
    yield from merged_amounts(around.sheet, rows, each.theirs, each.ours)
    yield from other_hours(each.ours, each.title, place)
    if each.timing and each.theirs is not None:
        used = dict.fromkeys(each.timing.at(row) for row in rows if around.sheet.rows[row][each.theirs] != "")
        yield from filter(None, (conversion.notice(each.ours.name, place) for conversion in used))
    if units is None:
        return
    if units.usual.unit is None and units.usual in each.units_in(around.sheet, rows):
        yield InputProblem(sentences(describe_unknown_unit(units.usual), cure), place=place, flag=flag)
    if conflict := units.conflict(rows):
        yield InputProblem.doubt(describe_conflict(units, *conflict), place=place)


def figures_of(
    sheet: Sheet, rows: Sequence[int], terms: Sequence[tuple[Field, int]], mark: str | None
) -> list[Figures]:
    """Each row's sum of some fields with their signs, under each decimal mark that the text allows."""
    columns = [
        (each, sign, [sheet.rows[row][each.theirs] for row in rows]) for each, sign in terms if each.theirs is not None
    ]
    texts = {cell for _, _, cells in columns for cell in cells[:: len(cells) // 2_000 + 1] if type(cell) is str}
    written = [number for text in sorted(texts) if (number := read_written(text))]
    mark = mark or common_decimal_mark(written)
    marks = mark or (".," if any(number.is_ambiguous for number in written) else ".")
    factors = [_rough_factors(each, rows) for each, _, _ in columns]
    kg = factors[0][0] if factors else 1.0

    def values(mark: str) -> list[float | None]:
        sums: list[float | None] = [None] * len(rows)
        for (_, sign, cells), (usual, by_row) in zip(columns, factors, strict=True):
            for place, cell in enumerate(cells):
                if (number := rough_number(cell, mark)) is not None:
                    sums[place] = (sums[place] or 0) + sign * number * (by_row.get(rows[place], usual) / kg)
        return sums

    return [Figures(values(each), kg) for each in marks]


def _rough_factors(each: Field, rows: Sequence[int]) -> tuple[float, dict[int, float]]:
    """A total often lacks the unit that its rows have, so a row with none takes the commonest."""
    if each.units is None or each.units.is_price:
        return 1.0, {}
    known = [
        evidence.unit for evidence in each.units.used_in(rows) if evidence.unit and evidence.source is not Source.NONE
    ]
    by_row = {row: evidence.unit.kg for row, evidence in each.units.by_row.items() if evidence.unit}
    usual = each.units.usual
    is_stated = usual.unit is not None and usual.source is not Source.NONE and len(set(by_row.values())) != 1
    return usual.unit.kg if usual.unit and is_stated else known[0].kg if known else 1.0, by_row


def _raw_column(sheet: Sheet, rows: Sequence[int], each: Field, if_unknown: float | Fault) -> RawColumn:
    if each.theirs is None:
        return RawColumn(each.ours, [""] * len(rows))
    cells: list[Raw] = column_cells(sheet, rows, each.theirs, fill_merged=each.ours.unit != "kg")
    if each.ours.kind is Kind.NAME and (
        padded := sheet.formats(each.theirs, lambda code: set(code) == {"0"} and len(code) > 1)
    ):
        cells = [
            text_from(cell).zfill(len(padded.get(row, ""))) if isinstance(cell, float) else cell
            for row, cell in zip(rows, cells, strict=True)
        ]
    factors = [each.timing.at(row).factor for row in rows] if each.timing else []
    # A cell's own unit gives a speed's time too, but not that of `900 t` or `7:30`.
    refusals = [] if each.ours.unit.endswith("/h") else [by if isinstance(by, Fault) else None for by in factors]
    if each.units is None:
        return RawColumn(each.ours, cells, factors, each.title, refusals)
    usual, by_row = each.units.usual.unit, each.units.by_row
    kg = usual.kg if usual else if_unknown
    in_kg = [_kg_or_fault(by_row[row]) if row in by_row else kg for row in rows]
    return RawColumn(each.ours, cells, in_kg, refusals=refusals)


def _kg_or_fault(evidence: Evidence) -> float | Fault:
    return evidence.unit.kg if evidence.unit else unit_fault(evidence)
