import datetime as dt
import io
import struct
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from clothing_gui.files.readers import xlsb
from clothing_gui.files.readers.book import open_book
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables.plant_schema import HOURS, WORK_CENTRES
from tests.files.previews import doubts, weights

ODS_CONTENT = """<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:calcext="c"><office:body><office:spreadsheet>
<table:table table:name="S"><table:table-row table:number-rows-repeated="{gap}"><table:table-cell/></table:table-row>\
<table:table-row>\
<table:table-cell office:value-type="float" office:value="5"/>\
<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"/>\
</table:table-row></table:table></office:spreadsheet></office:body></office:document-content>"""


def first_rows(path, encoding=None):
    book = open_book(path, encoding)
    return book.load(book.sheet_names[0]).rows


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (encoding, ["批次", "Très bon", "서울"])
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")
        ),
        ("cp1252", ["Charge", "Größe", "Café"]),
        ("cp1252", ["Müller"]),
        ("cp1252", ["Café “Noël” – 5 €"]),
        ("cp1252", ["São João", "Peña", "Årø"]),
        ("cp1250", ["Łódź", "Masa ważona"]),
        ("cp1251", ["Вес", "Партия"]),
        ("mac_roman", ["Müller"]),
        ("mac_roman", ["Größe", "Köln"]),
        ("mac_roman", ["Collecte été", "Besançon", "Très bon"]),
        ("mac_roman", ["Málaga", "Peña", "São João"]),
        ("cp1254", ["Fiş No", "Ağırlık", "İstanbul"]),
        ("cp1254", ["Tedarikçi", "Kadıköy"]),
        ("cp1254", ["Beşiktaş"]),
        ("cp874", ["เลขที่", "น้ำหนัก", "กรุงเทพ"]),
        ("big5", ["批次", "台北舊衣", "台中"]),
        ("gbk", ["批次", "北京旧衣", "上海"]),
        ("shift_jis", ["ロット", "東京", "大阪"]),
        ("cp949", ["배치", "서울", "부산"]),
    ],
)
def test_encodings(tmp_path, encoding, names):
    (path := tmp_path / "a.csv").write_bytes("".join(f"{name},1\r\n" for name in names).encode(encoding))
    assert [row[0] for row in first_rows(path)] == names
    assert open_book(path).encoding_is_guess == ("utf" not in encoding)


def test_a_stated_encoding_overrides_the_guess(tmp_path):
    (path := tmp_path / "a.csv").write_bytes("Brno,ř".encode("cp1250"))
    assert first_rows(path, "windows-1250") == [["Brno", "ř"]]
    with pytest.raises(InputError, match="not UTF-8 text"):
        first_rows(path, "utf-8")


@pytest.mark.parametrize(
    "text", ['a,b\n"x, y","1,5"', "a;b\rx, y;1,5\r", "a\tb\r\nx, y\t1,5\r\n\r\n", "sep=|\na|b\nx, y|1,5\n"]
)
def test_delimiters(tmp_path, text):
    (path := tmp_path / "a.csv").write_bytes(text.encode())
    assert first_rows(path) == [["a", "b"], ["x, y", "1,5"]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (CASE_STUDY.read_bytes()[:5000], "damaged or cut off"),
        (b"%PDF-1.4", "really a PDF"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b'a,b\n1,2\n"3,4\n5,6\n', "row 3: a quotation mark"),
        (b"a,1\n" * 200_100, "limit of 200,000 rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_files_name_their_cause(tmp_path, content, cause):
    (path := tmp_path / "a.xlsx").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        first_rows(path)


def test_a_wrong_extension_does_not_matter(tmp_path):
    (path := tmp_path / "a.csv").write_bytes(CASE_STUDY.read_bytes())
    assert first_rows(path)[0] == ["Setting", "Value"]


@pytest.mark.parametrize("cell", ["XFD1048576", "ZZ100000"])
def test_a_far_away_cell_is_refused_by_its_address(tmp_path, cell):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active[cell] = 1
    workbook.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match=cell):
        first_rows(tmp_path / "a.xlsx")


def test_a_far_away_format_is_no_cell(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active["B2"] = dt.date(2026, 1, 2)
    workbook.active["XFD1048576"].number_format = "0.00"
    workbook.save(tmp_path / "a.xlsx")
    assert first_rows(tmp_path / "a.xlsx") == [["", ""], ["", dt.date(2026, 1, 2)]]


def test_a_file_that_unpacks_huge_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("clothing_gui.files.readers.book.MOST_UNPACKED_BYTES", 30_000)
    with pytest.raises(InputError, match="unpacks to"):
        open_book(CASE_STUDY)


def test_a_formula_counts_only_with_a_real_stored_value(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_formula("A1", "=2+3", value=5)
        sheet.write_formula("B1", "=2+4")
    stored, unknown = first_rows(tmp_path / "a.xlsx")[0]
    assert (stored, unknown, "no stored value" in unknown.reason.about("")) == (5, "=2+4", True)


def with_part_changed(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, change(data) if name == part else data)


def test_an_old_vba_module_among_the_sheets_is_no_damage(tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(CASE_STUDY.read_bytes())
    module = b'<sheet name="Module1" sheetId="99" state="veryHidden" r:id=""/></sheets>'
    with_part_changed(path, "xl/workbook.xml", lambda xml: xml.replace(b"</sheets>", module))
    assert (first_rows(path)[0], "Module1" in open_book(path).sheet_names) == (["Setting", "Value"], False)


@pytest.mark.parametrize("code", ["yyyy-mm-dd", "[h]:mm", 14])
def test_a_date_that_would_make_calamine_panic_is_named(tmp_path, code):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        workbook.add_worksheet("S").write_number("B3", -1e12, workbook.add_format({"num_format": code}))
    with pytest.raises(InputError, match='S!B3: "-1000000000000" has a date format'):
        first_rows(tmp_path / "a.xlsx")


def test_any_other_panic_is_a_damaged_file(monkeypatch):
    class Panic(BaseException):
        pass

    def panic(*_):
        raise Panic("overflow")

    monkeypatch.setattr("clothing_gui.files.readers.xlsx.surveyed_book", panic)
    with pytest.raises(InputError, match="damaged"):
        open_book(CASE_STUDY)


@pytest.mark.parametrize("suffix", ["xls", "ods", "xlsx"])
def test_formats_and_filtered_rows_as_libreoffice_saves_them(preview, suffix):
    result = preview(Path(__file__).parent / "saved" / f"filtered_tonnes.{suffix}")
    # An .xls file does not show its formulas, so its total, which is named like a ticket, is only asked about.
    assert weights(result) == [1200, 2500] + [3700] * (suffix == "xls" and "may be a total" in doubts(result))
    assert "hidden by the sheet's filter: 3" in doubts(result)


@pytest.mark.parametrize("suffix", ["xls", "ods", "xlsx"])
def test_a_comment_a_length_of_time_a_percentage_and_a_strike_as_libreoffice_saves_them(preview, suffix):
    path = Path(__file__).parent / "saved" / f"marked_up.{suffix}"
    result = preview(path, WORK_CENTRES)
    assert result.imported.table.cells(HOURS) == [37.5, 30, 20]
    assert open_book(path).load("Centres").formats(1, lambda code: "tonnes" in code) == {}
    assert "struck through: 4" in doubts(result) and '"10%" is a percentage' in doubts(result)


def test_ods_errors_and_extent(tmp_path):
    def write(gap):
        with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
            archive.writestr("META-INF/manifest.xml", "<manifest/>")
            archive.writestr("content.xml", ODS_CONTENT.format(gap=gap))
        return tmp_path / "a.ods"

    assert first_rows(write(2))[2] == [5, "#ERROR"]
    with pytest.raises(InputError, match="A900001"):
        first_rows(write(900_000))


def test_xlsb_records_give_errors_and_extent():
    part = io.BytesIO()
    for kind, body in (
        (0, struct.pack("<I", 4)),
        (5, struct.pack("<IId", 1, 0, 2.5)),
        (3, struct.pack("<IIB", 2, 0, 7)),
    ):
        part.write(bytes([kind, len(body)]) + body)
    survey = xlsb._survey("S", part.getvalue(), set())
    assert (survey.rightmost, survey.faults) == ((4, 2), {(4, 2): "#DIV/0!"})
