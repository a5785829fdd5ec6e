"""The true H-bar of a known distribution, by quadrature."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import betaincc, digamma, xlogy

from ..arrays import Array
from ..sample.scheme import Scheme
from .distributions import Distribution

#: The error asked for, the error that ends the search, and the most that is ever accepted.
_TOLERANCE, _SETTLED, _TOLERABLE = 1e-11, 1e-9, 1e-5
_MOST_HALVINGS, _MOST_PIECES = 35, 5000


def h_bar(law: Distribution, scheme: Scheme, exact: bool = True) -> float:
    """For a Type-II scheme. `true_entropy` gives the formula."""
    n, r = scheme.n, scheme.r
    if not exact or r == n:
        return float(_integral(law, np.ones_like, r / n) - xlogy(1 - r / n, 1 - r / n))
    integral = _integral(law, partial(betaincc, r, n - r), r / n, 1.0)
    return float(integral + (1 - r / n) * (digamma(n + 1) - digamma(n - r + 1)))


def _integral(law: Distribution, weight: Callable[[Array], Array], *ends: float) -> float:
    """The weighted integral of ln Q' from 0, in pieces that stop at each of `ends`."""
    # Imported here because it would add half a second to every start of the command.
    from scipy.integrate import tanhsinh

    def integrand(u: Array) -> Array:
        values: Array = -law.logpdf(law.time_at(-np.log1p(-u))) * weight(u)
        return values

    edges = np.array([0.0, *ends])
    with np.errstate(all="ignore"):
        pieces = tanhsinh(integrand, edges[:-1], edges[1:], atol=_TOLERANCE)
        # Older SciPy gives an error of NaN when the integrand is exactly zero, as for the uniform.
        error = np.where(pieces.integral == 0, 0, pieces.error).sum()
        finer = None if error < _SETTLED else _by_halving(integrand, edges, pieces.integral)
    if finer is not None:
        return finer
    if not error < _TOLERABLE:
        raise ValueError(f"The entropy integral of {law} did not converge; it may be infinite.")
    return float(pieces.integral.sum())


def _by_halving(integrand: Callable[[Array], Array], edges: Array, wholes: Array) -> float | None:
    """For a density with jumps or kinks: halve each piece until its halves agree with it."""
    from scipy.integrate import tanhsinh

    low, high, total = edges[:-1], edges[1:], 0.0
    for _ in range(_MOST_HALVINGS):
        middle = (low + high) / 2
        low, high = np.concatenate([low, middle]), np.concatenate([middle, high])
        halves = tanhsinh(integrand, low, high, atol=_TOLERANCE, maxlevel=4).integral
        sums = halves.reshape(2, -1).sum(axis=0)
        done = np.abs(sums - wholes) < _SETTLED
        total += float(sums[done].sum())
        if done.all():
            return total
        low, high, wholes = np.array([low, high, halves])[:, np.tile(~done, 2)]
        if len(low) > _MOST_PIECES:
            break
    return None
