"""Every shipped catalogue is whole and sound. `python -m docs.scripts.catalogue` brings them up to date."""

import re
from collections import Counter
from string import Formatter

import pytest

from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.settings import ALL_SETTINGS
from docs.scripts.catalogue import (
    LANGUAGES,
    ROOT,
    forms,
    main,
    read_catalogue,
    source_messages,
    untranslated,
    write_catalogue,
)

GLOSSARY = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def source():
    return source_messages()


@pytest.fixture(scope="module")
def catalogues():
    return {path.stem: read_catalogue(path) for path in LANGUAGES.glob("*.po")}


@pytest.fixture(params=sorted(path.stem for path in LANGUAGES.glob("*.po")))
def code(request):
    return request.param


def entries(catalogue):
    """Each message's English forms and its translated ones."""
    return [(forms(each.id), forms(each.string)) for each in catalogue if each.id]


def wordings(catalogue):
    return {english[0]: texts[0] for english, texts in entries(catalogue)}


def fields(text):
    named = {part[1:] for part in Formatter().parse(text) if part[1] is not None}
    return named, sorted(re.findall(r"%(?:\(\w+\))?[sr]\b", text, re.ASCII))


def has_menu_key(text):
    return bool(re.search(r"&[\w{]", text.replace("&&", "")))


def glossary_terms(code):
    terms, headers = [], []
    for line in GLOSSARY.splitlines():
        cells = [cell.strip() for cell in line.strip("|").split("|")]
        if cells[0] == "English":
            headers = cells
        elif line.startswith("| ") and code in headers:
            terms.append((cells[0], cells[headers.index(code)]))
    return terms


def test_every_message_is_translated(catalogues, code, source):
    assert sorted(source.keys() - wordings(catalogues[code]).keys()) + untranslated(catalogues[code]) == []


def test_no_message_is_stale(catalogues, code, source):
    current = {(text, each.plural) if each.plural else (text,) for text, each in source.items()}
    assert [english for english, _ in entries(catalogues[code]) if tuple(english) not in current] == []


def test_translations_keep_their_fields(catalogues, code):
    # The plural's fields must all be shown, also by a language with a single form. Its other forms may be like either.
    differing = [
        (english, texts)
        for english, texts in entries(catalogues[code])
        if fields(texts[-1]) != fields(english[-1]) or any(fields(text) not in map(fields, english) for text in texts)
    ]
    assert differing == []


def test_translations_keep_their_menu_keys(catalogues, code):
    pairs = wordings(catalogues[code]).items()
    assert [english for english, text in pairs if has_menu_key(english) != has_menu_key(text)] == []


def test_the_glossary_agrees_with_the_catalogue(catalogues, code):
    texts, terms = wordings(catalogues[code]), glossary_terms(code)
    assert terms, f"docs/glossary.md has no column for {code}"
    assert [(english, term, texts[english]) for english, term in terms if texts.get(english, term) != term] == []


def test_a_workbooks_names_are_valid_and_distinct(catalogues, code):
    texts = wordings(catalogues[code])
    titles = [spec.title for spec in ALL_TABLES]
    tables = [ALL_SETTINGS, *(spec.columns for spec in ALL_TABLES)]
    groups = [titles, ["yes", "no"], *([column.header for column in columns] for columns in tables)]
    groups += [[each.spelling for each in column.choices] for columns in tables for column in columns]
    counts = [Counter(name_key(texts.get(name, name)) for name in group) for group in groups]
    assert [name for count in counts for name in count if count[name] > 1] == []
    assert [texts[title] for title in titles if not re.fullmatch(r"(?!')[^\\/?*\[\]:]{1,31}(?<!')", texts[title])] == []


def test_the_chinese_is_taiwans(catalogues):
    text = "\n".join(wordings(catalogues["zh_TW"]).values())
    assert {each for each in set(text + GLOSSARY) if not each.encode("cp950", "ignore")} == set()  # no Simplified forms
    avoided = ("再利用", "文件夾", "默認", "設置", "導入", "導出", "單元格", "信息", "軟件", "千克")
    assert [word for word in avoided if word in text] == []


def test_the_script_starts_a_language_and_keeps_it_in_step(tmp_path, capsys):
    module, path = tmp_path / "module.py", tmp_path / "pl.po"
    module.write_text('say("Kept")\nsay("Gone")\n')
    assert main(["--new", "pl"], tmp_path, tmp_path) == 1
    catalogue = read_catalogue(path)
    catalogue["Kept"].string, catalogue["Gone"].string = "Zachowane", "Usunięte"
    write_catalogue(catalogue, path)
    assert main([], tmp_path, tmp_path) == 0

    module.write_text('say_counted("{count} bale", "{count} bales", 2)\nsay("Gone now")\nsay("Kept")\n')
    assert main(["--new", "pl"], tmp_path, tmp_path) == 1
    assert entries(read_catalogue(path)) == [
        (["Gone now"], [""]),
        (["Kept"], ["Zachowane"]),
        (["{count} bale", "{count} bales"], ["", "", ""]),
    ]
    assert "2 of 3 messages lack a translation.\n  'Gone now'" in capsys.readouterr().out
    written = path.read_bytes()
    main([], tmp_path, tmp_path)
    assert path.read_bytes() == written
