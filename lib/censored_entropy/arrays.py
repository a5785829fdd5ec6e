"""Array kernels that keep speed and rounding error out of the formulas.

A batch of samples has shape ``(r, samples)``: one sorted sample in each column, so that every
step along the ranks is a vector operation on contiguous memory. One sample is ``(r, 1)``.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_WIDE_BATCH = 256
_NARROW_WINDOW = 8
_SHORT_PRODUCT = 64


def accumulate(batch: Array) -> Array:
    """Replace each column by its running sums, in place."""
    if batch.shape[-1] < _WIDE_BATCH:
        return np.cumsum(batch, axis=0, out=batch)
    # cumsum walks down each column, several times slower than adding whole rows.
    rows = list(batch)
    for above, row in zip(rows, rows[1:], strict=False):  # noqa: RUF007
        row += above
    return batch


def spans(batch: Array, m: int) -> Array:
    """``x[i + m] - x[i - m]`` for every rank, with the end values repeated past the ends."""
    r = len(batch)
    m = min(m, r - 1)
    result = np.empty_like(batch)
    result[: r - m] = batch[m:]
    result[r - m :] = batch[-1]
    result[m:] -= batch[: r - m]
    result[:m] -= batch[0]
    return result


def rank_spans(r: int, m: int) -> Array:
    """How many gaps each of `spans` covers, as a column: 2m inside, fewer near the ends."""
    return spans(np.arange(r, dtype=np.float64)[:, None], m)


def window_sums(batch: Array, width: int) -> Array:
    """Sum rows ``i .. i + width - 1`` for every i, cut off at the last row.

    The work is O(r) for any width, and nothing is subtracted: a difference of running sums
    would lose the small terms of a sample that spans many orders of magnitude.
    """
    r, samples = batch.shape
    if width == 1:
        return batch.copy()
    if width <= _NARROW_WINDOW:
        sums = np.empty_like(batch)
        np.add(batch[:-1], batch[1:], out=sums[:-1])
        sums[-1] = batch[-1]
        for shift in range(2, min(width, r)):
            sums[:-shift] += batch[shift:]
        return sums
    # With the rows cut into runs of `width`, a window is the tail of one run and the head of
    # the next.
    runs = np.zeros((-(-r // width) + 1, width, samples))
    runs.reshape(-1, samples)[:r] = batch
    tails = runs[:-1].copy()
    accumulate(tails.swapaxes(0, 1)[::-1])
    accumulate(runs[1:].swapaxes(0, 1))
    tails[:, 1:] += runs[1:, :-1]
    return tails.reshape(-1, samples)[:r]


def window_means(batch: Array, width: int) -> Array:
    """Average rows ``i .. i + width - 1`` for every i, cut off at the last row."""
    means = window_sums(batch, width)
    means *= 1 / np.minimum(width, np.arange(len(batch), 0, -1.0))[:, None]
    return means


def sum_of_logs(batch: Array) -> Array:
    """Sum the logarithms down each column, taking one logarithm where the product is safe."""
    product: Array | None = None
    if len(batch) <= _SHORT_PRODUCT:
        try:
            with np.errstate(over="raise", under="raise"):
                product = batch.prod(axis=0)
        except FloatingPointError:
            product = None
    total: Array = np.log(batch).sum(axis=0) if product is None else np.log(product)
    return total


def log_sum_exp(logs: Array) -> Array:
    """The logarithm of the sum of the exponentials down each column. Overwrites `logs`."""
    largest: Array = logs.max(axis=0)
    logs -= largest
    # The floor keeps exp away from its slow path through the subnormal numbers.
    np.exp(np.maximum(logs, -50, out=logs), out=logs)
    largest += np.log(logs.sum(axis=0))
    return largest


def weighted_sum(weights: Array, batch: Array) -> Array:
    """``weights @ batch`` without BLAS, whose own threads would fight the workers'."""
    total: Array = np.einsum("i,ij->j", weights, batch)
    return total


def centred(times: Array) -> tuple[Array, float]:
    """Divide one sorted, positive sample by a power of two, clear of overflow and underflow.

    Returns the sample as a batch of one, and the divisor. The division is exact.
    """
    exponents = np.frexp(times[[0, -1]])[1]
    power = min(int(exponents.sum()) // 2, 1023)
    return np.ldexp(times, -power)[:, None], 2.0**power
