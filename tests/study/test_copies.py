import copy
import pickle

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.language.messages import Fault
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Assumed, Unreadable
from tests.studies import edited


@pytest.fixture(params=[copy.deepcopy, lambda study: pickle.loads(pickle.dumps(study))], ids=["deep copy", "pickle"])
def copied(request):
    return request.param


def test_a_copy_is_solved_like_the_study(taiwan, solved, copied):
    assert solve_study(copied(taiwan), swarm=False).winner.net_cost == pytest.approx(solved.winner.net_cost)


def test_a_copy_has_the_schemas_own_columns(taiwan, copied):
    assert taiwan[schema.BATCHES].columns[1] is copied(taiwan)[schema.BATCHES].columns[1] is schema.WEIGHT


def test_a_copy_keeps_provenances_and_reasons(taiwan, copied):
    study = edited(taiwan, schema.BATCHES, 0, 1, Unreadable("?", Fault("{subject} is not {what}.", what="known")))
    other = copied(study)
    assert other == study
    assert isinstance(other[schema.YIELDS].rows[0][2], Assumed)
    assert other[schema.BATCHES].rows[0][1].reason.about("It") == "It is not known."
