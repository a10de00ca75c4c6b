import pytest

from clothing_gui.files.cells.arithmetic import is_arithmetic, worked_out
from clothing_gui.study.tables import schema, settings


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("=1000+200", 1200),
        ("=4200/1000", 4.2),
        (" = 2 + 3 * (4 - 1) ", 11),
        ("=10-3-2", 5),
        ("=-2^2", 4),
        ("=2^3^2", 64),
        ("=2^-1", 0.5),
        ("=200*(1+10%)", 220),
        ("=0.1+0.2-0.3", 0),
        ("=1/3*3", 1),
        ("=1.744", 1.744),
        ("=1e3+.5", 1000.5),
        ("＝１２＊４５", 540),
    ],
)
def test_sums_come_out_as_in_excel(text, answer):
    assert worked_out(text, schema.WEIGHT, ".") == answer


def test_only_this_computers_decimal_mark_is_read():
    assert worked_out("=1,5*2", schema.WEIGHT, ",") == 3
    assert worked_out("=1.500*2", schema.WEIGHT, ",") == "=1.500*2"
    assert worked_out("=1,500*2", schema.WEIGHT, ".") == "=1,500*2"


@pytest.mark.parametrize(("text", "share"), [("=40+45", 0.85), ("=1/4", 0.25), ("=50%+10%", 0.6), ("=80%*1.5", 1.2)])
def test_a_percentage_is_read_as_if_its_answer_were_typed(text, share):
    assert worked_out(text, schema.SHARE, ".") == share


def test_an_allowance_is_in_points():
    assert worked_out("=1/2", settings.RATE_ALLOWANCE, ".") == 0.005


@pytest.mark.parametrize(
    ("cause", "texts"),
    [
        ("divides by zero", ["=1/0", "=0/0", "=1/(2-2)", "=0^-1"]),
        ("has no answer", ["=9^9^9^9", "=9^(9^99)", "=(-8)^0.5", "=1e999", "=0^0"]),
        ("cannot be worked out", ["=", "=1+", "=(1", "=1)", "=1 000", "=2²", "=A1", "=SUM(1)", "=2**3", "=2(3)"]),
        ("cannot be worked out", ["=" + "(" * 900 + "1" + ")" * 900]),
        ("too long", ["=1" + "+1" * 5000]),
    ],
)
def test_anything_else_stays_as_text_with_its_cause(cause, texts):
    for text in texts:
        cell = worked_out(text, schema.WEIGHT, ".")
        assert cell == text
        assert cause in schema.WEIGHT.fault(cell).about("It")


def test_only_number_cells_take_sums():
    columns = (schema.WEIGHT, schema.BATCH, schema.NOTE, schema.DATE)
    assert [is_arithmetic("=1+1", column) for column in columns] == [True, False, False, False]
