// @ts-check
// Charts: a grid of panels, each its own echarts instance, under one legend.

import { addPath, grid, h, legend, number, polyline, shorten, surface, textWidth, themedAxis, tooltip } from "./core.js";

export { mount } from "./core.js";

const GLYPH_ROOM = 44;
const RIGHT = 20;

/** @param {Axis} axis @param {number} v */
export function share(axis, v) {
  return (place(axis, v) - place(axis, axis.min)) / (place(axis, axis.max) - place(axis, axis.min));
}

/** A value as the chart has it: a log axis holds logarithms. @param {Axis} axis @param {number} v */
export function place(axis, v) {
  return axis.log ? Math.log10(v) : v;
}

/** The inverse of place; a gap is null. @param {Axis} axis @param {number | string} v */
function valueAt(axis, v) {
  return v === "-" ? null : axis.log ? +(10 ** v).toPrecision(6) : v;
}

/** @param {Axis} axis @param {number} at */
function tickText(axis, at) {
  const v = valueAt(axis, at);
  if (axis.names) return shorten(axis.names[v] ?? "", axis.glyphs ? 32 : 16);
  return (axis.whole && !Number.isInteger(v)) || (axis.ticksTo && v > axis.ticksTo) ? "" : number(v, 10);
}

/**
 * Words an axis's ticks. A short log axis, if each label has room, gets ticks at
 * every tenth of a decade, of which those at 1, 2 and 5 are shown.
 * @param {any} option @param {Axis} axis @param {number} length @param {number} room
 */
function labelled(option, axis, length, room) {
  const labels = Object.assign(option.axisLabel, { formatter: (/** @type {number} */ at) => tickText(axis, at) });
  // The ends of an axis of names lie between names.
  if (axis.names) labels.showMinLabel = labels.showMaxLabel = false;
  if (!axis.log || axis.max / axis.min > 101 || 0.3 * length / (option.max - option.min) < room) return option;
  const text = (/** @type {number} */ at) => {
    const round = Math.log10(+(10 ** at).toPrecision(1));
    return Math.abs(round - at) < 0.002 && /^[125]/.test((10 ** round).toExponential(0)) ? tickText(axis, round) : "";
  };
  const ticks = [option.min];
  for (let k = Math.floor(10 * option.min + 1e-6) + 1; k <= 10 * option.max + 1; k++) ticks.push(Math.min(k / 10, option.max));
  const { lineStyle } = option.splitLine;
  lineStyle.color = ticks.map((at) => (text(at) ? lineStyle.color : "transparent"));
  Object.assign(labels, { formatter: text, hideOverlap: false, showMinLabel: Boolean(text(option.min)), showMaxLabel: Boolean(text(option.max)) });
  return { ...option, minInterval: 0.1, maxInterval: 0.1 };
}

/** @param {Axis} axis */
export function leftMargin(axis) {
  const between = axis.log ? place(axis, axis.max / 10) : +(axis.min + (axis.max - axis.min) / 4).toPrecision(2);
  const samples = axis.hidden ? [] : axis.names ? [...axis.names.keys()] : [place(axis, axis.min), between, place(axis, axis.max)];
  return Math.max(0, ...samples.map((at) => textWidth(tickText(axis, at)))) + (axis.glyphs ? GLYPH_ROOM : 0) + (axis.label ? 24 : 0) + 12;
}

/** On a phone, the census's texts run past the end of its axis. @param {Axis} y @param {number} room */
export function rightMargin(y, room) {
  return y.glyphs && room < 220 ? 64 : RIGHT;
}

/** The further height that an axis needs, if its names must stand upright to fit. @param {Axis} axis @param {number} length */
function dropOf(axis, length) {
  const widest = Math.max(0, ...(axis.names ?? []).map((_, at) => textWidth(tickText(axis, at))));
  return widest > 20 && (widest + 4) * (axis.max - axis.min) > length ? Math.max(axis.drop, widest - 14) : axis.drop;
}

/** @param {any} group @param {Glyph} glyph @param {number} x @param {number} y @param {Theme} theme */
function addGlyph(group, glyph, x, y, theme) {
  const at = glyph.x.map((gx, i) => [x + 14 * gx, y + 14 * glyph.y[i]]);
  for (const [i, j, heads] of glyph.edges) {
    addPath(group, 1, { stroke: theme.ink }, (path) => polyline(path, [at[i], at[j]]));
    for (const [tip, tail] of [[at[j], at[i]], [at[i], at[j]]].slice(0, heads)) {
      const angle = Math.atan2(tail[1] - tip[1], tail[0] - tip[0]);
      const corners = [[3, 0], [8.8, 0.25], [8.8, -0.25]].map(([r, turn]) => [tip[0] + r * Math.cos(angle + turn), tip[1] + r * Math.sin(angle + turn)]);
      addPath(group, 1, { fill: theme.ink }, (path) => polyline(path, corners));
    }
  }
  at.forEach(([cx, cy]) => addPath(group, 2, { fill: "#2f8cc4" }, (path) => path.arc(cx, cy, 2.8, 0, 7)));
}

/** The lines of the tooltip at x: each curve's nearest point. @param {Panel} panel @param {Series[]} curves @param {number} x */
function readings(panel, curves, x) {
  const { names } = panel.x;
  // Dots that share a name stand a little apart.
  const slot = (/** @type {number} */ v) => (names ? Math.round(v) : v);
  const lines = [`${panel.x.label}: ${names?.[slot(x)] ?? number(valueAt(panel.x, x))}`];
  for (const s of curves) {
    const k = s.data.findIndex(({ value }) => slot(value[0]) >= slot(x));
    if (k < 0) continue;
    const { name, value: [at, y] } = s.data[k];
    const exact = slot(at) === slot(x);
    if (!exact && (k === 0 || !s.lineStyle?.width)) continue;
    if (name) lines.push(name);
    lines.push(`${s.name || panel.y.label}: ${number(valueAt(panel.y, y))}${exact ? "" : ` (at ${number(valueAt(panel.x, at))})`}`);
  }
  return lines;
}

/**
 * @param {Panel} panel @param {number} height @param {number} left @param {Set<string>} hidden
 * @returns {{el: HTMLElement, stage: HTMLElement, redraw: () => void, shareAt: (x: number) => number}}
 */
export function chartPanel(panel, height, left, hidden) {
  const stage = h("div");
  const top = 8;
  const redraw = surface(stage, () => height, (width, _, theme, group) => {
    const { x, y, option } = panel;
    const right = rightMargin(y, width - left);
    const inner = width - left - right;
    const drop = dropOf(x, inner);
    const bottom = x.hidden ? 4 : 42 + drop;
    // In a row of the census, a mark's text may take two lines.
    const fitted = (/** @type {Series} */ s) => y.glyphs && { overflow: "break", lineHeight: 12, width: Math.max(80, inner * (1 - share(x, Number(valueAt(x, s.data[0].value[0])))) + 8) };
    const shown = (/** @type {Series} */ s) => !hidden.has(s.name);
    y.glyphs?.forEach((glyph, i) => addGlyph(group, glyph, left - GLYPH_ROOM / 2 - 2, top + share(y, i) * (height - top - bottom), theme));
    const upright = drop ? { rotate: 90, width: drop + 18, overflow: "truncate", ellipsis: "…" } : {};
    const curves = option.series.slice(0, panel.curves).filter(shown);
    return {
      grid: { left, right, top, bottom },
      xAxis: labelled(themedAxis(option.xAxis[0], theme, 26 + drop, upright), x, inner, textWidth(number(x.max)) + 2),
      yAxis: labelled(themedAxis(option.yAxis[0], theme, left - 16, { margin: y.glyphs ? GLYPH_ROOM + 7 : 7 }), y, height - top - bottom, 13),
      tooltip: { ...tooltip(theme, (ps) => readings(panel, curves, ps[0].value[0])), trigger: "axis", show: !y.names && !y.hidden },
      series: option.series.filter(shown).map((s) => ({
        ...s,
        clip: false,
        emphasis: { disabled: true },
        tooltip: { show: curves.includes(s) },
        label: { ...s.label, ...fitted(s), color: theme.ink },
        // A ring hides the curve that it lies on.
        ...(s.itemStyle.borderColor && { z: 5, itemStyle: { ...s.itemStyle, color: theme.paper } }),
      })),
    };
  });
  const title = h("div", {}, panel.title);
  title.style.marginLeft = left + "px";
  const shareAt = (/** @type {number} */ x) => (x - stage.getBoundingClientRect().left - left) / (stage.clientWidth - left - RIGHT);
  return { el: h("div", {}, title, stage), stage, redraw, shareAt };
}

/** @param {Scene} scene */
export function buildChart({ chart }) {
  const hidden = new Set();
  // Panels in a column share a margin, so that their axes line up.
  const margin = (/** @type {number} */ i) => Math.max(...chart.panels.filter((_, k) => k % chart.columns === i % chart.columns).map((p) => leftMargin(p.y)));
  const panels = chart.panels.map((p, i) => chartPanel(p, chart.height, margin(i), hidden));
  const cells = grid(chart.columns, 215, panels.map((p) => p.el));
  if (chart.columns === 1) cells.style.maxWidth = "760px";
  return [legend(chart.legend ?? [], hidden, () => panels.forEach((p) => p.redraw())), cells];
}
