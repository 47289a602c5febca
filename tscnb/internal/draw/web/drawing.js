// What one graph looks like at one moment: which nodes show, which stand out,
// and where they are. The rules for sizes are also those of package scene.

import { CUT } from "./core.js";
import { limits } from "./limits.js";

export const CUT_KEY = { name: "Cut instances", color: CUT, shape: "triangle" };

/** Whether the nodes are too many to be told apart without zooming. @param {Graph} graph */
export function isCrowded(graph) {
  return graph.names.length > limits.crowd;
}

/** Whether an instance spans several of the view's clusters. @param {View} view @param {number[]} nodes */
export function spans({ clusters: { of }, apart }, nodes) {
  return nodes.some((i) => of[i] !== of[nodes[0]]) && !nodes.some((i) => of[i] === apart);
}

/** The name of a node's cluster, even if that has no colour of its own. @param {View} view @param {number} i */
export function clusterOf({ clusters, minor }, i) {
  return minor?.[i] ? `Cluster ${minor[i]}` : clusters.keys[clusters.of[i]].name;
}

/** The nodes, the largest first, and then by their neighbours. @param {Graph} graph @param {number} sizeBy @returns {number[]} */
function ranking(graph, sizeBy) {
  const { degrees, discs, names } = graph;
  if (discs) return [...names.keys()].sort((a, b) => discs.radii[b] - discs.radii[a]);
  const sizing = (graph.sizings ?? [])[sizeBy];
  const sizes = sizing.values;
  return (sizing.ranking ??= [...names.keys()].sort((a, b) => sizes[b] - sizes[a] || degrees[b] - degrees[a]));
}

/** The names of a view's clusters by their numbers, and then its other keys. @param {View} view */
export function clusterNames({ clusters, minor }) {
  const names = [...clusters.keys.map((key) => key.name).filter(Boolean), ...[...new Set(minor)].filter(Boolean).map((c) => `Cluster ${c}`)];
  const place = (/** @type {string} */ name) => Number(name.match(/^Cluster (\d+)/)?.[1] ?? Number.MAX_SAFE_INTEGER);
  return names.sort((a, b) => place(a) - place(b));
}

/** A text without its letter case and accents, for searching. @param {string} text */
export function fold(text) {
  /** @type {Record<string, string>} */
  const plain = { ø: "o", ł: "l", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe" };
  return text.toLowerCase().normalize("NFKD").replace(/[\u0300-\u036f]/g, "").replace(/[øłđıßæœ]/g, (letter) => plain[letter]);
}

/** The nodes whose names, or leading members' names, hold the query; an exact match first. @param {Graph} graph @param {string} query */
export function matches(graph, query) {
  const names = (graph.folded ??= graph.names.map(fold));
  const leaders = (/** @type {number} */ i) => graph.discs?.leaders[i].some((name) => fold(name).includes(query));
  const found = ranking(graph, 0).filter((i) => names[i].includes(query) || leaders(i));
  return [...found.filter((i) => names[i] === query), ...found.filter((i) => names[i] !== query)];
}

/** The other ends of those of a node's edges that the figure holds. @param {Graph} graph @param {number} node */
export function neighbours(graph, node) {
  return graph.edges.filter((e) => e[0] === node || e[1] === node).map((e) => e[0] + e[1] - node);
}

/** The members of a cluster, its leaders first. @param {Graph} graph @param {View} view @param {string} name */
export function membersOf(graph, view, name) {
  const { keys, of } = view.clusters;
  return [...new Set([...(view.leaders ?? []), ...ranking(graph, 0)])].filter((i) => keys[of[i]].name === name || clusterOf(view, i) === name);
}

/**
 * Settles all that does not change as the reader pans and zooms.
 * @param {Graph} graph @param {View} view @param {Shared} shared @param {Set<string>} hidden The names of keys.
 * @returns {Look}
 */
export function lookOf(graph, view, shared, hidden) {
  const coloring = graph.colorings?.[shared.colorBy] ?? view.clusters;
  const keys = coloring.of.map((k) => coloring.keys[k]);
  const visible = keys.map((key) => !hidden.has(key.name));
  const selected = shared.selected === null ? -1 : graph.names.indexOf(shared.selected);
  const marksCuts = !hidden.has(CUT_KEY.name) && !isCrowded(graph) && !shared.opened;
  const marked = (/** @type {number[]} */ nodes) => (selected >= 0 ? nodes.includes(selected) : marksCuts && spans(view, nodes));
  const shaded = (graph.motifs?.[view.motif]?.nodes ?? []).filter((nodes) => marked(nodes) && nodes.every((i) => visible[i]));
  /** @type {?number[]} */
  let focus = null;
  if (selected >= 0) focus = [...new Set([selected, ...shaded.flat(), ...neighbours(graph, selected)])];
  else if (shared.query) focus = matches(graph, shared.query);
  else if (shared.opened && !graph.discs) focus = membersOf(graph, view, shared.opened);
  const lit = new Uint8Array(keys.length).fill(focus ? 0 : 1);
  focus?.forEach((i) => (lit[i] = 1));
  const order = ranking(graph, shared.sizeBy).filter((i) => visible[i]);
  return { graph, view, keys, visible, selected, shaded, focus, lit, order };
}

/** The height that a graph needs at a width, within what a small window can show. @param {Graph} graph @param {number} width */
export function heightOf(graph, width) {
  const tallest = Math.min(graph.maxHeight, Math.max(440, innerHeight - 260));
  return Math.max(Math.round(graph.height * scaleOf(graph, width, tallest) + 56), 150);
}

/** The pixels in one unit of a graph that fills a stage. @param {Graph} graph @param {number} width @param {number} height */
export function scaleOf(graph, width, height) {
  return Math.min((width - 56) / graph.width, (height - 56) / graph.height);
}

/** Zooming spreads the nodes faster than it grows them. @param {Graph} graph @param {Shared} shared @param {number} scale */
function radiiOf(graph, { zoom, sizeBy }, scale) {
  if (graph.discs) return Float32Array.from(graph.discs.radii, (r) => r * scale * zoom);
  const sizes = (graph.sizings ?? [])[sizeBy].values;
  const smallest = sizes[ranking(graph, sizeBy)[sizes.length - 1]];
  const roomy = Math.min(15, 0.42 * graph.room * scale * Math.sqrt(zoom));
  const speck = Math.min(5, Math.max(0.6, Math.min(1.5, 0.42 * graph.room * scale)) * Math.sqrt(zoom));
  const [radii, growth] = [new Float32Array(sizes.length), 7 * zoom ** 0.15];
  for (let i = 0; i < sizes.length; i++) {
    const excess = sizes[i] - smallest;
    radii[i] = Math.max(roomy * sizes[i], speck + growth * excess * Math.sqrt(excess));
  }
  return radii;
}

/** Puts the nodes in pixels. @param {Look} look @param {Shared} shared @param {number} width @param {number} height @param {Theme} theme @returns {Drawing} */
export function project(look, shared, width, height, theme) {
  const { graph, visible } = look;
  const scale = scaleOf(graph, width, height);
  const [n, k] = [graph.names.length, scale * shared.zoom];
  const [x, y, inView] = [new Float32Array(n), new Float32Array(n), new Uint8Array(n)];
  const radii = radiiOf(graph, shared, scale);
  // Nodes that stand out must be more than specks.
  const least = graph.discs || !look.focus ? 0 : Math.min(3.5, 50 / Math.sqrt(look.focus.length));
  look.focus?.forEach((i) => (radii[i] = Math.max(radii[i], least)));
  for (let i = 0; i < n; i++) {
    x[i] = (graph.x[i] - graph.width / 2) * k + width / 2 + shared.x;
    y[i] = (graph.y[i] - graph.height / 2) * k + height / 2 + shared.y;
    inView[i] = +(visible[i] && x[i] >= -radii[i] && x[i] <= width + radii[i] && y[i] >= -radii[i] && y[i] <= height + radii[i]);
  }
  return { ...look, x, y, radii, inView, scale, width, height, theme, hurried: shared.hurried, badges: [] };
}

/** The node at a point, or -1. One that stands out wins over a faded one. @param {Drawing} d @param {number[]} point */
export function nodeAt(d, [x, y]) {
  let [found, least] = [-1, Infinity];
  for (let i = 0; i < d.x.length; i++) {
    if (!d.inView[i] || Math.abs(d.x[i] - x) > d.radii[i] + 4) continue;
    const gap = Math.hypot(d.x[i] - x, d.y[i] - y) - d.radii[i];
    const cost = d.lit[i] ? gap : gap + 100;
    if (gap <= 4 && cost < least) [found, least] = [i, cost];
  }
  return found;
}

/**
 * Zooms and pans to some nodes, ignoring the few that stray furthest.
 * @param {Drawing} d @param {Shared} shared @param {number[]} nodes
 * @param {number} covered The pixels at the left that the details hide.
 */
export function aimAt({ graph, width, height, scale }, shared, nodes, covered) {
  const stray = Math.floor(nodes.length * 0.05);
  const [across, down] = [graph.x, graph.y].map((all) => {
    const sorted = Float64Array.from(nodes, (i) => all[i]).sort();
    const [low, high] = [sorted[stray], sorted[sorted.length - 1 - stray]];
    return { middle: (low + high) / 2, span: (high - low) * scale * (stray ? 1.3 : 1) };
  });
  shared.scale = scale;
  const legible = 16 / (graph.room * scale);
  shared.zoom = Math.max(1, Math.min(legible, (width - covered - 80) / across.span, (height - 80) / down.span));
  if (shared.zoom === 1) return Object.assign(shared, { x: 0, y: 0 });
  const k = scale * shared.zoom;
  return Object.assign(shared, { x: (graph.width / 2 - across.middle) * k + covered / 2, y: (graph.height / 2 - down.middle) * k });
}
