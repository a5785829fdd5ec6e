// A null distribution builds up, and the worked example's p-value converges.
"use strict";

LiveFigure.define("null-histogram", (figure) => {
  const [MOST, PILOT, FRAMES, FRAME_MS] = [100_000, 1000, 40, 30];
  const { n, times } = Library.worked;
  const { controls } = figure;
  const test = controls.test(["harmonic", "smoothed", "park"]);
  const seed = figure.seed();
  const histogram = figure.plot("Simulated statistics", { left: 12 });
  const trace = figure.plot("The p-value so far", { left: 34, right: 24 });

  const wanted = [20];
  controls.carry("draws", wanted, ([B]) => Number.isInteger(B) && B >= 0 && B <= MOST);
  /** @param {number} count */
  function drawUpTo(count) {
    wanted[0] = Math.min(count, MOST);
    figure.restart();
  }
  controls.mainButton("Draw one", () => drawUpTo(wanted[0] + 1));
  controls.button("Draw a hundred", () => drawUpTo(wanted[0] + 100));
  controls.button("Draw 10,000", () => drawUpTo(wanted[0] + 10_000));
  controls.button("Clear", () => drawUpTo(0));

  /** @type {Simulation} */ let nulls;
  /** @type {AxisOptions} */ let range;
  /** The p-value after a thinning selection of the draws. @type {Map<number, Estimate>} */
  const history = new Map();
  let [observed, settings] = [0, ""];

  function clear() {
    const score = Statistics.make(test.value, n, times.length);
    const design = { law: Laws.exponential(), n, r: times.length, scores: [score] };
    observed = score(Float64Array.from(times));
    nulls = new Simulation({ ...design, size: MOST, seed: seed.read() });
    history.clear();
    // A run that is not shown fixes the axis, so that it holds still while the histogram grows.
    const pilot = new Simulation({ ...design, size: PILOT, seed: 0, stream: 1 });
    while (!pilot.finished) pilot.step();
    range = { ...Charts.bulk(pilot.values(0), observed), label: Library.tests[test.value].label };
  }

  /** @returns {Job} */
  function* start() {
    if (settings !== `${test.value} ${seed.read()}` || wanted[0] < nulls.count) clear();
    settings = `${test.value} ${seed.read()}`;
    const perFrame = Math.ceil((wanted[0] - nulls.count) / FRAMES);
    while (nulls.count < wanted[0]) {
      nulls.step();
      const B = nulls.count;
      if (B > 1.03 * Math.max(0, ...history.keys())) {
        history.set(B, Summaries.pValue(observed, nulls.values(0)));
      }
      yield B % perFrame === 0 ? FRAME_MS : undefined;
    }
  }

  function draw() {
    const { label, colour } = Palette.test(test.value);
    const [values, B] = [nulls.values(0), nulls.count];
    Charts.tail(histogram, values, range, colour, observed);
    histogram.vertical(observed, Palette.ink, false);
    histogram.labelVertical(observed, "Worked example", Palette.ink);
    const to = B > 20_000 ? MOST : 20_000;
    const ticks = [1, 10, 100, 1000, 10_000];
    trace.axes({ from: 1, to, log: true, label: "Draws, B", ticks }, { from: 0, to: 1 });
    const ours = `The worked example has ${label} = ${Format.fixed(observed, 4)}.`;
    if (B === 0) {
      figure.say(`${ours} Draw some exponential life tests to compare it with.`);
      return;
    }

    const latest = Math.min(Math.max(values[B - 1], range.from), range.to);
    histogram.marks([[latest, 0]], Palette.ink, "^");
    const pValue = Summaries.pValue(observed, values);
    Charts.curve(trace, [...history.keys(), B], [...history.values(), pValue], colour);
    trace.marks([[B, pValue.value]], colour);
    const b = Math.round(pValue.value * (B + 1)) - 1;
    figure.say(
      `${ours} Of B = ${Format.count(B)} simulated statistics, b = ${Format.count(b)} ` +
        `were at least as large. The p-value is ${Format.estimate(pValue)}.`,
    );
  }

  return { start, draw };
});
