"""The formulas one term at a time, in exact rational arithmetic up to each logarithm.

Shares no code with the library. Ranks count from 1, as in the paper.
"""

import math
from fractions import Fraction

from scipy.special import digamma


def ln(value):
    value = Fraction(value)
    return math.log(value.numerator) - math.log(value.denominator)


class Sample:
    def __init__(self, times, removed):
        self.x = [Fraction(float(each)) for each in times]
        self.removed = [int(each) for each in removed]
        self.r = len(self.x)
        self.n = self.r + sum(self.removed)
        self.ranks = range(1, self.r + 1)
        self.at_risk = [self.n - i - sum(self.removed[:i]) for i in range(self.r)]
        self.rho = [
            (self.n + 1) * (1 - math.prod(Fraction(g, g + 1) for g in self.at_risk[:i]))
            for i in self.ranks
        ]
        gaps = [b - a for a, b in zip([0, *self.x], self.x, strict=False)]
        self.spacings = [g * gap for g, gap in zip(self.at_risk, gaps, strict=True)]
        self.u = [sum(self.spacings[:i]) / sum(self.spacings) for i in range(1, self.r)]

    def ends(self, i, m):
        return max(i - m, 1), min(i + m, self.r)

    def span(self, values, i, m):
        low, high = self.ends(i, m)
        return values[high - 1] - values[low - 1]

    def from_slopes(self, slopes, m):
        total = 0
        for i, slope in zip(self.ranks, slopes, strict=True):
            total += ln(slope * self.span(self.ranks, i, m) / self.span(self.rho, i, m))
            if self.removed[i - 1]:
                total -= self.removed[i - 1] * ln(1 - self.rho[i - 1] / self.n)
        return total / self.n

    def park(self, m):
        return self.from_slopes([self.span(self.x, i, m) * self.n / (2 * m) for i in self.ranks], m)

    def harmonic(self, m):
        def mean(first, last):
            group = self.x[max(first, 1) - 1 : last]
            return len(group) / sum(1 / each for each in group)

        rises = [mean(i, i - 1 + m) - mean(i - 1 - m, i) for i in self.ranks]
        return self.from_slopes([rise * self.n / m for rise in rises], m)

    def path(self, k):
        return [sum(self.x[i : i + k]) / len(self.x[i : i + k]) for i in range(self.r)]

    def smoothed(self, m, k=3):
        n, r, y = self.n, self.r, self.path(k)
        p = [y[0], *y, y[-1]]
        cdf = [
            Fraction(r - 1, r * (n + 1))
            * (i + Fraction(1, r - 1) + (p[i] - p[i - 1]) / (p[i + 1] - p[i - 1]))
            for i in self.ranks
        ]
        return self.from_slopes([self.span(y, i, m) / self.span(cdf, i, m) for i in self.ranks], m)

    def corrected(self, m):
        pairs = [self.ends(i, m) for i in self.ranks]
        return sum(1 + ln(sum(self.spacings[a:b])) - digamma(b - a) for a, b in pairs) / self.n

    def time_on_test(self, values):
        return sum((1 + count) * each for count, each in zip(self.removed, values, strict=True))

    def information(self, method, m):
        times = self.path(3) if method == "smoothed" else self.x
        fitted = self.r / self.n * (ln(self.time_on_test(times) / self.r) + 1)
        return fitted - getattr(self, method)(m)

    def brain_shapiro(self):
        r, later = self.r, self.spacings[1:]
        shares = [(i - Fraction(r, 2), y / sum(later)) for i, y in enumerate(later, 1)]
        z = math.sqrt(12 / (r - 2)) * sum(at * share for at, share in shares)
        bend = 12 * sum(at**2 * share for at, share in shares) - r * (r - 2)
        return z, z**2 + 5 * float(bend) ** 2 / (4 * (r + 1) * (r - 2) * (r - 3))

    def weibull_score(self):
        total = self.time_on_test(self.x)
        weighted = self.time_on_test([float(each / total) * ln(each) for each in self.x])
        return (self.r - 1 + sum(map(ln, self.x)) - self.r * weighted) / math.sqrt(self.r)

    def anderson_darling(self):
        u, k = self.u, self.r - 1
        return -k - sum((2 * i - 1) * ln(u[i - 1] * (1 - u[k - i])) for i in range(1, k + 1)) / k
