import io
import os
import sys
from contextlib import redirect_stdout

import pytest

from clothing_gui.cli.main import main
from clothing_gui.locations import CASE_STUDY


@pytest.mark.parametrize("code_page", ["cp1252", "cp950"])
def test_both_pipes_get_utf8_whatever_the_code_page(monkeypatch, tmp_path, code_page):
    output, errors = (io.TextIOWrapper(io.BytesIO(), code_page, write_through=True) for _ in range(2))
    monkeypatch.setattr(sys, "stdout", output)
    monkeypatch.setattr(sys, "stderr", errors)
    (table := tmp_path / "新竹.csv").write_text("Batch,Weight (kg)\nA,100\n")
    main(["import", str(table), "--table", "batches", "--study", str(CASE_STUDY), "--out", str(tmp_path / "a.xlsx")])
    main(["solve", "舊衣.xlsx"])
    assert "新竹.csv".encode() in output.buffer.getvalue()
    assert "舊衣.xlsx".encode() in errors.buffer.getvalue()


def test_the_report_is_written_though_the_reader_has_left(tmp_path, monkeypatch):
    def export_report(comparison, path, **_):  # the real one takes seconds
        path.touch()
        return []

    reading, writing = os.pipe()
    os.close(reading)
    monkeypatch.setattr("clothing_gui.files.report.workbook.export_report", export_report)
    with os.fdopen(writing, "w") as pipe, redirect_stdout(pipe):
        assert main(["solve", str(CASE_STUDY), "--no-swarm", "--report", str(tmp_path / "a.xlsx")]) == 0
    assert (tmp_path / "a.xlsx").exists()
