"""Write a file so that a failure leaves the old one whole."""

import errno
import os
import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from clothing_gui.language.messages import say

_PAUSES = (0.02, 0.08, 0.2)  # seconds


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A temporary file beside `path`, which takes its place once it is complete."""
    path = path.resolve()
    # Replacing needs only the folder's permission, so it would override a read-only file.
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise PermissionError(errno.EACCES, say("The file is read-only"), str(path))
    temporary = path.with_name(f".{uuid.uuid4().hex[:12]}.saving")
    try:
        with temporary.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            with suppress(OSError):
                shutil.copymode(path, temporary)
        _replace_patiently(temporary, path)
    finally:
        with suppress(OSError):
            temporary.unlink(missing_ok=True)


def _replace_patiently(temporary: Path, path: Path) -> None:
    """On Windows, a virus scanner or a syncing program holds a new file for a moment."""
    for pause in _PAUSES:
        try:
            temporary.replace(path)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    temporary.replace(path)


def why_not_saved(path: Path, error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return say("{file} was not saved: the disk is full. Free some space, or save it elsewhere.", file=path.name)
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return say(
            "{file} was not saved: it is open in Excel or another program, or it or its folder is read-only. "
            "Close it, or save it under another name.",
            file=path.name,
        )
    if isinstance(error, FileNotFoundError):
        return say(
            "{file} was not saved: the folder {folder} does not exist. Choose another.",
            file=path.name,
            folder=path.parent,
        )
    return say("{file} was not saved: {cause}. Save it elsewhere.", file=path.name, cause=error.strerror or error)


def stamp(path: Path) -> tuple[int, int] | None:
    """Changes whenever the file does."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def is_same_file(one: Path, other: Path | None) -> bool:
    try:
        return other is not None and one.samefile(other)
    except OSError:
        return False


def resolved(path: Path) -> Path:
    try:
        return path.resolve()
    except OSError:  # as on a network that cannot be reached
        return path.absolute()
