// Makes a reader's life test ready for the tests, with the library's cautions and refusals.
"use strict";

/** @typedef {"up" | "nearest" | "down"} Direction */

const OwnData = (() => {
  /** @param {number[]} cells @param {number} step @param {Direction} [rounding] */
  function roundingNotes(cells, step, rounding) {
    const notes = [`The times have ties or zeros, so a rounding step of ${step} was inferred.`];
    if (cells[0] === 0 && !rounding) {
      notes.push(
        "Caution: a time of zero was read as rounding to the nearest step. If times were " +
          "rounded down, the p-value is wrong until you choose that.",
      );
    }
    const tied = [...new Set(cells.filter((k, i) => k === cells[i - 1]))];
    if (tied.length >= 4 && !tied.some((k) => cells.includes(k - 1) || cells.includes(k + 1))) {
      notes.push(
        `Caution: there are more ties than a step of ${step} explains. If most times were ` +
          "recorded more coarsely, round them all to that step.",
      );
    }
    return notes;
  }

  /** @param {number[]} times @param {string} options */
  const program = (times, options) => `import censored_entropy as ce

times = [
${`${times.join(", ")}, `.replace(/(.{1,68},) /g, "    $1\n")}]
sample = ce.LifeTest(times, ${options})
for method in ("omnibus", "harmonic", "smoothed"):
    print(ce.goodness_of_fit(sample, method=method, rng=1), end="\\n\\n")
`;

  /** @param {number[]} times as Pasted.read gives them @param {number} n
   * @param {Direction} [rounding] */
  function prepare(times, n, rounding) {
    const r = times.length;
    Refusal.unlessDesign(n, r, 3, Statistics.MOST_FAILURES);
    if (
      !times.every((t, i) => t >= (times[i - 1] ?? 0) && t < 1e100) ||
      times[0] === times[r - 1]
    ) {
      throw new Refusal("The times must be sorted, non-negative and not all equal.");
    }
    if (rounding !== undefined && !Object.hasOwn(Rounding.SHIFTS, rounding)) {
      throw new Refusal(`The rounding is "${rounding}". Use up, nearest or down.`);
    }
    if (rounding === "up" && times[0] === 0) {
      throw new Refusal("A time of 0 cannot have been rounded up. Choose nearest or down.");
    }
    const recorded = Float64Array.from(times);
    const step = Rounding.stepOf(times);
    /** @type {{x: Float64Array, nullLaw: Pick<Law, "draw">}} */
    let test = { x: recorded, nullLaw: Laws.exponential() };
    let options = `n=${n}`;
    const notes = [];
    if (step) {
      const cells = times.map((t) => Math.round(t / step));
      if (cells[r - 1] < 3) {
        throw new Refusal(`A step of ${step} is too coarse to test. Record the times more finely.`);
      }
      test = Rounding.mend(cells, n, step, rounding);
      notes.push(...roundingNotes(cells, step, rounding));
      options += `, resolution=${step}${rounding ? `, rounding="${rounding}"` : ""}`;
    }
    if (r < 10) notes.push(`Caution: with only ${r} failures, a test detects few departures.`);
    // S over the true mean is gamma with shape r.
    const S = Statistics.totalTime(recorded, n);
    const interval = [0.975, 0.025].map((u) => S / Laws.gamma(r).quantile(u));
    return { ...test, step, meanLife: S / r, interval, notes, python: program(times, options) };
  }

  /** The r scaled times on test, of which the last is 1.
   * @param {ArrayLike<number>} x @param {number} n */
  function timeOnTest(x, n) {
    const tau = new Float64Array(x.length - 1);
    Spacings.scale(x, n, tau, tau.slice());
    return [...tau, 1];
  }

  return { prepare, timeOnTest };
})();
