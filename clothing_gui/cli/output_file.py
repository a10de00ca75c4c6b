"""Check where a command is to write, before it does the work."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from clothing_gui.files.readers.book import LockedError, open_book
from clothing_gui.files.saving import is_same_file, why_not_saved
from clothing_gui.files.workbook.reader import own_parts
from clothing_gui.files.workbook.titles import is_study
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError


@contextmanager
def writing_workbook(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(why_not_saved(path, error)) from error


def check_output(path: Path, not_over: Path | None) -> None:
    if path.suffix.lower() != ".xlsx":
        raise InputError(say("{file} will be an Excel workbook. Give it a name that ends in .xlsx.", file=path.name))
    with writing_workbook(path):
        if not path.parent.is_dir():
            raise FileNotFoundError
    if is_same_file(path, not_over):
        raise InputError(
            say("{file} is the file being read, and would be overwritten. Give another name.", file=path.name)
        )


def protect_own_work(path: Path, known: list[str] | None) -> None:
    """Of a file other than the study, only the sheets and charts are looked at, which is quick."""
    try:
        book = open_book(path)
    except LockedError:
        raise
    except InputError:
        return
    extras = known or (own_parts(book) if is_study(book) else [])
    if extras:
        raise InputError(
            say(
                "{file} holds {extras}, which saving would drop. Give --out another name.",
                file=path.name,
                extras=listed(extras, 4),
            )
        )
