"""The true H-bar of a known law, by quadrature."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import betaincc, digamma, xlogy

from ..arrays import Array
from ..sample.scheme import Scheme
from .distributions import Distribution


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
        pieces = tanhsinh(integrand, edges[:-1], edges[1:], atol=1e-11)
    # Older SciPy reports an error of NaN when the integrand is exactly zero, as for the uniform.
    if not np.where(pieces.integral == 0, 0, pieces.error).sum() < 1e-5:
        raise ValueError(f"The entropy integral of {law} did not converge; it may be infinite.")
    return float(pieces.integral.sum())
