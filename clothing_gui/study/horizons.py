"""The Horizons setting: a list of batch counts, as people write one."""

import re
import unicodedata

from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.cells import text_of

_SEPARATORS = r"[ ,;、]*"
# No study has 100,000 batches, so at most two digits lead a count's thousands.
_COUNT = r"[1-9]\d?[,.' ]\d{3}(?!\d)|\d{1,9}(?!\d)"


def stated_horizons(study: Study) -> list[int] | None:
    """None where the setting is no list of counts. `1,000; 2,500` is two counts, and `4,8,10` three."""
    text = " ".join(unicodedata.normalize("NFKC", text_of(study.setting(settings.HORIZONS))).split())
    if not re.fullmatch(rf"{_SEPARATORS}(?:(?>{_COUNT}){_SEPARATORS})*", text):
        return None
    grouped = [int(re.sub(r"\D", "", count)) for count in re.findall(_COUNT, text)]
    plain = [int(count) for count in re.findall(r"\d+", text)]
    # One separator between rising counts, as in 4,8,100, only parts them. But 2,500 is one count.
    is_list = len(set(re.findall(r"\D+", text))) == 1 and plain == sorted(plain) and not re.search(r"[.']|\D0", text)
    return plain if is_list and (len(plain) > 2 or sum(grouped) > len(study.included_batches()) + 9_999) else grouped
