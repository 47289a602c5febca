// The filter of a table. Its conditions have the grammar of package condition, but
// text is compared in any letter case, and a query with no comparison is text to find.

/**
 * A cell is its text, or else its text, CSV, colour and rank.
 * @typedef {string | string[]} TableCell
 * @typedef {{head: ?string[], numeric: boolean[], columns: TableCell[][]}} Columns
 */

/** @param {TableCell} cell */
export const cellParts = (cell) => (typeof cell === "string" ? [cell, cell] : cell);

/** @param {TableCell} cell */
export function cellNumber(cell) {
  const [, csv, , rank] = cellParts(cell);
  return parseFloat(rank || csv.replace(/Inf$/, "Infinity"));
}

/** Reads "1,234.5", "−2", "$5" or "15%", and returns NaN for all else. @param {string} text */
function numberIn(text) {
  const [, digits, percent] = text.replace("−", "-").replace(/\p{Sc}\s*|\s+\p{Sc}/u, "").match(/^([+-]?(?:[1-9]\d{0,2}(?:,\d\d\d?)*,\d{3}|\d*)(?:\.\d*)?(?:e[+-]?\d+)?)(%?)$/i) ?? [];
  return digits ? Number(digits.replaceAll(",", "")) / (percent ? 100 : 1) : NaN;
}

const ISO_TIME = /^(?:(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?)?(?:(?:^|[T ])(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(Z|[+-]\d\d:?\d\d)?)?$/i;

/**
 * Reads a time with its year first, or a time of day. Parts are those that were written, from the year to the day.
 * @param {string} text
 * @returns {?{parts: number[], timed: boolean, clock: number, wall: number, offset: ?number}} In seconds.
 */
function timeIn(text) {
  const [whole, year, month, day, hour, minute, second, zone] = text.match(ISO_TIME) ?? [];
  const date = new Date(`${year ?? 1970}-${(month ?? "1").padStart(2, "0")}-${(day ?? "1").padStart(2, "0")}`);
  if (!whole || date.getUTCDate() !== +(day ?? 1) || +hour > 23 || +minute > 59) return null;
  const clock = 3600 * +(hour ?? 0) + 60 * +(minute ?? 0) + +(second ?? 0);
  const offset = zone?.length > 1 ? +(zone[0] + 60) * (60 * +zone.slice(1, 3) + +zone.slice(-2)) : zone ? 0 : null;
  return { parts: [year, month, day].filter(Boolean).map(Number), timed: !!hour, clock, wall: +date / 1000 + clock, offset };
}

/** The time in a cell. CSV guards one that is only text with an apostrophe. @param {TableCell} cell */
export const cellTime = (cell) => timeIn(cellParts(cell)[1].replace(/^'/, ""));

/**
 * Returns the order of a cell against a time. One with no zone is compared with the cell's own
 * clock, unless the column mixes zones. A cell equals the day, month or year that it lies in.
 * @param {TableCell[]} cells @param {NonNullable<ReturnType<typeof timeIn>>} bound @param {boolean} ordering
 */
function timeOrder(cells, bound, ordering) {
  const offsets = [...new Set(cells.map((cell) => cellTime(cell)?.offset ?? 0))];
  const instants = bound.offset !== null || Math.max(...offsets) - Math.min(...offsets) > 3600;
  return (/** @type {TableCell} */ cell) => {
    const time = cellTime(cell);
    if (!time) return NaN;
    const at = time.wall - (instants ? time.offset ?? 0 : 0);
    if (!bound.parts.length) return (((at % 86400) + 86400) % 86400) - bound.clock;
    if (ordering || bound.timed) return at - (bound.wall - (bound.offset ?? 0));
    const date = new Date(1000 * at);
    return Number(bound.parts.some((part, k) => part !== [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()][k]));
  };
}

/**
 * Returns what orders a column's cells against a value: as numbers, as times or as text.
 * @param {Columns} data @param {number} k @param {string} value @param {boolean} ordering
 * @returns {(cell: TableCell) => number}
 */
function orderAgainst({ head, columns, numeric }, k, value, ordering) {
  const filled = columns[k].filter((cell) => cellParts(cell)[1] && !/^(na|n\/a|nan|null|none|-)$/i.test(cellParts(cell)[0]));
  const [number, time, name] = [numberIn(value), timeIn(value), head?.[k]];
  const numberOf = (/** @type {TableCell} */ cell) => (numeric[k] ? cellNumber(cell) : numberIn(cellParts(cell)[0]));
  const numbers = filled.length > 0 && (numeric[k] || filled.every((cell) => !isNaN(numberOf(cell))));
  const times = !numbers && filled.length > 0 && filled.every(cellTime);
  const text = (/** @type {TableCell} */ cell) => cellParts(cell)[0].toLowerCase();
  const folded = value.toLowerCase();
  if (times && time && (!time.parts.length || cellTime(filled[0])?.parts.length)) return timeOrder(filled, time, ordering);
  if (!ordering) return (cell) => Number(text(cell) !== folded && !(numeric[k] && numberOf(cell) === number));
  if (numbers && !isNaN(number)) return (cell) => numberOf(cell) - number;
  if (numbers) throw new Error(`${name} holds numbers: write one as in 1234.5.`);
  if (times) throw new Error(`${name} holds times: write one as in ${cellTime(filled[0])?.parts.length ? "2024-01-31 " : ""}13:05.`);
  if (filled.length && (time || !isNaN(number))) throw new Error(`${name} holds text, which cannot be ordered against ${value}.`);
  return (cell) => (text(cell) < folded ? -1 : Number(text(cell) > folded));
}

const COMPARISON = /^("[^"]*"|'[^']*'|[^<>=!"'()]+?)\s*(<=|>=|==|!=|=|<|>)\s*("[^"]*"|'[^']*'|[^\s<>=!"'&|()][^<>=!"&|()]*?)(?:$|\s*(&&|\|\|)\s*|\s+(and|or)(?:\s+|$))/i;

/** @param {string} text */
const unquote = (text) => (/^["']/.test(text) ? text.slice(1, -1) : text);

/** @param {Columns} data @param {string} name @param {string} sign @param {string} value @returns {(row: number) => boolean} */
function comparison(data, name, sign, value) {
  const head = data.head ?? [];
  const k = head.includes(name) ? head.indexOf(name) : head.findIndex((text) => text.toLowerCase() === name.toLowerCase());
  if (k < 0) throw new Error(`There is no column "${name}": choose one of ${head.join(", ")}. To find text with a sign in it, put it in quotes.`);
  const ordering = "<>".includes(sign[0]);
  const order = orderAgainst(data, k, value, ordering);
  return (row) => {
    const cell = data.columns[k][row];
    const excess = cellParts(cell)[1] ? order(cell) : value || ordering ? NaN : 0;
    if (sign === "!=") return excess !== 0;
    return excess === 0 ? sign.includes("=") : sign[0] === (excess < 0 ? "<" : excess > 0 ? ">" : "");
  };
}

/**
 * Returns the test of a row for a query. It throws an error that says why, if it cannot understand a condition.
 * @param {Columns} data @param {string} query
 * @returns {(row: number) => boolean}
 */
export function rowFilter(data, query) {
  let rest = query.trim();
  if (!/[<>=]/.test(rest) || /^("[^"]*"|'[^']*')$/.test(rest)) {
    const wanted = rest.replace(/^(["'])(.*)\1$/, "$2").toLowerCase();
    const has = (/** @type {string[]} */ [text, csv], /** @type {number} */ k) => text.toLowerCase().includes(wanted) || (data.numeric[k] && csv.startsWith(wanted));
    return (row) => data.columns.some((column, k) => has(cellParts(column[row]), k));
  }
  /** @type {((row: number) => boolean)[][]} */
  const alternatives = [[]];
  for (;;) {
    const [whole, name, sign, value, symbol, word] = rest.match(COMPARISON) ?? [];
    if (!whole) throw new Error(`Cannot understand ${rest ? `"${rest}"` : "the end"}: write comparisons such as degree > 10 and cluster = 2.`);
    alternatives[0].push(comparison(data, unquote(name), sign, unquote(value)));
    if (!symbol && !word) return (row) => alternatives.some((all) => all.every((holds) => holds(row)));
    if (symbol === "||" || word?.toLowerCase() === "or") alternatives.unshift([]);
    rest = rest.slice(whole.length);
  }
}
