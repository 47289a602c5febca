// @ts-check
// The parameter explorer: controls above a graph whose nodes stay where they are.

import { CUT, h } from "./core.js";
import { graphPanes, menu } from "./tools.js";

export { mount } from "./core.js";

/**
 * @param {Scene} scene
 * @param {(choices: number[]) => void} changed
 * @returns {{parts: HTMLElement[], bar: HTMLElement, show: (outcome: Outcome) => void}}
 */
export function explorerPanel({ network, explorer }, changed) {
  const { tools, panes: [pane] } = graphPanes(network);
  const [code, notes] = [h("div.box.code"), h("div.faint.notes", { role: "status" })];
  const choices = explorer.controls.map((c) => c.start);
  const bar = h("div.row.box", {}, ...explorer.controls.flatMap((control, c) => {
    const choose = (/** @type {number} */ index) => {
      choices[c] = index;
      changed([...choices]);
    };
    if (control.values.length < 2) return [];
    if (!control.slider) return menu(control.name, control.values, control.start, choose);
    const slider = h("input", { type: "range", name: control.name, min: 0, max: control.values.length - 1, value: control.start });
    const value = h("output", {}, control.values[control.start]);
    slider.style.width = "110px";
    value.style.minWidth = Math.max(...control.values.map((v) => v.length)) + "ch";
    slider.oninput = () => {
      value.textContent = slider.ariaValueText = control.values[slider.value];
      choose(+slider.value);
    };
    return h("label", {}, control.name, slider, value);
  }));
  function show(/** @type {Outcome} */ outcome) {
    code.textContent = outcome.code;
    notes.textContent = outcome.notes?.join(" ") ?? "";
    // A setting with no result leaves the last one, faded, and says why.
    pane.el.style.opacity = outcome.view ? "" : "0.2";
    notes.style.cssText = outcome.view ? "" : `color:${CUT};opacity:1;font-weight:600`;
    if (outcome.view) pane.show(outcome.view);
  }
  return { parts: [bar, tools, pane.el, notes, code], bar, show };
}

/** @param {Scene} scene */
export function buildGrid(scene) {
  const { controls, frames } = scene.explorer;
  const choose = (/** @type {number[]} */ choices) => panel.show(frames[choices.reduce((at, k, c) => at * controls[c].values.length + k, 0)]);
  const panel = explorerPanel(scene, choose);
  choose(controls.map((c) => c.start));
  return panel.parts;
}
