// Reads a life test that a reader pasted. Where the text has two readings, it refuses.
"use strict";

const Pasted = (() => {
  const NUMBER = /^((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
  const TIMES =
    /time|life|hour|minute|second|day|week|months|years|cycle|mile|\b(age|ttf|[htx])\b/i;
  const NOT_TIMES =
    /[\d\t,;#%]|betw|gap|inter|tbf|diff|delta|since|count|freq|status|cens|susp|survivor|remov|withdr|date|stamp|clock|repair|down|log|cumul|start|entry|mean|failures|\b(per|of day|id|no|ln|rate)\b/i;
  const PLAIN = "Give the failure times alone, one to a line, written like 1200.5.";
  /** What may be wrong with a cell, and the remedy. @type {[RegExp, string][]} */
  const FAULTS = [
    [/^$/, "is a blank cell. Fill it in or delete it."],
    [/^[-−–][\d.]/, "is negative. Count each time from the start of the test."],
    [
      /^[+*<>≤≥]|[+*†]$/,
      "has a censoring mark. If every survivor ran until the last failure, leave them out and " +
        "count them among the units. This page takes no other censoring.",
    ],
    [/\d[-/:]\d|^\d\d?\.\d\d?\.\d|^0\d/, `may be a date, a clock time or a code. ${PLAIN}`],
    [/\d\.?[\s,;'’]+\d/, `may be columns, a decimal comma or thousands. ${PLAIN}`],
    [/^/, `is not a plain number. ${PLAIN}`],
  ];

  /** @typedef {{line: number, text: string}} Cell */
  /** @param {Cell} cell @param {string} fault */
  const refusal = ({ line, text }, fault) =>
    new Refusal(`Line ${line}: "${text.length > 40 ? `${text.slice(0, 40)}…` : text}" ${fault}`);

  /** @param {number[]} values */
  const inOrder = (values) => values.every((t, i) => i === 0 || t >= values[i - 1]);
  /** @param {number[]} values */
  const counts = (values) => [0, 1, 2].some((first) => values.every((t, i) => t === first + i));

  /** @param {Cell} cell */
  function number(cell) {
    const { text } = cell;
    const fault = !NUMBER.test(text) && FAULTS.find(([sign]) => sign.test(text));
    if (fault) throw refusal(cell, fault[1]);
    if (/^[^e]*[1-9]/i.test(text) && !(+text > 1e-100 && +text < 1e100)) {
      throw refusal(cell, "is too large or small to compute with. Use another unit of time.");
    }
    return +text;
  }

  /** One line has one kind of separator. A space or a bare comma may lie within a number, but
   * the pieces of such numbers would not come in order. @param {Cell} row @param {string[]} notes */
  function split(row, notes) {
    const { line, text } = row;
    const parting = [/\t/, /;/, /,\s|\s,/, / +/].find((each) => each.test(text)) ?? ",";
    const cells = text.split(parting).map((each) => ({ line, text: each.trim() }));
    const values = cells.map(number);
    const thousands = !/[\t;]/.test(text) && /(^|[ ,])[1-9]\d{0,2}[ ,]\d{3}\b/.test(text);
    if ((thousands || (parting === "," && !text.includes("."))) && !inOrder(values)) {
      throw refusal(row, `may have decimal commas or thousands separators. ${PLAIN}`);
    }
    if (thousands) notes.push("No space or comma was read as a thousands separator.");
    return cells;
  }

  /** @param {string} text @param {string[]} notes */
  function cellsOf(text, notes) {
    const bracketed = /^(\[.*\]|\(.*\)|\{.*\})$/s.test(text.trim());
    const raw = (bracketed ? text.replace(/[[({](.*)[\])}]/s, "$1") : text).split(/\r\n?|\n/);
    const lines = raw.map((each, i) => ({
      line: i + 1,
      text: each.trim().replace(/(\d) ?[,;]$/, "$1"),
    }));
    const filled = lines.filter((each) => each.text);
    if (!filled.length) throw new Refusal("There are no times. Paste the failure times.");
    const rows = lines.slice(filled[0].line - 1, filled[filled.length - 1].line);
    if (rows.length > 1 && /^\p{L}/u.test(rows[0].text)) {
      const [heading] = rows.splice(0, 1);
      const words = heading.text.replaceAll("_", " ");
      if (!TIMES.test(words) || NOT_TIMES.test(words)) {
        throw refusal(heading, "may not mean failure times. If it does, delete that line.");
      }
      notes.push(`Line ${heading.line}, "${heading.text}", was read as a heading.`);
    }
    if (rows.length === 1) return split(rows[0], notes);
    // Failures and survivors may stand in two columns, with one value to a line.
    const indent = (/** @type {Cell} */ { line, text }) =>
      raw[line - 1].slice(0, raw[line - 1].indexOf(text)).replaceAll("\t", " ".repeat(40)).length;
    const edge = rows.reduce((e, row) => Math.min(e, indent(row) + (row.text.length || e)), 1e9);
    const stray = !bracketed && rows.find((row) => indent(row) > edge);
    if (stray) throw refusal(stray, `may be in a second column. ${PLAIN}`);
    return rows;
  }

  /** Plain numbers that are likely to be something else. @param {Cell[]} cells
   * @param {number[]} values */
  function checkMeaning(cells, values) {
    /** @param {RegExp} form */
    const all = (form) => cells.every(({ text }) => form.test(text));
    const whole = { line: cells[0].line, text: cells.map(({ text }) => text).join(" ") };
    if (values.every((t) => t === values[0])) {
      throw refusal(whole, "are all equal, so cannot be tested. Record the times more finely.");
    }
    if (all(/^[012](\.0*)?$/) || all(/^(19|20)\d\d[01]\d[0-3]\d$/)) {
      throw refusal(whole, "look like status codes or dates. Give each failed unit's age.");
    }
    if (all(/^\d+$/) && counts(values)) {
      throw refusal(whole, "look like row numbers. If they are times, write 3 as 3.0.");
    }
    // Two columns that were run together, by turns or one after the other.
    const half = values.length / 2;
    const parts = [0, 1].flatMap((side) => [
      values.filter((_, i) => i % 2 === side),
      values.filter((_, i) => Math.floor(i / half) === side),
    ]);
    const coded = parts.some((part) => counts(part) || part.every((t) => [0, 1, 2].includes(t)));
    if (half >= 3 && half % 1 === 0 && coded && !inOrder(values)) {
      throw refusal(whole, "may mix times with status codes or row numbers. If not, sort them.");
    }
    const dotted = cells.find(({ text }) => text.includes("."));
    if (dotted && all(/^(\d{1,3}|[1-9]\d{0,2}\.\d{3})$/)) {
      const remedy = `If so, drop the points. If not, write this one as ${dotted.text}0.`;
      throw refusal(dotted, `may have a point for its thousands. ${remedy}`);
    }
    const digits = cells.map(({ text }) => text.replace(/\.|e.*/gi, "").replace(/^0+|0+$/g, ""));
    const lost = cells.find((_, i) => digits[i] !== digits[values.indexOf(values[i])]);
    if (lost) throw refusal(lost, "equals another time in double precision. Round them.");
  }

  /** @param {string} timesText @param {string} unitsText */
  function read(timesText, unitsText) {
    if (timesText.length > 100_000) throw new Refusal("The text is too long. Paste fewer times.");
    /** @type {string[]} */
    const notes = [];
    const cells = cellsOf(timesText, notes);
    const times = cells.map(number);
    Refusal.unlessWhole("The number of failures", times.length, 3, Statistics.MOST_FAILURES);
    checkMeaning(cells, times);
    const units = unitsText.trim();
    if (!/^[1-9]\d*$/.test(units)) {
      const fault = units ? `is "${units.slice(0, 40)}"` : "is missing";
      throw new Refusal(`The number of units ${fault}. Count all, failed or not, in digits alone.`);
    }
    Refusal.unlessDesign(+units, times.length, 3, times.length);
    return { times: times.sort((a, b) => a - b), n: +units, notes };
  }

  return { read };
})();
