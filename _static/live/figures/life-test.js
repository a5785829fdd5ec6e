// The front page: the paper's two tests on one life test, or on a hundred.
"use strict";

LiveFigure.define("life-test", (figure) => {
  const [LEVEL, NULL_SAMPLES, MANY] = [0.05, 10_000, 100];
  const [FRAMES, FRAME_MS] = [70, 30];
  const TESTS = [
    { name: "harmonic", title: "First test, built for a falling rate" },
    { name: "smoothed", title: "Second test, built for a rising rate" },
  ];
  const { controls } = figure;
  const hazard = controls.choice("hazard", "The true failure rate", [
    ["B2", "Rises with age (wear-out)"],
    ["exponential", "Is constant (exponential)"],
    ["A2", "Falls with age (early defects)"],
    ["C4", "Falls, then rises (bathtub)"],
  ]);
  const units = controls.slider("n", "Units on test", Axis.multiples(10, 50), 30);
  const stop = controls.slider("r", "Failures to wait for", Axis.multiples(5, 50), 20);
  const seed = figure.seed();

  const lives = figure.plot("One life test", { height: 232, left: 26 });
  const judges = figure.stage.appendChild(Dom.html("div", { class: "live-judges" }));
  const gauges = TESTS.map(({ title }) => figure.plot(title, { height: 108, left: 12 }, judges));
  const verdicts = gauges.map(({ root }) => root.appendChild(Dom.html("p")));
  const rate = figure.plot("The true failure rate", { height: 70, left: 26 }, lives.root);

  const many = controls.flag("many");
  let watch = true;
  /** @param {boolean} isMany */
  function run(isMany) {
    many.on = isMany;
    watch = true;
    seed.renew();
  }
  controls.mainButton("Run a life test", () => run(false));
  controls.button("Run a hundred", () => run(true));

  /** @type {Law} */ let law;
  /** @type {Simulation} */ let nulls;
  /** @type {Simulation} */ let trials;
  /** @type {number[]} */ let criticalValues;
  /** How much of the latest life test has been shown, from 0 to 1. */
  let progress = 0;

  /** @param {boolean} slowly @returns {Job} */
  function* play(slowly) {
    trials.step();
    yield* Runner.complete(nulls);
    criticalValues = TESTS.map((_, i) => Summaries.upperPoint(nulls.values(i), LEVEL).value);
    for (let frame = 0; slowly && trials.size === 1 && frame < FRAMES; frame++) {
      progress = frame / FRAMES;
      yield FRAME_MS;
    }
    progress = 1;
    while (!trials.finished) {
      trials.step();
      yield slowly ? FRAME_MS : undefined;
    }
  }

  function start() {
    stop.limit(units.value);
    const design = { n: units.value, r: stop.value, seed: seed.read() };
    const scores = TESTS.map(({ name }) => Statistics.make(name, design.n, design.r));
    const unscaled = Laws.named(hazard.value);
    law = Laws.scaled(unscaled, 100 / Truth.mean(unscaled));
    nulls = new Simulation({ ...design, scores, law: Laws.exponential(), size: NULL_SAMPLES });
    trials = new Simulation({ ...design, scores, law, size: many.on ? MANY : 1, stream: 1 });
    criticalValues = [];
    progress = 0;
    const job = play(watch);
    watch = false;
    return job;
  }

  /** Returns how many units have failed so far. */
  function drawLives() {
    const [times, n] = [[...trials.latest], units.value];
    const last = times[times.length - 1];
    const typicalEnd = law.quantile(Math.min(times.length / n + 0.12, 0.985));
    const [now, end] = [progress * last, Math.max(typicalEnd, 1.05 * last)];
    const failed = times.filter((time) => time <= now);
    const rows = Axis.multiples(1, n);
    const label = "Age, in hours (× failed, ► still working)";
    lives.axes({ from: 0, to: end, label }, { from: 0, to: n + 1, ticks: [] });
    for (const row of [1, n]) lives.write(20, lives.y.pixel(row) + 4, `${row}`, "end");
    const lines = rows.map((row) => Plot.segment(0, row, failed[row - 1] ?? now, row));
    lives.lines(lines, Palette.grey, { width: 1.2, opacity: 0.8 });
    const tips = lines.map((line) => line[1]);
    lives.marks(tips.slice(0, failed.length), Palette.ink, "x");
    lives.marks(tips.slice(failed.length), Palette.grey, ">");

    const ages = Axis.multiples(0.005, 1, 0.01).map((share) => share * Math.min(end, typicalEnd));
    const curve = Plot.graph(ages, (age) => law.hazard(age));
    // A falling rate starts from infinity, so the axis leaves out its first moments.
    const highest = Math.max(...curve.slice(4).map(([, height]) => height));
    rate.axes({ from: 0, to: end }, { from: 0, to: 1.25 * highest, ticks: [] });
    rate.areas([[[0, 0], ...curve, [ages[ages.length - 1], 0]]], Palette.grey);
    rate.lines([curve], Palette.ink);
    return failed.length;
  }

  /** Returns how many of the life tests this test has rejected. @param {number} index */
  function drawJudge(index) {
    const [gauge, critical] = [gauges[index], criticalValues[index]];
    const { colour } = Palette.test(TESTS[index].name);
    const scores = progress === 1 ? [...trials.values(index)] : [];
    const { from, to } = Charts.bulk(nulls.values(index));
    const range = { from, to: to + 0.7 * (to - from), ticks: [] };
    Charts.tail(gauge, nulls.values(index), range, Palette.grey, Infinity);
    gauge.write(gauge.x.start, gauge.y.start + 14, "Grey: if the rate were constant");
    verdicts[index].textContent = "Waiting for the last failure…";
    if (critical === undefined) return 0;
    gauge.shadeFrom(critical);
    gauge.vertical(critical);
    gauge.write(gauge.x.end, gauge.y.start + 14, "Reject →", "end");

    const top = gauge.y.options.to;
    /** @type {Point[]} */
    const dots = scores.map((score, count) => {
      // Multiples of the golden ratio spread the dots evenly in height.
      const height = top * (0.1 + 0.8 * ((0.5 + 0.618 * count) % 1));
      return [Math.min(Math.max(score, range.from), range.to), height];
    });
    gauge.marks(dots, colour, scores.length > 1 ? "." : "o");
    const rejected = scores.filter((score) => score > critical).length;
    if (scores.length === 1) {
      gauge.vertical(dots[0][0], colour, false);
      gauge.labelVertical(dots[0][0], "This batch", colour);
      verdicts[index].textContent = rejected
        ? "Rejects a constant rate."
        : "Does not reject a constant rate.";
    } else if (scores.length > 1) {
      const { error } = Summaries.power(nulls.values(index), trials.values(index), LEVEL);
      const share = Format.estimate(
        { value: (100 * rejected) / scores.length, error: 100 * error },
        0,
      );
      verdicts[index].textContent = `Rejects ${rejected} of ${scores.length} (${share}%).`;
    }
    return rejected;
  }

  function draw() {
    const failed = drawLives();
    const [first, second] = TESTS.map((_, index) => drawJudge(index));
    const isConstant = hazard.value === "exponential";
    if (progress < 1) {
      figure.say(`The life test is running: ${failed} of the ${units.value} units have failed.`);
    } else if (trials.count > 1) {
      const aim = isConstant
        ? `The rate is constant, so each rejection is a false alarm. Expect ${100 * LEVEL} in 100.`
        : "The rate is not constant, so the more rejections, the better.";
      figure.say(`The first test rejected ${first} times, and the second ${second}. ${aim}`);
    } else {
      figure.say(
        `The life test stopped at failure ${failed}, with ${units.value - failed} still working. ` +
          `In truth, the rate is ${isConstant ? "" : "not "}constant.`,
      );
    }
  }

  return { start, draw };
});
