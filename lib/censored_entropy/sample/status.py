"""Decide which status codes mean failed, or ask."""

import difflib
import math
import shlex
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..checks import Answer, Question
from .observations import Observations
from .resolution import infer_resolution

FAILED_WORDS = frozenset(
    "f fail failed fails failure event dead death died broke broken exact observed uncensored "
    "отказ ausfall ausgefallen défaillance panne fallo falla".split()
)
CENSORED_WORDS = frozenset(
    "s c rc + cens censor censored right rightcensored susp suspend suspended suspension "
    "survived survivor surviving alive running working unfailed notfailed ok pass passed "
    "removed withdrawn runout rcensored stillrunning stillworking nofailure "
    "intact zensiert intakt censuré censurado".split()
)
# Like numbers, these mean "failed" in one tool and "censored" in the next.
FLAG_WORDS = frozenset("true false t f yes no y n ja nein oui non wahr falsch vrai faux".split())
#: Failures that were found at a unit's first inspection, and at a later one.
LEFT_WORDS = frozenset("left leftcensored lcensored lc".split())
BETWEEN_WORDS = frozenset("interval intervalcensored icensored ic".split())
INSPECTION_WORDS = LEFT_WORDS | BETWEEN_WORDS
_FAILED_OR_FOUND = FAILED_WORDS | INSPECTION_WORDS
MISSING = frozenset({"", "nan", "none", "<na>", "na", "n/a"})
_YES = frozenset("1 true t yes y ja oui wahr vrai".split())
_NO = frozenset("0 false f no n nein non falsch faux".split())
_SAME_FLAG = {"true": "1", "false": "0", "1": "true", "0": "false"}
_ONE, _ZERO = frozenset({"1", "true"}), frozenset({"0", "false"})
#: For each `meaning` that settles the matter, the codes of a failure and those of a survivor.
_SETTLED = {
    "failed": (_YES, _NO),
    "censored": (_NO, _YES),
    "survived": (_NO, _YES),
    "status": (_ONE, _ZERO),
    "argument": (_ONE, _ZERO),
    "booleans": (_ONE, _ZERO),
}
_BOOLEANS_OVERRULED_BELOW = 0.001
_NO_STATUS = Answer("every unit failed", {"status": "none"})
_BY_THE_TIES = ", because the times then show a test that stopped at one time"
# Above this share of the possible times holding a failure, survivors tie with them by chance.
_COARSE_GRID = 0.25


def normalise(code: Any) -> str:
    """One spelling for a code: "Right censored" is "rightcensored", and 1.0 is "1"."""
    text = str(code).strip().casefold()
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return "".join(text.replace("-", " ").replace("_", " ").split()) or text
    return f"{number + 0.0:.15g}" if math.isfinite(number) else text


def is_flag(code: str) -> bool:
    return code in FLAG_WORDS or (code.removeprefix("-").isdecimal() and len(code) < 10)


@dataclass(frozen=True)
class Codes:
    """A column of codes: each distinct one once, and which of them each row has."""

    names: list[str]
    index: Array

    @classmethod
    def of(cls, cells: Iterable[Any]) -> "Codes":
        # Not an array of strings, which would give every row the width of the longest.
        if isinstance(cells, np.ndarray):
            cells = cells.tolist()
        texts = list(map(str, cells))
        names: dict[str, int] = {}
        places = {}
        for text in dict.fromkeys(texts):
            places[text] = names.setdefault(normalise(text), len(names))
        return cls(list(names), np.fromiter(map(places.__getitem__, texts), np.intp, len(texts)))

    def among(self, chosen: Iterable[str]) -> Array:
        wanted = set(chosen)
        rows: Array = np.array([name in wanted for name in self.names])[self.index]
        return rows


class _Decoder:
    def __init__(self, codes: Codes, rows: Observations, where: Callable[[int], str]) -> None:
        self.codes, self.rows, self.where = codes, rows, where
        units = np.bincount(codes.index, rows.count, len(codes.names))
        self.units = {name: int(k) for name, k in zip(codes.names, units, strict=True) if k}
        self.present = set(self.units)

    def listed(self, codes: Iterable[str], counted: bool = True) -> str:
        shown = []
        for code in sorted(codes):
            label = repr(code[:30])
            if counted:
                label += f" ({self.units[code]:,})"
            shown.append(label)
        if len(shown) < 3:
            return " and ".join(shown)
        if len(shown) > 8:
            return ", ".join(shown[:8]) + "…"
        return ", ".join(shown)

    def refuse(self, suspects: Iterable[str], why: str, mend: str) -> None:
        """Name the first row of the rarest suspect, if there is one."""
        found = sorted(self.present.intersection(suspects))
        if found:
            code = min(found, key=self.units.__getitem__)
            where = self.where(int(self.codes.among([code]).argmax()))
            raise ValueError(f"At {where}, {why}: {code[:40]!r}. {mend}")

    def refuse_unclear(self, suspects: Iterable[str]) -> None:
        known = " ".join(f"--failed {each}" for each in sorted(self.present & _FAILED_OR_FOUND))
        self.refuse(
            suspects,
            "the status is unclear",
            f"Correct it if it is a typing error. The codes are {self.listed(self.present)}. Name "
            f"each that means failed with {known or '--failed'} (failed= in Python). For numbers "
            "of units, use --count.",
        )

    def named(self, failed: Any) -> set[str]:
        if isinstance(failed, str) or not isinstance(failed, Iterable):
            failed = [failed]
        asked = set(map(normalise, failed))
        chosen = asked & self.present
        if not chosen:
            chosen = {_SAME_FLAG.get(code, code) for code in asked} & self.present
        if not chosen:
            raise ValueError(
                f"No unit has the status {' or '.join(map(repr, sorted(asked)))}; the codes are "
                f"{self.listed(self.present)}."
            )
        others = self.present - chosen
        if len(others) > 1:
            self.refuse_unclear(each for each in others if self._looks_like_a_slip(each, chosen))
        self.refuse_unclear(e for e in others if self.units[e] == 1 and _misspells(e, chosen))
        return chosen

    def _looks_like_a_slip(self, code: str, chosen: set[str]) -> bool:
        """Of one among several codes that would all mean censored."""
        if code in MISSING:
            return all(is_flag(each) or each in FAILED_WORDS for each in chosen)
        if code in FAILED_WORDS:
            return chosen <= FAILED_WORDS
        if self.units[code] > 1 or code in CENSORED_WORDS:
            return False
        if code.isdecimal() and is_flag(code):
            # Reasons for censoring are numbered in turn.
            return not self.present & {str(int(code) - 1), str(int(code) + 1)}
        return (
            len(code) == 1 or all(map(is_flag, chosen)) or _misspells(code, self.present - {code})
        )

    def _failing(self, codes: Iterable[str]) -> Answer:
        named = sorted(codes)
        verb = "means" if len(named) == 1 else "mean"
        return Answer(f"{self.listed(named, counted=False)} {verb} failed", {"failed": named})

    def ask_for_causes(self) -> Question:
        """For words that may be causes of failure."""
        causes = sorted(self.present - CENSORED_WORDS - MISSING)[:20]
        options = " ".join(f"--failed {shlex.quote(each[:40])}" for each in causes)
        blank = " A blank then means censored." if "" in self.present else ""
        return Question(
            f"It is unclear which of the codes {self.listed(self.present)} mean failed.{blank}",
            [self._failing(causes), *map(self._failing, _each_alone(causes)), _NO_STATUS],
            f" Name each that does. If they are causes of failure, that is {options} (failed= in "
            "Python).",
        )

    def check_inspection_words(self, chosen: set[str], is_named: bool, has_bounds: bool) -> None:
        if not has_bounds:
            self.refuse(
                BETWEEN_WORDS,
                "a failure between inspections has only one time",
                "Give both bounds, with --lower and --upper for a file, or as SciPy's "
                "CensoredData in Python.",
            )
        # With nothing beside it to say otherwise, "left" may mean that a unit left the test.
        is_plain = has_bounds or bool(self.present & {"right", "rightcensored"})
        doubtful = set() if is_plain else self.present & {"left"}
        if doubtful and not is_named:
            options = " ".join(f"--failed {shlex.quote(each[:40])}" for each in sorted(chosen))
            raise Question(
                "The status 'left' could mark a unit that was found failed at its inspection, or "
                "one that left the test.",
                [self._failing(each) for each in (chosen, chosen - doubtful) if each],
                f" For the first, give {options} (failed= in Python). For the second, name only "
                "the other codes that mean failed.",
            )
        self.refuse(
            INSPECTION_WORDS - chosen - doubtful,
            "the status marks a failure that was found at an inspection",
            "Name it too with --failed (failed= in Python).",
        )

    def unnamed(self, meaning: str | None, stop: bool) -> tuple[set[str], str]:
        """The codes that mean failed when the user named none, and the reason if it is a guess."""
        causes = self.present - CENSORED_WORDS - MISSING
        if meaning == "cause" and causes and self.present != {"0", "1"}:
            has_blanks = bool(self.present & (MISSING - {"none"}))
            if has_blanks or causes & _NO or "-" in causes:
                raise self.ask_for_causes()
            return self.named(causes), ""
        mend = "Fill it in, or name the codes that mean failed with --failed ('' for a blank)."
        self.refuse(MISSING, "the status is missing", mend)
        if self.present <= _FAILED_OR_FOUND | CENSORED_WORDS:
            return self.present & _FAILED_OR_FOUND, ""
        return self._among_flags(meaning or "", stop)

    def _among_flags(self, meaning: str, stop: bool) -> tuple[set[str], str]:
        """Numbers, and words such as yes and no, whose meaning differs from tool to tool."""
        unknown = {code for code in self.present if not is_flag(code)}
        if not self.present & _FAILED_OR_FOUND and unknown == self.present:
            raise self.ask_for_causes()
        self.refuse_unclear((unknown - _FAILED_OR_FOUND - CENSORED_WORDS) or unknown)
        if len(self.present) > 2:
            self.refuse_unclear(each for each in self.present if self.units[each] == 1)
            raise self._ask_for_flags()
        fails, survives = _SETTLED.get(meaning, (frozenset(), frozenset()))
        stated = self.present & fails
        is_settled = len(stated) < 2 and self.present <= fails | survives
        if len(self.present) == 1:
            return (stated if is_settled else self.present), ""

        shown, chance = self._shown_by_the_ties(stop and meaning != "booleans")
        if meaning == "booleans":
            if shown == {"false"} and self._chance_against_true(chance) < _BOOLEANS_OVERRULED_BELOW:
                return shown, f"{_BY_THE_TIES}. Caution: True usually means failed"
            return stated, ""
        if shown and not is_settled:
            return shown, _BY_THE_TIES
        if shown and shown != stated:
            if meaning in {"status", "argument"}:
                return shown, f"{_BY_THE_TIES}. Caution: 1 usually means failed"
        elif is_settled and stated and not self._fail_together(stated):
            # Under "Censored" most tools write 1 for a survivor, but some write it for a failure.
            failures, survivors = self._times(stated)
            is_contested = meaning == "censored" and stated == {"0"}
            if not is_contested or shown or survivors[0] >= failures[-1]:
                return stated, ""
        raise self._ask_for_flags(highest_first=meaning != "censored")

    def _ask_for_flags(self, highest_first: bool = True) -> Question:
        codes = sorted(self.present, key=lambda code: (len(code), code), reverse=highest_first)
        readings = [codes[:-1], *_each_alone(codes[:-1]), codes[-1:]]
        options = " or ".join(f"--failed {each}" for each in codes[:20])
        return Question(
            f"It is unclear which of the codes {self.listed(self.present)} mean failed.",
            [*map(self._failing, readings), _NO_STATUS],
            f" Give {options} for each that does (failed= in Python).",
        )

    def _times(self, codes: Iterable[str]) -> tuple[Array, Array]:
        """The distinct times of the units with these codes, and of the others."""
        rows, held = self.codes.among(codes), self.rows.count > 0
        return np.unique(self.rows.low[rows & held]), np.unique(self.rows.low[~rows & held])

    def _fail_together(self, codes: set[str]) -> bool:
        """Whether these would be several failures, all at the very end: a clock stop, reversed."""
        failures, survivors = self._times(codes)
        is_last = len(failures) == 1 and failures[0] > survivors[-1]
        return bool(is_last and sum(self.units[each] for each in codes) > 1)

    def _shown_by_the_ties(self, stop: bool) -> tuple[set[str], float]:
        """The code that the ties show to mean failed, if any, and the chance of such ties.

        Ties speak for a reading only if they fit no other, and the grid is fine.
        """
        fitting = []
        for code in self.present:
            chance = self._chance_of_the_ties(code, stop)
            if chance is not None:
                fitting.append((code, chance))
        if len(fitting) == 1:
            code, chance = fitting[0]
            if chance < 1:
                return {code}, chance
        return set(), 1.0

    def _chance_of_the_ties(self, code: str, stop: bool) -> float | None:
        """With `code` as failed, how readily chance would put every survivor at a failure.

        It is 1 on a coarse grid, and None if some survivor left between failures.
        """
        failures, survivors = self._times([code])
        if stop and np.count_nonzero(survivors > failures[-1]) == 1:
            survivors = np.unique(np.minimum(survivors, failures[-1]))
        if len(failures) < 2 or not np.isin(survivors, failures).all():
            return None
        if survivors[0] == failures[-1]:
            return 0.0
        filled = len(failures) * _step_of(failures) / float(failures[-1])
        if filled > _COARSE_GRID or self._is_mostly_tied(code, failures):
            return 1.0
        return float(filled ** len(survivors))

    def _chance_against_true(self, chance_of_the_ties: float) -> float:
        """As for other codes, but with no free pass for units that all end at the last False."""
        failures, survivors = self._times(["false"])
        if survivors[0] != failures[-1]:
            return chance_of_the_ties
        if self._is_mostly_tied("false", failures):
            return 1.0
        return math.pow(_step_of(failures) / failures[-1], self.units["true"])

    def _is_mostly_tied(self, code: str, distinct_times: Array) -> bool:
        return 2 * len(distinct_times) < self.units[code]


def _each_alone(codes: list[str]) -> list[list[str]]:
    return [[each] for each in codes] if len(codes) > 1 else []


def _step_of(distinct_times: Array) -> float:
    # A step is inferred only where there is a tie.
    with_a_tie = np.append(distinct_times, distinct_times[-1])
    return infer_resolution(with_a_tie) or 0.0


def _misspells(code: str, others: set[str]) -> bool:
    """Not "mode2" beside "mode1", nor "censored" beside "uncensored"."""
    if code in CENSORED_WORDS or len(others) > 100 or len(code) > 40:
        return False
    stems = {each[:40].rstrip("0123456789") for each in others}
    stem = code.rstrip("0123456789")
    return stem not in stems and bool(difflib.get_close_matches(code, stems, cutoff=0.8))


def read_status(
    codes: Codes,
    rows: Observations,
    where: Callable[[int], str],
    meaning: str | None,
    failed: Any,
    stop: bool,
    has_bounds: bool = False,
) -> tuple[Observations, list[str]]:
    """The rows, with the survivors marked as the codes say and a note on how those were read.

    If the times decided the reading, that note is also returned as a guess, to be warned of.

    `where` names a row in an error: "line 6", or "index 5".

    `meaning` is what the heading says of a 1: "failed", "survived", "censored", or by custom under
    a plain "status". It is "cause" for a column of failure modes, and None where tools disagree.
    `LifeTest`'s status has no heading: it is "booleans", or else "argument".

    A left-censored row failed between zero and its time. An interval-censored one is refused,
    unless the caller `has_bounds` to put in.
    """
    decoder = _Decoder(codes, rows, where)
    if failed is None:
        chosen, reason = decoder.unnamed(meaning, stop)
    else:
        chosen, reason = decoder.named(failed), ""
    decoder.check_inspection_words(chosen, failed is not None, has_bounds)
    if not chosen:
        raise ValueError(
            f"Every unit is censored, with the status {decoder.listed(decoder.present)}: nothing "
            "failed, and a life test needs at least one failure. If that code means failed, name "
            "it with --failed (failed= in Python)."
        )
    verb = "was" if len(chosen) == 1 else "were"
    note = f"Status {decoder.listed(chosen, counted=False)} {verb} read as failed"
    others = decoder.present - chosen
    if others:
        note += f", and {decoder.listed(others)} as censored"
    observations = Observations.of(rows.low, codes.among(chosen), rows.count)
    if chosen & LEFT_WORDS:
        observations = _left_censored(observations, codes.among(chosen & LEFT_WORDS), where)
        note += ". A left-censored unit failed at some time before its first inspection"
    if not reason:
        return observations.with_notes(f"{note}."), []
    guess = f"{note}{reason}. If that is wrong, give --failed (failed= in Python)."
    return observations.with_notes(guess), [guess]


def _left_censored(rows: Observations, is_left: Array, where: Callable[[int], str]) -> Observations:
    is_at_zero = is_left & (rows.high == 0)
    if is_at_zero.any():
        raise ValueError(
            f"At {where(int(is_at_zero.argmax()))}, a unit is found failed at age zero. Give the "
            "age at which it was inspected."
        )
    return replace(rows, low=np.where(is_left, 0.0, rows.low))
