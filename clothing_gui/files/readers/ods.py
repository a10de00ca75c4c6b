"""Survey an OpenDocument file for each sheet's true extent, its errors and its merged cells."""

import zipfile
from dataclasses import replace
from xml.parsers import expat

from clothing_gui.files.readers.calamine import surveyed_book
from clothing_gui.files.readers.sheet import Book, Span, Survey


def open_ods(data: bytes, archive: zipfile.ZipFile) -> Book:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise PermissionError
    # calamine loads every sheet of this format on opening, so all are surveyed first.
    surveyor = _Surveyor()
    parser = expat.ParserCreate()
    parser.StartElementHandler = surveyor.enter
    with archive.open("content.xml") as stream:
        parser.ParseFile(stream)
    book = surveyed_book(data, surveyor.surveys.__getitem__, ["the .ods format"])
    return replace(book, load=lambda name: replace(book.load(name), merged=surveyor.merged.get(name, ())))


class _Surveyor:
    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.merged: dict[str, list[Span]] = {}
        self._survey = Survey("")
        self._row = self._next_row = self._column = 0

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._survey = self.surveys[attributes["table:name"]] = Survey(attributes["table:name"])
            self._next_row = 0
        elif tag == "table:table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self._column
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            if "office:value-type" in attributes:
                self._note(first, attributes)

    def _note(self, column: int, attributes: dict[str, str]) -> None:
        survey, row = self._survey, self._row
        survey.filled += 1
        survey.note_cell(self._next_row - 1, self._column - 1)
        survey.check_size()
        if attributes.get("calcext:value-type") == "error":
            survey.note_error(row, column, "#ERROR")
        height, width = (int(attributes.get(f"table:number-{axis}-spanned", 1)) for axis in ("rows", "columns"))
        if height * width > 1:
            self.merged.setdefault(survey.name, []).append(((row, column), (row + height - 1, column + width - 1)))
