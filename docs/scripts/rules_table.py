"""Write the table of rules in model.md from the rules themselves: python -m docs.scripts.rules_table"""

import re
from pathlib import Path

from clothing_gui.model.rules.catalogue import RULES
from clothing_gui.model.rules.rule import Limit, Rule

MANUAL = Path(__file__).resolve().parent.parent / "model.md"
_HEADER = "| Rule | Form | Holds |\n|---|---|---|\n"


def rules_table() -> str:
    rows = (f"| {rule.name} | {(rule.__doc__ or '').splitlines()[0]} | {_when(rule)} |\n" for rule in RULES)
    return _HEADER + "".join(rows)


def _when(rule: Rule) -> str:
    if rule.switch:
        return f"by a setting, {'on' if rule.switch.default else 'off'} at first"
    return "where given" if isinstance(rule, Limit) else "always"


if __name__ == "__main__":
    text = re.sub(r"\| Rule \| Form \|.*\n(\|.*\n)+", lambda _: rules_table(), MANUAL.read_text(encoding="utf-8"))
    MANUAL.write_text(text, encoding="utf-8")
