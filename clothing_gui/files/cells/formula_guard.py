"""Keep Excel from running text as a formula, where it gets the text through a CSV file or the clipboard.

An apostrophe goes in front, and comes off again when the text is read back.
"""

import re

_FORMULA = r"""(?=['"\s]*+[=+\-@＝＋－＠]|'*+#)"""
_CELL = rf"^(?:{_FORMULA}|(?='*+[\t\r]))"
# Quotes are no help in a CSV file: an Excel that splits on semicolons sees them in mid-cell, and ignores them.
_FIELD = rf"{_CELL}|(?<=[;\t\r\n]){_FORMULA}"
_SIGNED_NUMBER = re.compile(r"[+-][\d.,]+(?:e[+-]?\d+)?%?")


def guard_field(text: str) -> str:
    return re.sub(_FIELD, "'", text)


def unguard_field(text: str) -> str:
    return re.sub(rf"^'(?:{_FORMULA}|(?='*+[\t\r]))|(?<=[;\t\r\n])'{_FORMULA}", "", text) if "'" in text else text


def guard_cell(text: str) -> str:
    return text if _SIGNED_NUMBER.fullmatch(text) or text[:1] == "#" else re.sub(_CELL, "'", text)


def unguard_cell(text: str) -> str:
    return text[1:] if text[:1] == "'" and re.match(_CELL, text[1:]) else text
