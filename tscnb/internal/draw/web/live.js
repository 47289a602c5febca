// @ts-check
// The live explorer's end of GoNB's widget channel. Messages can overtake each
// other, so each carries the whole state and its turn, and is sent again twice
// a second. That also tells the cell that the page is still open.

import { h, page } from "./core.js";
import { explorerPanel } from "./explore.js";

export { mount } from "./core.js";

/** @param {Scene} scene */
export function buildLive(scene) {
  const { address, controls, frames, patience } = scene.explorer;
  const state = { turn: 0, choices: controls.map((c) => c.start), touches: 0, done: false, shown: 0 };
  const status = h("span.faint.status", { role: "status" }, "Connecting…");
  const started = Date.now();
  const holding = h("div.faint.holding", {}, "Other cells are waiting until you press Done.");
  /** @type {any} */
  let channel;
  const kernel = page.tscnbSockets?.kernels[address];
  function send() {
    const connection = page.tscnbSockets.connections[kernel];
    if (connection && channel !== connection) {
      channel = connection;
      channel.subscribe(address + "/frame", receive);
    }
    if (!channel?.websocket_is_opened) {
      if (Date.now() - started > 5000) status.textContent = "Not connected: interrupt the kernel, and run this cell again";
      return;
    }
    channel.send(address, JSON.stringify(state));
    const left = Math.max(0, Math.round(patience - (Date.now() - started) / 1000));
    status.textContent = state.shown < state.turn ? "Working…" : state.touches ? "Live" : `Live: touch a control within ${left} s, or the notebook goes on`;
  }
  function receive(/** @type {string} */ _, /** @type {string} */ text) {
    const { turn, frame, instances } = JSON.parse(text);
    if (turn <= state.shown) return;
    state.shown = turn;
    if (instances) Object(scene.network.graph).motifs[frame.view.motif] = instances;
    panel.show(frame);
    if (turn === state.turn) status.textContent = "Live";
  }
  const panel = explorerPanel(scene, (choices) => {
    Object.assign(state, { choices, turn: state.turn + 1, touches: state.touches + 1 });
    send();
  });
  const done = h("button.done", {}, "Done");
  done.onclick = () => {
    // A button that was truly disabled would drop the keyboard's focus.
    state.done = done.ariaDisabled = true;
    send();
  };
  panel.show(frames[0]);
  if (!kernel) {
    panel.bar.querySelectorAll("input, select").forEach((control) => (control.disabled = true));
    status.textContent = "This explorer lost its kernel when the page was reloaded or closed. Run this cell again; if the kernel is busy, interrupt it first.";
    panel.bar.append(status);
    return panel.parts;
  }
  // GoNB cannot reach a page that was reloaded, so the kernel is let go at once.
  addEventListener("pagehide", () => panel.bar.isConnected && done.click());
  panel.bar.append(done, status, holding);
  for (const touch of ["pointerdown", "keydown"]) panel.parts.forEach((part) => part.addEventListener(touch, () => state.touches++));
  const timer = setInterval(() => (panel.bar.isConnected ? send() : clearInterval(timer)), 500);
  send();
  return panel.parts;
}
