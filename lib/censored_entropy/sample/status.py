"""Turn times with status codes into failures and removals, or say why the design is wrong."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import checks
from ..arrays import Array

FAILED_WORDS = frozenset(
    "f fail failed fails failure event dead death died broke broken exact observed uncensored "
    "ausfall ausgefallen défaillance panne fallo falla".split()
)
CENSORED_WORDS = frozenset(
    "s c rc + cens censor censored right rightcensored susp suspend suspended suspension "
    "survived survivor surviving alive running working unfailed notfailed ok pass passed "
    "removed withdrawn runout zensiert intakt censuré censurado".split()
)
# Like numbers, these mean "failed" in one tool and "censored" in the next.
FLAG_WORDS = frozenset("true false t f yes no y n ja nein oui non wahr falsch vrai faux".split())
_MISSING = frozenset({"", "nan", "none", "<na>", "na", "n/a"})
_SAME_FLAG = {"true": "1", "false": "0", "1": "true", "0": "false"}
_NAME_THE_CODE = "Name the code that means failed with --failed (failed= in Python)."


def normalise(code: Any) -> str:
    """One spelling for a code: "Right censored" is "rightcensored", and 1.0 is "1"."""
    text = str(code).strip().casefold()
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return "".join(text.replace("-", " ").replace("_", " ").split()) or text
    return f"{number + 0.0:.15g}" if math.isfinite(number) else text


def _as_codes(failed: Any) -> set[str]:
    several = isinstance(failed, Iterable) and not isinstance(failed, str)
    return set(map(normalise, failed if several else [failed]))


def _is_flag(code: str) -> bool:
    return code in FLAG_WORDS or code.lstrip("-").isdigit()


@dataclass(frozen=True)
class Design:
    failures: Array
    removed: Array
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Records:
    """Rows of a life test. `where` names a row in an error: "line 6", or "index 5"."""

    times: Array
    counts: Array
    where: Callable[[int], str]

    def design(self, codes: Sequence[Any] | Array, failed: Any, stop: bool) -> Design:
        """Read the codes as `failed` says, or as their words say, or the one possible way."""
        checks.unit_count(self.counts.sum())
        spellings, index = np.unique(np.asarray(codes, dtype=str), return_inverse=True)
        labels = np.array([normalise(each) for each in spellings])[index]
        named = None if failed is None else _as_codes(failed)
        mend = "Fill it in, or give --failed '' if a blank means failed."
        self._refuse_any(labels, _MISSING - (named or set()), "the status is missing", mend)
        present = set(np.unique(labels).tolist())
        if named is not None:
            chosen = self._named_codes(labels, present, named)
        elif present <= FAILED_WORDS | CENSORED_WORDS:
            chosen = present & FAILED_WORDS
        else:
            chosen = {self._possible_code(labels, present, stop)}
        is_failure = np.isin(labels, list(chosen))
        if fault := self._fault(is_failure, stop):
            raise ValueError(fault)
        note = f"Status {_listed(chosen)} was read as failed"
        if present - chosen:
            note += f", and {_listed(present - chosen)} as censored"
        if failed is None and not chosen <= FAILED_WORDS:
            note += ": no other reading is a possible life test"
        return self._build(is_failure, note + ".")

    def _refuse_any(
        self, labels: Array, bad: frozenset[str] | set[str], why: str, mend: str
    ) -> None:
        rows = np.flatnonzero(np.isin(labels, list(bad)))
        if rows.size:
            raise ValueError(f"At {self.where(rows[0])}, {why}: {str(labels[rows[0]])!r}. {mend}")

    def _named_codes(self, labels: Array, present: set[str], chosen: set[str]) -> set[str]:
        if not chosen & present:
            chosen = {
                _SAME_FLAG[code] if _SAME_FLAG.get(code) in present else code for code in chosen
            }
        if not chosen & present:
            raise ValueError(
                f"No unit has the status {_listed(chosen)}; the codes are {_listed(present)}."
            )
        if len(present - chosen) > 1:
            self._refuse_rarest(labels, present - chosen - CENSORED_WORDS)
        return chosen & present

    def _refuse_rarest(self, labels: Array, suspects: set[str]) -> None:
        codes, counts = np.unique(labels[np.isin(labels, list(suspects))], return_counts=True)
        if codes.size:
            mend = (
                f"Correct it if it is a slip. {_NAME_THE_CODE} For numbers of units, use --count."
            )
            self._refuse_any(labels, {codes[counts.argmin()]}, "the status is unclear", mend)

    def _possible_code(self, labels: Array, present: set[str], stop: bool) -> str:
        unknown = {code for code in present if not _is_flag(code)}
        self._refuse_rarest(labels, (unknown - FAILED_WORDS - CENSORED_WORDS) or unknown)
        if len(present) > 2:
            self._refuse_rarest(labels, present)
        faults = {}
        for code in sorted(present):
            is_failure = labels == code
            # Cutting back survivors that stop at many times would make almost any reading fit.
            one_clock = len(np.unique(self.times[self._late(is_failure)])) == 1
            faults[code] = self._fault(is_failure, stop and one_clock)
        possible = [code for code, fault in faults.items() if fault is None]
        if len(possible) == 1:
            return possible[0]
        if possible:
            raise ValueError(
                f"Either of the codes {_listed(present)} could mean failed. {_NAME_THE_CODE}"
            )
        closest = min(faults, key=lambda code: len(self._odd(labels == code)))
        raise ValueError(
            f"{faults[closest]} (That takes status {closest!r} as failed; the other reading is no "
            f"Type-II test either. {_NAME_THE_CODE})"
        )

    def _odd(self, is_failure: Array) -> Array:
        """Rows censored between failures."""
        at_failure = np.isin(self.times, self.times[is_failure])
        return np.flatnonzero(~self._late(is_failure) & ~at_failure)

    def _late(self, is_failure: Array) -> Array:
        late: Array = self.times > self.times[is_failure].max()
        return late

    def _fault(self, is_failure: Array, stop: bool) -> str | None:
        if not is_failure.any():
            return "Every unit is censored, and a life test needs at least one failure."
        late, odd = self._late(is_failure), self._odd(is_failure)
        if odd.size:
            return (
                f"The unit at {self.where(odd[0])} is censored at {self.times[odd[0]]:.10g}, when "
                "no unit failed. The data are multiply censored, not Type-II, and these tests do "
                "not apply."
            )
        if late.any() and not stop:
            row = int(late.argmax())
            return (
                f"The survivor at {self.where(row)} ran to {self.times[row]:.10g}, past the last "
                f"failure at {self.times[is_failure].max():.10g}, so the test was stopped by the "
                "clock (Type-I) and is not Type-II. To discard the time after the last failure, "
                "use --stop-at-last-failure (stop_at_last_failure=True in Python)."
            )
        return None

    def _build(self, is_failure: Array, note: str) -> Design:
        counts = self.counts.astype(np.int64)
        failures = np.sort(np.repeat(self.times[is_failure], counts[is_failure]))
        removed = np.zeros(len(failures), dtype=np.int64)
        # A unit censored at a tied time leaves after the last failure at that time.
        after = np.searchsorted(failures, self.times[~is_failure], side="right") - 1
        np.add.at(removed, after, counts[~is_failure])
        notes = [note]
        if cut := int(counts[self._late(is_failure)].sum()):
            notes.append(
                f"Survivors that ran past the last failure ({cut:,}) were cut back to it, at "
                f"{failures[-1]:.10g}. The p-value is approximate if the number of failures was "
                "not fixed beforehand."
            )
        return Design(failures, removed, tuple(notes))


def _listed(codes: set[str]) -> str:
    shown = [repr(code) for code in sorted(codes)]
    return " and ".join(shown) if len(shown) < 3 else ", ".join(shown[:6])
