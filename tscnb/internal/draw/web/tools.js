// The panes of a network, and the tool bar that they share.

import { grid, h, number, shorten, textWidth } from "./core.js";
import { clusterNames, fold, isCrowded, matches } from "./drawing.js";
import { zoomBy } from "./gestures.js";
import { write } from "./labels.js";
import { inkPath, paintGraph, traceMarker } from "./paint.js";
import { GraphPane, legendKeys } from "./pane.js";

export { mount } from "./core.js";

/** @param {string} name @param {string[]} values @param {number} start @param {(index: number) => void} changed */
export function menu(name, values, start, changed) {
  const select = h("select", { name }, ...values.map((value) => h("option", {}, shorten(value, 32))));
  select.selectedIndex = start;
  select.onchange = () => changed(select.selectedIndex);
  return h("label", {}, name, select);
}

/** @param {string} text @param {string} title @param {() => void} onclick */
function toolButton(text, title, onclick) {
  return h("button", { title, ariaLabel: title, onclick }, text);
}

/** Draws a pane as it stands, above its title and legend, at twice its size. @param {GraphPane} pane @param {Drawing} d */
function snapshot(pane, d) {
  const [picture, sheet] = [h("canvas"), h("canvas")];
  paintGraph(picture, { ...d, hurried: false, badges: [] }, 2);
  const keys = legendKeys(d.graph, d.view, pane.shared.colorBy).filter((key) => !pane.hidden.has(key.name));
  let [x, y] = [12, d.height + 12];
  const entries = [{ name: pane.view.title, color: d.theme.paper }, ...keys].filter((key) => key.name).map((key) => {
    const text = shorten(key.name, 48);
    const width = textWidth(text, 12);
    if (x > 12 && x + width + 16 > d.width) [x, y] = [12, y + 18];
    x += width + 28;
    return { key, text, width, x: x - width - 28, y };
  });
  const pen = Object.assign(sheet, { width: picture.width, height: 2 * (y + 14) }).getContext("2d");
  inkPath(pen, d.theme.paper, 1, 0, () => pen.rect(0, 0, sheet.width, sheet.height));
  pen.drawImage(picture, 0, 0);
  pen.scale(2, 2);
  for (const { key, text, width, x, y } of entries) {
    inkPath(pen, key.color, 1, 0, () => traceMarker(pen, /** @type {Key} */ (key).shape, x, y, 5));
    write(pen, text, x + 9 + width / 2, y, d.theme.ink, 12);
  }
  return sheet;
}

/** Saves the panes, one below another, as a PNG. @param {GraphPane[]} panes */
function downloadView(panes) {
  const sheets = panes.flatMap((pane) => (pane.drawing ? [snapshot(pane, pane.drawing)] : []));
  const all = h("canvas", { width: sheets[0].width, height: sheets.reduce((sum, sheet) => sum + sheet.height, 0) });
  let top = 0;
  for (const sheet of sheets) {
    all.getContext("2d").drawImage(sheet, 0, top);
    top += sheet.height;
  }
  h("a", { href: all.toDataURL("image/png"), download: "network.png" }).click();
}

/** @param {HTMLElement} part Any part of the figure. */
function toggleFullScreen(part) {
  if (document.fullscreenElement) document.exitFullscreen();
  else part.closest(".tscnb-body")?.requestFullscreen();
}

/** Typing fades the other nodes, and Enter goes to the first match. @param {GraphPane} pane @param {Shared} shared */
function searchBox(pane, shared) {
  const input = h("input", { type: "search", placeholder: "Find a node", ariaLabel: "Find a node", size: 14 });
  const count = h("span.faint", { role: "status" });
  input.oninput = () => {
    shared.change({ query: fold(input.value.trim()), selected: null, overview: false });
    count.textContent = shared.query && `${number(matches(pane.current().graph, shared.query).length)} found`;
  };
  input.onkeydown = (/** @type {KeyboardEvent} */ e) => {
    if (e.key !== "Enter" || e.shiftKey || e.ctrlKey || e.metaKey || !input.value.trim()) return;
    input.oninput();
    const { graph } = pane.current();
    const found = matches(graph, shared.query);
    // Names may differ by their letter case alone.
    if (found.length) pane.visit(found.find((i) => graph.names[i] === input.value) ?? found[0]);
  };
  return { input, count };
}

/** A menu that opens a cluster. Its choices follow the view, which an explorer changes. @param {GraphPane} pane */
function clusterMenu(pane) {
  const select = h("select", { name: "Open", ariaLabel: "Open a cluster", onchange: () => pane.open(select.value) });
  /** @type {?View} */
  let listed = null;
  pane.el.addEventListener("tscnb-drawn", () => {
    select.value = pane.shared.opened;
    if (listed === pane.view) return;
    listed = pane.view;
    const names = clusterNames(pane.view);
    select.replaceChildren(h("option", { value: "" }, "Open a cluster"), ...names.map((name) => h("option", {}, name)));
    select.value = pane.shared.opened;
  });
  return select;
}

/** The state that some panes share. @param {Graph} first @param {GraphPane[]} panes @returns {Shared} */
function sharedBy(first, panes) {
  let resting = 0;
  return {
    zoom: 1, x: 0, y: 0, colorBy: first.colorBy, sizeBy: first.sizeBy,
    query: "", selected: null, opened: "", overview: false, hurried: false,
    change(state) {
      const keysChange = "colorBy" in state || (state.overview ?? this.overview) !== this.overview;
      Object.assign(this, state);
      panes.forEach((pane) => (keysChange ? pane.show() : pane.restyle()));
    },
    moved() {
      // While a large graph moves it is drawn roughly, and in full once it rests.
      this.hurried = isCrowded(first) || first.edges.length > 5000;
      panes.forEach((pane) => pane.redraw());
      clearTimeout(resting);
      resting = setTimeout(() => {
        if (this.hurried) panes.forEach((pane) => pane.redraw());
        this.hurried = false;
      }, 250);
    },
  };
}

/** @param {Network} network */
export function graphPanes({ graph, views }) {
  const first = views[0].graph ?? graph;
  /** @type {GraphPane[]} */
  const panes = [];
  const shared = sharedBy(first, panes);
  panes.push(...views.map((view) => new GraphPane(graph, view, shared)));
  const search = searchBox(panes[0], shared);
  const reset = (overview = shared.overview) => {
    search.input.value = search.count.textContent = "";
    shared.change({ zoom: 1, x: 0, y: 0, query: "", selected: null, opened: "", overview });
  };
  const tools = h("div.row", {}, search.input, h("span", {},
    toolButton("+", "Zoom in", () => zoomBy(shared, 1.5)), " ",
    toolButton("−", "Zoom out", () => zoomBy(shared, 1 / 1.5)), " ",
    toolButton("Fit", "Show all", () => reset())));
  if (views[0].overview) {
    const toggle = toolButton("Overview", "Overview: one disc for each cluster", () => reset(!shared.overview));
    panes[0].el.addEventListener("tscnb-drawn", () => (toggle.ariaPressed = String(shared.overview)));
    tools.append(toggle);
  }
  if (!first.discs && views[0].clusters.name === "Cluster") tools.append(clusterMenu(panes[0]));
  if (first.colorings?.length) {
    const names = [views[0].clusters, ...first.colorings].map((c) => c.name);
    tools.append(menu("Colour", names, first.colorBy + 1, (k) => shared.change({ colorBy: k - 1 })));
  }
  if (first.sizings) tools.append(menu("Size", first.sizings.map((s) => s.name), first.sizeBy, (sizeBy) => shared.change({ sizeBy })));
  const fullScreen = document.fullscreenEnabled ? toolButton("Full screen", "Full screen", () => toggleFullScreen(tools)) : "";
  tools.append(h("span", {}, fullScreen, " ", toolButton("PNG", "Download this view as a PNG", () => downloadView(panes))), search.count);
  return { tools, panes };
}

/** @param {Scene} scene */
export function buildNetwork({ network }) {
  const { tools, panes } = graphPanes(network);
  const n = panes.length;
  return [tools, grid(n % 3 === 0 || n > 4 ? 3 : Math.min(n, 2), 240, panes.map((p) => p.el))];
}
