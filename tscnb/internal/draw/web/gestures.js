// What the mouse, the fingers and the keys do on a graph's stage.

import { nodeAt } from "./drawing.js";

/** Zooms about a point, given from the stage's centre. @param {Shared} shared @param {number} factor */
export function zoomBy(shared, factor, x = 0, y = 0) {
  const by = Math.min(500, Math.max(0.5, shared.zoom * factor)) / shared.zoom;
  Object.assign(shared, { zoom: shared.zoom * by, x: x + (shared.x - x) * by, y: y + (shared.y - y) * by });
  shared.moved();
}

/** @param {Shared} shared @param {number} dx @param {number} dy */
function panBy(shared, dx, dy) {
  shared.x += dx;
  shared.y += dy;
  shared.moved();
}

/** @param {HTMLElement} stage @param {Shared} shared */
export function listenToKeys(stage, shared) {
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => panBy(shared, 60, 0),
    ArrowRight: () => panBy(shared, -60, 0),
    ArrowUp: () => panBy(shared, 0, 60),
    ArrowDown: () => panBy(shared, 0, -60),
    "+": () => zoomBy(shared, 1.5),
    "=": () => zoomBy(shared, 1.5),
    "-": () => zoomBy(shared, 1 / 1.5),
    Escape: () => shared.change(shared.selected === null ? { opened: "" } : { selected: null }),
  };
  stage.onkeydown = (e) => {
    const idle = e.key === "Escape" && shared.selected === null && !shared.opened;
    if (!actions[e.key] || idle || e.ctrlKey || e.metaKey || e.altKey) return;
    e.preventDefault();
    e.stopPropagation();
    actions[e.key]();
  };
}

/**
 * A drag moves a node or pans; two fingers zoom, and so does the wheel once the
 * stage has been clicked, so that scrolling past a figure is never caught.
 * @param {HTMLElement} stage @param {Shared} shared
 * @param {{drawing: () => Drawing | undefined, click: (d: Drawing, at: number[]) => void, hover: (at: ?number[]) => void}} pane
 */
export function listenToPointers(stage, shared, pane) {
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  let [held, dragging] = [-1, false];
  const place = (/** @type {MouseEvent} */ e) => {
    const box = stage.getBoundingClientRect();
    return [e.clientX - box.left - stage.clientLeft, e.clientY - box.top - stage.clientTop];
  };
  const zoomAt = (/** @type {number} */ factor, /** @type {number[]} */ [x, y]) => zoomBy(shared, factor, x - stage.clientWidth / 2, y - stage.clientHeight / 2);
  const apart = (/** @type {number[]} */ a, /** @type {number[]} */ b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  stage.addEventListener("wheel", (e) => {
    if (document.activeElement !== stage && !e.ctrlKey && !document.fullscreenElement) return;
    e.preventDefault();
    pane.hover(null);
    zoomAt(Math.exp(-Math.max(-100, Math.min(100, e.deltaY)) / 300), place(e));
  }, { passive: false });
  stage.onpointerdown = (e) => {
    const d = pane.drawing();
    if (e.button || !d) return;
    stage.setPointerCapture(e.pointerId);
    pointers.set(e.pointerId, place(e));
    dragging = pointers.size > 1;
    held = nodeAt(d, place(e));
    // A crowd has a node under every point, and it must still be possible to pan.
    if (held !== d.selected && (d.radii[held] < 4 || !d.lit[held])) held = -1;
  };
  stage.onpointermove = (e) => {
    const [was, now, d] = [pointers.get(e.pointerId), place(e), pane.drawing()];
    if (!was || !d) return pane.hover(now);
    dragging ||= apart(was, now) > 3;
    if (!dragging) return;
    pane.hover(null);
    const other = [...pointers.values()].find((p) => p !== was);
    pointers.set(e.pointerId, now);
    if (other) return zoomAt(apart(now, other) / apart(was, other) || 1, other);
    if (held < 0) return panBy(shared, now[0] - was[0], now[1] - was[1]);
    d.graph.x[held] += (now[0] - was[0]) / (d.scale * shared.zoom);
    d.graph.y[held] += (now[1] - was[1]) / (d.scale * shared.zoom);
    shared.moved();
  };
  stage.onpointerup = stage.onpointercancel = (e) => pointers.delete(e.pointerId);
  stage.onpointerleave = () => pane.hover(null);
  stage.onclick = (e) => {
    const d = pane.drawing();
    stage.focus({ preventScroll: true });
    if (d && !dragging) pane.click(d, place(e));
  };
}
