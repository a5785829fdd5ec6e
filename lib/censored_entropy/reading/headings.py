"""What a column heading says about its column."""

import re
import unicodedata
from functools import lru_cache

_UNITS = frozenset(
    "h hr hrs hour hours min minutes sec seconds d days weeks months years cycles km miles".split()
)
_TIME_WORDS = (_UNITS - {"h", "hr", "d", "min", "sec"}) | set(
    "time times lifetime lifetimes life duration age ttf mileage zeit ausfallzeit lebensdauer "
    "dauer stunden temps duree heures tiempo horas tempo survival futime stime aval время".split()
)
# Tried in this order: "Cycle count" would be a count, but "Number of cycles" is a time.
_ROLES = {
    "entry": r"^(entry|enter|entered|entrance|truncation|trunctime|tstart)( time| age)?$"
    r"|\b(age|time) at entry\b|^left trunc|^(late|delayed) entry\b",
    "lower": r"^(l|lo|low|left|lower|start|from|last inspected|last inspection)"
    r"( (time|bound|limit|end|endpoint))?$|^(hours|time|days) ?(l|left|lower)$|^lower bound",
    "upper": r"^(u|hi|high|right|upper|end|stop|to|tstop)( (time|bound|limit|end|endpoint))?$"
    r"|^(hours|time|days) ?(u|right|upper)$|^upper bound",
    "time": rf"^(t|x|h|時間|时间)$|\b({'|'.join(_TIME_WORDS)})\b|^cycle\b"
    r"|\b(k|kilo|mega)(cycles|hours|miles)\b",
    "risk": r"\b(at|n|no|number) risk\b",
    "id": r"^(id|unit|serial|specimen|sample|item|part|obs|index|rank|order|subject|usubjid)"
    r"( (id|no|nr|number))?$|^failure (no|nr|number)$|\bid$",
    "removed": r"^(r|ri|r i)$|\b(removed|removals?|withdrawn|withdrawals?|suspensions|survivors)\b"
    r"|^(number|no|n) (of )?(right )?(suspended|censored|censor)\b",
    "count": r"^(n|no|num|number|units|n units|in state|failures|weights?|nombre|deaths|events)$"
    r"|\b(counts?|qty|quantity|freq|frequency|frequencies|anzahl|haufigkeit|stuck|cumulative)\b"
    r"|^(number|no|num) (of|in|failed)\b|^(n|num) (events?|failed|failures|fail)$",
    "cause": r"\b(mode|cause|reason|mechanism|ursache)\b|^failure type$",
    "status": r"^(f s|f or s|s f|f c|状態|状态|статус)$|\b(status|state|event|failed|failure|fail"
    r"|censored|censor|cens|censoring|cnsr|suspended|survived|flag|delta|indicator|outcome|tag"
    r"|observed|dead|death|died|zustand|zensiert|ausfall|statut|etat|censure|estado)\b",
    "condition": r"\b(temp|temperature|temperatur|celsius|fahrenheit|kelvin|volts?|voltage|k v"
    r"|stress|load|pressure|m ?pa|humidity|rh|group|treatment|dose|condition)\b",
}
_SURVIVORS = frozenset(
    "censored censor suspended suspension suspensions survived survivors surviving running "
    "unfailed runouts working zensiert".split()
)
_FAILURES = frozenset(
    "event events failed failure failures fail dead death deaths died observed delta "
    "ausfall".split()
)


@lru_cache(maxsize=1024)
def words(heading: str) -> tuple[str, ...]:
    """Lower-case words without accents: "FailureTime (h)" is failure, time, h."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]).casefold()
    plain = "".join(c for c in unicodedata.normalize("NFD", spaced) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W\d_]+", plain))


def hint(heading: str) -> str | None:
    """The first key of `_ROLES` that the heading suggests, if any."""
    text = " ".join(words(heading))
    return next((name for name, pattern in _ROLES.items() if re.search(pattern, text)), None)


def is_one_of(heading: str, *choices: str) -> bool:
    return " ".join(words(heading)) in choices


def names_survivors(heading: str) -> bool:
    return bool(_SURVIVORS.intersection(words(heading))) and not names_failures(heading)


def names_failures(heading: str) -> bool:
    return bool(_FAILURES.intersection(words(heading)))


def is_unit(cell: str) -> bool:
    parts = words(cell)
    return len(parts) == 1 and parts[0] in _UNITS and not re.search(r"\d", cell)


def meaning_of_one(heading: str) -> str | None:
    """What a status column's heading says of the code 1; see `read_status`."""
    found = set(words(heading))
    if hint(heading) == "cause":
        return "cause"
    if found & {"not", "no", "non", "or", "cens", "censor", "censoring"} or "=" in heading:
        return None
    if found & _SURVIVORS:
        return None if found & _FAILURES else "censored"
    if found & _FAILURES:
        return "failed"
    return "status" if found & {"status", "statut", "estado", "статус"} else None
