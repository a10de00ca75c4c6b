"""Survey an .xlsb sheet's records for its true extent, its errors, and how its cells are merged and shown."""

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

_ROW, _FONT, _FORMAT, _STYLE, _SHEET, _FILTER, _MERGE, _CELL_STYLES = 0, 43, 44, 47, 156, 163, 176, 617
_VALUES, _ERRORS = range(2, 12), (3, 11)
_IS_HIDDEN, _IS_STRUCK = 0x10, 0x08


def open_xlsb(data: bytes, archive: zipfile.ZipFile) -> Book:
    targets = related_parts(archive, "xl/_rels/workbook.bin.rels")
    parts = {}
    for kind, body in _records(archive.read(find_part(archive, "xl/workbook.bin"))):
        if kind == _SHEET:
            link, end = _text(body, 8)
            parts[_text(body, end)[0]] = targets.get(link, "")
    codes, struck = _styles(b"".join(archive.read(name) for name in archive.namelist() if name == "xl/styles.bin"))

    def survey(name: str) -> Survey:
        part = archive.read(find_part(archive, parts[name]))
        return replace(_survey(name, part, struck), formats=formats_by_style(codes, partial(_styles_in, part)))

    return surveyed_book(data, survey, [translatable("the .xlsb format")])


def _survey(name: str, part: bytes, struck: set[int]) -> Survey:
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
            if struck and _style_of(body) in struck:
                survey.struck.add((row, column))
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            survey.merged.append(((top, left), (bottom, right)))
        survey.is_filtered |= kind == _FILTER
    survey.check_size()
    return survey


def _styles(part: bytes) -> tuple[list[str], set[int]]:
    """Each style's number format, and the styles that strike through."""
    formats, strikes, styles = dict(BUILT_IN), list[int](), list[tuple[int, int]]()
    for kind, body in _records(part):
        if kind == _FORMAT:
            formats[struct.unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif kind == _FONT:
            strikes.append(body[2] & _IS_STRUCK)
        elif kind == _CELL_STYLES:  # those before are the named styles
            styles.clear()
        elif kind == _STYLE:
            styles.append(struct.unpack_from("<HH", body, 2))
    struck = {style for style, (_, font) in enumerate(styles) if font < len(strikes) and strikes[font]}
    return [formats.get(key, "") for key, _ in styles], struck


def _style_of(cell: bytes) -> int:
    return int.from_bytes(cell[4:7], "little")


def _styles_in(part: bytes, column: int) -> Iterator[tuple[int, int]]:
    row = 0
    for kind, body in _records(part):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", body)
        elif kind in _VALUES and struct.unpack_from("<I", body)[0] == column:
            yield row, _style_of(body)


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
