"""Make argparse say its own words in the language in use."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from clothing_gui.language.catalogue import language_in_use
from clothing_gui.language.messages import translatable

# Those of its messages that our parsers can give, spelt as in argparse so that they reach the catalogue.
MESSAGES = (
    translatable("usage: "),
    translatable("positional arguments"),
    translatable("options"),
    translatable("show this help message and exit"),
    translatable("%(prog)s: error: %(message)s\n"),
    translatable("argument %(argument_name)s: %(message)s"),
    translatable("the following arguments are required: %s"),
    translatable("unrecognized arguments: %s"),
    translatable("expected one argument"),
    translatable("ignored explicit argument %r"),
    translatable("not allowed with argument %s"),
    translatable("ambiguous option: %(option)s could match %(matches)s"),
    translatable("invalid choice: %(value)r (choose from %(choices)s)"),
)


@contextmanager
def argparse_translated() -> Iterator[None]:
    """argparse offers no way to name a catalogue, so its `_` is swapped for ours."""
    names = vars(argparse)
    original, names["_"] = names["_"], _translate
    try:
        yield
    finally:
        names["_"] = original


def _translate(message: str) -> str:
    return language_in_use().translations.gettext(message) if message in MESSAGES else message
