"""Survey an .xlsx sheet's XML for its true extent, its errors, its formulas and its hidden rows."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

from clothing_gui.files.readers.calamine import surveyed_book
from clothing_gui.files.readers.sheet import Book, Survey, column_number, formats_by_style
from clothing_gui.files.readers.xlsx_formats import (
    cells_in,
    may_use,
    refuse_impossible_dates,
    struck_styles,
    style_formats,
    styles_in,
)
from clothing_gui.language.messages import Fault, translatable
from clothing_gui.study.tables.cells import Unreadable

_CHUNK_BYTES = 2**21
_PREFIX = re.compile(rb"(</?)\w+:")
_FILLED = re.compile(rb'<c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>\s*<[^/]')
_ROW_OR_CELL = re.compile(rb"<row\b([^>]*)>|<c\b([^>]*?)(?:/>|>(.*?)</c>)", re.DOTALL)
_UNADDRESSED = re.compile(rb'<c(?:>| (?![^>]*\br="))')
_ADDRESS = re.compile(rb"""\br=["']([A-Z]*)(\d+)""")
_VALUE = re.compile(rb"<v\b[^>/]*>([^<]*)")
_FORMULA = re.compile(rb"<f\b[^>]*>([^<]*)")
_HIDDEN = re.compile(rb'\bhidden="(?:1|true)"|\bht="0(?:\.0)?"')
_HIDDEN_ROW = re.compile(rb'<row (?=[^>]*\b(?:hidden="(?:1|true)"|ht="0(?:\.0)?"))[^>]*?\br="(\d+)"')
_FILTER = re.compile(rb"<(?:\w+:)?(?:filters|customFilters|top10|dynamicFilter|colorFilter)\b")
_MODULE = re.compile(rb"""<(?:\w+:)?sheet (?![^>]*:id=["'][^"'])[^>]*(?:/>|></(?:\w+:)?sheet>)""")
_CHARTS, _DRAWINGS, _MACROS = translatable("charts"), translatable("drawings"), translatable("macros")
_EXTRA_PARTS = {
    "xl/charts/": _CHARTS,
    "xl/media/": translatable("pictures"),
    "xl/drawings/drawing": _DRAWINGS,
    "xl/comments": translatable("comments"),
    "xl/threadedcomments/": translatable("comments"),
    "xl/pivottables/": translatable("pivot tables"),
    "xl/vbaproject": _MACROS,
}
_NO_STORED_VALUE = Fault("{subject} is a formula with no stored value. Open the file in Excel, save it, and try again.")


def open_xlsx(data: bytes, archive: zipfile.ZipFile) -> Book:
    workbook = archive.read(find_part(archive, "xl/workbook.xml"))
    targets = related_parts(archive, "xl/_rels/workbook.xml.rels")
    listed = [sheet.attrib for sheet in ElementTree.fromstring(workbook).iterfind(".//{*}sheet")]
    links = {each["name"]: next((value for key, value in each.items() if key.endswith("}id")), "") for each in listed}
    # Libraries that cannot calculate store 0 for each formula and ask Excel to recalculate.
    zero_is_unknown = re.search(rb'fullCalcOnLoad="(1|true)"', workbook) is not None
    names = [name.lower() for name in archive.namelist()]
    extras = [what for start, what in _EXTRA_PARTS.items() if any(name.startswith(start) for name in names)]
    if _CHARTS in extras and _DRAWINGS in extras:
        extras.remove(_DRAWINGS)
    listings = (archive.read(name) for name in archive.namelist() if "worksheets/_rels/" in name.lower())
    if any(b"relationships/hyperlink" in listing for listing in listings):
        extras.append(translatable("links"))
    if not all(links.values()):
        data = _without_modules(archive, workbook)
        extras.append(_MACROS)
    styles = archive.read(find_part(archive, "xl/styles.xml")) if "xl/styles.xml" in names else b"<styleSheet/>"
    codes, struck = style_formats(styles), struck_styles(styles)

    def survey(name: str) -> Survey:
        part = find_part(archive, targets[links[name]])
        found = _survey(name, archive, part, zero_is_unknown, codes)
        found.is_filtered |= bool(found.hidden_rows) and _has_filtered_table(archive, part)
        found.struck.update(cells_in(_whole_rows(archive, part), struck) if struck else ())
        found.formats = formats_by_style(
            codes,
            lambda column: styles_in(_whole_rows(archive, part), column),
            cache(lambda styles: may_use(_whole_rows(archive, part), styles)),
        )
        return found

    return replace(surveyed_book(data, survey, list(dict.fromkeys(extras))), properties=_properties(archive, names))


def _without_modules(archive: zipfile.ZipFile, workbook: bytes) -> bytes:
    """Old VBA modules are listed as sheets that have no part, which calamine takes for damage."""
    packed, part = io.BytesIO(), find_part(archive, "xl/workbook.xml")
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            copy.writestr(name, _MODULE.sub(b"", workbook) if name == part else archive.read(name))
    return packed.getvalue()


def _properties(archive: zipfile.ZipFile, names: list[str]) -> dict[str, str]:
    if "docprops/custom.xml" not in names:
        return {}
    listing = ElementTree.fromstring(archive.read(find_part(archive, "docProps/custom.xml")))
    return {each.get("name", ""): "".join(each.itertext()) for each in listing}


def _has_filtered_table(archive: zipfile.ZipFile, part: str) -> bool:
    folder, _, name = part.rpartition("/")
    with suppress(KeyError):
        tables = re.findall(rb'tables/([^"]+)', archive.read(find_part(archive, f"{folder}/_rels/{name}.rels")))
        return any(_FILTER.search(archive.read(find_part(archive, f"xl/tables/{each.decode()}"))) for each in tables)
    return False


def find_part(archive: zipfile.ZipFile, name: str) -> str:
    return {part.lower(): part for part in archive.namelist()}[name.lower()]


def related_parts(archive: zipfile.ZipFile, listing: str) -> dict[str, str]:
    """The workbook's parts by their relationship ids."""
    links = ElementTree.fromstring(archive.read(find_part(archive, listing)))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    return {key: target[1:] if target.startswith("/") else f"xl/{target}" for key, target in targets.items()}


def _survey(name: str, archive: zipfile.ZipFile, part: str, zero_is_unknown: bool, codes: list[str]) -> Survey:
    survey, row = Survey(name), -1
    for xml in _whole_rows(archive, part):
        refuse_impossible_dates(name, xml, codes)
        if (b"hidden=" in xml or b' ht="0' in xml) and _HIDDEN.search(xml):
            survey.hidden_rows.update(int(number) - 1 for number in _HIDDEN_ROW.findall(xml))
        survey.is_filtered |= b"ilter" in xml and _FILTER.search(xml) is not None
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
            survey.note_formula(row, column, formula[1].decode())
        if b't="e"' in attributes:
            survey.note_error(row, column, value or "#N/A")
        elif formula and b't="str"' not in attributes and (value == "" or (value == "0" and zero_is_unknown)):
            survey.faults[row, column] = Unreadable("=" + html.unescape(formula[1].decode()), _NO_STORED_VALUE)
    return row
