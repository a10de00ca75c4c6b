"""LibreOffice cannot write .xlsb, so the file is put together here from its records."""

import struct
import zipfile

from clothing_gui.files.readers.book import open_book
from tests.files.previews import batches, doubts

LINKS = """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">\
<Relationship Id="rId1" Type="worksheet" Target="worksheets/sheet1.bin"/></Relationships>"""
TONNES, STRUCK = 1, 2  # styles


def record(kind, body=b""):
    def seven_bits(number):
        return bytes([number] if number < 128 else [number & 127 | 128, number >> 7])

    return seven_bits(kind) + seven_bits(len(body)) + body


def text(words):
    return struct.pack("<I", len(words)) + words.encode("utf-16-le")


def row(number, name, weight, is_hidden=False, style=TONNES):
    start = record(0, struct.pack("<IIHBB", number, 0, 300, 0, 0x10 * is_hidden) + bytes(5))
    cells = [
        record(6, struct.pack("<II", column, 0) + text(cell))
        if isinstance(cell, str)
        else record(5, struct.pack("<IId", column, style, cell))
        for column, cell in enumerate((name, weight))
    ]
    return start + b"".join(cells)


def write_xlsb(path, *rows, merged=()):
    sheets = [record(143), record(156, struct.pack("<II", 0, 1) + text("rId1") + text("Tickets")), record(144)]
    formats = [record(615, struct.pack("<I", 1)), record(44, struct.pack("<H", 164) + text('0.0" t"')), record(616)]
    fonts = [record(43, struct.pack("<HH17x", 220, flags) + text("Arial")) for flags in (0, 0x08)]
    styles = [record(617, struct.pack("<I", 3))]
    styles += [record(47, struct.pack("<HHH10x", 0, key, font)) for key, font in ((0, 0), (164, 0), (164, 1))]
    merges = [record(176, struct.pack("<4I", *span)) for span in merged]
    extent = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 1))
    parts = {
        "xl/_rels/workbook.bin.rels": [LINKS.encode()],
        "xl/workbook.bin": [record(131), *sheets, record(157), record(132)],
        "xl/styles.bin": [*formats, *fonts, *styles, record(618)],
        "xl/worksheets/sheet1.bin": [record(129), extent, record(145), *rows, record(146), *merges, record(130)],
    }
    with zipfile.ZipFile(path, "w") as archive:
        for name, records in parts.items():
            archive.writestr(name, b"".join(records))


def test_values_formats_and_hidden_rows(preview, tmp_path):
    write_xlsb(tmp_path / "a.xlsb", row(0, "Ticket", "Net"), row(1, "T1", 1.2), row(2, "T2", 2.5, is_hidden=True))
    result = preview(tmp_path / "a.xlsb")
    assert batches(result) == [("T1", 1200), ("T2", 2500)]
    assert "Rows hidden in the sheet: 3." in doubts(result)


def test_struck_and_merged_cells(tmp_path):
    rows = row(0, "Ticket", "Net"), row(1, "T1", 1.2), row(2, "", 2.5, style=STRUCK)
    write_xlsb(tmp_path / "a.xlsb", *rows, merged=[(1, 2, 0, 0)])
    sheet = open_book(tmp_path / "a.xlsb").load("Tickets")
    assert (sheet.struck, sheet.merged) == ({(2, 1)}, [((1, 0), (2, 0))])
