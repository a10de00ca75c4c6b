"""The public Python interface: load a study, solve it, write a report."""

import logging
from pathlib import Path

from clothing_gui.analysis import comparison
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.files.report.workbook import export_report
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.study.checks.problems import InputError, raise_errors
from clothing_gui.study.study import Study

__all__ = ["InputError", "load_study", "solve_study", "write_report"]


_LOG = logging.getLogger("clothing_gui")


def load_study(path: str | Path) -> Study:
    """Read a study and log its notices. Raises `InputError`, listing every problem, unless it can be planned."""
    opened = open_study(Path(path))
    raise_errors(opened.problems)
    for notice in opened.problems:
        _LOG.warning("%s", notice)  # and not `warnings`, which a caller may have turned into errors
    return opened.study


def solve_study(study: Study, *, swarm: bool = True) -> Comparison:
    """Solve every sorting method. The result's `outcomes` are in the study's order."""
    if not isinstance(study, Study):
        raise TypeError(f"solve_study takes what load_study returns, not a {type(study).__name__}")
    return comparison.solve_study(study, swarm=swarm)


def write_report(result: Comparison, path: str | Path) -> None:
    """Run the analyses and write the Excel report."""
    export_report(result, Path(path))
