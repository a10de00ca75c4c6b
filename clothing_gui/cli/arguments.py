"""The command line's grammar."""

import argparse
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from clothing_gui import __version__
from clothing_gui.files.cells.units.names import CHOICES

PROGRAM = "clothing-planner"
_EXIT_CODES = "Exit status: 0 when done, 2 for bad input, 3 when no method has a plan."
_COMMANDS = f"""commands:
  {PROGRAM} solve STUDY ...    compare the sorting methods, and write a report
  {PROGRAM} import FILE ...    bring a spreadsheet or CSV file into a study

Each command has its own --help. {_EXIT_CODES}"""


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    builders = {"solve": _solve_parser, "import": _import_parser}
    if arguments and arguments[0] in builders:
        return builders[arguments[0]]().parse_args(arguments[1:], argparse.Namespace(command=arguments[0]))
    return _window_parser().parse_args(arguments, argparse.Namespace(command="window"))


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        PROGRAM,
        description="Plan how to sort and remanufacture used clothes. Without a command, open the window.",
        epilog=_COMMANDS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("study", nargs="?", type=Path, metavar="STUDY", help="a study workbook to open")
    parser.add_argument("--version", action="version", version=f"Clothing Planner {__version__}")
    parser.add_argument("--self-check", action="store_true", help=argparse.SUPPRESS)
    return parser


def _solve_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        f"{PROGRAM} solve", description="Compare a study's sorting methods.", epilog=_EXIT_CODES
    )
    add = parser.add_argument
    add("study", type=Path, metavar="STUDY", help="a study workbook, or a report")
    add("--json", action="store_true", help="print one JSON object instead of the table")
    add("--report", type=Path, metavar="OUT.xlsx", help="write the Excel report")
    add("--first", type=_number(int, 1, math.inf), metavar="N", help="plan only the first N included batches")
    add("--scenario", metavar="NAME", help="apply one of the study's scenarios")
    add("--seed", type=_number(int, 0, 2**32 - 1), metavar="N", help="the seed of the swarm and the search")
    add("--time-limit", type=_number(float, 0.001, 86_400), metavar="S", help="seconds for each method")
    add("--no-swarm", action="store_true", help="go straight from simplex to the proof")
    return parser


def _import_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        f"{PROGRAM} import",
        description="Read a table from a file into a copy of a study. A HEADER may also be a column's letter.",
        epilog="Exit status: 0 when done, 2 for bad input.",
    )
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="xlsx, xlsm, xls, xlsb, ods, CSV or TSV")
    add("--table", required=True, help='the table to fill, such as batches or "material prices"')
    add("--study", required=True, type=Path, metavar="STUDY", help="the study to start from")
    add("--out", required=True, type=Path, metavar="OUT.xlsx", help="where to save the result")
    add("--sheet", metavar="NAME", help="the file's sheet to read")
    add("--all-sheets", action="store_true", help="also read the other sheets that have the same headers")
    add(
        "--column",
        action="append",
        default=[],
        metavar='"OURS=THEIR HEADER"',
        help="which of their columns is which of ours; also Tare=HEADER, and Weight=FIRST:LAST for months",
    )
    add("--where", action="append", default=[], metavar='"HEADER=VALUE"', help="keep only the rows with this value")
    add("--unit", choices=CHOICES, help="the unit of the weights, or that prices are for, whatever the file says")
    add("--decimal", choices=(".", ","), metavar=".|,", help="the decimal mark of numbers written as text")
    add("--encoding", help="the encoding of a text file, such as big5")
    add("--header-row", type=_number(int, 0, math.inf), metavar="N", help="the header's row; 0 for none")
    for flag, what in (("--skip-row", "leave out this row"), ("--keep-row", "keep this row, whatever it looks like")):
        add(flag, type=_number(int, 1, math.inf), action="append", default=[], metavar="N", help=what)
    add("--hidden", choices=("keep", "skip"), help="what to do with rows that are hidden or filtered out")
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument("--append", action="store_true", help="add to the table's rows instead of replacing them")
    modes.add_argument("--update", action="store_true", help="change the rows of the same name, and add the others")
    return parser


def _number(kind: Callable[[str], float], least: float, most: float) -> Callable[[str], float]:
    def read(text: str) -> float:
        with suppress(ValueError):
            if least <= (number := kind(text)) <= most:
                return number
        what, limit = (
            "a whole number" if kind is int else "a number",
            f"from {least} to {most}" if most < math.inf else f"of {least} or more",
        )
        raise argparse.ArgumentTypeError(f'"{text}" is not {what} {limit}')

    return read
