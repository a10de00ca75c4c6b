import shutil
from contextlib import ExitStack

import pytest

from clothing_gui.files.saving import replacing
from clothing_gui.locations import CASE_STUDY
from tests.holding import held


@pytest.mark.parametrize("name", ["in.csv", "study.xlsx", "out.xlsx"])
def test_whichever_file_another_program_holds_the_advice_is_to_close_it(run, tmp_path, name):
    (table := tmp_path / "in.csv").write_text("Batch,Weight (kg)\nA,100\n")
    study, out = (shutil.copy(CASE_STUDY, tmp_path / each) for each in ("study.xlsx", "out.xlsx"))
    with held(tmp_path / name):
        status, _, errors = run("import", table, "--table", "batches", "--study", study, "--out", out)
    assert status == 2
    assert all(words in errors for words in (name, "another program", "Close it"))
    assert out.read_bytes() == CASE_STUDY.read_bytes()


def test_a_folder_is_not_taken_for_a_held_file(run, tmp_path):
    assert "is a folder" in run("solve", tmp_path)[2]


def test_saving_outwaits_a_virus_scanner(tmp_path, monkeypatch):
    (path := tmp_path / "a.xlsx").write_bytes(b"old")
    with ExitStack() as scanner, replacing(path) as stream:
        stream.write(b"new")
        scanner.enter_context(held(path))
        monkeypatch.setattr("time.sleep", lambda _: scanner.close())
    assert path.read_bytes() == b"new"
