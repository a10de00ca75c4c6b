"""Run a command, and turn bad input into messages and an exit status."""

import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from clothing_gui.cli.arguments import parse
from clothing_gui.cli.language_option import language_asked_for
from clothing_gui.study.checks.problems import InputError

BAD_INPUT, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    _prepare_streams()
    arguments = sys.argv[1:] if arguments is None else arguments
    with language_asked_for(arguments):
        return _run(parse(arguments))


def _run(options: Namespace) -> int:
    gc.set_threshold(200_000)  # collecting among so many new modules or cells takes up to a fifth of the time
    # Each command is imported when chosen, so that none pays for another's libraries.
    try:
        if options.command == "solve":
            from clothing_gui.cli.solve import solve

            return solve(options)
        if options.command == "import":
            from clothing_gui.cli.import_table import import_table

            return import_table(options)
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    from clothing_gui.ui.application import run

    return run(options.study, options.self_check, options.language)


def _prepare_streams() -> None:
    """A windowed program has no streams, and a legacy console cannot show every name."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
