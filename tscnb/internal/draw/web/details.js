// The text about a node, a cluster or a search.

import { h, number } from "./core.js";
import { clusterOf, neighbours, spans } from "./drawing.js";
import { limits } from "./limits.js";

/** Joins names, with quotes around one that holds a comma. @param {string[]} names */
export function nameList(names) {
  return names.map((name) => (name.includes(",") ? `“${name}”` : name)).join(", ");
}

/** A node's name, and then its figures. @param {Look} look @param {number} i */
export function describe({ graph, view }, i) {
  const motif = graph.motifs?.[view.motif];
  const facts = [
    graph.discs ? "" : clusterOf(view, i),
    graph.discs ? "" : `Neighbours: ${number(graph.degrees[i])}`,
    ...(graph.fields ?? []).map((f) => f.values[i] && `${f.name}: ${f.values[i]}`),
    motif?.name ? `${motif.name} instances: ${number(motif.counts[i])}` : "",
  ];
  return [graph.names[i], ...facts.filter(Boolean)];
}

/** Buttons that go to the first of some nodes. @param {Graph} graph @param {string} heading @param {number[]} nodes @param {Actions} actions */
function nodeList(graph, heading, nodes, actions, most = 30) {
  const buttons = nodes.slice(0, most).map((i) => h("button.link", { onclick: () => actions.visit(i) }, graph.names[i]));
  const more = nodes.length > buttons.length ? [`and ${number(nodes.length - buttons.length)} more`] : [];
  return nodes.length ? h("div.names", {}, h("span.faint", {}, heading), ...buttons, ...more) : "";
}

/** @param {Look} look @param {number} i */
function instanceList({ graph, view }, i) {
  const motif = graph.motifs?.[view.motif];
  const own = motif?.name ? motif.nodes.filter((nodes) => nodes.includes(i)).slice(0, 20) : [];
  const listed = own.map((nodes) => `{${nameList(nodes.map((j) => graph.names[j]))}}${spans(view, nodes) ? " (cut)" : ""}`);
  const heading = motif && own.length < motif.counts[i] ? `${own.length} of its instances` : "Instances";
  return own.length ? h("div", {}, `${heading}: ${listed.join("; ")}`) : "";
}

/** @param {Look} look @param {Actions} actions */
function nodeDetails(look, actions) {
  const { graph, view, selected } = look;
  const [name, ...facts] = describe(look, selected);
  const top = [h("b", {}, name), h("div.facts", {}, ...facts.map((fact) => h("span", {}, fact)))];
  if (graph.discs) return [...top, h("div", {}, `Leading members: ${nameList(graph.discs.leaders[selected])}`)];
  const near = neighbours(graph, selected).sort((a, b) => graph.degrees[b] - graph.degrees[a]);
  const heading = near.length < graph.degrees[selected] ? `The figure holds ${number(near.length)} of its neighbours:` : "Neighbours:";
  const cluster = clusterOf(view, selected);
  const open = cluster && h("button", { onclick: () => actions.open(cluster) }, `Open ${cluster}`);
  return [...top, open, nodeList(graph, heading, near, actions), instanceList(look, selected)];
}

/** The commonest values of an attribute among some nodes, even those with no colour of their own. @param {Graph} graph @param {Coloring} coloring @param {number[]} nodes */
export function commonest(graph, { name, keys, of }, nodes) {
  const values = graph.fields?.findLast((field) => field.name === name)?.values ?? [];
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const i of nodes) {
    const value = keys[of[i]].rest ? values[i] : keys[of[i]].name;
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 3);
  return `${name}: ${top.map(([value, count]) => `${value} (${number(100 * count / nodes.length, 2)}%)`).join(", ")}`;
}

/** What to say about the selection, the search or the open cluster, if anything. @param {Look} look @param {Shared} shared @param {Actions} actions */
export function details(look, shared, actions) {
  const { graph, view, focus } = look;
  if (look.selected >= 0) return nodeDetails(look, actions);
  if (!focus) return [];
  if (shared.query) return [nodeList(graph, "Found:", focus, actions) || "No name that this figure holds has that text."];
  return [
    h("b", {}, shared.opened),
    h("div", {}, `${number(focus.length)} node${focus.length === 1 ? "" : "s"}`),
    ...(focus.length ? graph.colorings ?? [] : []).map((coloring) => h("div", {}, commonest(graph, coloring, focus))),
    nodeList(graph, view.leaders ? "Members, most central first:" : "Members, by their neighbours:", focus, actions, limits.mostLeaders),
    h("button", { onclick: () => actions.open("") }, "Close"),
  ];
}
