"""Bring a study that was saved in an older format up to this one, from a workbook or an autosave alike.

Tables, columns and settings are read by name, so those that an older format lacks are simply empty, or at
their defaults. A step then does whatever else keeps the study's meaning.
"""

from collections.abc import Callable

from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study

FIRST_VERSION = 1
FORMAT_VERSION = 2

# For each older version, the function that takes a study to the next. It may be given a study with faults,
# and leaves rows in their order, so that a fault is still traced to its cell in the file.
STEPS: dict[int, Callable[[Study], Study]] = {1: lambda study: study}


def not_read(subject: str, since: int, place: str) -> InputProblem:
    """For something of the planner's own that bears a name from a later format."""
    message = say(
        "{subject} is taken for your own, and is not read. "
        "To have it read, set Format version to {version} in Settings.",
        subject=subject,
        version=since,
    )
    return InputProblem(message, is_notice=True, place=place)


def upgraded(study: Study, version: int) -> Study:
    for older in range(version, FORMAT_VERSION):
        study = STEPS[older](study)
    return study
