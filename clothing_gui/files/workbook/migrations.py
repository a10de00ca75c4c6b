"""Bring a study that was saved in an older format up to this one, from a workbook or an autosave alike.

Tables, columns and settings are read by name, so those that an older format lacks are simply empty, or at
their defaults. A step then does whatever else keeps the study's meaning.
"""

from collections.abc import Callable

from clothing_gui.study.study import Study

FIRST_VERSION = 1
FORMAT_VERSION = 2

# For each older version, the function that takes a study to the next. It may be given a study with faults,
# and leaves rows in their order, so that a fault is still traced to its cell in the file.
STEPS: dict[int, Callable[[Study], Study]] = {1: lambda study: study}


def upgraded(study: Study, version: int) -> Study:
    for older in range(version, FORMAT_VERSION):
        study = STEPS[older](study)
    return study
