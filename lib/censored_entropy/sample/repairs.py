"""A log of repairs as units that enter late.

After each repair the system runs on. So each stretch between repairs counts as one unit, which
enters at the age of the previous repair. The number at risk is then the number of systems watched.
"""

import numpy as np

from .. import checks
from .observations import Observations


def as_stretches(log: Observations, stop_time: float | None) -> Observations:
    """With `stop_time`, a system whose log ends in a repair was watched until then."""
    assert log.system is not None
    checks.unit_count(log.count.sum())
    # Several repairs at one age are several rows, but a system's observation ends only once.
    repeats = np.where(log.is_failure, log.count, np.minimum(log.count, 1)).astype(np.int64)
    system, age, is_repair = (np.repeat(e, repeats) for e in (log.system, log.low, log.is_failure))
    systems = np.unique(system)
    unfinished = np.setdiff1d(systems, system[~is_repair])
    notes = [
        f"This is a log of repairs to {_systems(len(systems))}. The question is whether failures "
        "arrive at a constant rate as a system ages, and the mean life is the mean time between "
        "failures."
    ]
    if stop_time is not None:
        system = np.append(system, unfinished)
        age = np.append(age, np.full(len(unfinished), stop_time))
        is_repair = np.append(is_repair, np.zeros(len(unfinished), dtype=bool))
    elif len(unfinished):
        notes.append(
            f"For {_systems(len(unfinished))} the log ends with a repair, so observation was taken "
            "to end there. If it went on, give --stop-time (stop_time= in Python), or add a "
            "censored row at each system's last age."
        )

    order = np.lexsort((~is_repair, age, system))
    system, age, is_repair = system[order], age[order], is_repair[order]
    continues = np.append(False, system[1:] == system[:-1])
    entry = np.where(continues, np.roll(age, 1), 0.0)
    high = np.where(is_repair, age, np.inf)
    return Observations(age, high, np.ones(len(age)), (*log.notes, *notes), entry)


def _systems(count: int) -> str:
    return "one system" if count == 1 else f"{count:,} systems"
