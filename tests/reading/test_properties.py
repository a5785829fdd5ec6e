"""A life test written in any layout reads back the same or is refused, never as something else.

These are seeded and quick. For a long, fresh search, set READER_EXAMPLES to a large number.
"""

import contextlib
import datetime
import io
import os
from collections import Counter

import openpyxl
from hypothesis import HealthCheck, event, given, settings
from hypothesis import strategies as st

import censored_entropy as ce
from support import LAYOUTS

LONG = os.environ.get("READER_EXAMPLES")
search = settings(
    max_examples=int(LONG or 200),
    derandomize=not LONG,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
#: A heading, with its codes for failed and for censored.
STATUSES = [
    *[(heading, "1", "0") for heading in ("status", "Event", "failed", "cens", "flag")],
    *[(heading, "0", "1") for heading in ("Censored", "cens", "flag")],
    ("status", "2", "1"),
    ("State", "F", "S"),
    ("Outcome", "failed", "Censored"),
    ("event", "TRUE", "FALSE"),
    ("Suspended", "no", "yes"),
    ("Failure mode", "seal", "none"),
    ("Cause", "wear", ""),
]


@st.composite
def life_tests(draw):
    """Failures and survivors, in whole days, under any design."""
    days = st.integers(3, 3000)
    failures = draw(st.lists(days, min_size=4, max_size=12).filter(lambda e: len(set(e)) > 2))
    last = max(failures)
    ends = draw(
        st.sampled_from([st.just(last), st.just(last + 9), st.sampled_from(failures), days])
    )
    # With a survivor at every failure and others too, 0 and 1 the other way round are a progressive
    # test. No reader can tell the two apart, and ours then goes by the ties.
    survivors = st.lists(ends, max_size=8).filter(lambda each: not set(failures) < set(each))
    return sorted(failures), sorted(draw(survivors))


def row_for_each_unit(draw, failures, survivors):
    heading, *codes = draw(st.sampled_from(STATUSES))
    units = [(t, codes[0]) for t in failures] + [(t, codes[1]) for t in survivors]
    rows = [[t, code] for t, code in draw(st.permutations(units))]
    header = [draw(st.sampled_from(["time", "Hours", "ZEIT", "Durée", "Y"])), heading]
    if draw(st.booleans()):
        rows = [[*key, count] for key, count in Counter(map(tuple, rows)).items()]
        header.append(draw(st.sampled_from(["count", "qty", "Frequency", "n_events"])))
    if draw(st.booleans()):
        prefix = draw(st.sampled_from(["", "A"]))
        header, rows = ["Unit", *header], [[f"{prefix}{i}", *e] for i, e in enumerate(rows, 1)]
    if draw(st.booleans()):
        header, rows = [*header, "age"], [[*each, draw(st.integers(20, 80))] for each in rows]
    order = draw(st.permutations(range(len(header))))
    return [[each[i] for i in order] for each in (header, *rows)]


def marked_list(draw, failures, survivors):
    mark = draw(st.sampled_from(["{}+", "{}*", ">{}"]))
    return [["Hours"], *([t] for t in failures), *([mark.format(t)] for t in survivors)]


def two_lists(draw, failures, survivors):
    header = draw(
        st.sampled_from([["failures", "right_censored"], ["Hours to failure", "Still running"]])
    )
    rows = range(max(len(failures), len(survivors)))
    return [header, *([e[i] if i < len(e) else "" for e in (failures, survivors)] for i in rows)]


def event_table(draw, failures, survivors):
    everyone = failures + survivors
    rows = [
        [t, sum(e >= t for e in everyone), failures.count(t), survivors.count(t)]
        for t in sorted(set(everyone))
    ]
    kept = draw(st.sampled_from([(0, 1, 2), (0, 2, 3), (0, 1, 2, 3)]))
    header = draw(
        st.sampled_from(
            [["time", "n.risk", "n.event", "n.censor"], ["Days", "At risk", "Failed", "Censored"]]
        )
    )
    return [[each[i] for i in kept] for each in (header, *rows)]


def bounds(draw, failures, survivors):
    header = draw(st.sampled_from([["left", "right"], ["Start", "End"], ["lower", "upper"]]))
    unbounded = draw(st.sampled_from(["NA", "Inf", "*", ""]))
    return [header, *([t, t] for t in failures), *([t, unbounded] for t in survivors)]


def dates(draw, failures, survivors):
    style, rows = draw(st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y"])), []
    for code, times in (("F", failures), ("S", survivors)):
        for t in times:
            start = datetime.date(2020, 1, 1) + datetime.timedelta(draw(st.integers(0, 400)))
            rows.append([f"{start:{style}}", f"{start + datetime.timedelta(t):{style}}", code])
    return [["Start date", "End date", "Status"], *rows]


@st.composite
def files(draw):
    failures, survivors = draw(life_tests())
    layouts = [row_for_each_unit] * 3 + [marked_list, two_lists, event_table, bounds, dates]
    rows = draw(st.sampled_from(layouts))(draw, failures, survivors)
    titles = draw(st.sampled_from([[], ["Prüfstand"], ["Life test, rig 3", ""]]))
    separator = draw(st.sampled_from([",", ";", "\t", "|", "markdown", "workbook"]))
    if separator == "workbook":
        book, stream = openpyxl.Workbook(), io.BytesIO()
        for row in [*([each] for each in titles), *rows]:
            book.active.append(row)
        book.save(stream)
        return failures, survivors, stream.getvalue()
    lines = [separator.replace("markdown", " | ").join(map(str, each)) for each in rows]
    if separator == "markdown":
        lines = [
            f"| {each} |" for each in (lines[0], " | ".join(["---"] * len(rows[0])), *lines[1:])
        ]
    newline = draw(st.sampled_from(["\n", "\r\n", "\r"]))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    return failures, survivors, newline.join(titles + lines).encode(encoding)


def units_of(sample):
    at_failures = sample.failures.repeat(sample.removed)
    return sample.failures.tolist(), sorted([*at_failures.tolist(), *sample.censored.tolist()])


def test_a_life_test_reads_back_or_is_refused():
    outcomes = Counter()

    @search
    @given(files())
    def check(file):
        *units, content = file
        try:
            sample = ce.read_life_test(io.BytesIO(content))
        except ValueError as error:
            event(str(error)[:25])
            outcomes["refused"] += 1
        else:
            outcomes["read"] += 1
            assert list(units_of(sample)) == units

    check()
    # Refusing everything would pass the rest.
    assert outcomes["read"] > 2 * outcomes["refused"]


@st.composite
def damaged_files(draw):
    content = bytearray(draw(st.sampled_from(sorted(LAYOUTS.iterdir()))).read_bytes())
    pieces = st.binary(max_size=4) | st.sampled_from([e.encode() for e in ',;\n"*+:|#0 '])
    for _ in range(draw(st.integers(1, 6))):
        at = draw(st.integers(0, len(content)))
        content[at : at + draw(st.integers(0, 12))] = draw(pieces)
    return bytes(content)


@search
@given(st.binary(max_size=200) | st.text(max_size=80).map(str.encode) | damaged_files())
def test_any_bytes_raise_nothing_but_value_error(content):
    with contextlib.suppress(ValueError):
        assert ce.read_life_test(io.BytesIO(content)).r > 0
