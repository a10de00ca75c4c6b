import re

import pytest

from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY, SAMPLE_SORTER
from clothing_gui.model.problems import problems_of
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.sample_names import with_translated_names
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.columns import Kind
from clothing_gui.study.template import new_study
from tests.chinese import in_chinese


def english_in(study):
    columns = [(table, each) for table in study for each in table.spec.columns if each.kind in (Kind.NAME, Kind.TEXT)]
    names = {cell for table, column in columns if table.spec is not schema.SETTINGS for cell in table.cells(column)}
    names |= {study.name, study.setting(settings.NOTES), *(name for table in study for name in table.across)}
    return {name for name in names if name and name.isascii() and re.search("[a-z]", name)}


@pytest.mark.parametrize("path", [CASE_STUDY, SAMPLE_SORTER], ids=lambda path: path.stem)
def test_a_sample_has_chinese_names_and_the_same_figures(path):
    english = load_study(path)
    assert with_translated_names(english) == english
    with in_chinese():
        chinese = with_translated_names(english)
    assert (english_in(chinese), find_problems(chinese)) == (set(), [])
    assert chinese.unmeasured_counts() == english.unmeasured_counts()
    for one, other in zip(problems_of(english), problems_of(chinese), strict=True):
        assert (one.supply == other.supply).all()
        assert (one.yields == other.yields).all()


def test_the_template_has_chinese_names():
    with in_chinese():
        study = new_study()
    assert (english_in(study), find_problems(study)) == (set(), [])
