"""Hold a file as another program does on Windows: really there, and by imitation elsewhere."""

import errno
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest


@contextmanager
def held(path):
    with (_without_sharing if sys.platform == "win32" else _imitated)(path):
        yield


@contextmanager
def _without_sharing(path):
    import _winapi

    handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        yield
    finally:
        _winapi.CloseHandle(handle)


@contextmanager
def _imitated(path):
    def denying(real):
        def call(*arguments, **options):
            if path in arguments:
                raise PermissionError(errno.EACCES, "Permission denied", str(path))
            return real(*arguments, **options)

        return call

    with pytest.MonkeyPatch.context() as patch:
        for name in ("open", "replace", "unlink"):
            patch.setattr(Path, name, denying(getattr(Path, name)))
        yield
