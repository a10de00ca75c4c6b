from clothing_gui.study.records.learning import learn
from clothing_gui.study.records.sorted_loads import start_of_last
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from tests.records import three_piles
from tests.ui.planner import choose, click


def questions(planner):
    choice = planner.results.analyses.question
    return {choice.itemText(place).partition(":")[0] for place in range(choice.count())}


def test_pasted_loads_are_asked_about_learnt_and_undone_in_one_step(planner, dialogs):
    window, views = planner.window, {"Risk", "Suppliers", "Plan against actual"}
    assert not window.commands.learn.isVisible()
    assert not views & questions(planner)
    window.document.load(three_piles(), None)
    planner.add_to_study("Records")
    planner.select(0, 0)
    planner.paste(
        "Date\tSupplier\tGrade 1\tGrade 2\tGrade three\n"
        "2026-01-05\tSupplier 1\t900\t50\t50\n"
        "2026-03-02\tSupplier 1\t100\t300\t600\n"
        "2026-03-03\tSuplier 1\t200\t300\t500\n"
    )
    assert len(planner.study[SORTING_RECORDS]) == 9

    def answer(dialog):
        supplier, pile = dialog.choices.values()
        choose(supplier, "It is Supplier 1")
        choose(pile, "It is Grading / Grade 3")
        click(dialog.ok_button)

    def accept(dialog):
        choose(dialog.weeks, "The last 4")
        planner.wait(lambda: "Profit goes from" in dialog.effect.text())
        assert "from 2 sorted loads. Unmeasured inputs fall from 6 to 3" in dialog.view.sentence.text()
        click(dialog.accept_button)

    dialogs.replies += [answer, accept]
    planner.click_tool(window.commands.learn)
    learnt = planner.study
    planner.press("Ctrl+Z")
    assert learnt == learn(planner.study, start_of_last(4, planner.study)).after != planner.study

    planner.wait_for_result()
    planner.open_view(analyses := planner.results.analyses)
    for question, words in (("Risk", "8 draws of 10"), ("Suppliers", "best buy"), ("Plan against", "expected")):
        choose(analyses.question, question)
        planner.wait(lambda words=words: words in analyses.view.sentence.text())
