// Distributions, each built from its cumulative hazard H(x), the inverse age(H) and ln f(x).
"use strict";

/**
 * @typedef {object} Law
 * @property {(u: number) => number} quantile
 * @property {(x: number) => number} density
 * @property {(x: number) => number} hazard
 * @property {(random: Random, n: number, failures: Float64Array) => void} draw
 *   Fills `failures` with the first failures of n units.
 * @property {number[]} [kinks] The shares failed at which the hazard has a corner.
 */

const Laws = (() => {
  const { exp, expm1, log, log1p } = Math;
  /** @typedef {(t: number) => number} Curve */
  /** ln x^a, which is 0 for 0^0. @param {number} x @param {number} a */
  const logPower = (x, a) => (a === 0 ? 0 : a * log(x));

  /** @param {{cumulative: Curve, age: Curve}} law @param {Curve} logDensity
   * @param {(random: Random) => number} [lifetime] Draws one unit, where `age` is slow.
   * @returns {Law} */
  function build({ cumulative, age }, logDensity, lifetime) {
    let units = new Float64Array(0);
    return {
      quantile: (u) => age(-log1p(-u)),
      density: (x) => (x < 0 ? 0 : exp(logDensity(x))),
      hazard: (x) => (x < 0 ? 0 : exp(logDensity(x) + cumulative(x))),
      draw(random, n, failures) {
        const r = failures.length;
        if (lifetime && n < 10 * r) {
          if (units.length !== n) units = new Float64Array(n);
          for (let i = 0; i < n; i++) units[i] = lifetime(random);
          failures.set(units.sort().subarray(0, r));
          return;
        }
        // H(X) is a unit exponential, whose sorted values have independent gaps.
        for (let i = 0, H = 0; i < r; i++) {
          H += random.exponential() / (n - i);
          failures[i] = age(H);
        }
      },
    };
  }

  const exponential = () => build({ cumulative: (x) => x, age: (H) => H }, (x) => -x);

  /** @param {number} k */
  function weibull(k) {
    Refusal.unlessPositive("The shape", k);
    return build(
      { cumulative: (x) => x ** k, age: (H) => H ** (1 / k) },
      (x) => log(k) + logPower(x, k - 1) - x ** k,
    );
  }

  /** @param {number} k */
  function gamma(k) {
    Refusal.unlessPositive("The shape", k);
    const constant = Special.logGamma(k);
    return build(
      Special.gamma(k),
      (x) => logPower(x, k - 1) - x - constant,
      (random) => random.gamma(k),
    );
  }

  /** @param {number} s */
  function lognormal(s) {
    const { cumulative, age } = Special.normal;
    return build(
      { cumulative: (x) => cumulative(log(x) / s), age: (H) => exp(s * age(H)) },
      (x) => (x > 0 ? -((log(x) / s) ** 2 + log(2 * Math.PI)) / 2 - log(s * x) : -Infinity),
      (random) => exp(s * random.normal()),
    );
  }

  /** F(x) = (1 - e^-x)^k. @param {number} k */
  function generalised(k) {
    const { logFailed } = Special;
    /** @param {number} t @param {number} power */
    const raise = (t, power) => -logFailed(-power * logFailed(t));
    return build(
      { cumulative: (x) => raise(x, k), age: (H) => raise(H, 1 / k) },
      (x) => log(k) + logPower(-expm1(-x), k - 1) - x,
    );
  }

  /** 1 - F(x) = (1 - x^a)^b: a beta if a or b is 1. @param {number} a @param {number} b */
  function beta(a, b) {
    return build(
      { cumulative: (x) => -b * log1p(-(x ** a)), age: (H) => (-expm1(-H / b)) ** (1 / a) },
      (x) => (x > 1 ? -Infinity : log(a * b) + logPower(x, a - 1) + logPower(1 - x ** a, b - 1)),
    );
  }

  /** @param {string} key */
  function named(key) {
    const law = Library.laws.find((each) => each.key === key);
    if (!law) throw new Refusal(`There is no distribution "${key}". Choose one of the paper's.`);
    /** @type {Record<string, (...parameters: number[]) => Law>} */
    const families = { exponential, weibull, gamma, lognormal, generalised, beta };
    return families[law.family](...law.parameters);
  }

  /** @param {Law} law @param {number} factor @returns {Law} */
  function scaled(law, factor) {
    Refusal.unlessPositive("The scale", factor);
    return {
      kinks: law.kinks,
      quantile: (u) => factor * law.quantile(u),
      density: (x) => law.density(x / factor) / factor,
      hazard: (x) => law.hazard(x / factor) / factor,
      draw(random, n, failures) {
        law.draw(random, n, failures);
        for (let i = 0; i < failures.length; i++) failures[i] *= factor;
      },
    };
  }

  /** The hazard is rates[j] when shares[j] have failed. Its logarithm has the slope b in H up to
   * the next knot, and dx = dH / hazard. @param {number[]} shares @param {number[]} rates
   * @returns {Law} */
  function drawn(shares, rates) {
    const rising = shares.every((u, j) => u < (shares[j + 1] ?? 1));
    if (shares[0] !== 0 || !rising || shares.length !== rates.length) {
      throw new Refusal("Give one rate for each share, with shares rising from 0 to below 1.");
    }
    for (const rate of rates) Refusal.unlessPositive("A rate", rate);
    const knots = shares.map((u, j) => ({ H: -log1p(-u), h: rates[j], x: 0, b: 0 }));
    /** @param {typeof knots[0]} knot @param {number} d */
    const ageFrom = ({ x, h, b }, d) => x + (b === 0 ? d : -expm1(-b * d) / b) / h;
    knots.slice(1).forEach((next, j) => {
      knots[j].b = log(next.h / knots[j].h) / (next.H - knots[j].H);
      next.x = ageFrom(knots[j], next.H - knots[j].H);
    });
    /** @param {"H" | "x"} axis @param {number} value */
    function before(axis, value) {
      let j = knots.length - 1;
      while (j > 0 && knots[j][axis] > value) j--;
      return knots[j];
    }
    /** @type {Curve} */
    const age = (H) => {
      const knot = before("H", H);
      return ageFrom(knot, H - knot.H);
    };
    /** @param {number} t */
    function at(t) {
      const { H, h, x, b } = before("x", t);
      const d = b === 0 ? h * (t - x) : -log1p(-b * h * (t - x)) / b;
      return { H: H + d, logDensity: log(h) + b * d - H - d };
    }
    const law = build({ cumulative: (x) => at(x).H, age }, (x) => at(x).logDensity);
    return { ...law, kinks: shares.slice(1) };
  }

  return { exponential, weibull, gamma, named, scaled, drawn };
})();
