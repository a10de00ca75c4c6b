"""What an Excel cell can hold of a text."""

import re

_LONGEST_TEXT = 32_767
_NOT_IN_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


def storable(text: str) -> str:
    return text[:_LONGEST_TEXT] if text.isascii() else _NOT_IN_XML.sub("\ufffd", text[:_LONGEST_TEXT])
