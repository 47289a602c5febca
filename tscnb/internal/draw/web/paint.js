// Paints a drawing's instances, edges and nodes. The rules for widths and
// opacities are also those of package picture.

import { CUT, GREY, polyline, textWidth } from "./core.js";
import { isCrowded, spans } from "./drawing.js";
import { Dust } from "./dust.js";
import { paintLabels, write } from "./labels.js";
import { limits } from "./limits.js";

const FADED = 0.18;

/** @param {Pen} pen @param {string} color @param {number} opacity @param {number} width Of the outline, or 0 to fill. @param {() => void} trace */
export function inkPath(pen, color, opacity, width, trace) {
  pen.beginPath();
  trace();
  pen.globalAlpha = opacity;
  pen.fillStyle = pen.strokeStyle = color;
  pen.lineWidth = width;
  if (width) pen.stroke();
  else pen.fill();
  pen.globalAlpha = 1;
}

/** Fills instances, and returns their pairs of nodes if there are few enough to trace. @param {Pen} pen @param {Drawing} d */
export function shade(pen, d) {
  const shown = Math.min(d.shaded.length, limits.mostMarks);
  const opacity = Math.min(0.15, 0.3 / Math.sqrt(shown), 1.5 / shown) * (d.theme.dark ? 1.2 : 1);
  /** @type {Set<string>} */
  const pairs = new Set();
  for (let k = 0; k < shown; k++) {
    const nodes = d.shaded[Math.floor(k * d.shaded.length / shown)];
    const [cx, cy] = [d.x, d.y].map((at) => nodes.reduce((sum, i) => sum + at[i], 0) / nodes.length);
    const angle = (/** @type {number[]} */ [x, y]) => Math.atan2(y - cy, x - cx);
    const corners = nodes.map((i) => [d.x[i], d.y[i]]).sort((a, b) => angle(a) - angle(b));
    const color = spans(d.view, nodes) ? CUT : d.keys[nodes[0]].color;
    const width = nodes.length > 2 ? 0 : Math.min(7, d.radii[nodes[0]]);
    inkPath(pen, color, width ? 2 * opacity : opacity, width, () => polyline(pen, corners));
    if (d.shaded.length <= 40 && color === CUT) nodes.forEach((i) => nodes.forEach((j) => pairs.add(i + " " + j)));
  }
  return pairs;
}

/** The numbers of the edges to draw: the selected node's own, and the others or a sample of them. @param {Drawing} d */
function edgesInView({ graph: { edges }, visible, inView, lit, selected, hurried }) {
  /** @type {number[][]} */
  const [own, within, leaving] = [[], [], []];
  const few = edges.length <= 1000;
  for (let k = 0; k < edges.length; k++) {
    const i = edges[k][0], j = edges[k][1];
    if (!visible[i] || !visible[j]) continue;
    if (i === selected || j === selected) own.push(k);
    else if (!few && (selected >= 0 || !lit[i] || !lit[j])) continue;
    else if (few || (inView[i] && inView[j])) within.push(k);
    else if (inView[i] || inView[j]) leaving.push(k);
  }
  // Many long lines to nodes that are out of sight would only veil those in sight.
  const all = leaving.length > 3000 ? within : within.concat(leaving);
  const share = (hurried ? 2500 : limits.mostDrawn) / all.length;
  // An edge's luck depends on its number alone, so the sample holds still as the view moves.
  return { own, others: share >= 1 ? all : all.filter((k) => (k * 0.6180339887) % 1 < share) };
}

/** @param {Drawing} d @param {number} i @param {number} j */
function edgeColor({ keys }, i, j) {
  return keys[i] === keys[j] && keys[i].name ? keys[i].color : GREY;
}

/** @param {number} count How many edges are drawn. */
function edgeOpacity(count) {
  return Math.max(0.04, Math.min(0.85, 9 / Math.sqrt(count + 1), 650 / count));
}

/** Draws edge k between its nodes' rims. @param {Pen} pen @param {Drawing} d @param {number} k @param {{color: string, opacity: number, width: number, head: number}} style */
function paintArrow(pen, { graph, x, y, radii, theme }, k, { color, opacity, width, head }) {
  const [i, j, heads] = graph.edges[k];
  const [dx, dy, bend] = [x[j] - x[i], y[j] - y[i], graph.bends[k] ?? 0];
  const length = Math.hypot(dx, dy);
  if (length <= radii[i] + radii[j] + 2) return;
  const [cx, cy] = [x[i] + dx / 2 + dy * bend, y[i] + dy / 2 - dx * bend];
  const [from, to] = [i, j].map((node, side) => {
    const reach = Math.hypot(cx - x[node], cy - y[node]);
    const [ux, uy, rim] = [(cx - x[node]) / reach, (cy - y[node]) / reach, radii[node] + 1];
    const along = (/** @type {number} */ t, across = 0) => [x[node] + ux * (rim + t) - uy * across, y[node] + uy * (rim + t) + ux * across];
    if (!head || heads < 2 - side) return along(0);
    inkPath(pen, color, opacity, 0, () => polyline(pen, [along(0), along(head, 0.4 * head), along(head, -0.4 * head)]));
    return along(head);
  });
  inkPath(pen, color, opacity, width, () => {
    pen.moveTo(from[0], from[1]);
    if (bend) pen.quadraticCurveTo(cx, cy, to[0], to[1]);
    else pen.lineTo(to[0], to[1]);
  });
  const text = (graph.discs ?? graph).texts?.[k];
  if (!text) return;
  const middle = (/** @type {number} */ c, /** @type {number} */ control) => (from[c] + to[c]) / 4 + (bend ? control : (from[c] + to[c]) / 2) / 2;
  write(pen, text, middle(0, cx) + Math.max(-1, Math.min(4 * dy / length, 1)) * (textWidth(text) / 2 + width + 4), middle(1, cy) - dx / length * (width / 2 + 11), theme.faint);
}

/** @param {Pen} pen @param {Drawing} d @param {number[]} edges @param {Set<string>} cut */
function paintEdges(pen, d, edges, cut) {
  const { graph, radii, lit, selected } = d;
  for (const k of edges) {
    const [i, j] = graph.edges[k];
    const [isOwn, isCut] = [i === selected || j === selected, cut.has(i + " " + j) || graph.discs?.marked?.[k]];
    const plain = edges.length > 150 ? 0.7 : radii[i] > 11 ? 1.3 : 0.9;
    const width = graph.discs?.widths[k] ?? plain * (graph.widths[k] ?? 1);
    const head = graph.discs ? 5 + 2 * width : Math.max(2.5 * width, isOwn ? 7 : 0, Math.min(9, 3 + 0.25 * (radii[i] + radii[j])));
    let opacity = graph.discs ? 0.75 : edgeOpacity(edges.length);
    if (isCut || (isOwn && edges.length <= 300)) opacity = 0.9;
    else if (!isOwn && (selected >= 0 || !lit[i] || !lit[j])) opacity /= 4;
    paintArrow(pen, d, k, { color: isCut ? CUT : edgeColor(d, i, j), opacity, width, head: edges.length <= 1000 ? head : 0 });
  }
}

/** The radius of a node's solid part, inside any rim of slices. @param {Drawing} d @param {number} i */
export function coreOf(d, i) {
  return d.radii[i] * (d.graph.discs?.slices ? 0.62 : 1);
}

/** @param {Pen} pen @param {string | undefined} shape @param {number} x @param {number} y @param {number} r */
export function traceMarker(pen, shape, x, y, r) {
  const corners = {
    rect: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
    diamond: [[-1.2, 0], [0, -1.2], [1.2, 0], [0, 1.2]],
    triangle: [[0, -1.1], [1.1, 1.1], [-1.1, 1.1]],
  }[shape ?? ""];
  if (corners) polyline(pen, corners.map(([dx, dy]) => [x + r * dx, y + r * dy]));
  else pen.arc(x, y, r, 0, 2 * Math.PI);
  pen.closePath();
}

/** @param {Pen} pen @param {Drawing} d @param {number} i */
function paintNode(pen, d, i) {
  const [x, y, r, key, { discs }] = [d.x[i], d.y[i], d.radii[i], d.keys[i], d.graph];
  const opacity = d.lit[i] ? 1 : FADED;
  let angle = -Math.PI / 2;
  discs?.slices?.[i].forEach((part, k) => {
    const [from, to] = [angle, (angle += 2 * Math.PI * part)];
    if (part) inkPath(pen, discs.keys?.[k].color ?? GREY, opacity, 0.36 * r, () => pen.arc(x, y, 0.82 * r, from, to));
  });
  const trace = () => traceMarker(pen, key.shape, x, y, coreOf(d, i));
  inkPath(pen, key.color, opacity, 0, trace);
  if (r > 2.5) inkPath(pen, d.theme.paper, opacity, Math.min(1, r / 6), trace);
}

/**
 * Puts all but the largest of many nodes into dust, and returns those left to paint, the smallest first.
 * @param {Dust} dust @param {Drawing} d @param {number[]} nodes The largest first. @param {number} opacity
 */
function scatter(dust, { graph, x, y, radii, keys }, nodes, opacity) {
  const kept = nodes.length > 1000 && isCrowded(graph) ? 200 : nodes.length;
  for (let k = nodes.length - 1; k >= kept; k--) {
    const i = nodes[k];
    dust.dot(x[i], y[i], radii[i], keys[i].color, opacity);
  }
  return nodes.slice(0, kept).reverse();
}

/** Paints the whole canvas. What is small and plentiful goes into dust. @param {HTMLCanvasElement} canvas @param {Drawing} d @param {number} ratio */
export function paintGraph(canvas, d, ratio) {
  const { graph, inView, lit, radii, theme } = d;
  const [width, height] = [Math.round(d.width * ratio), Math.round(d.height * ratio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  const dust = new Dust(width, height, ratio, theme.paper);
  const { own, others } = edgesInView(d);
  const fine = others.length > 1000 ? others.splice(0) : [];
  for (const k of fine) {
    const i = graph.edges[k][0], j = graph.edges[k][1];
    // An open cluster's nodes would be lost in a haze of their own colour.
    const color = d.focus ? GREY : edgeColor(d, i, j);
    dust.line(d, i, j, 0.7 * (graph.widths[k] ?? 1), color, edgeOpacity(fine.length));
  }
  /** @type {number[][]} */
  const [faded, bright] = [[], []];
  for (const i of d.order) if (inView[i]) (lit[i] ? bright : faded).push(i);
  // Among many, faded nodes pile up, and must be fainter still.
  const large = [...scatter(dust, d, faded, FADED / 2), ...scatter(dust, d, bright, 0.9)];
  pen.putImageData(dust.image, 0, 0);
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  const cut = shade(pen, d);
  paintEdges(pen, d, others.concat(own), cut);
  large.forEach((i) => paintNode(pen, d, i));
  const ringed = [d.selected, ...(graph.ringed ?? [])].filter((i) => inView[i]);
  ringed.forEach((i) => inkPath(pen, theme.ink, 1, 1.8, () => pen.arc(d.x[i], d.y[i], radii[i] + 3, 0, 7)));
  paintLabels(pen, d, bright, ringed);
}
