// Names the clusters and the nodes of a drawing, by the rules of package picture.

import { FONT, inkOn, shorten, textWidth } from "./core.js";
import { coreOf, inkPath } from "./paint.js";

/** Writes a text about a point, with a halo if one is given. @param {Pen} pen @param {string} text @param {number} x @param {number} y @param {string} color */
export function write(pen, text, x, y, color, size = 11, halo = "") {
  Object.assign(pen, { font: `${size}px ${FONT}`, textAlign: "center", textBaseline: "middle", fillStyle: color });
  if (halo) Object.assign(pen, { strokeStyle: halo, lineWidth: 3.5, lineJoin: "round" }).strokeText(text, x, y);
  pen.fillText(text, x, y);
}

/** @param {Box} a @param {Box} b */
export function overlap(a, b) {
  return Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.down + b.down;
}

/** Writes a name in its node, if it fits. @param {Pen} pen @param {Drawing} d @param {number} i */
function labelInside(pen, d, i) {
  const [name, r, x, y, { discs }] = [d.graph.names[i], coreOf(d, i), d.x[i], d.y[i], d.graph];
  const color = inkOn(d.keys[i].color);
  if (discs && Math.max(textWidth(name, 12), textWidth(discs.sizes[i])) < 1.7 * r) {
    write(pen, name, x, y - 7, color, 12);
    write(pen, discs.sizes[i], x, y + 8, color);
    return true;
  }
  const [text, size] = [shorten(discs?.short[i] ?? name, 24), Math.min(13, 1.15 * r)];
  if (r < 7.5 || textWidth(text, size) > 1.8 * r) return false;
  write(pen, text, x, y + 1, color, size);
  return true;
}

/** Numbers each cluster just above where it is densest, and notes the places for clicks. @param {Pen} pen @param {Drawing} d */
function paintBadges(pen, d) {
  for (const { node, text } of d.focus ? [] : d.view.badges ?? []) {
    const box = { x: d.x[node], y: d.y[node] - 14, across: Math.max(9, textWidth(text, 12) / 2 + 5), down: 9 };
    if (!d.inView[node] || d.badges.some((other) => overlap(box, other))) continue;
    const key = d.view.clusters.keys[d.view.clusters.of[node]];
    const color = d.keys[node] === key ? key.color : "#ffffff"; // else colour belongs to an attribute
    const trace = () => pen.roundRect(box.x - box.across, box.y - 9, 2 * box.across, 18, 9);
    inkPath(pen, color, 1, 0, trace);
    inkPath(pen, d.theme.ink, 1, 1.2, trace);
    write(pen, text, box.x, box.y + 1, inkOn(color), 12);
    d.badges.push({ ...box, node });
  }
}

/** Names the nodes, ringed and largest first, wherever there is room. @param {Pen} pen @param {Drawing} d @param {number[]} seen @param {number[]} ringed */
export function paintLabels(pen, d, seen, ringed) {
  const { x, y, radii, graph } = d;
  paintBadges(pen, d);
  const few = seen.length <= 150;
  /** @type {Box[]} */
  const taken = [...d.badges, ...(few ? seen : []).map((i) => ({ x: x[i], y: y[i], across: 0.8 * radii[i], down: 0.8 * radii[i] }))];
  /** @type {number[]} */
  const inside = [];
  const most = few ? seen.length : d.focus || seen.length < d.order.length / 2 ? 40 : 14;
  for (const i of new Set([...ringed, ...seen.slice(0, most)])) {
    const covered = inside.some((j) => Math.hypot(x[i] - x[j], y[i] - y[j]) < 0.9 * (radii[i] + radii[j]));
    if (!covered && labelInside(pen, d, i)) {
      inside.push(i);
      continue;
    }
    const text = shorten(graph.discs?.short[i] ?? graph.names[i], 24);
    const [across, r] = [textWidth(text) / 2 + 2, radii[i] + (ringed.includes(i) ? 5 : 2)];
    const outwards = (2 * x[i] < d.width ? -1 : 1) * (r + across);
    const places = [[outwards, 0], [-outwards, 0], [0, -r - 7], [0, r + 7]].map(([dx, dy]) => ({ x: x[i] + dx, y: y[i] + dy, across, down: 7 }));
    const onStage = places.filter((box) => box.x >= across && box.x <= d.width - across && box.y >= 7 && box.y <= d.height - 7);
    const place = onStage.find((box) => !taken.some((other) => overlap(box, other))) ?? (i === d.selected ? onStage[0] : null);
    if (!place) continue;
    write(pen, text, place.x, place.y, d.theme.ink, 11, d.theme.paper + "e0");
    taken.push(place);
  }
}
