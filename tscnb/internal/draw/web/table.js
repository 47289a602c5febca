// @ts-check
// A table that sorts, filters, pages and downloads. It does without core.js
// and echarts, since every table in a notebook repeats it.

import { cellNumber, cellParts, cellTime, rowFilter } from "./filter.js";
import { keepKeys } from "./keys.js";
import { unpack, waiting } from "./output.js";

/**
 * @typedef {import("./filter.js").TableCell} TableCell
 * @typedef {object} TableData
 * @property {string} name
 * @property {?string[]} head
 * @property {string[]} headCSV
 * @property {boolean[]} numeric
 * @property {number} total
 * @property {number} pageRows
 * @property {TableCell[][]} columns
 */

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {object} props
 * @returns {HTMLElementTagNameMap[T]}
 */
function tablePart(tag, props) {
  return Object.assign(document.createElement(tag), props);
}

/**
 * Returns the order of rows by a column. Empty cells come last either way.
 * @param {TableCell[]} column
 * @param {boolean} numeric
 * @param {number} direction
 * @returns {(a: number, b: number) => number}
 */
function rowOrder(column, numeric, direction) {
  const cells = column.map(cellParts);
  // Text that is all times or all numbers, as names often are, sorts as such.
  const instant = (/** @type {ReturnType<typeof cellTime>} */ time) => (time ? time.wall - (time.offset ?? 0) : NaN);
  const numbers = cells.map((cell) => (numeric || cell[3] ? cellNumber(cell) : /\d[-:]\d/.test(cell[1]) ? instant(cellTime(cell)) : Number(cell[0])));
  const byValue = numeric || cells.every((cell, row) => !cell[1] || !isNaN(numbers[row]));
  const { compare } = new Intl.Collator("en", { numeric: true });
  return (a, b) =>
    Number(!cells[a][1]) - Number(!cells[b][1]) ||
    direction * ((byValue && numbers[a] - numbers[b]) || compare(cells[a][0], cells[b][0]));
}

/** @param {TableData} data @param {number[]} rows */
function downloadRows({ name, headCSV, columns }, rows) {
  const lines = [headCSV, ...rows.map((row) => columns.map((column) => cellParts(column[row])[1]))];
  const csv = lines.join("\n") + "\n";
  // Excel needs a byte-order mark before text that is not ASCII.
  const href = URL.createObjectURL(new Blob([/\P{ASCII}/u.test(csv) ? "\ufeff" : "", csv], { type: "text/csv" }));
  const stem = name.match(/[\p{L}\p{N}]+/gu)?.slice(0, 6).join("-") ?? "table";
  tablePart("a", { href, download: stem + ".csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Adds the controls to a still table, whose styles its new rows copy. @param {Element} root @param {TableData} data */
function enliven(root, data) {
  const table = /** @type {HTMLTableElement} */ (root.querySelector("table"));
  const headings = [...table.querySelectorAll("[role=columnheader]")].map((td) => tablePart("th", { textContent: td.textContent, style: td.getAttribute("style") }));
  if (headings.length) table.createTHead().appendChild(table.rows[0]).replaceChildren(...headings);
  const styles = [...table.tBodies[0].rows[0].cells].map((td) => td.style.cssText);
  const { columns, pageRows, total } = data;
  const all = columns[0].map((_, row) => row);
  let [sorted, rows, first] = [all, all, 0];

  const hint = "Filter by text, or as in degree > 5 and cluster = 2";
  const search = tablePart("input", { type: "search", placeholder: hint, ariaLabel: hint, oninput: filter });
  const previous = tablePart("button", { textContent: "Previous", onclick: () => turnTo(first - pageRows) });
  const next = tablePart("button", { textContent: "Next", onclick: () => turnTo(first + pageRows) });
  const download = tablePart("button", { textContent: "Download CSV", onclick: () => download.ariaDisabled === "true" || downloadRows(data, rows) });
  const status = tablePart("span", { role: "status" });

  /** @param {number} row */
  function line(row) {
    const tr = tablePart("tr", {});
    columns.forEach((column, k) => {
      const [text, , color] = cellParts(column[row]);
      const td = tr.insertCell();
      td.style.cssText = styles[k];
      if (color) td.appendChild(tablePart("span", { textContent: "●\u00a0" })).style.color = color;
      td.append(text);
    });
    return tr;
  }
  /** @param {number} row */
  function turnTo(row) {
    if (row < 0 || (row > 0 && row >= rows.length)) return;
    first = row;
    const last = Math.min(first + pageRows, rows.length);
    table.tBodies[0].replaceChildren(...rows.slice(first, last).map(line));
    // A button that was truly disabled would drop the keyboard's focus.
    previous.ariaDisabled = String(first === 0);
    next.ariaDisabled = String(last === rows.length);
    const [from, to, found, held, whole] = [first + 1, last, rows.length, all.length, total].map((n) => n.toLocaleString("en"));
    let text = rows.length ? `Rows ${from}–${to} of ${found}` : "No rows";
    if (rows.length < all.length) text += `, filtered from ${held}`;
    if (all.length < total) text += `. Only the first ${held} of ${whole} rows are here to sort, filter or download; Save writes them all.`;
    status.textContent = text;
  }
  function filter() {
    let fault = "";
    try {
      rows = search.value ? sorted.filter(rowFilter(data, search.value)) : sorted;
    } catch (error) {
      [rows, fault] = [[], /** @type {Error} */ (error).message];
    }
    turnTo(0);
    search.ariaInvalid = download.ariaDisabled = String(!!fault);
    if (fault) status.textContent = fault;
  }
  /** Steps a column through its two orders, and back to none. @param {number} k */
  function sortBy(k) {
    const steps = data.numeric[k] ? ["descending", "ascending"] : ["ascending", "descending"];
    const step = steps[steps.indexOf(headings[k].ariaSort ?? "") + 1];
    headings.forEach((th, c) => (th.ariaSort = c === k && step ? step : null));
    sorted = step ? [...all].sort(rowOrder(columns[k], data.numeric[k], step === "ascending" ? 1 : -1)) : all;
    filter();
  }

  headings.forEach((th, k) => th.replaceChildren(tablePart("button", { textContent: th.textContent, title: "Sort", onclick: () => sortBy(k) })));
  const tools = tablePart("div", { className: "tscnb-tools" });
  const frame = root.children[0];
  if (total > pageRows) {
    tools.append(search, previous, next, download, status);
    root.replaceChildren(tools, frame);
  } else {
    tools.append(...(total > pageRows / 2 ? [search, download, status] : [download]));
    root.replaceChildren(frame, tools);
  }
  turnTo(0);
}

/** @param {import("./output.js").Given} given */
export async function mountTable(given) {
  const data = await unpack(given.data);
  for (const root of waiting(given, "data-tscnb-table")) {
    root.setAttribute("data-live", "");
    enliven(root, data);
    keepKeys(root);
  }
}
