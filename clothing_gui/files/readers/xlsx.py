"""Survey an .xlsx sheet's XML for its true extent, its errors and its formulas."""

import html
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from xml.etree import ElementTree

from clothing_gui.files.readers.calamine import surveyed_book
from clothing_gui.files.readers.sheet import Book, Sheet, Survey, column_number
from clothing_gui.study.cells import Unreadable

_CHUNK_BYTES = 2**21
_PREFIX = re.compile(rb"(</?)\w+:")
_FILLED = re.compile(rb'<c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>\s*<[^/]')
_ROW_OR_CELL = re.compile(rb"<row\b([^>]*)>|<c\b([^>]*?)(?:/>|>(.*?)</c>)", re.DOTALL)
_UNADDRESSED = re.compile(rb'<c(?:>| (?![^>]*\br="))')
_ADDRESS = re.compile(rb"""\br=["']([A-Z]*)(\d+)""")
_VALUE = re.compile(rb"<v\b[^>/]*>([^<]*)")
_FORMULA = re.compile(rb"<f\b[^>]*>([^<]*)")
_EXTRA_PARTS = {
    "xl/charts/": "charts",
    "xl/media/": "pictures",
    "xl/drawings/drawing": "drawings",
    "xl/comments": "comments",
    "xl/threadedcomments/": "comments",
    "xl/pivottables/": "pivot tables",
    "xl/vbaproject": "macros",
}


def open_xlsx(data: bytes, archive: zipfile.ZipFile) -> Book:
    workbook = archive.read(find_part(archive, "xl/workbook.xml"))
    targets = related_parts(archive, "xl/_rels/workbook.xml.rels")
    parts = {
        sheet.attrib["name"]: targets[next(value for key, value in sheet.attrib.items() if key.endswith("}id"))]
        for sheet in ElementTree.fromstring(workbook).iterfind(".//{*}sheet")
    }
    # Libraries that cannot calculate store 0 for each formula and ask Excel to recalculate.
    zero_is_unknown = re.search(rb'fullCalcOnLoad="(1|true)"', workbook) is not None
    names = [name.lower() for name in archive.namelist()]
    extras = [what for start, what in _EXTRA_PARTS.items() if any(name.startswith(start) for name in names)]
    if "charts" in extras and "drawings" in extras:
        extras.remove("drawings")

    def survey(name: str) -> Survey:
        return _survey(name, archive, find_part(archive, parts[name]), zero_is_unknown)

    book = surveyed_book(data, survey, list(dict.fromkeys(extras)))
    pads = "xl/styles.xml" in names and re.search(
        rb'formatCode="00+"', archive.read(find_part(archive, "xl/styles.xml"))
    )

    def load(name: str) -> Sheet:
        return replace(book.load(name), number_format=partial(_number_format, data, name), pads_with_zeros=bool(pads))

    return replace(book, load=load)


def _number_format(data: bytes, name: str, row: int, column: int) -> str:
    import openpyxl  # slow to load, and rarely needed

    with warnings.catch_warnings(action="ignore"):
        workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
        if name not in workbook.sheetnames:  # it finds no sheets in strict OOXML
            return ""
        return workbook[name].cell(row + 1, column + 1).number_format or ""


def find_part(archive: zipfile.ZipFile, name: str) -> str:
    return {part.lower(): part for part in archive.namelist()}[name.lower()]


def related_parts(archive: zipfile.ZipFile, listing: str) -> dict[str, str]:
    """The workbook's parts by their relationship ids."""
    links = ElementTree.fromstring(archive.read(find_part(archive, listing)))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    return {key: target[1:] if target.startswith("/") else f"xl/{target}" for key, target in targets.items()}


def _survey(name: str, archive: zipfile.ZipFile, part: str, zero_is_unknown: bool) -> Survey:
    survey, row = Survey(name), -1
    for xml in _whole_rows(archive, part):
        if b"<f" in xml or b't="e"' in xml or _UNADDRESSED.search(xml):
            row = _survey_closely(survey, xml, row, zero_is_unknown)
        elif cells := _FILLED.findall(xml):
            survey.filled += len(cells)
            rows_by_column = dict(cells)
            lowest = max(rows_by_column.items(), key=lambda cell: int(cell[1]))
            rightmost = max(rows_by_column.items(), key=lambda cell: (len(cell[0]), cell[0]))
            for letters, number in (lowest, rightmost):
                survey.note_cell(int(number) - 1, column_number(letters.decode()))
            row = survey.lowest[0]
        survey.check_size()
    return survey


def _whole_rows(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """The sheet's XML in pieces that end between rows, without namespace prefixes."""
    pending: list[bytes] = []
    with archive.open(part) as stream:
        chunk = stream.read(_CHUNK_BYTES)
        has_prefix = re.search(rb"<\w+:sheetData", chunk) is not None
        while chunk or pending:
            end = chunk.rfind(b"row>") + 4 if chunk else 0
            if end == 3:
                pending.append(chunk)
            else:
                xml = b"".join([*pending, chunk[:end]])
                pending = [chunk[end:]] if chunk else []
                yield _PREFIX.sub(rb"\1", xml) if has_prefix else xml
            chunk = stream.read(_CHUNK_BYTES)


def _survey_closely(survey: Survey, xml: bytes, row: int, zero_is_unknown: bool) -> int:
    column = -1
    for match in _ROW_OR_CELL.finditer(xml):
        row_attributes, attributes, body = match.groups()
        if row_attributes is not None:
            address = _ADDRESS.search(row_attributes)
            row, column = int(address[2]) - 1 if address else row + 1, -1
            continue
        address = _ADDRESS.search(attributes)
        row, column = (int(address[2]) - 1, column_number(address[1].decode())) if address else (row, column + 1)
        if not body:
            continue
        survey.filled += 1
        survey.note_cell(row, column)
        formula = _FORMULA.search(body)
        if not formula and b't="e"' not in attributes:
            continue
        value = found[1].decode() if (found := _VALUE.search(body)) else ""
        if formula:
            survey.formula_columns.add(column)
        if b't="e"' in attributes:
            survey.note_error(row, column, value or "#N/A")
        elif formula and b't="str"' not in attributes and (value == "" or (value == "0" and zero_is_unknown)):
            reason = "is a formula with no stored value. Open the file in Excel, save it, and try again."
            survey.faults[row, column] = Unreadable("=" + html.unescape(formula[1].decode()), reason)
    return row
