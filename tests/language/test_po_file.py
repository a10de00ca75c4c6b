import threading

from babel.messages.pofile import read_po

from clothing_gui.language.catalogue import ENGLISH, language_coded, language_codes, language_in_use, speaking
from clothing_gui.language.po_file import PoTranslations
from clothing_gui.locations import LANGUAGES

AWKWARD = r"""
#, fuzzy
msgid "Doubtful"
msgstr "可疑"

msgid "Blank"
msgstr ""

msgid ""
"Two \"lines\"\n"
"and a \\"
msgstr ""
"兩「行」\n"
"和 \\"

#~ msgid "Gone"
#~ msgstr "消失"
"""


def test_every_catalogue_reads_as_babel_reads_it():
    assert "zh_TW" in language_codes()
    for code in language_codes()[1:]:
        ours = language_coded(code).translations
        with (LANGUAGES / f"{code}.po").open("rb") as stream:
            entries = [each for each in read_po(stream) if each.id and each.string and not each.fuzzy]
        for each in entries:
            if each.pluralizable:
                assert ours.ngettext(*each.id, 1) in (*each.string, each.id[0] * (not all(each.string)))
            else:
                assert ours.gettext(each.id) == each.string


def test_what_is_not_translated_stays_english(tmp_path):
    (tmp_path / "a.po").write_bytes(AWKWARD.replace("\n", "\r\n").encode())
    translations = PoTranslations(tmp_path / "a.po")
    found = list(map(translations.gettext, ["Doubtful", "Blank", "Gone", 'Two "lines"\nand a \\']))
    assert found == ["Doubtful", "Blank", "Gone", "兩「行」\n和 \\"]


def test_speaking_is_for_one_thread_and_for_a_while():
    seen = []
    with speaking(language_coded("zh_TW")):
        other = threading.Thread(target=lambda: seen.append(language_in_use()))
        other.start()
        other.join()
        assert language_in_use().code == "zh_TW"
    assert seen == [language_in_use()] == [ENGLISH]
