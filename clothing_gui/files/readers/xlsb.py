"""Survey an .xlsb sheet's records for its true extent and its errors."""

import struct
import zipfile
from collections.abc import Iterator

from xlrd import error_text_from_code

from clothing_gui.files.readers.calamine import surveyed_book
from clothing_gui.files.readers.sheet import Book, Survey
from clothing_gui.files.readers.xlsx import find_part, related_parts

_ROW, _SHEET = 0, 156
_VALUES, _ERRORS = range(2, 12), (3, 11)


def open_xlsb(data: bytes, archive: zipfile.ZipFile) -> Book:
    targets = related_parts(archive, "xl/_rels/workbook.bin.rels")
    parts = {}
    for kind, body in _records(archive.read(find_part(archive, "xl/workbook.bin"))):
        if kind == _SHEET:
            link, end = _text(body, 8)
            parts[_text(body, end)[0]] = targets[link]
    return surveyed_book(
        data, lambda name: _survey(name, archive.read(find_part(archive, parts[name]))), ["the .xlsb format"]
    )


def _survey(name: str, part: bytes) -> Survey:
    survey, row = Survey(name), 0
    for kind, body in _records(part):
        if kind == _ROW:
            survey.check_size()
            (row,) = struct.unpack_from("<I", body)
        elif kind in _VALUES:
            (column,) = struct.unpack_from("<I", body)
            survey.filled += 1
            survey.note_cell(row, column)
            if kind in _ERRORS:
                survey.note_error(row, column, error_text_from_code.get(body[8], "#N/A"))
    survey.check_size()
    return survey


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _seven_bit_number(part, at)
        size, at = _seven_bit_number(part, at)
        yield kind, part[at : at + size]
        at += size


def _seven_bit_number(part: bytes, at: int) -> tuple[int, int]:
    number = shift = 0
    while part[at] & 0x80 and shift < 21:
        number |= (part[at] & 0x7F) << shift
        shift, at = shift + 7, at + 1
    return number | part[at] << shift, at + 1


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * struct.unpack_from("<I", body, at)[0]
    return body[at + 4 : end].decode("utf-16-le"), end
