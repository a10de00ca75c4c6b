"""Standard output and error that take any name, and outlive their reader."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO


@contextmanager
def dependable_streams() -> Iterator[None]:
    output, errors = _dependable(sys.stdout), _dependable(sys.stderr)
    with redirect_stdout(output), redirect_stderr(errors):
        try:
            yield
        finally:
            output.flush()


def _dependable(stream: TextIO | None) -> Any:
    if stream is None:  # a windowed program has none
        return io.StringIO()
    if isinstance(stream, io.TextIOWrapper):
        # A terminal knows what it can show. A pipe on Windows would get the ANSI code page, which has no room for
        # another country's names.
        stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    return _Outliving(stream)


class _Outliving:
    """Drops what is written once the reader has left, as `head` does, so that the report is still written."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._reader_may_leave():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._reader_may_leave():
            self._stream.flush()

    @contextmanager
    def _reader_may_leave(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows calls a closed pipe an invalid argument
                raise
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
