import pytest

from clothing_gui.study.horizons import stated_horizons
from clothing_gui.study.tables import settings


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("", []),
        ("4, 8, 10", [4, 8, 10]),
        ("4,8,10", [4, 8, 10]),
        ("4 8 10", [4, 8, 10]),
        ("4，8、10;", [4, 8, 10]),
        ("4,8, 10 12", [4, 8, 10, 12]),
        ("100,200,300", [100, 200, 300]),
        ("4,8,100", [4, 8, 100]),
        ("20,100", [20, 100]),
        ("1,500,2,500", [1500, 2500]),
        ("100 200", [100, 200]),
        ("10,50,100", [10, 50, 100]),
        ("500,1000,2500", [500, 1000, 2500]),
        ("1,000; 2,500", [1000, 2500]),
        ("500, 1,000, 2,500", [500, 1000, 2500]),
        ("1,000 2,500", [1000, 2500]),
        ("1.000; 2.500", [1000, 2500]),
        ("1 000; 2\u00a0500", [1000, 2500]),
        ("500,1,000,2,500", [500, 1000, 2500]),
        ("1 000 2 500", [1000, 2500]),
        ("2,500", [2500]),
        ("4.5", None),
        ("four", None),
    ],
)
def test_counts_as_people_write_them(taiwan, text, counts):
    assert stated_horizons(taiwan.with_setting(settings.HORIZONS, text)) == counts
