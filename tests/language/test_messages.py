import ast
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.extract import extract_from_dir

import clothing_gui
from clothing_gui.analysis.results.verdict import verdict
from clothing_gui.language.catalogue import language_coded, language_in_use, read_language, speaking, use_language
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import KEYWORDS, say, say_counted

SOURCE = Path(clothing_gui.__file__).parent
POLISH = r"""
msgid ""
msgstr ""
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

msgid "{count} batch"
msgid_plural "{count} batches"
msgstr[0] "{count} partia"
msgstr[1] "{count} partie"
msgstr[2] "{count} partii"

msgid "{method} wins on both rate and cost, with {figures}."
msgstr "{figures}: wygrywa {method}."
"""


@pytest.fixture
def in_polish(tmp_path):
    (path := tmp_path / "pl.po").write_text(POLISH, encoding="utf-8")
    before = language_in_use()
    use_language(read_language(path))
    yield
    use_language(before)


def test_a_catalogue_gives_plurals_lists_and_its_own_order_of_fields(solved, in_polish):
    counts = [say_counted("{count} batch", "{count} batches", count) for count in (1, 3, 5)]
    assert listed(counts) == "1 partia, 3 partie i 5 partii"
    assert verdict(solved).endswith("137,732 TWD: wygrywa By wear.")


def test_braces_in_the_planners_text_stay_text():
    assert say("Plan - {method}", method="{0} {x}") == "Plan - {0} {x}"


def test_sentences_are_spaced_as_their_script_is():
    assert [sentences("A.", "", "B."), sentences("甲。", "乙。")] == ["A. B.", "甲。乙。"]


def test_a_chinese_list_sets_figures_apart_from_its_last_word():
    with speaking(language_coded("zh_TW")):
        assert [listed(["甲", "25%", "15 筆"]), listed(["甲", "乙"])] == ["甲、25% 和 15 筆", "甲和乙"]


def message_calls():
    for path in SOURCE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = getattr(node, "func", None) and getattr(node.func, "id", None)
            if name in KEYWORDS and path.name != "messages.py":
                yield f"{path.name}:{node.lineno}", name, node


def test_babel_extracts_every_message():
    found = extract_from_dir(SOURCE, keywords=KEYWORDS)
    extracted = {message if isinstance(message, str) else message[0] for _, _, message, _, _ in found}
    missed = [place for place, _, call in message_calls() if getattr(call.args[0], "value", None) not in extracted]
    assert missed == []


def test_every_field_is_named_and_given():
    faults = []
    for place, name, call in message_calls():
        messages = [call.args[position - 1].value for position in KEYWORDS[name]]
        fields = {field for each in messages for _, field, _, _ in Formatter().parse(each) if field is not None}
        given = {keyword.arg for keyword in call.keywords} | {"say_counted": {"count"}, "Fault": {"subject"}}.get(
            name, set()
        )
        is_filled_here = name in ("say", "say_counted", "Fault") and None not in given
        if not all(map(str.isidentifier, fields)) or (is_filled_here and not fields <= given):
            faults.append(place)
    assert faults == []
