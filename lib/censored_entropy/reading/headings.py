"""What a column heading says about its column."""

import re
import unicodedata

_TIME_WORDS = frozenset(
    "time times lifetime lifetimes life duration age ttf hours hour hrs cycles days minutes "
    "seconds weeks months years km miles mileage zeit ausfallzeit lebensdauer dauer stunden "
    "temps duree heures tiempo horas tempo".split()
)
_STATUS_WORDS = frozenset(
    "status state event failed failure fail censored censor cens censoring suspended survived "
    "flag delta indicator outcome observed dead zustand zensiert ausfall statut etat censure "
    "estado".split()
)
_WHOLE_HEADINGS = {
    "time": "t|x|h|時間|时间|время",
    "status": "f s|f or s|s f|f c|状態|状态|статус",
    "count": "n|num|number|units|count|counts|qty|quantity|freq|frequency|weight|weights|anzahl"
    "|nombre|number in state|(number|no|num|count) (of )?(units|items)|n units|unit count",
    "removed": "r|ri|r i|removed|removals|withdrawn|(number|units|n) (removed|withdrawn)",
}


def words(heading: str) -> list[str]:
    """Lower-case words without accents: "FailureTime (h)" is failure, time, h."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold()
    plain = "".join(c for c in unicodedata.normalize("NFD", spaced) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+", plain)


def role(heading: str) -> str | None:
    """One of "time", "status", "count" and "removed", if the heading suggests it."""
    parts = words(heading)
    for name, pattern in _WHOLE_HEADINGS.items():
        if re.fullmatch(pattern, " ".join(parts)):
            return name
    if _TIME_WORDS.intersection(parts):
        return "time"
    return "status" if _STATUS_WORDS.intersection(parts) else None


def may_number_rows(heading: str) -> bool:
    return words(heading) in (["n"], ["num"], ["number"], ["units"])


def is_unit(cell: str) -> bool:
    parts = words(cell)
    units = _TIME_WORDS | {"h", "hr", "min", "sec", "d"}
    return len(parts) == 1 and parts[0] in units and not re.search(r"\d", cell)
