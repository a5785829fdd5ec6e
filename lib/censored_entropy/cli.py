"""The ``censored-entropy`` command."""

import argparse
import json
import math
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import __version__, checks, terminal
from .asking import read_or_ask
from .families.nulls import FAMILIES
from .grouped import goodness_of_fit_by_group
from .inference import goodness_of_fit
from .planning import required_failures
from .provenance import versions
from .recording import simulation_size
from .results import GoodnessOfFitResult, GroupedResult
from .sample.life_test import LifeTest
from .sample.resolution import SHIFTS
from .simulation.procedure import ALTERNATIVES
from .statistics.methods import METHODS

Json = dict[str, Any]

_TEST_RESAMPLES, _PLAN_RESAMPLES, _AUDIT_RESAMPLES = 9999, 20_000, 100_000
# A test takes fewer resamples once its simulation would pass this many values.
_DEFAULT_WORK = 50_000_000
# With B + 1 a multiple of this, a p-value can equal 0.05 or 0.1 exactly.
_RESAMPLE_STEP = 20
_PLOT_FORMATS = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
_SCIPY_NAMES = {
    "weibull": "weibull_min",
    "lognormal": "lognorm",
    "loglogistic": "fisk",
    "exponential": "expon",
}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    options = build_parser().parse_args(arguments)
    options.typed = arguments
    try:
        # The report has the same words, as notes.
        with warnings.catch_warnings(action="ignore", category=checks.DataWarning):
            text, as_json = options.run(options)
        if options.json:
            terminal.show(json.dumps(as_json, indent=2, allow_nan=False))
        else:
            terminal.show(text)
    except ValueError as error:
        print(f"censored-entropy: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print(
            "censored-entropy: Out of memory. Use fewer --resamples, or a smaller file.",
            file=sys.stderr,
        )
        return 2
    except KeyboardInterrupt:
        print("censored-entropy: Interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        return 141
    return 0


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="censored-entropy", description="Goodness-of-fit tests for censored life tests."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="{test,plan,audit,homework}")
    _describe_test(commands.add_parser("test", help="test a life test in a file"))
    _describe_plan(commands.add_parser("plan", help="find how many failures to wait for"))
    _describe_audit(
        commands.add_parser("audit", help="recompute the paper and print the scorecard")
    )
    _describe_homework(commands.add_parser("homework", help="write a homework for nbgrader"))
    return parser


def _describe_test(test: argparse.ArgumentParser) -> None:
    test.set_defaults(run=_test)
    test.add_argument("file", metavar="FILE", help="text, xlsx, xls or ods; - for standard input")
    add = test.add_argument_group("reading the file").add_argument
    add("--n", type=int, help="units on test, if the file lists only failures")
    add(
        "--stop-time",
        type=float,
        metavar="T",
        help="with --n: when the unlisted units were censored",
    )
    add("--time", metavar="COLUMN", help="heading or number of the time column")
    add("--status", metavar="COLUMN", help="the status column, or none")
    add("--count", metavar="COLUMN", help="the column of units per row, or none")
    add("--removed", metavar="COLUMN", help="the column of units withdrawn, or none")
    add(
        "--survivors", metavar="COLUMN", help="the survivors' times, or the ends of a log's systems"
    )
    add("--lower", metavar="COLUMN", help="inspections: the age when last seen working, or none")
    add("--upper", metavar="COLUMN", help="inspections: the age when found failed")
    add("--entry", metavar="COLUMN", help="late entry: the age at entry, or none")
    add("--system", metavar="COLUMN", help="a log of repairs: the system's name, single, or none")
    add(
        "--by",
        metavar="COLUMN",
        action="append",
        default=[],
        help="test each group in this column (can be repeated); 'none' pools all the rows, and "
        "'columns' treats each column as a group",
    )
    add(
        "--failed",
        metavar="CODE",
        action="append",
        help="status code that means failed (can be repeated)",
    )
    add(
        "--stop-at-last-failure",
        action="store_true",
        help="censor all later survivors at the last failure",
    )
    add("--resolution", type=float, metavar="STEP", help="step to which times were recorded")
    add("--rounding", choices=list(SHIFTS), help="direction of that rounding")
    add("--decimal", choices=[".", ","], metavar="MARK", help="decimal mark: a point or a comma")
    add("--sheet", metavar="NAME", help="sheet of a workbook")
    add("--encoding", metavar="NAME", help="encoding of a text file, such as cp1251")
    add = test.add_argument
    add(
        "--dist",
        choices=list(FAMILIES),
        default="exponential",
        help="family of distributions to test (default exponential)",
    )
    add(
        "--alternative",
        choices=ALTERNATIVES,
        default="two-sided",
        help="trend in the hazard to detect",
    )
    add("--plot", metavar="FILE", help="save the diagnostic plots (png, svg, pdf or jpg)")
    _add_method_options(test)
    _add_run_options(
        test, "9999; fewer above 5000 failures, but always enough to reject at --alpha"
    )


def _describe_plan(plan: argparse.ArgumentParser) -> None:
    plan.set_defaults(run=_plan)
    add = plan.add_argument
    add(
        "law",
        metavar="DISTRIBUTION",
        help="the alternative to detect: weibull, gamma, lognormal, loglogistic or a name in "
        "scipy.stats",
    )
    add("--shape", type=float, nargs="+", default=[], help="its shape parameters")
    add("--scale", type=float, default=1.0, help="its scale, which sets the duration (default 1)")
    add("--n", type=int, required=True, help="units on test")
    add("--power", type=float, default=0.8, help="power to reach (default 0.8)")
    _add_method_options(plan)
    _add_run_options(plan, str(_PLAN_RESAMPLES))


def _describe_audit(audit: argparse.ArgumentParser) -> None:
    audit.set_defaults(run=_audit)
    add = audit.add_argument
    add(
        "--claim",
        metavar="ID",
        action="append",
        default=[],
        help="check only this claim (can be repeated)",
    )
    add(
        "--table",
        type=int,
        choices=(2, 4, 5),
        action="append",
        default=[],
        help="check only this table (can be repeated)",
    )
    _add_run_options(audit, str(_AUDIT_RESAMPLES))


def _describe_homework(homework: argparse.ArgumentParser) -> None:
    homework.set_defaults(run=_homework)
    add = homework.add_argument
    add("students", metavar="STUDENTS", type=Path, help="an ID on each line, or a CSV column id")
    add("folder", metavar="FOLDER", type=Path, help="the course folder to write")
    add("--secret-file", metavar="FILE", type=Path, required=True, help="holds your random secret")
    add("--add", action="store_true", help="add the list's new students to an existing course")
    add("--json", action="store_true", help="print JSON")


def _add_method_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--method", choices=list(METHODS), metavar="METHOD", help=", ".join(METHODS))
    add("--alpha", type=float, default=0.05, help="significance level (default 0.05)")


def _add_run_options(command: argparse.ArgumentParser, resamples: str) -> None:
    add = command.add_argument
    add(
        "--resamples",
        type=int,
        metavar="N",
        help=f"number of simulated samples (default {resamples})",
    )
    add("--seed", type=int, default=1, metavar="S", help="random seed (default 1)")
    add("--json", action="store_true", help="print JSON")


def _resamples(options: argparse.Namespace, default: int) -> int:
    if options.resamples is None:
        return default
    return int(options.resamples)


def default_resamples(values_per_sample: int, alpha: float) -> int:
    """The number B of resamples. The times play no part in it, so the p-value stays valid."""
    affordable_steps = _DEFAULT_WORK // max(values_per_sample, 1) // _RESAMPLE_STEP
    # The smallest p-value of a test with two tails is 2 / (B + 1).
    needed = min(2 / alpha, _TEST_RESAMPLES)
    needed_steps = math.ceil(needed / _RESAMPLE_STEP)
    resamples = _RESAMPLE_STEP * max(affordable_steps, needed_steps) - 1
    return min(resamples, _TEST_RESAMPLES)


def _test(options: argparse.Namespace) -> tuple[str, Json]:
    checks.probability("--alpha", options.alpha)
    if options.plot is not None and Path(options.plot).suffix.lower() not in _PLOT_FORMATS:
        raise ValueError(f"--plot {options.plot!r} must end in {', '.join(_PLOT_FORMATS)}.")
    reading = read_or_ask(options)

    size = sum(map(simulation_size, reading.groups.values()))
    settings = {
        "method": options.method,
        "alternative": options.alternative,
        "n_resamples": _resamples(options, default_resamples(size, options.alpha)),
        "rng": options.seed,
        "workers": -1,
    }
    run_json = {"seed": options.seed, "alpha": options.alpha, "versions": versions()}
    if reading.by:
        grouped = goodness_of_fit_by_group(reading.groups, options.dist, **settings)
        if options.plot is not None:
            _save_group_plots(grouped, Path(options.plot), options.seed)
        grouped_json = _grouped_json(grouped, reading.by, options.alpha)
        return grouped.summary(options.alpha), grouped_json | run_json

    result = goodness_of_fit(reading.groups[()], options.dist, **settings)
    if options.plot is not None:
        _save_plot(result, options.plot, options.seed)
    return result.summary(options.alpha), _result_json(result, options.alpha) | run_json


def _sample_json(sample: LifeTest) -> Json:
    return {"n": sample.n, "r": sample.r, "design": sample.design, "resolution": sample.resolution}


def _verdict_json(result: GoodnessOfFitResult | GroupedResult, alpha: float) -> Json:
    return {
        "pvalue": result.pvalue,
        "standard_error": result.standard_error,
        "exact": result.exact,
        "reject": result.pvalue <= alpha,
        "conclusion": result.conclusion(alpha),
        "notes": result.notes,
    }


def _result_json(result: GoodnessOfFitResult, alpha: float) -> Json:
    interval = result.mean_life_interval
    if interval is not None and not math.isfinite(interval[1]):
        interval = None
    return {
        **_sample_json(result.sample),
        "dist": result.dist,
        "fitted": result.fitted,
        "mean_life_interval": interval,
        "method": result.method,
        "alternative": result.alternative,
        "window": result.window,
        "statistic": result.statistic,
        "resamples": len(result.null_distribution),
        "direction": result.direction,
        **_verdict_json(result, alpha),
    }


def _grouped_json(grouped: GroupedResult, headings: Sequence[str], alpha: float) -> Json:
    groups = []
    for key, sample in grouped.samples.items():
        group: Json = {"group": dict(zip(headings, key, strict=True)), **_sample_json(sample)}
        if key in grouped.untested:
            group |= {"pvalue": None, "untested": grouped.untested[key]}
        else:
            group |= _result_json(grouped.results[key], alpha)
        groups.append(group)
    first = next(iter(grouped.results.values()))
    return {
        "groups": groups,
        "n": sum(sample.n for sample in grouped.samples.values()),
        "r": sum(sample.r for sample in grouped.samples.values()),
        "dist": first.dist,
        "method": first.method,
        "alternative": first.alternative,
        "resamples": len(first.null_distribution),
        **_verdict_json(grouped, alpha),
    }


def _save_group_plots(grouped: GroupedResult, path: Path, seed: int) -> None:
    for number, key in enumerate(grouped.samples, 1):
        if key in grouped.results:
            numbered = path.with_stem(f"{path.stem}-{number}")
            _save_plot(grouped.results[key], str(numbered), seed)


def _save_plot(result: GoodnessOfFitResult, path: str, seed: int) -> None:
    # A notebook passes on its backend, which Matplotlib rejects where that is not installed.
    os.environ.pop("MPLBACKEND", None)
    # Matplotlib, scipy.stats and the audit load only when needed, to keep the start quick.
    from .plots.diagnostics import report_figure

    try:
        report_figure(result, seed).savefig(path, dpi=150)
    except OSError as error:
        raise ValueError(f"Cannot write {path!r}: {error.strerror}.") from None


def _plan(options: argparse.Namespace) -> tuple[str, Json]:
    from scipy import stats

    name = options.law.lower().replace("-", "")
    family = getattr(stats, _SCIPY_NAMES.get(name, name), None)
    if not isinstance(family, stats.rv_continuous):
        raise ValueError(
            f"Unknown distribution {options.law!r}; try weibull, gamma, lognormal or a name in "
            "scipy.stats."
        )
    if len(options.shape) != family.numargs:
        raise ValueError(
            f"{options.law} takes {family.numargs} --shape value(s); got {len(options.shape)}."
        )
    plan = required_failures(
        family(*options.shape, scale=checks.positive_number("--scale", options.scale)),
        n=options.n,
        power=options.power,
        alpha=options.alpha,
        method=options.method,
        n_resamples=_resamples(options, _PLAN_RESAMPLES),
        rng=options.seed,
        workers=-1,
    )
    return repr(plan), {
        "n": plan.n,
        "r": plan.r,
        "method": plan.method,
        "alpha": plan.alpha,
        "target": plan.target,
        "power": plan.power.value,
        "standard_error": plan.power.standard_error,
        "duration": plan.duration if plan.duration != math.inf else None,
        "versions": versions(),
    }


def _audit(options: argparse.Namespace) -> tuple[str, Json]:
    from .paper.audit import Audit

    audit = Audit(_resamples(options, _AUDIT_RESAMPLES), options.seed)
    return audit.report(options.claim, options.table)


def _homework(options: argparse.Namespace) -> tuple[str, Json]:
    from .homework import class_list, course, layout

    students = class_list.read_students(options.students)
    secret = class_list.read_secret(options.secret_file)
    folder, write = options.folder, course.add if options.add else course.create
    try:
        added = write(folder, students, secret)
    except OSError as error:
        raise ValueError(
            f"Cannot write the course: {error.strerror}: {str(error.filename or folder)!r}."
        ) from None
    lines = [
        f"Wrote the homework of {len(added)} new student(s) in {folder.resolve()}.",
        f"Give each student their own file from {folder / layout.HANDOUTS}.",
        f"Keep the secret, {folder / layout.KEY} and {folder / 'source'} to yourself.",
    ]
    if not options.add:
        lines.append(f"Next, in {folder}, run: nbgrader generate_assignment {layout.ASSIGNMENT}")
    return "\n".join(lines), {"folder": str(folder), "added": added, "versions": versions()}
