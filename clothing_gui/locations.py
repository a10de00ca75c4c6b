"""Where the shipped files are, and where the planner's own settings go."""

import os
from pathlib import Path

import platformdirs

APP_NAME = "Clothing Planner"
_PACKAGE = Path(__file__).resolve().parent
# A wheel and a frozen app carry these folders inside the package; a checkout has them beside it.
_SHIPPED = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent

RESOURCES = _SHIPPED / "resources"
LANGUAGES = RESOURCES / "languages"
SAMPLES = _SHIPPED / "sample_data"
GUIDE = _SHIPPED / "docs" / "guide.md"
CASE_STUDY = SAMPLES / "taiwan.xlsx"
SAMPLE_SORTER = SAMPLES / "sorter.xlsx"


def guide_in(language: str) -> Path:
    """The English one, where the language has none."""
    translated = LANGUAGES / language / GUIDE.name
    return translated if translated.is_file() else GUIDE


def data_folder() -> Path:
    """For autosaves, the log, recent files and remembered imports. It may not exist yet."""
    return Path(os.environ.get("CLOTHING_PLANNER_DATA") or platformdirs.user_data_dir(APP_NAME, appauthor=False))
