"""What a column heading says about its column."""

import re
import unicodedata

_UNITS = frozenset(
    "h hr hrs hour hours min minutes sec seconds d days weeks months years cycles km miles".split()
)
_TIME_WORDS = (_UNITS - {"h", "hr", "d", "min", "sec"}) | set(
    "time times lifetime lifetimes life duration age ttf mileage zeit ausfallzeit lebensdauer "
    "dauer stunden temps duree heures tiempo horas tempo".split()
)
# Tried in this order: "Cycle count" would be a count, but "Number of cycles" is a time.
_ROLES = {
    "time": rf"^(t|x|h|時間|时间|время)$|\b({'|'.join(_TIME_WORDS)})\b|^cycle\b",
    "removed": r"^(r|ri|r i)$|\b(removed|removals?|withdrawn|withdrawals?|suspensions|survivors)\b"
    r"|^(number|no|n) (of )?(suspended|censored)$",
    "count": r"^(n|no|num|number|units|n units|in state|failures|weights?|nombre)$"
    r"|\b(counts?|qty|quantity|freq|frequency|frequencies|anzahl|haufigkeit|stuck)\b"
    r"|^(number|no|num) (of|in|failed)\b",
    "status": r"^(f s|f or s|s f|f c|状態|状态|статус)$|\b(status|state|event|failed|failure|fail"
    r"|censored|censor|cens|censoring|suspended|survived|flag|delta|indicator|outcome|observed"
    r"|dead|zustand|zensiert|ausfall|statut|etat|censure|estado)\b",
}


def words(heading: str) -> list[str]:
    """Lower-case words without accents: "FailureTime (h)" is failure, time, h."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold()
    plain = "".join(c for c in unicodedata.normalize("NFD", spaced) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+", plain)


def role(heading: str) -> str | None:
    """One of "time", "status", "count" and "removed", if the heading suggests it."""
    text = " ".join(words(heading))
    return next((name for name, pattern in _ROLES.items() if re.search(pattern, text)), None)


def may_number_rows(heading: str) -> bool:
    return " ".join(words(heading)) in {"n", "no", "num", "number", "units", "r", "failures"}


def may_be_a_measurement(heading: str) -> bool:
    """A weight in grams, or a resistance."""
    return " ".join(words(heading)) in {"weight", "weights", "r"}


def is_unit(cell: str) -> bool:
    parts = words(cell)
    return len(parts) == 1 and parts[0] in _UNITS and not re.search(r"\d", cell)


def meaning_of_one(heading: str) -> str | None:
    """What a status column's heading says of the code 1; see `read_status`."""
    found = set(words(heading))
    failed = found & set("event failed failure fail dead death died observed delta ausfall".split())
    censored = found & set("censored suspended survived zensiert".split())
    if found & {"not", "no", "or", "cens", "censor", "censoring"} or (failed and censored):
        return None
    if failed or censored:
        return "failed" if failed else "censored"
    return "status" if found & {"status", "statut", "estado", "статус"} else None
