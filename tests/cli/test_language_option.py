import json
import subprocess
import sys

import openpyxl
import pytest

from clothing_gui.cli.main import main
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.language.catalogue import ENGLISH, language_in_use
from clothing_gui.language.wrapping import text_width
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.tables import schema, settings

CHINESE = ["--language", "zh_TW"]
TICKETS = """某某環保企業社 地磅日報表
過磅單號,日期,車號,供應商,總重,空車重,淨重
A0012,115/11/03,ABC-1234,大安社區,5320,3576,1744
A0013,115年11月4日,KLM-0088,慈善商店,4402,3537,865
合計,,,,9722,7113,2609
"""


@pytest.mark.parametrize("command", [[], ["solve"], ["import"]], ids=str)
def test_the_help_is_in_the_language_which_then_goes_back(capsys, command):
    with pytest.raises(SystemExit):
        main([*command, "--help", "--language", "zh-tw"])
    assert capsys.readouterr().out.startswith("用法")
    assert language_in_use() is ENGLISH


def test_an_unknown_language_is_refused_with_those_that_there_are(capsys):
    with pytest.raises(SystemExit):
        main(["solve", str(CASE_STUDY), "--language", "xx"])
    assert "zh_TW" in capsys.readouterr().err


@pytest.mark.parametrize("budget", [None, 1.0])
def test_the_json_is_english_in_any_language(taiwan, tmp_path, capsys, budget):
    study = taiwan.with_setting(settings.MIX_METHODS, True).with_setting(settings.BUDGET, budget)
    save_study(study, tmp_path / "a.xlsx")
    results = []
    for language in ([], CHINESE):
        main(["solve", str(tmp_path / "a.xlsx"), "--json", "--no-swarm", *language])
        results.append(json.loads(capsys.readouterr().out) | {"solve_seconds": 0})
    assert results[0] == results[1]
    assert ("reason" in results[1]["methods"][-1]) == bool(budget)


def test_chinese_text_fits_the_terminal_and_its_tables_line_up(capsys):
    assert main(["solve", str(CASE_STUDY), "--no-swarm", *CHINESE]) == 0
    _, sentence, table, *_ = capsys.readouterr().out.split("\n\n")
    assert not sentence.isascii()
    assert max(map(text_width, sentence.splitlines())) <= 110
    assert len({text_width(line[: line.index("%")]) for line in table.splitlines()[1:]}) == 1


@pytest.mark.parametrize(
    "options",
    [
        ["--table", "batches"],
        ["--table", "批次", *CHINESE],
        ["--table", "批次", "--column", "重量=總重", "--column", "空車重=空車重", "--column", "批號=過磅單號"],
        ["--table", "Batches", "--column", "Weight=淨重", *CHINESE],
    ],
)
def test_a_big5_ticket_file_with_roc_dates(tmp_path, options):
    (tmp_path / "地磅.csv").write_bytes(TICKETS.encode("big5"))
    out = tmp_path / "a.xlsx"
    assert main(["import", str(tmp_path / "地磅.csv"), "--study", str(CASE_STUDY), "--out", str(out), *options]) == 0
    batches = load_study(out)[schema.BATCHES]
    found = zip(*map(batches.cells, (schema.BATCH, schema.WEIGHT, schema.DATE, schema.BATCH_SUPPLIER)), strict=True)
    assert [" ".join(map(str, row)) for row in found] == [
        "A0012 1744.0 2026-11-03 大安社區",
        "A0013 865.0 2026-11-04 慈善商店",
    ]
    assert openpyxl.load_workbook(out).sheetnames[0] == ("設定" if "zh_TW" in options else "Settings")


def test_an_english_solve_reads_no_catalogue_whatever_the_system_speaks(monkeypatch):
    script = (
        "import sys; from clothing_gui.language import catalogue; catalogue.read_language = None;"
        "from clothing_gui.cli.main import main; sys.exit(main(['solve', sys.argv[1], '--json', '--no-swarm']))"
    )
    monkeypatch.setenv("LANGUAGE", "zh_TW")
    assert subprocess.run([sys.executable, "-c", script, CASE_STUDY], capture_output=True).returncode == 0


@pytest.mark.parametrize("flag", [CHINESE, ["--language=zh_TW"]])
def test_the_language_may_come_before_the_command(capsys, flag):
    assert main([*flag, "solve", str(CASE_STUDY)]) == 0
    assert "資源回收率" in capsys.readouterr().out
