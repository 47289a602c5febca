// One view of a graph: its heading, legend, stage and details.

import { h, legend, themeOf } from "./core.js";
import { describe, details } from "./details.js";
import { aimAt, clusterOf, CUT_KEY, heightOf, isCrowded, lookOf, membersOf, nodeAt, project, scaleOf, spans } from "./drawing.js";
import { listenToKeys, listenToPointers } from "./gestures.js";
import { overlap } from "./labels.js";
import { limits } from "./limits.js";
import { paintGraph } from "./paint.js";

/** Calls back when the stage's size or the page's theme may have changed. @param {HTMLElement} stage @param {() => void} redraw */
function watchPage(stage, redraw) {
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const themes = new MutationObserver(redraw);
  new ResizeObserver(() => {
    // The page must not keep a figure alive once it has been removed.
    themes.disconnect();
    scheme.removeEventListener("change", redraw);
    if (!stage.isConnected) return;
    [document.body, document.documentElement].forEach((node) => themes.observe(node, { attributes: true }));
    scheme.addEventListener("change", redraw);
    redraw();
  }).observe(stage);
}

/** The keys of a legend. Many discs have none, as they carry their names. @param {Graph} graph @param {View} view @param {number} colorBy */
export function legendKeys(graph, view, colorBy) {
  const all = graph.discs?.keys ?? (graph.colorings?.[colorBy] ?? view.clusters).keys;
  const cuts = !isCrowded(graph) && graph.motifs?.[view.motif]?.nodes.some((nodes) => spans(view, nodes));
  const named = graph.discs && all.length > limits.mostKeys ? [] : all.filter((key) => key.name);
  // A long legend says "Cluster" once.
  const keys = named.map((key, k) => (k && named.length > 12 && all === view.clusters.keys ? { ...key, label: key.name.replace("Cluster ", "") } : key));
  return [...keys, ...(cuts ? [CUT_KEY] : [])];
}

export class GraphPane {
  /** @param {Graph} common The graph of a view that has none of its own. @param {View} view @param {Shared} shared */
  constructor(common, view, shared) {
    this.common = common;
    this.view = view;
    this.shared = shared;
    /** @type {Set<string>} */
    this.hidden = new Set();
    /** @type {Look | undefined} */
    this.look = undefined;
    /** @type {Drawing | undefined} */
    this.drawing = undefined;
    this.due = 0;
    this.head = h("div");
    this.canvas = h("canvas");
    this.tip = h("div.tip", { hidden: true });
    this.stage = h("div.stage", { tabIndex: 0, ariaLabel: "The graph. Arrow keys pan, and plus and minus zoom.", pane: this }, this.tip);
    this.box = h("div.box.details", { hidden: true, ariaLive: "polite" });
    this.el = h("div", {}, this.head, h("div.scene", {}, this.stage, this.box));
    listenToKeys(this.stage, shared);
    listenToPointers(this.stage, shared, { drawing: () => this.drawing, click: (d, at) => this.click(d, at), hover: (at) => this.hover(at) });
    watchPage(this.stage, () => this.redraw());
    this.show();
  }

  /** The view in sight, which may be the overview, and its graph. */
  current() {
    const view = (this.shared.overview && this.view.overview) || this.view;
    if (view.lines) view.graph ??= { ...this.common, ...view.lines };
    return { view, graph: view.graph ?? this.common };
  }

  /** Shows another view, or this one with other colours. */
  show(next = this.view) {
    this.view = next;
    const { graph, view } = this.current();
    const keys = legend(legendKeys(graph, view, this.shared.colorBy), this.hidden, () => this.restyle());
    this.head.replaceChildren(h("b", {}, next.title), h("div.faint.summary", {}, view.summary), keys);
    this.restyle();
  }

  restyle() {
    this.look = undefined;
    this.redraw();
  }

  redraw() {
    this.due ||= requestAnimationFrame(() => this.paint());
  }

  paint() {
    this.due = 0;
    const { stage, box, shared } = this;
    const { graph, view } = this.current();
    const [width, theme] = [stage.clientWidth, themeOf(stage)];
    if (!width) return;
    const body = stage.closest(".tscnb-body");
    const full = document.fullscreenElement === body;
    const height = full ? Math.max(300, innerHeight - 90 - this.head.offsetHeight) : heightOf(this.view.graph ?? this.common, width);
    stage.style.height = height + "px";
    body.style.colorScheme = theme.dark ? "dark" : "light";
    body.style.setProperty("--tscnb-paper", theme.paper);
    box.classList.toggle("tscnb-over", width > 700 && (full || graph.names.length > limits.fewNodes));
    if (!this.look) {
      this.look = lookOf(graph, view, shared, this.hidden);
      const parts = details(this.look, shared, this);
      // A key that is pressed with the focus lost would go to the notebook.
      if (box.contains(document.activeElement)) stage.focus({ preventScroll: true });
      box.replaceChildren(...parts);
      box.hidden = !parts.length;
    }
    // The pan is in pixels, so what was in the middle stays there only if it follows the scale.
    const scale = scaleOf(graph, width, height);
    const growth = scale / (shared.scale ?? scale);
    Object.assign(shared, { scale, x: shared.x * growth, y: shared.y * growth });
    this.drawing = project(this.look, shared, width, height, theme);
    paintGraph(this.canvas, this.drawing, shared.hurried ? 1 : devicePixelRatio);
    if (!this.canvas.isConnected) stage.prepend(this.canvas);
    stage.dispatchEvent(new Event("tscnb-drawn", { bubbles: true }));
  }

  /** Leaves the overview, and brings the nodes that pick returns into sight. @param {Partial<Shared>} state @param {(graph: Graph) => number[]} pick */
  goTo(state, pick) {
    const { shared, drawing } = this;
    shared.change({ ...state, query: "", overview: false });
    const { graph } = this.current();
    if (!drawing || graph.discs) return;
    const { width, height } = drawing;
    const nodes = pick(graph);
    const covered = width > 700 && graph.names.length > limits.fewNodes ? 270 : 0;
    if (nodes.length) aimAt({ ...drawing, graph, scale: scaleOf(graph, width, height) }, shared, nodes, covered);
    else Object.assign(shared, { zoom: 1, x: 0, y: 0 });
  }

  /** Selects a node of the graph in sight, and zooms to it. @param {number} i */
  visit(i) {
    const { graph, view } = this.current();
    const { keys, of } = graph.colorings?.[this.shared.colorBy] ?? view.clusters;
    if (this.hidden.delete(keys[of[i]].name)) this.show();
    this.goTo({ selected: graph.names[i] }, () => [i]);
  }

  /** Opens the cluster of that name, or with none closes the one that is open. @param {string} opened */
  open(opened) {
    const graph = this.view.graph ?? this.common;
    const { keys, of } = graph.colorings?.[this.shared.colorBy] ?? this.view.clusters;
    if (opened && membersOf(graph, this.view, opened).filter((i) => this.hidden.delete(keys[of[i]].name)).length) this.show();
    this.goTo({ opened, selected: null }, (graph) => (opened ? membersOf(graph, this.view, opened) : []));
  }

  /** The name of the cluster that a click there would open, if any. @param {Drawing} d @param {number[]} at */
  clusterAt(d, [x, y]) {
    if (d.view === this.view.overview) return d.graph.names[nodeAt(d, [x, y])];
    const badge = d.badges.find((box) => overlap(box, { x, y, across: 0, down: 0 }));
    return badge && clusterOf(d.view, badge.node);
  }

  /** @param {Drawing} d @param {number[]} at */
  click(d, at) {
    const [cluster, i] = [this.clusterAt(d, at), nodeAt(d, at)];
    this.hover(null);
    if (cluster) this.open(cluster);
    else this.shared.change({ selected: i < 0 || i === d.selected ? null : d.graph.names[i] });
  }

  /** @param {?number[]} at */
  hover(at) {
    const { tip, drawing: d } = this;
    const i = d && at ? nodeAt(d, at) : -1;
    const cluster = d && at && this.clusterAt(d, at);
    tip.hidden = i < 0 && !cluster;
    this.stage.style.cursor = tip.hidden ? "" : "pointer";
    if (!d || !at || tip.hidden) return;
    const [name, ...facts] = cluster && !d.graph.discs ? [cluster] : describe(d, i);
    const hint = cluster ? "Click to open" : d.graph.discs ? "Click for its leading members" : "";
    tip.replaceChildren(h("b", {}, name), ...facts.map((fact) => h("div", {}, fact)), h("div.faint", {}, hint));
    const beside = (/** @type {number} */ from, /** @type {number} */ size, /** @type {number} */ room) => (from + 14 + size < room ? from + 14 : Math.max(0, from - 14 - size));
    tip.style.left = beside(at[0], tip.offsetWidth, d.width) + "px";
    tip.style.top = beside(at[1], tip.offsetHeight, d.height) + "px";
  }
}
