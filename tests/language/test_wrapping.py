import pytest

from clothing_gui.language.wrapping import fitted, in_two, text_width, unbroken, wrapped

SENTENCE = "依磨損程度分類的資源回收率最高（92.00%），成本為 137,732 TWD。"


@pytest.mark.parametrize("width", range(12, 40))
def test_chinese_wraps_without_spaces_but_not_at_a_mark_or_in_a_number(width):
    lines = wrapped(SENTENCE, width)
    assert "".join(lines).replace(" ", "") == SENTENCE.replace(" ", "")
    assert max(map(text_width, lines)) <= width
    assert not any(line[0] in "），。" or line[-1] == "（" for line in lines)
    assert all(any(number in line for line in lines) for number in ("92.00%", "137,732"))


def test_english_wraps_at_its_spaces():
    assert wrapped("Selling price (TWD/kg), re-use", 13) == ["Selling price", "(TWD/kg),", "re-use"]


def test_a_label_breaks_in_the_middle():
    assert list(map(in_two, ["依磨損程度分", "By wear", "Rags"])) == [
        ("依磨損", "程度分"),
        ("By", "wear"),
        ("", "Rags"),
    ]


def test_a_terminals_line_counts_wide_characters_twice():
    assert [fitted("分類中", 5), fitted("ab", 3)] == ["分類 ", "ab "]


def test_only_chinese_needs_joiners_to_stay_on_one_line():
    assert [unbroken(text).replace("\N{WORD JOINER}", "+") for text in ("界限：10", "best plan")] == [
        "界+限+：+10",
        "best plan",
    ]
