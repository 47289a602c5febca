// @ts-check
// A curve beside a graph; with a sweep, dragging the cut along one recolours the other.

import { chartPanel, leftMargin, place, share } from "./chart.js";
import { CUT, grid, h, number } from "./core.js";
import { limits } from "./limits.js";
import { graphPanes } from "./tools.js";

export { mount } from "./core.js";

/** The view of the cut after sweep.sizes[k] nodes. @param {Sweep} sweep @param {View} start @param {number} k @returns {View} */
function viewAt(sweep, start, k) {
  const counts = [sweep.sizes[k], sweep.nodes - sweep.sizes[k]];
  const sides = sweep.ranks.map((rank) => (rank < 0 ? 2 : +(rank >= counts[0])));
  const keys = start.clusters.keys.map((key, side) => ({ ...key, count: counts[side] ?? key.count }));
  const summary = [`cut ${number(sweep.cut[k])}`, ...sweep.scores.map((s) => `${s.name} ${number(s.values[k])}`)].join(" · ");
  if (!start.graph?.discs) return { ...start, summary, clusters: { ...start.clusters, keys, of: sides } };
  const discs = {
    ...start.graph.discs,
    radii: counts.map((n) => Math.max(0.1, 0.62 * Math.sqrt(n / sweep.nodes))),
    sizes: counts.map((n) => `${number(n)} node${n === 1 ? "" : "s"}`),
    leaders: [0, 1].map((side) => sweep.leaders?.filter((_, i) => sides[i] === side).slice(0, limits.mostLeaders) ?? []),
    widths: [1 + 11 * sweep.cut[k] / (Math.max(...sweep.cut) || 1)],
    texts: [`cut ${number(sweep.cut[k])}`],
  };
  return { ...start, summary, graph: { ...start.graph, discs }, clusters: { ...start.clusters, keys } };
}

/** @param {Scene} scene */
export function buildPair({ chart, network, sweep }) {
  const panel = { ...chart.panels[0] };
  const curve = chartPanel(panel, chart.height, leftMargin(panel.y), new Set());
  const { tools, panes: [pane] } = graphPanes(network);
  const cells = grid(2, 300, [curve.el, pane.el]);
  if (!sweep) return [tools, cells];

  pane.el.classList.add("tscnb-dragged");
  const slider = h("input", { type: "range", min: 0, max: sweep.sizes.length - 1, ariaLabel: "Position of the cut" });
  const position = h("output");
  const [line, rule, chosen] = panel.option.series;
  function moveTo(/** @type {number} */ k) {
    slider.value = k;
    position.textContent = `after ${number(sweep.sizes[k])} of ${number(sweep.nodes)}`;
    const [x, y] = [place(panel.x, sweep.sizes[k]), sweep.scores[0].values[k] ?? "-"];
    const moved = chosen ? [
      { ...rule, data: rule.data.map(({ value }) => ({ value: [x, value[1]] })) },
      chosen,
      { ...chosen, data: [{ ...chosen.data[0], value: [x, y] }], itemStyle: { ...chosen.itemStyle, borderColor: CUT } },
    ] : [];
    panel.option = { ...panel.option, series: [line, ...moved] };
    curve.redraw();
    pane.show(viewAt(sweep, network.views[0], k));
  }
  function drag(/** @type {PointerEvent} */ e) {
    const gaps = sweep.sizes.map((size) => Math.abs(share(panel.x, size) - curve.shareAt(e.clientX)));
    moveTo(gaps.indexOf(Math.min(...gaps)));
  }
  /** @type {?PointerEvent} */
  let touched = null;
  curve.stage.classList.add("tscnb-curve");
  Object.assign(curve.stage.style, { touchAction: "pan-y", userSelect: "none" });
  curve.stage.onpointerdown = (e) => {
    curve.stage.setPointerCapture(e.pointerId);
    // A finger may be about to scroll, so it moves the cut only by going sideways, or by a tap.
    touched = e.pointerType === "touch" ? e : null;
    if (!touched) drag(e);
  };
  // The arrow keys go on from where the mouse left the cut.
  curve.stage.onpointerup = (e) => {
    if (touched) drag(e);
    slider.focus({ preventScroll: true });
  };
  curve.stage.onpointermove = (e) => {
    if (touched && Math.abs(e.clientX - touched.clientX) > 8 + Math.abs(e.clientY - touched.clientY)) touched = null;
    if (!touched && curve.stage.hasPointerCapture(e.pointerId)) drag(e);
  };
  slider.oninput = () => moveTo(+slider.value);
  slider.style.flex = "1 1 60px";
  position.style.minWidth = `${10 + 2 * number(sweep.nodes).length}ch`;
  curve.el.firstElementChild?.replaceWith(h("div.row", {}, "Drag the cut", slider, position, h("button", { onclick: () => moveTo(sweep.best) }, "Best")));
  moveTo(sweep.best);
  return [tools, cells];
}
