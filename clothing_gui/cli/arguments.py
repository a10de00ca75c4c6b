"""The command line's grammar."""

import argparse
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from clothing_gui import __version__
from clothing_gui.cli.argparse_language import argparse_translated
from clothing_gui.cli.language_option import add_language_option
from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.cells.units.names import CHOICES
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import say, translatable, translated

PROGRAM = "clothing-planner"
_EXIT_CODES = translatable("Exit status: 0 when done, 2 for bad input, 3 when no method has a plan.")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    builders = {"solve": _solve_parser, "import": _import_parser, "learn": _learn_parser}
    at = _after_language(arguments)
    with argparse_translated():
        if at < len(arguments) and (command := arguments[at]) in builders:
            own = [*arguments[:at], *arguments[at + 1 :]]
            return add_language_option(builders[command]()).parse_args(own, argparse.Namespace(command=command))
        return add_language_option(_window_parser()).parse_args(arguments, argparse.Namespace(command="window"))


def _after_language(arguments: Sequence[str]) -> int:
    """The place of the command, since `--language` may come before it."""
    first = arguments[0] if arguments else ""
    return 2 if first == "--language" else int(first.startswith("--language="))


def _list_of_commands() -> str:
    lines = [
        say("commands:"),
        f"  {PROGRAM} solve STUDY ...    " + say("compare the sorting methods, and write a report"),
        f"  {PROGRAM} import FILE ...    " + say("bring a spreadsheet or CSV file into a study"),
        f"  {PROGRAM} learn STUDY ...    " + say("take a study's shares and yields from its records"),
        "",
        sentences(say("Each command has its own --help."), translated(_EXIT_CODES)),
    ]
    return "\n".join(lines)


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        PROGRAM,
        description=say("Plan how to sort and remanufacture used clothes. Without a command, open the window."),
        epilog=_list_of_commands(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("study", nargs="?", type=Path, metavar="STUDY", help=say("a study workbook to open"))
    parser.add_argument(
        "--version",
        action="version",
        version=f"Clothing Planner {__version__}",
        help=say("show program's version number and exit"),
    )
    parser.add_argument("--self-check", action="store_true", help=argparse.SUPPRESS)
    return parser


# The hidden flags of one letter are abbreviations that scripts may use, and that later flags would make ambiguous.
def _solve_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        f"{PROGRAM} solve", description=say("Compare a study's sorting methods."), epilog=translated(_EXIT_CODES)
    )
    add = parser.add_argument
    add("study", type=Path, metavar="STUDY", help=say("a study workbook, or a report"))
    add("--json", action="store_true", help=say("print one JSON object instead of the table"))
    add("--report", type=Path, metavar="OUT.xlsx", help=say("write the Excel report"))
    add("--first", type=_number(int, 1, math.inf), metavar="N", help=say("plan only the first N included batches"))
    add("--scenario", metavar="NAME", help=say("apply one of the study's scenarios"))
    add("--seed", type=_number(int, 0, 2**32 - 1), metavar="N", help=say("the seed of the swarm and the search"))
    add("--time-limit", type=_number(float, 0.001, 86_400), metavar="S", help=say("seconds for each method"))
    add("--no-swarm", action="store_true", help=say("go straight from simplex to the proof"))
    add("--r", dest="report", type=Path, help=argparse.SUPPRESS)
    add("--risk", action="store_true", help=say("draw the loads' shares, and say how sure the winner's profit is"))
    return parser


def _learn_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        f"{PROGRAM} learn",
        description=say("Write a copy of a study, with its shares, yields and material needs taken from its records."),
        epilog=say("Exit status: 0 when done, 2 for bad input."),
    )
    add = parser.add_argument
    add("study", type=Path, metavar="STUDY", help=say("the study to start from"))
    add("--out", required=True, type=Path, metavar="OUT.xlsx", help=say("where to save the result"))
    add("--weeks", type=_number(int, 1, math.inf), metavar="N", help=say("use only the last N weeks of the records"))
    return parser


def _import_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        f"{PROGRAM} import",
        description=say("Read a table from a file into a copy of a study. A HEADER may also be a column's letter."),
        epilog=say("Exit status: 0 when done, 2 for bad input."),
    )
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help=say("xlsx, xlsm, xls, xlsb, ods, CSV or TSV"))
    add("--table", required=True, help=say('the table to fill, such as batches or "material prices"'))
    add("--study", required=True, type=Path, metavar="STUDY", help=say("the study to start from"))
    add("--out", required=True, type=Path, metavar="OUT.xlsx", help=say("where to save the result"))
    add("--sheet", metavar="NAME", help=say("the file's sheet to read"))
    add("--all-sheets", action="store_true", help=say("also read the other sheets that have the same headers"))
    add(
        "--column",
        action="append",
        default=[],
        metavar='"OURS=THEIR HEADER"',
        help=say("which of their columns is which of ours; also Tare=HEADER, and Weight=FIRST:LAST for months"),
    )
    add(
        "--where", action="append", default=[], metavar='"HEADER=VALUE"', help=say("keep only the rows with this value")
    )
    add("--unit", choices=CHOICES, help=say("the unit of the weights, or that prices are for, whatever the file says"))
    add("--decimal", choices=(".", ","), metavar=".|,", help=say("the decimal mark of numbers written as text"))
    add("--d", dest="decimal", choices=(".", ","), help=argparse.SUPPRESS)
    add(
        "--date-order",
        choices=[order.value for order in DateOrder],
        help=say("the order of day, month and year, where the dates do not show it"),
    )
    add("--encoding", help=say("the encoding of a text file, such as big5"))
    add("--header-row", type=_number(int, 0, math.inf), metavar="N", help=say("the header's row; 0 for none"))
    row = _number(int, 1, math.inf)
    add("--skip-row", type=row, action="append", default=[], metavar="N", help=say("leave out this row"))
    add(
        "--keep-row",
        type=row,
        action="append",
        default=[],
        metavar="N",
        help=say("keep this row, whatever it looks like"),
    )
    add("--hidden", choices=("keep", "skip"), help=say("what to do with rows that are hidden or filtered out"))
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument("--append", action="store_true", help=say("add to the table's rows instead of replacing them"))
    modes.add_argument("--a", dest="append", action="store_true", help=argparse.SUPPRESS)
    modes.add_argument(
        "--update", action="store_true", help=say("change the rows of the same name, and add the others")
    )
    return parser


def _number(kind: Callable[[str], float], least: float, most: float) -> Callable[[str], float]:
    def read(text: str) -> float:
        with suppress(ValueError):
            if least <= (number := kind(text)) <= most:
                return number
        if kind is not int:
            message = translatable("{value} is not a number from {least} to {most}")
        elif most < math.inf:
            message = translatable("{value} is not a whole number from {least} to {most}")
        else:
            message = translatable("{value} is not a whole number of {least} or more")
        raise argparse.ArgumentTypeError(translated(message, value=quoted(text), least=least, most=most))

    return read
