// The paper's Tables 2, 4 and 5, as printed and as simulated again.
"use strict";

const Tables = (() => {
  /** @param {number} table @param {number} n @param {number} r */
  function printed(table, n, r) {
    const { columns, rows } = Library.tables[table] ?? {};
    const row = rows?.find((each) => each[0] === n && each[1] === r);
    return row && Object.fromEntries(columns.map((column, j) => [column, row[j + 2]]));
  }

  /** @param {number} table @param {number} n @param {number} r
   * @param {{size: number, seed: number}} run */
  function recompute(table, n, r, { size, seed }) {
    if (!printed(table, n, r)) {
      throw new Refusal(`Table ${table} has no row for n = ${n} and r = ${r}. Choose another row.`);
    }
    const { columns, test } = Library.tables[table];
    const names = Object.keys(Library.windows);
    /** The unit exponential has the true value r/n. @param {string} name @returns {Score} */
    function errorOf(name) {
      const estimate = Estimators.make(name, n, r);
      return (x) => estimate(x) - r / n;
    }
    const scores = test ? [Statistics.make(test, n, r)] : names.map(errorOf);
    const stream = 1e6 * table + 1e3 * n + r;
    const simulation = new Simulation({
      law: Laws.exponential(),
      n,
      r,
      scores,
      size,
      seed,
      stream,
    });

    /** @param {string} column */
    function estimate(column) {
      if (!columns.includes(column)) throw new Refusal(`Choose among ${columns.join(", ")}.`);
      const [measure, detail] = column.split("_");
      if (test) return Summaries.upperPoint(simulation.values(0), Number(detail));
      const errors = simulation.values(names.indexOf(detail));
      return measure === "bias" ? Summaries.mean(errors) : Summaries.rootMeanSquare(errors);
    }
    return { simulation, estimate };
  }

  return { printed, recompute };
})();
