"""Text for users: whole sentences with named fields, so that a translator can put them in any order.

Text that is fixed before the language is known is marked as `translatable`, and `translated` when shown.
"""

from dataclasses import dataclass

from clothing_gui.language.catalogue import language_in_use

# How Babel finds the messages: each name, and the places of its arguments that are messages.
KEYWORDS = {"say": (1,), "say_counted": (1, 2), "translatable": (1,), "Plural": (1, 2), "Fault": (1,)}


def translatable(message: str) -> str:
    return message


def translated(message: str, /, **fields: object) -> str:
    # To gettext, the empty message is the catalogue's own header.
    return language_in_use().translations.gettext(message).format(**fields) if message else ""


def say(message: str, /, **fields: object) -> str:
    """`message` is written out in the call, so that it can be extracted."""
    return translated(message, **fields)


def say_counted(singular: str, plural: str, count: int, /, **fields: object) -> str:
    """The count is also the field `count`."""
    return language_in_use().translations.ngettext(singular, plural, count).format(count=f"{count:,}", **fields)


@dataclass(frozen=True)
class Plural:
    singular: str
    plural: str

    def of(self, count: int, **fields: object) -> str:
        return say_counted(self.singular, self.plural, count, **fields)


class Fault:
    """What is wrong with a value, and the cure, in a sentence whose `subject` is named by whoever shows it."""

    def __init__(self, message: str, /, **fields: object) -> None:
        self._message, self._fields = message, fields

    def about(self, subject: str) -> str:
        return translated(self._message, subject=subject, **self._fields)
