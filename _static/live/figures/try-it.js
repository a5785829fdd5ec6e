// Test the reader's own failure times. They are used only here, and only as text and numbers.
"use strict";

LiveFigure.define("try-it", (figure) => {
  const [LEVEL, RESAMPLES, BAND_SAMPLES, FEWEST_SHOWN] = [0.05, 9999, 999, 12];
  const TESTS = [
    { name: "omnibus", label: "Default (omnibus)", looksFor: "Any departure" },
    { name: "harmonic", label: "The paper's T⁽¹⁾", looksFor: "A falling hazard" },
    { name: "smoothed", label: "The paper's T⁽²⁾", looksFor: "A rising hazard only" },
  ];
  const { controls } = figure;
  const attributes = { rows: 5, spellcheck: "false", autocomplete: "off" };
  const pasted = controls.add("times", "Failure times", Dom.html("textarea", attributes));
  pasted.placeholder = "Paste a list, or one column of a spreadsheet. Leave out the survivors.";
  const units = controls.field("n", "Units on test, n");
  const rounding = controls.choice("rounding", "If rounded, the times were", [
    ["", "Unknown"],
    ["nearest", "Rounded to the nearest"],
    ["up", "Rounded up"],
    ["down", "Rounded down"],
  ]);
  const seed = figure.seed();
  const report = figure.block();
  const shares = figure.plot("Total time on test", { left: 34, height: 240 });
  const histogram = figure.plot("The default test's statistic", { left: 12, height: 240 });
  const python = figure.block();

  // No answer may stand beside data that have changed since, nor be given for half-typed ones.
  const asked = controls.flag("run");
  let isExample = false;
  controls.mainButton("Test these times", () => {
    asked.on = true;
    figure.restart();
  });
  controls.button("Fill in an example", () => {
    pasted.value = Library.worked.times.join(" ");
    units.value = `${Library.worked.n}`;
    [asked.on, isExample] = [true, true];
    figure.restart();
  });
  pasted.addEventListener("input", () => {
    // The example's n must not be taken for the reader's own.
    if (isExample) units.value = "";
  });
  for (const input of [pasted, units]) {
    input.addEventListener("input", () => {
      [asked.on, isExample] = [false, false];
    });
  }

  /** @type {ReturnType<typeof Pasted.read>} */ let sample;
  /** @type {ReturnType<typeof OwnData.prepare>} */ let data;
  /** @type {Simulation} */ let nulls;
  /** @type {number[]} */ let observed;
  /** The ranks that the plot shows, counted from 0. @type {number[]} */ let ranks;
  /** @type {Point[]} */ let band;

  function read() {
    try {
      sample = Pasted.read(pasted.value, units.value);
      const direction = /** @type {"up" | "nearest" | "down" | ""} */ (rounding.value);
      data = OwnData.prepare(sample.times, sample.n, direction || undefined);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(
        `${error.message} For tables, status columns and other designs, use the command ` +
          "“censored-entropy test”, which is described below.",
      );
    }
  }

  /** Where 95% of exponential samples lie, at each rank taken alone. @returns {Job} */
  function* findBand() {
    const curves = ranks.map(() => new Float64Array(BAND_SAMPLES));
    const [random, x] = [new Random(seed.read(), 1), new Float64Array(data.x.length)];
    for (let b = 0; b < BAND_SAMPLES; b++) {
      data.nullLaw.draw(random, sample.n, x);
      const curve = OwnData.timeOnTest(x, sample.n);
      for (const [index, rank] of ranks.entries()) curves[index][b] = curve[rank];
      yield;
    }
    /** @param {number} tail */
    const edge = (tail) => alongRanks((index) => Summaries.upperPoint(curves[index], tail).value);
    band = [...edge(0.025), ...edge(0.975).reverse()];
  }

  /** @param {(index: number) => number} height @returns {Point[]} */
  function alongRanks(height) {
    const places = ranks.map((rank) => (rank + 1) / data.x.length);
    return [[0, 0], ...Plot.graph(places, (_, index) => height(index))];
  }

  /** @returns {Job} */
  function* start() {
    figure.stage.hidden = !asked.on;
    if (!asked.on) return;
    read();
    const [n, r] = [sample.n, data.x.length];
    const scores = TESTS.map(({ name }) => Statistics.make(name, n, r));
    observed = scores.map((score) => score(data.x));
    const count = Math.min(r, 40);
    ranks = Axis.multiples(1, count).map((index) => Math.round((index * r) / count) - 1);
    band = [];
    nulls = new Simulation({ law: data.nullLaw, n, r, scores, size: RESAMPLES, seed: seed.read() });
    nulls.step();
    yield* findBand();
    yield* Runner.complete(nulls);
  }

  function whatWasRead() {
    const { times, n } = sample;
    const r = times.length;
    const listed =
      r <= FEWEST_SHOWN ? times : [...times.slice(0, FEWEST_SHOWN - 2), "…", times[r - 1]];
    const design =
      n === r
        ? "so the sample is complete"
        : `and the other ${Format.count(n - r)} were still working at the last failure`;
    const [low, high] = data.interval.map((each) => Format.plain(each, 4));
    return [
      `We read ${Format.count(r)} failures: ${listed.join(", ")}. There were ${Format.count(n)} ` +
        `units, ${design}.`,
      `If the lifetimes are exponential, the mean life is about ${Format.plain(data.meanLife, 4)} ` +
        `(95% interval: ${low} to ${high}).`,
      ...sample.notes,
      ...data.notes,
    ];
  }

  /** @param {Estimate} pValue The default test's. */
  function conclusion({ value, error }) {
    if (!nulls.finished) return "Simulating…";
    const level = `At the ${Format.percent(LEVEL)} level`;
    const verdict =
      value <= LEVEL
        ? `${level} the data reject the exponential model, and with it a constant failure rate.`
        : `${level} the data do not reject the exponential model. That does not prove it right.`;
    const isClose = Math.abs(value - LEVEL) < 2 * error;
    return isClose ? `${verdict} It is borderline: another seed could reverse it.` : verdict;
  }

  function drawPlots() {
    shares.axes({ from: 0, to: 1, label: "Share of the failures" }, { from: 0, to: 1 });
    shares.areas([band], Palette.grey);
    shares.lines([Plot.segment(0, 0, 1, 1)], Palette.grey, { width: 1 });
    const curve = OwnData.timeOnTest(data.x, sample.n);
    shares.marks(alongRanks((index) => curve[ranks[index]]).slice(1), Palette.blue);
    shares.write(shares.x.start + 6, shares.y.end + 16, "Rising hazard");
    shares.write(shares.x.end - 4, shares.y.start - 8, "Falling hazard", "end");

    const { from, to } = Charts.bulk(nulls.values(0));
    const isFar = observed[0] > to + (to - from);
    const range = isFar ? { from, to } : Charts.bulk(nulls.values(0), observed[0]);
    const label = "In simulated exponential life tests";
    Charts.tail(histogram, nulls.values(0), { ...range, label }, Palette.grey, observed[0]);
    histogram.vertical(observed[0], Palette.blue, false);
    histogram.labelVertical(observed[0], isFar ? "Yours is off scale →" : "Yours", Palette.blue);
  }

  function draw() {
    if (!asked.on) {
      figure.say("Give the failure times and the number of units, then press “Test these times”.");
      return;
    }
    const pValues = observed.map((value, index) => Summaries.pValue(value, nulls.values(index)));
    const rows = TESTS.map(({ label, looksFor }, index) => [
      label,
      looksFor,
      Format.fixed(observed[index], 4),
      Format.estimate(pValues[index], 4),
    ]);
    report.replaceChildren(
      Dom.html("p", { class: "live-conclusion" }, conclusion(pValues[0])),
      ...whatWasRead().map((words) => Dom.html("p", {}, words)),
      Dom.table(["Test", "Looks for", "Statistic", "p-value"], rows),
    );
    drawPlots();
    python.replaceChildren(
      Dom.html("div", { class: "live-title" }, "The same in Python"),
      Dom.html("pre", { tabindex: 0 }, Dom.html("code", {}, data.python)),
    );
    const kind = data.step === null ? "exact" : "approximate, as the times are rounded";
    const count = Format.count(nulls.count);
    figure.say(`The tests are ${kind}. Each p-value is from ${count} simulated life tests.`);
  }

  return { start, draw };
});
