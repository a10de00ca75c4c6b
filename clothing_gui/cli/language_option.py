"""`--language`, which is read before all else, so that the help and its errors are in that language too."""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from clothing_gui.language.catalogue import language_coded, language_codes, language_in_use, use_language
from clothing_gui.language.messages import say


def add_language_option(parser: argparse.ArgumentParser) -> argparse.ArgumentParser:
    words = say("the language of messages and of saved workbooks; JSON is always English")
    parser.add_argument("--language", type=_code, choices=language_codes(), help=words)
    return parser


@contextmanager
def language_asked_for(arguments: Sequence[str]) -> Iterator[None]:
    """Afterwards the language is as it was, for a caller in Python."""
    before = language_in_use()
    parser = add_language_option(argparse.ArgumentParser(add_help=False, exit_on_error=False))
    with suppress(argparse.ArgumentError):  # the command's own parser says what is wrong
        if code := parser.parse_known_args(arguments)[0].language:
            use_language(language_coded(code))
    try:
        yield
    finally:
        use_language(before)


def _code(text: str) -> str:
    """zh-tw is zh_TW."""
    return next((code for code in language_codes() if code.lower() == text.lower().replace("-", "_")), text)
