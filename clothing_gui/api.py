"""The public Python interface: load a study, solve it, write a report."""

from pathlib import Path

from clothing_gui.analysis import comparison
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.files.report.workbook import export_report
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.study import Study

__all__ = ["InputError", "load_study", "solve_study", "write_report"]


def solve_study(study: Study, *, swarm: bool = True) -> Comparison:
    """Solve every sorting method. The result's `outcomes` are in the study's order."""
    return comparison.solve_study(study, swarm=swarm)


def write_report(result: Comparison, path: str | Path) -> None:
    """Run the analyses and write the Excel report."""
    export_report(result, Path(path))
