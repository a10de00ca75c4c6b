"""Every translated guide keeps step with the English one, and calls things what the window calls them."""

import re

import pytest
from PySide6.QtGui import QTextDocument

from clothing_gui.locations import GUIDE, LANGUAGES
from docs.scripts.catalogue import forms, read_catalogue

GLOSSARY = GUIDE.with_name("glossary.md")


@pytest.fixture(params=sorted(LANGUAGES.glob(f"*/{GUIDE.name}")), ids=lambda path: path.parent.name)
def guide(request):
    return request.param


def outline(path):
    """For each heading: its level, and the list items and table rows under it."""
    sections = re.split(r"^(?=#)", path.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
    return [
        (section.split()[0], len(re.findall(r"\n(?:-|\d+\.) ", section)), section.count("\n|")) for section in sections
    ]


def test_it_has_the_english_headings_lists_and_tables(guide):
    assert outline(guide) == outline(GUIDE)


def test_its_only_asterisks_are_those_in_code(guide, qapp):
    # Markdown leaves the marks showing where they have punctuation on the inside and a letter on the outside.
    text, shown = guide.read_text(encoding="utf-8"), QTextDocument()
    shown.setMarkdown(re.sub("`[^`]*`", "code", text))
    assert [line for line in shown.toPlainText().splitlines() if "*" in line] == []


def test_its_bold_terms_are_in_the_catalogue_or_the_glossary(guide):
    catalogue = read_catalogue(LANGUAGES / f"{guide.parent.name}.po")
    messages = "\n".join(text for each in catalogue for text in forms(each.string))
    known = messages.replace("&", "") + GLOSSARY.read_text(encoding="utf-8")
    terms = re.findall(r"\*\*(.+?)\*\*", guide.read_text(encoding="utf-8"))
    # A path through the menus is several messages, and a figure stands for a message's field.
    parts = {part.strip() for term in terms for part in re.split(r">|\d[\d.,]*%", term)}
    assert parts
    assert sorted(part for part in parts if part not in known) == []
