"""Open a file by what it holds, whatever its extension says."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path

from clothing_gui.files.readers import ods, text, xls, xlsb, xlsx
from clothing_gui.files.readers.sheet import MOST_FILE_BYTES, MOST_UNPACKED_BYTES, Book, Sheet
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.problems import InputError

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv", ".tsv", ".txt")
_OLE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")
_PDF = Fault("{subject} is really a PDF, whatever its extension says. Save the table as .xlsx or CSV.")
_PICTURE = Fault("{subject} is really a picture, whatever its extension says. Save the table as .xlsx or CSV.")
_ARCHIVE = Fault(
    "{subject} is really a compressed archive, whatever its extension says. Save the table as .xlsx or CSV."
)
_WEB_PAGE = Fault("{subject} is really a web page, whatever its extension says. Save the table as .xlsx or CSV.")
_XML = Fault("{subject} is really an XML file, whatever its extension says. Save the table as .xlsx or CSV.")
_OTHER_FORMATS = {
    b"%PDF": _PDF,
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"\x1f\x8b": _ARCHIVE,
    b"<!doctype": _WEB_PAGE,
    b"<html": _WEB_PAGE,
    b"<table": _WEB_PAGE,
    b"<?xml": _XML,
}


class LockedError(InputError):
    """The file may be sound, but cannot be looked into now."""


def open_book(path: Path, encoding: str | None = None) -> Book:
    """The file is read whole and closed at once, so that it is never left locked."""
    data = _read(path)
    with _blamed_on(path):
        book = _recognise(data, path.name, encoding)
    if not book.sheet_names:
        raise InputError(say("{file} has no worksheet. Choose a file with a table in it.", file=path.name))

    @cache
    def load(name: str) -> Sheet:
        with _blamed_on(path):
            return book.load(name)

    return replace(book, load=load)


def _read(path: Path) -> bytes:
    try:
        if path.is_dir():  # Windows would only deny permission
            raise InputError(say("{file} is a folder. Choose a file in it.", file=path))
        size = path.stat().st_size
        if size > MOST_FILE_BYTES:
            raise InputError(
                say(
                    "{file} is {size} MB; the limit is 50 MB. Split the file.",
                    file=path.name,
                    size=f"{size / 2**20:,.1f}",
                )
            )
        data = path.read_bytes()
    except FileNotFoundError:
        raise InputError(say("{file} was not found. Check the name and the folder.", file=path)) from None
    except PermissionError as error:
        raise LockedError(
            say(
                "{file} cannot be read: it is open in Excel or another program, or you have no permission to read it. "
                "Close it there, and try again.",
                file=path,
            )
        ) from error
    except OSError as error:
        raise InputError(
            say("{file} cannot be read: {cause}. Choose a file that you can open.", file=path, cause=error.strerror)
        ) from error
    if not data.strip():
        raise InputError(say("{file} is empty. Save or download it again.", file=path.name))
    return data


def _recognise(data: bytes, name: str, encoding: str | None) -> Book:
    if data.startswith(b"PK\x03\x04"):
        return _open_archive(data, name)
    if data.startswith(_OLE):
        if _ENCRYPTED_PACKAGE in data:
            raise PermissionError
        return xls.open_xls(data)
    start = data[:200].removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    for signature, fault in _OTHER_FORMATS.items():
        if start.startswith(signature.lower()):
            raise InputError(fault.about(name))
    return text.open_text(data, name, encoding)


def _open_archive(data: bytes, name: str) -> Book:
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(part.file_size for part in archive.infolist())
    if unpacked > MOST_UNPACKED_BYTES:
        raise InputError(
            say(
                "{file} unpacks to {size} MB; the limit is 500 MB. Split the file.",
                file=name,
                size=f"{unpacked / 2**20:,.0f}",
            )
        )
    parts = {part.lower() for part in archive.namelist()}
    if "xl/workbook.xml" in parts:
        return xlsx.open_xlsx(data, archive)
    if "xl/workbook.bin" in parts:
        return xlsb.open_xlsb(data, archive)
    if "content.xml" in parts:
        return ods.open_ods(data, archive)
    raise InputError(
        say("{file} is not a spreadsheet, whatever its extension says. Save the table as .xlsx or CSV.", file=name)
    )


@contextmanager
def _blamed_on(path: Path) -> Iterator[None]:
    """The libraries fail in too many ways on a broken file to list them."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PermissionError:
        raise InputError(say("{file} is protected by a password. Save a copy without one.", file=path.name)) from None
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            say("{file} is damaged or cut off ({cause}). Save or download it again.", file=path.name, cause=error)
        ) from error
