from pathlib import Path

import openpyxl
import pytest

from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.autosave import Origin, read_autosave, write_autosave
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.template import new_study
from tests.files import next_format
from tests.files.next_format import AIM, RECEIVED, SPEEDS, STATE
from tests.studies import edited

SAVED = Path(__file__).parent / "saved"
ORIGIN = Origin(Path("plant.xlsx"), (1_700_000_000_000_000_000, 12_345), ("charts",))


def contents(study):
    """Every cell with its type, which holds its provenance, by its table, row and column."""
    return {
        (table.spec.title, table.row_label(row), column.header): (type(cell), cell)
        for table in study
        for row, cells in enumerate(table.rows)
        for column, cell in zip(table.columns, cells, strict=True)
    }


def with_version(tmp_path, version):
    workbook = openpyxl.load_workbook(SAVED / "format_1.xlsx")
    workbook["Settings"]["B2"] = version
    workbook.save(tmp_path / "a.xlsx")
    return tmp_path / "a.xlsx"


def test_every_older_version_has_a_step():
    assert sorted(migrations.STEPS) == list(range(1, migrations.FORMAT_VERSION))


@pytest.mark.parametrize("version", range(1, migrations.FORMAT_VERSION + 1))
def test_every_version_has_a_saved_workbook_and_autosave_of_one_study(version):
    workbook = SAVED / f"format_{version}.xlsx"
    assert openpyxl.load_workbook(workbook)["Settings"]["B2"].value == version
    assert read_autosave(SAVED / f"format_{version}.autosave")[0] == load_study(workbook)


def test_an_autosave_of_this_version_is_written_as_the_saved_one(tmp_path):
    saved = SAVED / f"format_{migrations.FORMAT_VERSION}.autosave"
    write_autosave(tmp_path / "a", *read_autosave(saved))
    assert (tmp_path / "a").read_text().splitlines() == saved.read_text().splitlines()


@pytest.mark.parametrize(
    "read",
    [lambda: load_study(SAVED / "format_1.xlsx"), lambda: read_autosave(SAVED / "format_1.autosave")[0]],
    ids=["workbook", "autosave"],
)
def test_the_next_format_opens_format_1_whole(monkeypatch, read):
    before = contents(read())
    next_format.install(monkeypatch)
    study = read()
    assert before.items() <= contents(study).items()
    assert study.setting(AIM) == "rate"
    assert {*study[schema.BATCHES].cells(RECEIVED), *study[schema.BATCHES].cells(STATE)} == {None}
    assert study[SPEEDS].names() == study[schema.PRODUCTS].names()
    assert list(study[SPEEDS].across) == study[schema.METHODS].names()


def test_the_next_format_keeps_the_origin_of_an_older_autosave(monkeypatch):
    next_format.install(monkeypatch)
    assert read_autosave(SAVED / "format_1.autosave")[1] == ORIGIN


def test_a_sealed_sheet_may_lack_a_newer_column(taiwan, monkeypatch, tmp_path):
    study = edited(edited(taiwan, schema.BATCHES, 0, 3, "Wet"), schema.BATCHES, 1, 1, -5.0)
    save_study(study, tmp_path / "a.xlsx")
    before = contents(study)
    next_format.install(monkeypatch)
    opened = open_study(tmp_path / "a.xlsx")
    assert before.items() <= contents(opened.study).items()
    assert ([problem.place for problem in opened.problems], opened.extras) == (["Batches!B3"], [])


def test_a_step_is_not_applied_to_a_study_of_its_own_version(monkeypatch, tmp_path):
    next_format.install(monkeypatch)
    study = edited(new_study(), SPEEDS, 1, 1, 40.0)
    save_study(study, tmp_path / "a.xlsx")
    write_autosave(tmp_path / "a", study, ORIGIN)
    assert study.setting(AIM) == "profit"
    assert (load_study(tmp_path / "a.xlsx"), read_autosave(tmp_path / "a")) == (study, (study, ORIGIN))


def test_steps_follow_one_another(taiwan, monkeypatch):
    def signing(text):
        return lambda study: study.with_setting(settings.NAME, study.name + text)

    monkeypatch.setattr(migrations, "FORMAT_VERSION", 4)
    monkeypatch.setattr(migrations, "STEPS", {3: signing("c"), 1: signing("a"), 2: signing("b")})
    assert migrations.upgraded(taiwan, 2).name == taiwan.name + "bc"


def test_a_fault_in_a_row_that_a_step_added_is_placed_on_its_sheet(monkeypatch):
    next_format.install(monkeypatch)
    monkeypatch.setitem(migrations.STEPS, 1, lambda study: append_rows(study, schema.METHODS, [("New", -1.0)]))
    problems = open_study(SAVED / "format_1.xlsx").problems
    assert [problem.place for problem in problems if "is negative" in problem.message] == ["Methods"]


def test_files_of_a_newer_format_are_refused(monkeypatch, tmp_path):
    with monkeypatch.context() as later:
        next_format.install(later)
        save_study(new_study(), tmp_path / "a.xlsx")
        write_autosave(tmp_path / "a", new_study(), None)
    with pytest.raises(InputError, match="newer than this program's"):
        load_study(tmp_path / "a.xlsx")
    with pytest.raises(ValueError, match="newer format"):
        read_autosave(tmp_path / "a")


@pytest.mark.parametrize("version", [None, "1.0", "1,0", "１"])
def test_a_blank_version_and_any_spelling_of_1_are_format_1(monkeypatch, tmp_path, version):
    next_format.install(monkeypatch)
    assert load_study(with_version(tmp_path, version)).setting(AIM) == "rate"


@pytest.mark.parametrize("version", [0, 1.5, "one"])
def test_what_is_no_version_is_refused(monkeypatch, tmp_path, version):
    next_format.install(monkeypatch)
    with pytest.raises(InputError, match=r"Settings!B2: .* is not a version"):
        load_study(with_version(tmp_path, version))


def test_a_new_column_is_saved_in_a_long_table(monkeypatch, tmp_path):
    next_format.install(monkeypatch)
    rows = [(f"T{number}", 5.0, number % 7 > 0, None, None, "offered") for number in range(10_001)]
    study = append_rows(new_study(), schema.BATCHES, rows)
    save_study(study, tmp_path / "a.xlsx")
    write_autosave(tmp_path / "a", study, None)
    assert load_study(tmp_path / "a.xlsx") == read_autosave(tmp_path / "a")[0] == study


@pytest.mark.parametrize("lines", [0, 1, 5])
def test_an_autosave_that_is_cut_off_is_refused(tmp_path, lines):
    (tmp_path / "a").write_text("\n".join((SAVED / "format_1.autosave").read_text().splitlines()[:lines]))
    with pytest.raises(ValueError, match="not an autosave"):
        read_autosave(tmp_path / "a")
