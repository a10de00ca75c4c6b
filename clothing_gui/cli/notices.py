"""A notice as a line on a terminal."""

from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem


def notice_line(notice: InputProblem | str) -> str:
    if isinstance(notice, InputProblem) and notice.is_doubt:
        return say("Warning: {message}", message=notice)
    return say("Notice: {message}", message=notice)
