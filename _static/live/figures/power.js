// The five tests' power against a chosen distribution, or a drawn hazard.
"use strict";

LiveFigure.define("power", (figure) => {
  const [LEVEL, SAMPLES, DRAWN] = [0.1, 10_000, "drawn"];
  const [LOWEST, HIGHEST] = [0.05, 20];
  const KNOTS = Axis.multiples(0, 0.9, 0.1);
  const SHARES = [0.001, ...Axis.multiples(0.005, 0.95, 0.005)];
  const { controls } = figure;
  const choice = controls.law("B4");
  choice.add(new Option("Drawn by hand", DRAWN));
  const units = controls.slider("n", "Units, n", Axis.multiples(10, 100), 30);
  const stop = controls.slider("r", "Failures, r", Axis.multiples(5, 100), 20);
  const seed = figure.seed();
  const sketch = figure.plot("Hazard: draw on it", { height: 240, left: 36 });
  const bars = figure.plot("How often each test rejects", { height: 240, left: 62, right: 92 });

  /** The hazard at each knot. */
  const rates = KNOTS.map(() => 1);
  controls.carry("rates", rates, (given) => given.every((e) => e >= LOWEST && e <= HIGHEST));
  /** Short enough for a link, and within the plot. @param {number} rate */
  const tidy = (rate) => Number(Math.min(Math.max(rate, LOWEST), HIGHEST).toPrecision(3));

  /** @param {number} knot @param {number} rate */
  function setRate(knot, rate) {
    rates[knot] = tidy(rate);
    choice.value = DRAWN;
    figure.restart();
  }

  const handles = KNOTS.map((share, knot) => {
    const label = `Hazard when ${Format.percent(share)} have failed`;
    return new Handle(sketch, label, (steps) => setRate(knot, rates[knot] * 1.2 ** steps));
  });
  let [lastKnot, lastRate] = [0, 1];
  sketch.canvas.classList.add("live-sketch");
  Handle.onDrag(sketch.canvas, (event) => {
    const [share, rate] = sketch.under(event);
    const knot = Math.min(Math.round(share / KNOTS[1]), KNOTS.length - 1);
    if (event.type === "pointerdown") lastKnot = knot;
    // A quick stroke passes several knots between one event and the next.
    for (let passed = Math.min(knot, lastKnot) + 1; passed < Math.max(knot, lastKnot); passed++) {
      setRate(passed, lastRate * (rate / lastRate) ** ((passed - lastKnot) / (knot - lastKnot)));
    }
    setRate(knot, rate);
    [lastKnot, lastRate] = [knot, rate];
  });
  controls.button("Flatten the hazard", () => {
    for (const knot of KNOTS.keys()) setRate(knot, 1);
  });

  /** @type {Simulation} */ let nulls;
  /** @type {Simulation} */ let trials;
  /** @type {Point[]} */ let hazard = [];
  /** For each test, its power from its statistics. @type {((values: Float64Array) => Estimate)[]} */
  let powerOf = [];
  let [settings, calibratedAt] = ["", 0];

  function start() {
    const isDrawn = choice.value === DRAWN;
    const law = isDrawn ? Laws.drawn(KNOTS, rates) : Laws.named(choice.value);
    // No test sees the unit of time, so only the shape of a hazard matters.
    const scale = isDrawn ? 1 : law.hazard(law.quantile(0.5));
    const rateAt = (/** @type {number} */ share) => law.hazard(law.quantile(share)) / scale;
    hazard = Plot.graph(SHARES, rateAt);
    if (!isDrawn) rates.splice(0, KNOTS.length, ...KNOTS.map((e) => tidy(rateAt(e || SHARES[0]))));

    stop.limit(units.value);
    const [n, r] = [units.value, stop.value];
    const scores = Statistics.PAPER.map((name) => Statistics.evidence(name, n, r));
    const design = { n, r, scores, size: SAMPLES, seed: seed.read() };
    if (settings !== `${n} ${r} ${design.seed}`) {
      settings = `${n} ${r} ${design.seed}`;
      nulls = new Simulation({ ...design, law: Laws.exponential() });
      calibratedAt = 0;
    }
    trials = new Simulation({ ...design, law, stream: 1 });
    return Runner.complete(nulls, trials);
  }

  function drawHazard() {
    const y = { from: LOWEST, to: HIGHEST, log: true };
    sketch.axes({ from: 0, to: 0.95, label: "Share of the units failed" }, y);
    const seen = stop.value / units.value;
    if (seen < 0.95) sketch.shadeFrom(seen);
    if (seen < 0.75) sketch.write(sketch.x.end - 4, sketch.y.start - 6, "Not seen", "end");
    sketch.lines([hazard], Palette.ink);
    for (const [knot, handle] of handles.entries()) handle.moveTo([KNOTS[knot], rates[knot]]);
  }

  function draw() {
    drawHazard();
    // While the reader draws, the null stays the same and need not be sorted again.
    if (calibratedAt !== nulls.count) {
      powerOf = Statistics.PAPER.map((_, index) => Summaries.calibrate(nulls.values(index), LEVEL));
      calibratedAt = nulls.count;
    }
    const rows = Statistics.PAPER.map((name, index) => ({
      ...Palette.test(name),
      power: powerOf[index](trials.values(index)),
    }));
    Charts.powers(bars, rows, LEVEL);

    const isClear = (/** @type {Estimate} */ power) =>
      Math.abs(power.value - LEVEL) > 4 * power.error;
    const clear = rows.filter(({ power }) => isClear(power));
    const blind = clear.filter(({ power }) => power.value < LEVEL).map(({ label }) => label);
    let remark = clear.length ? "" : "No test's power differs clearly from its level.";
    if (blind.length) {
      remark = `A blind spot for ${blind.join(" and ")}: the power is clearly below the level.`;
    }
    figure.say(`From ${Format.count(trials.count)} life tests, at level ${LEVEL}. ${remark}`);
  }

  return { start, draw };
});
