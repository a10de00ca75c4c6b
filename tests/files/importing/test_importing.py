import openpyxl
import pytest

from clothing_gui.files.cells.values import Conventions
from clothing_gui.files.importing.audit_sheet import guess_audit_columns, read_audit
from clothing_gui.files.importing.exporting import export_table
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.preview import first_preview
from clothing_gui.files.readers.book import open_book
from clothing_gui.locations import SAMPLES
from clothing_gui.study.checks.problems import InputError, errors_in
from clothing_gui.study.editing.mixes import give_own_mix
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.catalogue import ALL_TABLES
from tests.files.previews import batches, said
from tests.studies import edited, with_awkward_names


@pytest.mark.parametrize(
    "text",
    [
        'Batch,Weight (kg)\nA,"1,744"\nB,865.5\n',
        "Wiegeprotokoll\nStand: 1.12.2026;;\n\nCharge;Brutto;Netto "
        "(kg)\nA;9.000;1.744\n\nB;9.000;865,5\nSumme;;2.609,5\n\nAlle Angaben ohne Gewähr, Stand Dezember\n",
        "Date,TICKET  NO,Gross kg,Tare kg,Net "
        "kg\n2026-01-01,A,2744,1000,1744\n2026-01-02,B,1865.5,1000,865.5\nTotal,,,,2609.5\n",
        "Lot,Weight,\n,Gross (t),Net (t)\nA,3,1.744\nB,3,0.8655\n* weighed wet\n",
        "Lot,Weight\n,(tonnes)\nA,1.744\nB,0.8655\n",
        "舊衣回收統計\n單位：公噸\n批次,重量\nA,1.744\nB,0.8655\n合計,2.6095\n",
        "번호,중량(kg)\n합계,2609.5\nA,1744\nB,865.5\n",
        "A,1744\nB,865.5\n",
        "Batch,Weight,Unit\nA,1.744,t\nB,865.5,kg\n\nEnd\n",
        "Partia;Masa [Mg]\nA;1,744\nB;0,8655\nTotal (2 lots);2,6\n",
        "Batch,Weight\nA,1.744 t\nBatch,Weight\nB,865.5 kg\n",
        "Partia;Waga [kg];Cena za kg\nA;1 744;2\nB;865,5;3\nRazem w styczniu;2 609,5;\n",
    ],
)
def test_ordinary_files_read_alike(preview, text):
    assert batches(preview(text)) == [("A", 1744), ("B", 865.5)]


def test_names_stay_as_typed_and_repeats_are_pointed_out(preview):
    result = preview("Batch,Weight\n007,1\nNA,0\n,30\nNA,4\nTotal Recycling,50\n")
    assert batches(result) == [("007", 1), ("NA", 0), ("Row 4", 30), ("NA (2)", 4), ("Total Recycling", 50)]
    assert 'in.csv!A5: Batch: "NA" is repeated' in said(result)


def test_faulty_cells_are_named_and_blank_is_not_zero(preview):
    result = preview("Batch,Weight\nA,#REF!\nB,5\nC,1,744\nD,\n")
    assert [problem.place for problem in errors_in(result.problems)] == ["in.csv!B2", "in.csv!B4", "in.csv!B5"]


def test_a_doubtful_row_is_never_taken_for_a_header_or_footnote(preview):
    result = preview("Batch,Weight\n,heavy\nB,5\nNorth Street collection point 4,\n")
    assert [problem.place for problem in errors_in(result.problems)] == ["in.csv!B2", "in.csv!B4"]


def test_a_truly_ambiguous_column_asks(preview):
    text = "Batch;Weight\nA;1,744\nB;980\n"
    assert preview(text).imported.is_ambiguous
    assert batches(preview(text, decimal_mark=".")) == [("A", 1744), ("B", 980)]


def test_two_likely_weight_columns_ask(preview):
    assert 'Which column is "Weight (kg)"?' in said(preview("Batch,Weight in,Weight out\nA,5,3\n"))


def test_a_total_among_the_filtered_rows_is_left_out_and_can_be_put_back(preview):
    text = "Site,Kind,Weight\n,clothes,60.03\nA,clothes,10.01\nA,glass,7\nB,clothes,20\nC,Clothes ,30.01\n"
    assert len(batches(preview(text, filters=((1, "clothes"),)))) == 3
    assert len(batches(preview(text, filters=((1, "clothes"),), kept_rows=frozenset([("in.csv", 1)])))) == 4


def test_replacing_says_what_goes_with_the_old_batches(preview, taiwan):
    result = preview("Batch,Weight\n2,5\n", study=give_own_mix(taiwan, [0]))
    assert result.study[schema.DELIVERIES].rows == (("2", 550, 792, 525),)
    assert "the deliveries of 9 batches and the mixes of 1" in said(result)
    assert "No stock of new material is left" in said(preview("Batch,Weight\nX,5\n"))


def test_appending_keeps_what_is_there(preview):
    assert batches(preview("Batch,Weight\n10,5\n", mode=Mode.APPEND))[9:] == [("10", 4460), ("10 (2)", 5)]


def test_a_suppliers_price_list_updates_every_product(preview):
    study = preview("Item,Price per lb\nbuttons,NT$ 4.5359237\n", schema.PRICES, Mode.UPDATE).study
    assert study[schema.PRICES].rows[:2] == (("Fabrics", 0, 4, 4, 0), ("Buttons", 10, 10, 10, 10))


def test_merged_headers_and_zero_padded_codes_in_a_workbook(preview, tmp_path):
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("Data")
    for row in (["Weighbridge"], ["Lot", "Weight (t)"], [None, "Gross", "Net"], [7, 9, 1.5], [12, 9, 2]):
        sheet.append(row)
    for cells in ("A1:C1", "A2:A3", "B2:C2"):
        sheet.merge_cells(cells)
    sheet["A4"].number_format = sheet["A5"].number_format = "000"
    workbook.save(tmp_path / "a.xlsx")
    assert batches(preview(tmp_path / "a.xlsx")) == [("007", 1500), ("012", 2000)]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("spec", ALL_TABLES, ids=str)
def test_every_table_imports_its_own_export_unchanged(preview, taiwan, tmp_path, spec, suffix):
    study = give_own_mix(with_awkward_names(taiwan), [1])
    study = edited(edited(study, schema.BATCHES, 1, 1, 1.125), schema.BATCHES, 2, 0, "Total")
    study = edited(study, schema.BATCHES, 3, 3, '-a, "b"\nc')
    export_table(study[spec], path := tmp_path / f"table{suffix}")
    result = preview(path, spec, study=study)
    assert errors_in(result.problems) == []
    assert result.imported.table.rows == study[spec].rows
    assert result.study == study


def test_a_mapping_is_remembered_by_its_headers(preview, memory, taiwan):
    chosen = preview("Ref,In,Out\nA,5,3\n", columns=(0, 2, *[None] * 5), unit="t")
    memory.remember(chosen.sheet, taiwan[schema.BATCHES], chosen.request.mapping)
    assert batches(preview("Next week\nREF,In,Out\nB,7,4\n")) == [("B", 4000)]


@pytest.mark.parametrize("mode", Mode)
def test_the_next_file_is_added_as_the_last_one_was(tmp_path, memory, taiwan, mode):
    (tmp_path / "a.csv").write_text("Ticket,Net kg\nA,500\n")
    book = open_book(tmp_path / "a.csv")
    first = first_preview(book, taiwan, schema.BATCHES, memory)
    memory.remember(first.sheet, taiwan[schema.BATCHES], first.request.mapping, mode)
    again = first_preview(book, taiwan, schema.BATCHES, memory)
    assert (first.request.mode, again.request.mode) == (Mode.REPLACE, mode)
    assert len(again.study[schema.BATCHES]) == 1 + len(taiwan[schema.BATCHES]) * (mode is not Mode.REPLACE)


def audit_in(path):
    book = open_book(path)
    sheet = book.load(book.sheet_names[0])
    return read_audit(sheet, guess_audit_columns(sheet), Conventions())[0]


def test_an_audit_by_count_shows_blanks_as_unknown(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        'categorie,etat,matiere\nJeans,Neuf,Coton\njeans ,Bon,\nRobes,Bon,"Lin, Coton"\nJeans,Bon,\n', "utf-8-sig"
    )
    audit = audit_in(path)
    assert [(pile.name, pile.share) for pile in audit.piles([0])] == [("Jeans", 0.75), ("Robes", 0.25)]
    assert (audit.piles([2])[0].name, audit.sample_size, audit.is_by_weight) == ("Unknown", 4, False)


def test_the_shipped_audit_sheets():
    audit = audit_in(SAMPLES / "audit_synthetic.xlsx")
    assert (audit.attributes, audit.sample_size, audit.is_by_weight) == (("Type", "Condition", "Material"), 160, True)
    with pytest.raises(InputError):
        audit_in(SAMPLES / "audit_blank.xlsx")
