"""Survey an OpenDocument file for each sheet's true extent, its errors, and how its cells are merged and shown."""

import datetime as dt
import math
import re
import zipfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from xml.parsers import expat

from clothing_gui.files.readers.calamine import surveyed_book
from clothing_gui.files.readers.sheet import MOST_ROWS, Book, Raw, Sheet, Survey
from clothing_gui.language.messages import translatable


def open_ods(data: bytes, archive: zipfile.ZipFile) -> Book:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise PermissionError
    # calamine loads every sheet of this format on opening, so all are surveyed first.
    surveyor = _Surveyor()
    parser = expat.ParserCreate()
    parser.StartElementHandler = surveyor.enter
    parser.CharacterDataHandler = surveyor.read
    parser.EndElementHandler = surveyor.leave
    with archive.open("content.xml") as stream:
        parser.ParseFile(stream)
    book = surveyed_book(data, surveyor.surveys.__getitem__, [translatable("the .ods format")])

    def load(name: str) -> Sheet:
        sheet = book.load(name)
        if name not in surveyor.timed:
            return sheet
        return replace(sheet, rows=[list(map(_as_length, cells)) for cells in sheet.rows])

    return replace(book, load=load)


def _as_length(cell: Raw) -> Raw:
    """calamine leaves a time of 24 hours or more as the file writes it."""
    if not (isinstance(cell, str) and (found := re.fullmatch(r"PT(\d{1,6})H(\d\d)M(\d\d(?:\.\d+)?)S", cell))):
        return cell
    return dt.timedelta(hours=int(found[1]), minutes=int(found[2]), seconds=float(found[3]))


class _Surveyor:
    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.timed: set[str] = set()  # the sheets that hold times
        self._survey = Survey("")
        self._style, self._struck_styles = "", set[str]()
        self._asides = 0  # the open comments and drawings, whose text is not their cell's
        self._row = self._next_row = self._column = 0
        self._formats: dict[tuple[int, int], str] = {}
        self._number: tuple[float, range] | None = None  # of the cell that is open, with its columns
        self._shown = ""

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        if _is_aside(tag):
            self._asides += 1
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif tag == "style:text-properties" and attributes.get("style:text-line-through-style", "none") != "none":
            self._struck_styles.add(self._style)
        elif tag == "table:table":
            self._survey = self.surveys[attributes["table:name"]] = Survey(attributes["table:name"])
            self._next_row, self._formats = 0, {}
            self._survey.formats = partial(_formats_in, self._formats)
        elif tag == "table:table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += int(attributes.get("table:number-rows-repeated", 1))
            if (visibility := attributes.get("table:visibility", "visible")) != "visible":
                self._survey.hidden_rows.update(range(self._row, min(self._next_row, MOST_ROWS)))
                self._survey.is_filtered |= visibility == "filter"
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self._column
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            if "office:value-type" in attributes:
                self._note(first, attributes)

    def read(self, text: str) -> None:
        if self._number and not self._asides:
            self._shown += text

    def leave(self, tag: str) -> None:
        self._asides -= _is_aside(tag)
        if tag == "table:table-cell" and self._number:
            value, columns = self._number
            if code := _format_showing(value, self._shown):
                self._formats.update(dict.fromkeys(product(range(self._row, self._next_row), columns), code))
            self._number, self._shown = None, ""

    def _note(self, column: int, attributes: dict[str, str]) -> None:
        survey, row = self._survey, self._row
        survey.filled += 1
        survey.note_cell(self._next_row - 1, self._column - 1)
        survey.check_size()
        kind, columns = attributes["office:value-type"], range(column, self._column)
        if kind in ("float", "currency") and "office:value" in attributes:
            self._number = float(attributes["office:value"]), columns
        elif kind == "percentage":
            self._formats.update(dict.fromkeys(product(range(row, self._next_row), columns), "0%"))
        elif kind == "time":
            self.timed.add(survey.name)
        if attributes.get("table:style-name") in self._struck_styles:
            survey.struck.update(product(range(row, self._next_row), columns))
        if formula := attributes.get("table:formula"):
            survey.note_formula(row, column, re.sub(r"^\w*:?=|[\[\].]", "", formula).replace(";", ","))
        if attributes.get("calcext:value-type") == "error":
            survey.note_error(row, column, "#ERROR")
        height, width = (int(attributes.get(f"table:number-{axis}-spanned", 1)) for axis in ("rows", "columns"))
        if height * width > 1:
            survey.merged.append(((row, column), (row + height - 1, column + width - 1)))


def _is_aside(tag: str) -> bool:
    return tag == "office:annotation" or tag.startswith("draw:")


def _format_showing(value: float, shown: str) -> str:
    """An Excel format that would show the value so, where that adds words to it or divides it by thousands."""
    parts = re.fullmatch(r"([^\d]*)(\d(?:[\d.,'\s]*\d)?)(\D.*)?", shown.strip())
    if not parts or not value or re.match(r"E[+-]", parts[3] or ""):
        return ""
    readings = [float(re.sub(r"\D", "", whole) + "." + part) for whole, part in _splits(parts[2])]
    error, commas = min(
        (round(abs(math.log10(reading * 1000**commas / abs(value))), 6) if reading else math.inf, commas)
        for commas in (2, 1, 0)
        for reading in readings
    )
    words = f"{parts[1]}{parts[3] or ''}".strip("-()").replace('"', "")
    commas *= error < 0.3
    return f'0{"," * commas}"{words}"' if words or commas else ""


def _splits(digits: str) -> list[tuple[str, str]]:
    """The whole part and the decimals, if the last mark is a decimal one and if it is not."""
    decimals = re.fullmatch(r"(.*)[.,](\d+)", digits)
    return [(digits, ""), *([(decimals[1], decimals[2])] if decimals else [])]


def _formats_in(formats: dict[tuple[int, int], str], column: int, is_wanted: Callable[[str], bool]) -> dict[int, str]:
    wanted = set(filter(is_wanted, set(formats.values())))
    return {row: code for (row, each), code in formats.items() if each == column and code in wanted}
