"""The command line in a pseudo-language."""

import argparse
import inspect
import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from clothing_gui.cli import argparse_language
from clothing_gui.cli.arguments import PROGRAM
from clothing_gui.files.cells.units.names import CHOICES
from clothing_gui.files.readers.encoding import ENCODINGS
from clothing_gui.language.catalogue import language_codes
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.tables import settings
from tests.files.missed_english import missed_english, names_in, strict_pseudo_language
from tests.files.previews import AWKWARD
from tests.pseudo_language import pseudo_language

GRAMMAR = "solve import learn h keep skip STUDY FILE TABLE NAME OUT.xlsx OURS THEIR HEADER VALUE ENCODING dmy mdy ymd"
IMPORT = ("--table", "batches", "--study", "1.xlsx", "--out", "2.xlsx")


@pytest.fixture(autouse=True)
def in_a_folder_with_a_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(CASE_STUDY, "1.xlsx")
    Path("3.csv").write_bytes("Lot,kg,Zoo,Zoo\n1,5,é,1\n2,7,é,2\n".encode("cp1252"))


@pytest.fixture
def missed(run, taiwan):
    def missed(*arguments, names=()):
        with strict_pseudo_language():
            _, out, err = run(*arguments)
        assert "⟦" in out + err
        own = [name for table in taiwan for name in table.names()]
        return missed_english([out, err], [*names, *own, *ENCODINGS.values(), "xlsx", "csv", "Zoo", "Lot", "kg"])

    return missed


@pytest.mark.parametrize("command", [[], ["solve"], ["import"]], ids=str)
def test_help(missed, command):
    assert missed(*command, "--help", names=[PROGRAM, *GRAMMAR.split(), *CHOICES, *language_codes()]) == {}


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve"],
        ["solve", "1.xlsx", "--first"],
        ["solve", "1.xlsx", "--first", "0"],
        ["solve", "1.xlsx", "--seed", "-1"],
        ["solve", "1.xlsx", "--time-limit", "0"],
        ["solve", "1.xlsx", "--zoo"],
        ["solve", "1.xlsx", "--s"],
        ["solve", "1.xlsx", "--json=1"],
        ["import", "3.csv", *IMPORT, "--unit", "1"],
        ["import", "3.csv", *IMPORT, "--append", "--update"],
    ],
    ids=" ".join,
)
def test_bad_grammar(run, arguments):
    with pseudo_language():
        status, _, err = run(*arguments)
    complaint = re.fullmatch(r"(?s)⟦usage: ⟧.*: error: (?:⟦argument [-\w]+: )?(.*)\n⟧", err)[1]
    assert (status, complaint[0]) == (2, "⟦")


def test_argparse_has_the_messages_that_we_translate_and_gets_its_own_back(run):
    source, before = inspect.getsource(argparse), argparse._
    assert [message for message in argparse_language.MESSAGES if repr(message)[1:-1] not in source] == []
    run("--help")
    assert argparse._ is before


@pytest.mark.parametrize("path", sorted(AWKWARD.iterdir()), ids=lambda path: path.name)
def test_awkward_imports(missed, path):
    assert missed("import", path, *IMPORT, names=names_in(path)) == {}


@pytest.mark.parametrize(
    "arguments",
    [
        ["--table", "Zoo"],
        ["--sheet", "Zoo"],
        ["--column", "Zoo"],
        ["--column", "Zoo=1"],
        ["--column", "Note=Zoo"],
        ["--column", "Note=99"],
        ["--where", "Lot=9"],
        ["--where", "Lot=1", "--decimal", ","],
        ["--encoding", "Zoo"],
        ["--encoding", "utf-8"],
        ["--header-row", "0", "--column", "Batch=1", "--column", "Weight=2", "--skip-row", "1", "--unit", "100kg"],
        ["--out", "2.csv"],
        ["--out", "9/2.xlsx"],
    ],
    ids=" ".join,
)
def test_import_options(missed, arguments):
    assert missed("import", "3.csv", *IMPORT, *arguments) == {}


@pytest.mark.parametrize("arguments", [["9.xlsx"], ["3.csv"], ["1.xlsx", "--report", "1.xlsx"]], ids=" ".join)
def test_solve_refuses(missed, arguments):
    assert missed("solve", *arguments) == {}


def test_solving_and_the_report(missed, taiwan):
    assert missed("solve", "1.xlsx", "--report", "2.xlsx", names=["TWD", taiwan.name]) == {}
    book = openpyxl.load_workbook("2.xlsx", data_only=True)
    results = book.worksheets[: book.sheetnames.index("⟦Settings⟧")]
    texts = {cell for sheet in results for row in sheet.values for cell in row if isinstance(cell, str)}
    own = [name for table in taiwan for name in table.names()] + ["TWD", taiwan.name, taiwan.setting(settings.NOTES)]
    assert len(texts) > 200
    assert missed_english(texts, [*own, "Assumptions"]) == {}  # a link to that input sheet
