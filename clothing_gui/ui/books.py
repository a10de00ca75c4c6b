"""Choose and open a file that is to be imported."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from clothing_gui.files.readers.book import EXTENSIONS, open_book
from clothing_gui.files.readers.sheet import Book
from clothing_gui.language.messages import say, translatable
from clothing_gui.study.checks.problems import InputError
from clothing_gui.ui.asking import warn
from clothing_gui.ui.file_choice import FileType, choose_to_open
from clothing_gui.ui.tasks import wait_for

_TABLES = FileType(translatable("Spreadsheet or text"), tuple(EXTENSIONS))


def read_book(parent: QWidget, path: Path) -> Book | None:
    """None, once the planner has been told why it cannot be read."""
    try:
        return wait_for(parent, say("Reading {file}…", file=path.name), lambda _: open_book(path))
    except InputError as error:
        warn(parent, str(error))
        return None


def choose_book(parent: QWidget, title: str, path: Path | None = None) -> tuple[Path, Book] | None:
    path = path or choose_to_open(parent, title, _TABLES)
    return (path, book) if path and (book := read_book(parent, path)) else None
