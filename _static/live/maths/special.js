// Special functions. The gamma and normal are given by their cumulative hazard H = -ln(1 - F),
// which keeps its digits in both tails.
"use strict";

const Special = (() => {
  const { abs, exp, expm1, log, log1p, sqrt, LN2, PI } = Math;

  /** Stirling's series. @param {number} a @returns {number} */
  function logGamma(a) {
    if (a < 15) return logGamma(a + 3) - log(a * (a + 1) * (a + 2));
    const s = 1 / (a * a);
    const series = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / a;
    return (a - 0.5) * log(a) - a + log(2 * PI) / 2 + series;
  }

  /** ln(1 - e^-H), which is ln F. @param {number} H */
  const logFailed = (H) => (H < LN2 ? log(-expm1(-H)) : log1p(-exp(-H)));

  /** The gamma with shape a. @param {number} a */
  function gamma(a) {
    const constant = logGamma(a);
    /** ln(x f(x)). @param {number} x */
    const logFront = (x) => a * log(x) - x - constant;

    /** By a series on the left, and a continued fraction on the right. @param {number} x */
    function cumulative(x) {
      if (x === Infinity) return x;
      if (x < a + 1) {
        let sum = 0;
        for (let j = 1, term = 1 / a; term > 1e-17 * sum; term *= x / (a + j++)) sum += term;
        return -log1p(-sum * exp(logFront(x)));
      }
      let fraction = x + 1 - a;
      for (let j = 1, c = fraction, d = 0; abs(c * d - 1) > 1e-15; j++) {
        const b = x + 2 * j + 1 - a;
        c = b + (j * (a - j)) / c;
        d = 1 / (b + j * (a - j) * d);
        fraction *= c * d;
      }
      return log(fraction) - logFront(x);
    }

    /** Newton's method, safe since each log tail is concave in ln x. @param {number} H */
    function age(H) {
      if (H === 0 || H === Infinity) return H;
      const left = H < LN2;
      const target = left ? logFailed(H) : -H;
      // Start from a bound on the far side of the root.
      const reach = sqrt(-2 * a * target);
      let x = left ? Math.max(exp((target + constant + log(a)) / a), a - reach) : a + H + reach;
      for (let step = 1; abs(step) > 1e-8 && x > 1e-300; x *= exp(left ? step : -step)) {
        const tail = left ? logFailed(cumulative(x)) : -cumulative(x);
        step = (target - tail) * exp(tail - logFront(x));
      }
      return x;
    }
    return { cumulative, age };
  }

  // Half a squared normal has this distribution.
  const half = gamma(0.5);
  const normal = {
    /** @param {number} z */
    cumulative(z) {
      const beyond = half.cumulative((z * z) / 2) + LN2;
      return z > 0 ? beyond : -logFailed(beyond);
    },
    /** @param {number} H */
    age: (H) => (H > LN2 ? 1 : -1) * sqrt(2 * half.age(Math.max(H, -logFailed(H), LN2) - LN2)),
  };

  /** The chance of fewer than r successes in n trials, each with the chance u.
   * @param {number} r @param {number} n @param {number} u @returns {number} */
  function fewerThan(r, n, u) {
    if (r > n) return 1;
    // Add up the tail that falls away from r.
    const down = r <= n * u;
    const [first, odds] = down ? [r - 1, (1 - u) / u] : [r, u / (1 - u)];
    const ways = logGamma(n + 1) - logGamma(first + 1) - logGamma(n - first + 1);
    let term = exp(ways + first * log(u) + (n - first) * log1p(-u));
    let sum = 0;
    for (let j = down ? first : n - first; term > 1e-12; j--) {
      sum += term;
      term *= (odds * j) / (n - j + 1);
    }
    return down ? sum : 1 - sum;
  }

  /** Logarithms are slow, so multiply for as long as that is safe. @param {Float64Array} values */
  function sumOfLogs(values) {
    let sum = 0;
    let product = 1;
    for (let i = 0; i < values.length; i++) {
      const next = product * values[i];
      const safe = next > 1e-300 && next < 1e300;
      if (!safe) sum += log(product) + log(values[i]);
      product = safe ? next : 1;
    }
    return sum + log(product);
  }

  /** Round halves to the even neighbour, as NumPy does. @param {number} t */
  const rint = (t) => (t % 1 === 0.5 ? 2 * Math.round(t / 2) : Math.round(t));

  return { logGamma, logFailed, gamma, normal, fewerThan, sumOfLogs, rint };
})();
