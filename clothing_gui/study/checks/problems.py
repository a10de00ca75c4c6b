"""How a fault in the planner's input is described."""

from collections.abc import Iterable
from dataclasses import dataclass

from clothing_gui.language.messages import say
from clothing_gui.study.tables.spec import TableSpec


@dataclass(frozen=True)
class InputProblem:
    """A fault and its cure. A notice is worth knowing, but does not prevent a plan."""

    message: str
    table: TableSpec | None = None
    row: int | None = None
    column: int | None = None
    is_notice: bool = False
    place: str = ""  # the sheet and cell in the file, where it was read from one
    is_doubt: bool = False  # a notice that the file may have been misread
    flag: str = ""  # the command line's way to put it right, which the window leaves out

    @classmethod
    def doubt(
        cls,
        message: str,
        table: TableSpec | None = None,
        row: int | None = None,
        column: int | None = None,
        place: str = "",
        flag: str = "",
    ) -> "InputProblem":
        return cls(message, table, row, column, is_notice=True, place=place, is_doubt=True, flag=flag)

    @property
    def rank(self) -> int:
        """Errors come first, then doubts, then routine notices."""
        return 2 * self.is_notice - self.is_doubt

    def __str__(self) -> str:
        place = self.place or (self.table.label if self.table else "")
        message = self._with_flag() if self.flag else self.message
        return say("{place}: {message}", place=place, message=message) if place else message

    def _with_flag(self) -> str:
        """In brackets, before the last full stop."""
        words = self.message.rstrip(".。")
        return f"{words} ({self.flag}){self.message[len(words) :]}"


class InputError(Exception):
    """Input that cannot be used, with all of its problems."""

    def __init__(self, problems: str | Iterable[InputProblem]) -> None:
        self.problems = [InputProblem(problems)] if isinstance(problems, str) else list(problems)
        super().__init__("\n".join(map(str, self.problems)))


def errors_in(problems: Iterable[InputProblem]) -> list[InputProblem]:
    return [problem for problem in problems if not problem.is_notice]


def raise_errors(problems: Iterable[InputProblem]) -> None:
    if errors := errors_in(problems):
        raise InputError(errors)
