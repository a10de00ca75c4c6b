"""Names and lists as they read in a sentence."""

import re
from collections.abc import Sequence
from typing import Literal

from clothing_gui.language.catalogue import language_in_use
from clothing_gui.language.messages import say, say_counted


def quoted(text: str, longest: int = 80) -> str:
    return say('"{text}"', text=text if len(text) <= longest else f"{text[:longest]}…")


def listed(items: Sequence[str], most: int = 6) -> str:
    """`A, B and C`, or with more than `most`, `A, B and 5 more`."""
    return _joined(items, most, "standard")


def either(items: Sequence[str], most: int | None = None) -> str:
    return _joined(items, most or len(items), "or")


def sentences(*texts: str) -> str:
    """One after another, without the empty ones."""
    return "".join(text if text.endswith(("。", "！", "？")) else f"{text} " for text in texts if text).rstrip(" ")


def _joined(items: Sequence[str], most: int, style: Literal["standard", "or"]) -> str:
    if len(items) > most:
        items = [*items[:most], say_counted("{count} more", "{count} more", len(items) - most)]
    if len(items) < 2:
        return "".join(items)
    from babel.lists import format_list  # here, since most runs of the command line list nothing

    code = language_in_use().code
    if code.startswith("zh"):  # a space sets figures and Latin words apart from the "and" or the "or"
        *firsts, before, after = items
        items = [*firsts, re.sub(r"(?<=[!-~])$", " ", before), re.sub(r"^(?=[!-~])", " ", after)]
    return format_list(list(items), style, code)
