"""The figures that a release must keep giving, for every method, null and scheme.

Run with a released library on the path, this file prints ``recorded.json``.
"""

import json

import censored_entropy as ce

TIMES = [4, 13, 21, 38, 52, 77, 95, 131, 160, 214]
TIED = [0, 5, 5, 20, 40, 40, 55, 95, 130, 215]
REMOVED = [0, 2, 0, 0, 2, 0, 0, 0, 0, 1]
SAMPLES = {
    "complete": ce.LifeTest(TIMES),
    "type-II": ce.LifeTest(TIMES, 15),
    "progressive": ce.LifeTest(TIMES, removed=REMOVED),
    "rounded": ce.LifeTest(TIMES, 15, resolution=1, rounding="up"),
    "tied progressive": ce.LifeTest(TIED, removed=REMOVED),
    "large": ce.LifeTest([i**1.3 for i in range(1, 81)], 100),
}
METHODS = (
    "combined anderson-darling weibull-score harmonic smoothed park brain-shapiro-linear "
    "brain-shapiro-quadratic"
).split()
NULLS = ("exponential", "weibull", "lognormal", "pareto")
ESTIMATORS = ("smoothed", "harmonic", "park", "corrected")


def figures(sample):
    found = {f"entropy {each}": ce.entropy(sample, each) for each in ESTIMATORS}
    for dist in NULLS:
        for method in METHODS:
            if (dist, method) != ("weibull", "weibull-score"):
                result = ce.goodness_of_fit(sample, dist, method=method, n_resamples=9, rng=1)
                found[f"{dist} {method}"] = result.statistic
        found |= {f"{dist} fit {name}": value for name, value in result.fitted.items()}
    return found


if __name__ == "__main__":
    print(json.dumps({name: figures(each) for name, each in SAMPLES.items()}, indent=1))
