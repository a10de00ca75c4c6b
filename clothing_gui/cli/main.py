"""Run a command, and turn bad input into messages and an exit status."""

import gc
import sys
from argparse import Namespace
from collections.abc import Sequence

from clothing_gui.cli.arguments import parse
from clothing_gui.cli.language_option import language_asked_for
from clothing_gui.cli.streams import dependable_streams
from clothing_gui.study.checks.problems import InputError

BAD_INPUT, INTERRUPTED = 2, 130


@dependable_streams()
def main(arguments: Sequence[str] | None = None) -> int:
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
        if options.command == "learn":
            from clothing_gui.cli.learn import learn_from_records

            return learn_from_records(options)
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    from clothing_gui.ui.application import run

    return run(options.study, options.self_check, options.language)
