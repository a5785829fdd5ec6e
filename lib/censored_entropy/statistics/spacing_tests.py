"""Tests on the normalised spacings and the time on test."""

import math

import numpy as np
from scipy.special import digamma

from ..arrays import Array, accumulate, weighted_sum
from ..sample.scheme import Scheme


def brain_shapiro_terms(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """Standardised linear and quadratic trends in the spacings after the first failure."""
    r = scheme.r
    spacings = scheme.spacings(x)[1:]
    total = spacings.sum(axis=0)
    position = np.arange(1, r) - r / 2
    linear = weighted_sum(position * math.sqrt(12 / (r - 2)), spacings)
    if r == 3:
        # Three failures leave two spacings, which have no curvature.
        return linear / total, np.zeros_like(total)
    curvature = 12 * position**2 - r * (r - 2)
    scale = math.sqrt(5 / (4 * (r + 1) * (r - 2) * (r - 3)))
    quadratic = weighted_sum(curvature * scale, spacings)
    return linear / total, quadratic / total


def brain_shapiro_linear(x: Array, scheme: Scheme) -> Array:
    r"""Brain and Shapiro's z, the linear trend in the normalised spacings.

    Parameters
    ----------
    x : ndarray, shape (r, samples)
        The sorted failures, one sample in each column.
    scheme : Scheme
        The censoring scheme.

    Returns
    -------
    ndarray, shape (samples,)
        The statistic of each sample. A decreasing hazard makes it large.

    Notes
    -----
    Section 4.3 of [1]_ gives the statistic of [2]_ as

    .. math::

        z = \sqrt{\frac{12}{r - 2}} \,
        \frac{\sum_{i=1}^{r-1} (i - r/2) Y_{i+1}}{\sum_{i=1}^{r-1} Y_{i+1}},

    where :math:`Y_i = (n - i + 1)(x_i - x_{i-1})` under Type-II censoring.

    References
    ----------
    .. [1] Kohansal, A. and Rezakhah, S. (2012). Two new entropy estimators for testing
       exponentiality with Type-II censored data. arXiv:1207.3238.
    .. [2] Brain and Shapiro, S. S. (1983). A regression test for exponentiality: censored and
       complete samples.
    """
    linear, _ = brain_shapiro_terms(x, scheme)
    return linear


def brain_shapiro_quadratic(x: Array, scheme: Scheme) -> Array:
    r"""Brain and Shapiro's Z, the linear and quadratic trends in the normalised spacings.

    Parameters
    ----------
    x : ndarray, shape (r, samples)
        The sorted failures, one sample in each column.
    scheme : Scheme
        The censoring scheme.

    Returns
    -------
    ndarray, shape (samples,)
        The statistic of each sample. Large values reject.

    Notes
    -----
    With z and Y as in `brain_shapiro_linear`, the statistic of [2]_ is

    .. math::

        Z = z^2 + \frac{5}{4 (r + 1)(r - 2)(r - 3)} \left(
        \frac{12 \sum_{i=1}^{r-1} (i - r/2)^2 Y_{i+1}}{\sum_{i=1}^{r-1} Y_{i+1}} - r (r - 2)
        \right)^2.

    Section 4.3 of [1]_ prints the second term without its square.

    References
    ----------
    .. [1] Kohansal, A. and Rezakhah, S. (2012). Two new entropy estimators for testing
       exponentiality with Type-II censored data. arXiv:1207.3238.
    .. [2] Brain and Shapiro, S. S. (1983). A regression test for exponentiality: censored and
       complete samples.
    """
    linear, quadratic = brain_shapiro_terms(x, scheme)
    result: Array = linear**2 + quadratic**2
    return result


def weibull_score(x: Array, scheme: Scheme) -> Array:
    r"""The score test of the exponential against a Weibull shape other than 1.

    Parameters
    ----------
    x : ndarray, shape (r, samples)
        The sorted failures, one sample in each column.
    scheme : Scheme
        The censoring scheme.

    Returns
    -------
    ndarray, shape (samples,)
        The statistic of each sample. An increasing hazard makes it large.

    Notes
    -----
    The slope in the shape, at 1, of the scale-free log likelihood, over the root of r:

    .. math::

        \frac{1}{\sqrt r} \left(r - 1 + \sum_{i=1}^r \ln x_i
        - r \frac{\sum_{i=1}^r w_i x_i \ln x_i}{\sum_{i=1}^r w_i x_i}\right),

    where :math:`w_i` units leave at failure i, the failed one included. For the Weibull model of
    censored lifetimes in general, see [1]_.

    References
    ----------
    .. [1] Meeker, W. Q. and Escobar, L. A. (1998). Statistical Methods for Reliability Data.
       New York: John Wiley & Sons.
    """
    logs = np.log(x)
    logs -= logs[-1].copy()
    weighted_log = scheme.time_on_test(x * logs) / scheme.time_on_test(x)
    score: Array = scheme.r - 1 + logs.sum(axis=0) - scheme.r * weighted_log
    return score / math.sqrt(scheme.r)


def log_scaled_times(x: Array, scheme: Scheme) -> tuple[Array, Array]:
    """ln u and ln(1 - u) of the r - 1 scaled total times on test, uniform under the null."""
    return _log_shares(scheme.spacings(x))


def _log_shares(spacings: Array) -> tuple[Array, Array]:
    """ln u and ln(1 - u) of the running shares of `spacings`, which it overwrites."""
    spent = accumulate(spacings.copy(order="K"))
    # Summed from the far end, so that 1 - u keeps its digits when u is close to 1.
    remaining = spacings[1:]
    accumulate(remaining[::-1])
    log_total = np.log(spent[-1])
    log_u = np.log(spent[:-1], out=spent[:-1])
    log_rest = np.log(remaining, out=remaining)
    log_u -= log_total
    log_rest -= log_total
    return log_u, log_rest


def _a_squared(spacings: Array) -> Array:
    count = len(spacings) - 1
    log_u, log_rest = _log_shares(spacings)
    weights = (2 * np.arange(count) + 1) / count
    return -count - weighted_sum(weights, log_u + log_rest[::-1])


def anderson_darling(x: Array, scheme: Scheme) -> Array:
    r"""The Anderson-Darling test for the uniformity of the scaled total times on test.

    Parameters
    ----------
    x : ndarray, shape (r, samples)
        The sorted failures, one sample in each column.
    scheme : Scheme
        The censoring scheme.

    Returns
    -------
    ndarray, shape (samples,)
        The statistic of each sample. Large values reject.

    Notes
    -----
    With :math:`u_i` the share of the total time on test that was spent by failure i,

    .. math::

        A^2 = -k - \frac{1}{k} \sum_{i=1}^k (2i - 1) \ln\left(u_i (1 - u_{k+1-i})\right),
        \qquad k = r - 1.

    For tests of fit on normalised spacings in general, see [1]_.

    References
    ----------
    .. [1] Lockhart, R. A., O'Reilly, F. J. and Stephens, M. A. (1986). Tests of fit based on
       normalized spacings. Journal of the Royal Statistical Society, Series B, 48(3), 344-352.
    """
    return _a_squared(scheme.spacings(x))


def lockhart_oreilly_stephens(x: Array, scheme: Scheme) -> Array:
    r"""Lockhart, O'Reilly and Stephens's test of the Weibull family.

    Parameters
    ----------
    x : ndarray, shape (r, samples)
        The sorted failures, one sample in each column.
    scheme : Scheme
        The censoring scheme.

    Returns
    -------
    ndarray, shape (samples,)
        The statistic of each sample. Large values reject.

    Notes
    -----
    The statistic of [1]_ is the :math:`A^2` of `anderson_darling`, with k = r - 2 and the running
    shares of the gaps

    .. math::

        \frac{\ln x_{i+1} - \ln x_i}{\mu_{i+1} - \mu_i}, \qquad i = 1, \ldots, r - 1,

    where :math:`\mu_i` is the mean logarithm of the i-th exponential failure time. We take it
    from a gamma distribution with that time's mean and variance.

    References
    ----------
    .. [1] Lockhart, R. A., O'Reilly, F. J. and Stephens, M. A. (1986). Tests for the
       extreme-value and Weibull distributions based on normalized spacings. Naval Research
       Logistics Quarterly, 33, 413-421.
    """
    mean = np.cumsum(scheme.at_risk**-1.0)
    variance = np.cumsum(scheme.at_risk**-2.0)
    expected_logs = digamma(mean**2 / variance) + np.log(variance / mean)
    log_gaps = np.log(x[1:] / x[:-1])
    return _a_squared(log_gaps / np.diff(expected_logs)[:, None])
