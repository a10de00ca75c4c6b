"""Survey an .xlsb sheet's records for its true extent, its errors, its hidden rows and its number formats."""

import struct
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from xlrd import error_text_from_code

from clothing_gui.files.readers.calamine import surveyed_book
from clothing_gui.files.readers.sheet import Book, Survey, formats_by_style
from clothing_gui.files.readers.xlsx import find_part, related_parts
from clothing_gui.files.readers.xlsx_formats import BUILT_IN
from clothing_gui.language.messages import translatable

_ROW, _FORMAT, _STYLE, _SHEET, _FILTER, _CELL_STYLES = 0, 44, 47, 156, 163, 617
_VALUES, _ERRORS = range(2, 12), (3, 11)
_IS_HIDDEN = 0x10


def open_xlsb(data: bytes, archive: zipfile.ZipFile) -> Book:
    targets = related_parts(archive, "xl/_rels/workbook.bin.rels")
    parts = {}
    for kind, body in _records(archive.read(find_part(archive, "xl/workbook.bin"))):
        if kind == _SHEET:
            link, end = _text(body, 8)
            parts[_text(body, end)[0]] = targets.get(link, "")
    codes = _style_formats(b"".join(archive.read(name) for name in archive.namelist() if name == "xl/styles.bin"))

    def survey(name: str) -> Survey:
        part = archive.read(find_part(archive, parts[name]))
        return replace(_survey(name, part), formats=formats_by_style(codes, partial(_styles_in, part)))

    return surveyed_book(data, survey, [translatable("the .xlsb format")])


def _survey(name: str, part: bytes) -> Survey:
    survey, row = Survey(name), 0
    for kind, body in _records(part):
        if kind == _ROW:
            survey.check_size()
            (row,) = struct.unpack_from("<I", body)
            if len(body) > 11 and body[11] & _IS_HIDDEN:
                survey.hidden_rows.add(row)
        elif kind in _VALUES:
            (column,) = struct.unpack_from("<I", body)
            survey.filled += 1
            survey.note_cell(row, column)
            if kind in _ERRORS:
                survey.note_error(row, column, error_text_from_code.get(body[8], "#N/A"))
        survey.is_filtered |= kind == _FILTER
    survey.check_size()
    return survey


def _style_formats(part: bytes) -> list[str]:
    formats, codes = dict(BUILT_IN), list[str]()
    for kind, body in _records(part):
        if kind == _FORMAT:
            formats[struct.unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif kind == _CELL_STYLES:  # those before are the named styles
            codes.clear()
        elif kind == _STYLE:
            codes.append(formats.get(struct.unpack_from("<H", body, 2)[0], ""))
    return codes


def _styles_in(part: bytes, column: int) -> Iterator[tuple[int, int]]:
    row = 0
    for kind, body in _records(part):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", body)
        elif kind in _VALUES and struct.unpack_from("<I", body)[0] == column:
            yield row, int.from_bytes(body[4:7], "little")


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
