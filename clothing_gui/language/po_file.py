"""Read a .po file as it is, with no compiling. Babel's reader takes ten times as long, which every start would pay."""

import codecs
import gettext
import re
from pathlib import Path

_FIELD = re.compile(r'^(msg[a-z_]+)(?:\[\d+\])? +"(.*(?:"\n".*)*)"$', re.MULTILINE)
_FUZZY = re.compile(r"^#,.*\bfuzzy\b", re.MULTILINE)


class PoTranslations(gettext.NullTranslations):
    """A message whose translation is missing or fuzzy stays English."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._forms: dict[tuple[str, ...], list[str]] = {}  # by the message, with its plural if it has one
        for entry in path.read_text(encoding="utf-8-sig").split("\n\n"):
            fields = [(name, _unquoted(text)) for name, text in _FIELD.findall(entry)]
            message = tuple(text for name, text in fields if name != "msgstr")
            forms = [text for name, text in fields if name == "msgstr"]
            if forms and all(forms) and (message == ("",) or not _FUZZY.search(entry)):
                self._forms[message] = forms
        rule = re.search(r"\bplural=([^;\n]+)", self._forms.pop(("",), [""])[0])
        self._form_for = gettext.c2py(rule[1] if rule else "n != 1")

    def gettext(self, message: str) -> str:
        forms = self._forms.get((message,))
        return forms[0] if forms else message

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        forms = self._forms.get((msgid1, msgid2))
        return forms[min(self._form_for(n), len(forms) - 1)] if forms else super().ngettext(msgid1, msgid2, n)


def _unquoted(lines: str) -> str:
    text = lines.replace('"\n"', "")
    return codecs.decode(text.encode("latin-1", "backslashreplace"), "unicode_escape") if "\\" in text else text
