// @ts-check
// Heat maps: sizes the chart so that its cells are square, and outlines the blocks.

import { addPath, addText, h, inkOn, number, shorten, surface, textWidth, themedAxis, tooltip } from "./core.js";

export { mount } from "./core.js";

/** Says which labels to write, so that none is within a line of the last. @param {string[]} labels @param {number} cell */
export function spaced(labels, cell) {
  let last = -Infinity;
  const shown = labels.map((text, i) => {
    const fits = text !== "" && (i - last) * cell >= 11;
    if (fits) last = i;
    return fits;
  });
  return (/** @type {number} */ i) => shown[i];
}

/** @param {Scene} scene */
export function buildHeat({ heat }) {
  const { xAxis: [xAxis], yAxis: [yAxis], visualMap: [ramp], series: [series] } = heat.option;
  const [rows, columns] = [heat.rows.length, heat.columns.length];
  const widest = (/** @type {string[]} */ labels) => Math.max(...labels.map((text) => textWidth(text)));
  const [left, top, across] = [widest(yAxis.data) + 30, 6, widest(xAxis.data)];
  let [cell, below] = [0, 0];
  const flat = () => across < Math.max(cell - 4, 20);
  const height = (/** @type {number} */ width) => {
    cell = Math.min(52, (width - left - (heat.plain ? 4 : 80)) / columns, 460 / rows);
    below = flat() ? 20 : across + 12;
    return Math.ceil(Math.max(cell * rows + below + 26, 180));
  };
  const stage = h("div");
  const lines = (/** @type {any} */ { dataIndex: k }) => [`${heat.quantity}: ${number(heat.values[k])}`, `${heat.rowTitle}: ${heat.rows[Math.floor(k / columns)]}`, `${heat.colTitle}: ${heat.columns[k % columns]}`];
  surface(stage, height, (_, __, theme, group) => {
    const right = left + cell * columns;
    // The cells stay on white in any theme, so that darker always means more.
    addPath(group, 0, { fill: "#fff" }, (path) => path.rect(left, top, cell * columns, cell * rows));
    addPath(group, 3, { stroke: "#b9bec6" }, (path) => path.rect(left, top, cell * columns, cell * rows));
    for (const { color, from, to } of heat.blocks ?? []) {
      addPath(group, 4, { stroke: color, lineWidth: 1.8 }, (path) => path.rect(left + from * cell, top + from * cell, (to - from) * cell, (to - from) * cell));
    }
    if (!heat.plain) addText(group, shorten(heat.quantity, 18), right + 34 + Math.max(12, widest(ramp.text)) / 2, top + 85, { fill: theme.ink }, Math.PI / 2);
    const digits = cell > 20 && !heat.plain && [3, 2].find((n) => heat.values.every((v) => textWidth(number(v, n)) < cell - 2));
    const data = heat.shades.map((shade, k) => {
      const value = [k % columns, Math.floor(k / columns), shade];
      if (shade < 0) return { value, itemStyle: { color: "transparent" } };
      return digits ? { value, label: { show: true, fontSize: 11, color: inkOn(heat.ramp[shade]), formatter: number(heat.values[k], digits) } } : value;
    });
    return {
      grid: { left, top, width: cell * columns, height: cell * rows },
      xAxis: themedAxis(xAxis, theme, below + 4, { interval: spaced(xAxis.data, cell), rotate: flat() ? 0 : 90 }),
      yAxis: themedAxis(yAxis, theme, left - 16, { interval: spaced(yAxis.data, cell) }),
      visualMap: { ...ramp, min: 0, left: right + 10, top: 0, itemWidth: 12, itemHeight: 130, hoverLink: false, textStyle: { color: theme.faint, fontSize: 11 } },
      tooltip: tooltip(theme, lines),
      series: [{ ...series, data, progressive: 0, emphasis: { disabled: true } }],
    };
  });
  return [stage];
}
