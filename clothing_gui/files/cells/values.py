"""Turn raw cells into a study's cells. What cannot be read stays as text, with the reason."""

import datetime as dt
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import repeat

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.cells.dates import read_dates, read_day_numbers
from clothing_gui.files.cells.numbers import Written, common_decimal_mark, read_written
from clothing_gui.files.cells.timed_numbers import hours_in, read_timed
from clothing_gui.files.readers.sheet import Raw
from clothing_gui.language.messages import Fault, say, translatable, translated
from clothing_gui.language.wordings import wordings
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Cell, Unconverted, Unreadable, name_key, text_of
from clothing_gui.study.tables.columns import Choice, Column, Kind

DASHES = ("-", "–", "—")  # how a list shows that there is nothing
_AGAINST_THE_MARK = {
    ".": Fault("{subject} does not fit the column's decimal point. Write all of its numbers one way."),
    ",": Fault("{subject} does not fit the column's decimal comma. Write all of its numbers one way."),
}
_NO_SHARE = Fault("{subject} is above 100%. Enter a percentage, such as 85%, and not a weight.")
_ANSWERS = {translatable("yes"): True, translatable("no"): False}


class AmbiguousNumber(Unreadable):
    """Such as 1,744, which can be read once the decimal mark is stated."""


@dataclass(frozen=True)
class RawColumn:
    """Cells that share one definition and one decimal mark."""

    column: Column
    cells: Sequence[Raw]
    units: Sequence[float | Fault] = ()  # the kg in each cell's unit, or why that is not known. None given is kg
    header: str = ""
    refusals: Sequence[Fault | None] = ()  # why each cell cannot be used, even if it has a unit of its own


@dataclass(frozen=True)
class Conventions:
    decimal_mark: str | None = None  # stated, so that no other is accepted
    usual_mark: str | None = None  # settles 1,744 when nothing else does
    keeps_spaces: bool = False  # around names
    ambiguity_cure: str = ""  # a sentence, where there is a better cure than writing the number anew
    date_order: DateOrder | None = None  # stated
    reads_day_numbers: bool = False  # such as 46351, which is what an export can leave of an Excel date
    currency: str = ""  # the study's


@dataclass
class Converted:
    columns: list[list[Cell]] = field(default_factory=list)
    decimal_mark: str | None = None  # as found in text
    guessed_mark: bool = False
    is_ambiguous: bool = False  # some number could be read under either mark, and was not read
    read_as_percent: bool = False
    day_number: tuple[str, dt.date] | None = None  # the first that was read as a date


def text_from(raw: Raw) -> str:
    """A raw cell as text. 1001.0 is the code 1001."""
    if isinstance(raw, str):
        return raw
    if isinstance(raw, dt.datetime):
        return raw.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(raw, dt.date | dt.time | dt.timedelta):
        return str(raw)
    return text_of(raw if isinstance(raw, bool) else float(raw))


def is_empty(raw: Raw) -> bool:
    return isinstance(raw, str) and not raw.strip()


def is_number(raw: Raw) -> bool:
    if isinstance(raw, str):
        return raw != "" and read_written(raw) is not None
    return isinstance(raw, int | float) and not isinstance(raw, bool)


def convert(columns: Sequence[RawColumn], conventions: Conventions) -> Converted:
    """Convert the columns of one table, or of one paste, together."""
    written = [_written_in(each) for each in columns]
    marks = [common_decimal_mark(numbers.values()) for numbers in written]
    found = set(marks) - {None}
    everything = (number for numbers in written for number in numbers.values())
    table_mark = common_decimal_mark(everything) if len(found) > 1 else next(iter(found), None)
    result = Converted(decimal_mark=conventions.decimal_mark or table_mark)
    bare_percentages: list[tuple[list[Cell], int]] = []
    for raw, numbers, own_mark in zip(columns, written, marks, strict=True):
        if raw.column.kind is Kind.DATE and conventions.reads_day_numbers and (days := read_day_numbers(raw.cells)):
            first = next(cell for cell in raw.cells if cell in days)
            result.day_number = text_from(first), days[first]
            raw = replace(raw, cells=[days.get(cell, cell) for cell in raw.cells])
        if not raw.column.is_number:
            result.columns.append(_words(raw, conventions))
            continue
        mark = conventions.decimal_mark or own_mark or table_mark
        if mark is None and conventions.usual_mark:
            mark = conventions.usual_mark
            result.guessed_mark |= any(number.is_ambiguous for number in numbers.values())
        elif mark is None and raw.column.kind is not Kind.PERCENT:
            result.is_ambiguous |= any(number.is_ambiguous for number in numbers.values())
        cells = [
            cell if kg == 1 and type(cell) is float else _number(cell, kg, numbers, mark, raw, conventions)
            for cell, kg in zip(raw.cells, raw.units or repeat(1), strict=False)
        ]
        for row, refusal in enumerate(raw.refusals):
            if refusal and isinstance(cells[row], float) and cells[row]:
                cells[row] = Unconverted(text_from(raw.cells[row]) + Unconverted.MARK, refusal)
        result.columns.append(cells)
        if raw.column.kind is Kind.PERCENT:
            signed = {text for text, number in numbers.items() if number.is_percent}
            bare_percentages += [
                (cells, row)
                for row, cell in enumerate(cells)
                if isinstance(cell, float) and cell > 0 and raw.cells[row] not in signed
            ]
    numbers_given = [number for cells, row in bare_percentages if isinstance(number := cells[row], float)]
    percentages = [raw for raw in columns if raw.column.kind is Kind.PERCENT]
    if _are_points(numbers_given, percentages):
        result.read_as_percent = True
        are_shares = all(raw.column is schema.SHARE for raw in percentages)
        for (cells, row), number in zip(bare_percentages, numbers_given, strict=True):
            is_weight = are_shares and number > 100
            cells[row] = Unreadable(text_of(number), _NO_SHARE) if is_weight else float(f"{number / 100:.15g}")
    elif any(number > 1 for number in numbers_given) and min(numbers_given) <= 1:
        _flag_mixed_percentages(bare_percentages, numbers_given)
    return result


def typed_value(text: str, column: Column, usual_mark: str) -> Cell:
    """What typing `text` into one cell means."""
    if column is settings.RATE_ALLOWANCE and (number := read_written(text)) and not number.is_percent:
        text += "%"  # an allowance of 0.5 is half a point, never 50 points
    cell = convert([RawColumn(column, [text])], Conventions(usual_mark=usual_mark)).columns[0][0]
    if (
        column.kind is Kind.PERCENT
        and isinstance(cell, float)
        and cell > 1
        and "%" not in unicodedata.normalize("NFKC", text)
    ):
        return float(f"{cell / 100:.15g}")
    return cell


def _written_in(raw: RawColumn) -> dict[str, Written]:
    texts = {cell for cell in raw.cells if type(cell) is str} if raw.column.is_number else set()
    read = partial(read_timed, unit=raw.column.unit) if raw.column.unit.endswith("h") else read_written
    # Sorted, so that a tie between the two marks falls the same way on every run.
    return {text: number for text in sorted(texts) if (number := read(text))}


def _words(raw: RawColumn, conventions: Conventions) -> list[Cell]:
    column = raw.column
    if raw.cells.count("") == len(raw.cells):
        return [column.blank] * len(raw.cells)
    if column.kind is Kind.YES_NO:  # a long column has few spellings
        answers = {cell: _word(cell, column) for cell in set(raw.cells) if type(cell) is str}
        return [answers[cell] if type(cell) is str else _word(cell, column) for cell in raw.cells]
    if column.kind in (Kind.DATE, Kind.CHOICE):
        known = read_dates(raw.cells, conventions.date_order) if column.kind is Kind.DATE else _choices_in(raw)
        return [known.get(cell) or _word(cell, column) for cell in raw.cells]
    blank, as_given = column.blank, conventions.keeps_spaces
    return [
        blank if cell == "" else cell if as_given and type(cell) is str else _word(cell, column) for cell in raw.cells
    ]


def _choices_in(raw: RawColumn) -> dict[Raw, Cell]:
    found = {cell: _choice_named(raw.column, text_from(cell)) for cell in set(raw.cells)}
    return {cell: choice.identifier for cell, choice in found.items() if choice}


def _choice_named(column: Column, text: str) -> Choice | None:
    known = (each for each in column.choices if (words := vocabulary.CHOICES.get(each.spelling)) and words.equals(text))
    return column.choice_named(text) or next(known, None)


def _word(raw: Raw, column: Column) -> Cell:
    if isinstance(raw, Unreadable):
        return str(raw) if column.kind is Kind.TEXT else raw
    text = text_from(raw)
    if not text.strip():
        return column.blank
    if column.kind is not Kind.YES_NO:
        return text if column.kind is Kind.TEXT else text.strip()
    return text if (answer := yes_or_no(text)) is None else answer


def yes_or_no(text: str) -> bool | None:
    """None where it is neither."""
    if text in ("yes", "no"):
        return text == "yes"
    if vocabulary.YES.equals(text) or vocabulary.NO.equals(text):
        return vocabulary.YES.equals(text)
    for word, answer in _ANSWERS.items():
        if name_key(text) in map(name_key, (translated(word), *wordings(word, like=text))):
            return answer
    return vocabulary.TICKS.get(text.strip())


def _number(
    cell: Raw,
    kg: float | Fault,
    numbers: dict[str, Written],
    mark: str | None,
    raw: RawColumn,
    conventions: Conventions,
) -> Cell:
    if isinstance(cell, (int, float)) and not isinstance(cell, bool):
        return _in_kg(float(cell), kg, raw.column)
    if raw.column.unit == "h" and isinstance(cell, dt.time | dt.timedelta):
        return hours_in(cell)
    if not isinstance(cell, str):
        return Unreadable(text_from(cell), _wrong_type(cell))
    number = numbers.get(cell)
    if number is None:
        return cell if cell.strip() else None
    if fault := _wrong_quantity(number, raw.column):
        return Unreadable(cell, fault)
    if mark is None and number.is_ambiguous and raw.column.kind is not Kind.PERCENT:
        return AmbiguousNumber(cell, _ambiguity(number, conventions))
    value = number.value(mark or ("," if "," in number.digits else "."))
    if value is None:
        return Unreadable(cell, _AGAINST_THE_MARK[mark or "."])
    if raw.column.is_factor and number.is_percent and (number.is_negative or cell.lstrip()[0] in "+＋"):
        return float(f"{1 + value:.15g}")  # a change, as the sliders show it
    own = number.unit or number.per
    return _in_kg(value, number.factor or (own.kg if own else kg), raw.column)


def _wrong_type(cell: Raw) -> Fault:
    if isinstance(cell, bool):
        return Fault("{subject} is a yes or no, not a number. Format the cell as a number and type it again.")
    return Fault("{subject} is a date or time, not a number. Format the cell as a number and type it again.")


def _wrong_quantity(number: Written, column: Column) -> Fault | None:
    if number.unit and column.unit == "kg/h":
        return Fault("{subject} does not say in what time. Write it such as 300 kg/h, or enter the number alone.")
    if number.unit and column.unit != "kg":
        return Fault("{subject} is a weight, which does not belong here. Enter the number alone.")
    is_no_money = column.kind is Kind.PERCENT or column.unit in ("kg", "kg/h", "h")
    if (number.is_money and is_no_money) or (number.per and column.unit != "¤/kg"):
        return Fault("{subject} is a price or a sum of money, which does not belong here. Check the column.")
    if number.is_percent and not column.may_be_percent:
        return Fault("{subject} is a percentage, which does not belong here. Enter the amount itself.")
    return None


def _ambiguity(number: Written, conventions: Conventions) -> Fault:
    low, high = number.readings
    cure = conventions.ambiguity_cure or say("Write it without a thousands separator, or with one more decimal.")
    return Fault("{subject} could be {one} or {other}. {cure}", one=f"{low:g}", other=f"{high:g}", cure=cure)


def _in_kg(value: float, kg: float | Fault, column: Column) -> Cell:
    if kg == 1 or not value:
        return value
    if isinstance(kg, Fault):
        return Unconverted(text_of(value) + Unconverted.MARK, kg)
    return float(f"{value / kg if column.unit == '¤/kg' else value * kg:.15g}")


def _are_points(numbers: list[float], percentages: list[RawColumn]) -> bool:
    """Whether bare numbers in percent columns were typed as 85, 60, 40."""
    columns = [raw.column for raw in percentages]
    if not numbers:
        return False
    if columns == [settings.RATE_ALLOWANCE]:
        return numbers[0] > 1
    if max(numbers) > 2 and min(numbers) > 1:
        return True
    if max(numbers) > 2 and all(raw.column is schema.SHARE and "%" in raw.header for raw in percentages):
        return True  # a fraction among them would show, since shares must add up
    # Small shares such as 0.5 are points too, when all of them then add up to whole methods.
    hundreds = sum(number for number in numbers if number <= 100) / 100
    adds_up = round(hundreds) >= 1 and abs(hundreds - round(hundreds)) <= 0.004 * round(hundreds)
    return adds_up and max(numbers) > 1 and schema.SHARE in columns


def _flag_mixed_percentages(places: list[tuple[list[Cell], int]], numbers: list[float]) -> None:
    """Mark whichever kind is rarer, so that the cure is the shorter one."""
    large = [number > 1 for number in numbers]
    flag_large = sum(large) * 2 <= len(large) or max(numbers) <= 2
    example = next(number for number, is_large in zip(numbers, large, strict=True) if is_large != flag_large)
    for (cells, row), number, is_large in zip(places, numbers, large, strict=True):
        if is_large == flag_large:
            cells[row] = Unreadable(text_of(number), _mixed_percentages(number, example))
        elif is_large:
            cells[row] = float(f"{number / 100:.15g}")


def _mixed_percentages(number: float, example: float) -> Fault:
    figures = {"one": f"{example:g}", "other": f"{number:g}"}
    if number > 1:
        return Fault(
            "{subject} is above 100%, or the table mixes fractions and percentages ({one} and {other}). "
            "Write it with a % sign, from 0% to 100%.",
            **figures,
        )
    return Fault(
        "{subject} is unclear: the table mixes fractions and percentages ({one} and {other}). "
        "Write it with a % sign, from 0% to 100%.",
        **figures,
    )
