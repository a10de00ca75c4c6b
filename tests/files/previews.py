"""What an import preview holds, in the form that tests compare."""

from pathlib import Path

from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import schema

AWKWARD = Path(__file__).parent / "importing" / "awkward"  # invented files, each with one trait of real ones


def batches(preview):
    assert errors_in(preview.problems) == []
    return [row[:2] for row in preview.study[schema.BATCHES].rows]


def said(preview):
    return "\n".join(map(str, preview.problems))


def weights(preview):
    return [kg for _, kg in batches(preview)]


def doubts(preview):
    return "\n".join(str(problem) for problem in preview.problems if problem.is_doubt)


def table(header, *rows):
    """A CSV text from rows that are parted by spaces, with _ for a space."""
    return "\n".join([header, *" ".join(rows).split()]).replace("_", " ") + "\n"
