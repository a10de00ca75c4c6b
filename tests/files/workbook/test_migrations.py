from pathlib import Path

import openpyxl
import pytest

from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.autosave import Origin, read_autosave, write_autosave
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.features import FEATURES, features_in_use, is_filled
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.plant_schema import MAKING_SPEEDS, PRODUCT_STOCK
from clothing_gui.study.template import new_study
from tests.full_plant import full_plant

SAVED = Path(__file__).parent / "saved"
ORIGIN = Origin(Path("plant.xlsx"), (1_700_000_000_000_000_000, 12_345), ("charts",))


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


@pytest.mark.parametrize("version", range(1, migrations.FORMAT_VERSION + 1))
def test_an_autosave_is_written_as_the_saved_one(tmp_path, version):
    saved = SAVED / f"format_{version}.autosave"
    study, origin = read_autosave(saved)
    write_autosave(tmp_path / "a", study, origin)
    assert origin == ORIGIN
    assert (tmp_path / "a").read_text().splitlines() == saved.read_text().splitlines()


def test_the_saved_format_2_uses_every_feature_and_opens_whole():
    opened = open_study(SAVED / "format_2.xlsx")
    assert (opened.study, opened.problems, opened.extras) == (full_plant(), [], [])
    assert all(is_filled(opened.study, part) for feature in FEATURES for part in feature.parts)


def test_what_format_1_lacks_arrives_empty_and_in_line():
    study = load_study(SAVED / "format_1.xlsx")
    assert features_in_use(study) == []
    assert study[PRODUCT_STOCK].names() == list(study[MAKING_SPEEDS].across) == study[schema.PRODUCTS].names()


def test_a_step_is_applied_only_to_older_files(monkeypatch):
    monkeypatch.setitem(migrations.STEPS, 1, lambda study: study.with_setting(settings.NAME, "Upgraded"))
    for version, is_upgraded in ((1, True), (2, False)):
        studies = load_study(SAVED / f"format_{version}.xlsx"), read_autosave(SAVED / f"format_{version}.autosave")[0]
        assert [study.name == "Upgraded" for study in studies] == [is_upgraded] * 2


def test_steps_follow_one_another(taiwan, monkeypatch):
    def signing(text):
        return lambda study: study.with_setting(settings.NAME, study.name + text)

    monkeypatch.setattr(migrations, "FORMAT_VERSION", 4)
    monkeypatch.setattr(migrations, "STEPS", {3: signing("c"), 1: signing("a"), 2: signing("b")})
    assert migrations.upgraded(taiwan, 2).name == taiwan.name + "bc"


def test_a_fault_in_a_row_that_a_step_added_is_placed_on_its_sheet(monkeypatch):
    monkeypatch.setitem(migrations.STEPS, 1, lambda study: append_rows(study, schema.METHODS, [("New", -1.0)]))
    problems = open_study(SAVED / "format_1.xlsx").problems
    assert [problem.place for problem in problems if "is negative" in problem.message] == ["Methods"]


def test_files_of_a_newer_format_are_refused(tmp_path):
    (tmp_path / "a").write_text((SAVED / "format_2.autosave").read_text().replace('"version": 2', '"version": 99'))
    with pytest.raises(InputError, match="newer than this program's"):
        load_study(with_version(tmp_path, 99))
    with pytest.raises(ValueError, match="newer format"):
        read_autosave(tmp_path / "a")


@pytest.mark.parametrize("version", [None, "1.0", "1,0", "１"])
def test_a_blank_version_and_any_spelling_of_1_are_format_1(monkeypatch, tmp_path, version):
    monkeypatch.setitem(migrations.STEPS, 1, lambda study: study.with_setting(settings.NAME, "Upgraded"))
    assert load_study(with_version(tmp_path, version)).name == "Upgraded"


@pytest.mark.parametrize("version", [0, 1.5, "one"])
def test_what_is_no_version_is_refused(tmp_path, version):
    with pytest.raises(InputError, match=r"Settings!B2: .* is not a version"):
        load_study(with_version(tmp_path, version))


def test_a_new_column_is_saved_in_a_long_table(tmp_path):
    rows = [(f"T{number}", 5.0, number % 7 > 0, None, None, None, number % 3 == 0) for number in range(10_001)]
    study = append_rows(new_study(), schema.BATCHES, rows)
    save_study(study, tmp_path / "a.xlsx")
    write_autosave(tmp_path / "a", study, None)
    assert load_study(tmp_path / "a.xlsx") == read_autosave(tmp_path / "a")[0] == study


@pytest.mark.parametrize("lines", [0, 1, 5])
def test_an_autosave_that_is_cut_off_is_refused(tmp_path, lines):
    (tmp_path / "a").write_text("\n".join((SAVED / "format_1.autosave").read_text().splitlines()[:lines]))
    with pytest.raises(ValueError, match="not an autosave"):
        read_autosave(tmp_path / "a")
