// @ts-check
// What every figure needs: echarts, the theme, a few elements, and mounting.

import { jupyterConfig } from "./jupyter.js";
import { keepKeys } from "./keys.js";
import { limits } from "./limits.js";
import { unpack, waiting } from "./output.js";

export const page = Object(globalThis);
export const FONT = "system-ui, sans-serif";
export const CUT = "#d55e00";
export const GREY = "#8a8f98";

/**
 * Makes an element. Strings among its children become text, never markup.
 * @param {string} tag A tag, then its classes without their prefix, joined by dots.
 * @param {object} props
 * @param {...(Node | string)} children
 * @returns {any}
 */
export function h(tag, props = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const el = Object.assign(document.createElement(name), props);
  classes.forEach((c) => el.classList.add("tscnb-" + c));
  el.append(...children);
  return el;
}

/** @param {?number} v */
export function number(v, digits = 4) {
  if (v === null) return "–";
  const size = Math.abs(v);
  const whole = size < 1e15 && (Number.isInteger(v) || size >= 10 ** (digits - 1));
  const rounded = +v.toPrecision(digits);
  const text = whole ? Math.round(v).toLocaleString("en") : size < 1e-4 ? rounded.toExponential() : String(rounded);
  return text.replaceAll("-", "−");
}

/** @param {string} text @param {number} most */
export function shorten(text, most) {
  const letters = [...text.replace(/\s/g, " ")];
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : letters.join("");
}

/** @type {CanvasRenderingContext2D} */
let ruler;

/** @param {string} text @returns {number} */
export function textWidth(text, size = 11) {
  ruler ??= h("canvas").getContext("2d");
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** A text colour that can be read on the given one. @param {string} hex */
export function inkOn(hex) {
  const v = parseInt(hex.slice(1), 16);
  return 0.3 * (v >> 16) + 0.59 * ((v >> 8) & 255) + 0.11 * (v & 255) > 140 ? "#22262b" : "#fff";
}

/** Light text means a dark page, whoever made the page. @param {Element} el @returns {Theme} */
export function themeOf(el) {
  const dark = Number(getComputedStyle(el).color.match(/[\d.]+/g)?.[1]) > 140;
  return dark
    ? { dark, ink: "#e8eaed", faint: "#aab0b8", rule: "#ffffff1f", paper: "#16181b" }
    : { dark, ink: "#22262b", faint: "#5f6670", rule: "#e4e7eb", paper: "#ffffff" };
}

/** @param {Theme} theme @param {(p: any) => string[]} lines The first is the heading. */
export function tooltip(theme, lines) {
  return {
    confine: true,
    transitionDuration: 0,
    backgroundColor: theme.paper,
    borderColor: "#8886",
    padding: [4, 8],
    textStyle: { color: theme.ink, fontSize: 12 },
    extraCssText: "max-width:280px;white-space:normal;line-height:17px",
    formatter: (/** @type {any} */ p) => h("div.tip", {}, ...lines(p).map((line, i) => h("div", {}, i ? line : h("b", {}, line)))),
  };
}

/** An axis's option in the page's colours. @param {any} axis @param {Theme} theme @param {number} nameGap @param {object} labels */
export function themedAxis(axis, theme, nameGap, labels) {
  return {
    ...axis,
    nameGap,
    nameLocation: "middle",
    nameTextStyle: { color: theme.ink, fontSize: 12 },
    axisLine: { show: axis.type === "value", onZero: false, lineStyle: { color: theme.faint } },
    axisTick: { show: false },
    axisLabel: { color: theme.faint, fontSize: 11, hideOverlap: true, ...labels },
    splitLine: { ...axis.splitLine, lineStyle: { color: theme.rule } },
  };
}

/**
 * Keeps a chart on el, drawn for its width and theme, while el is in the page.
 * draw gets a group for its own shapes, and returns the echarts option.
 * @param {HTMLElement} el
 * @param {(width: number) => number} height
 * @param {(width: number, height: number, theme: Theme, group: any) => object} draw
 * @param {(chart: ECharts) => void} [listen]
 * @returns {() => void} Draws again, at the next frame.
 */
export function surface(el, height, draw, listen) {
  /** @type {ECharts} */
  let chart;
  let due = 0;
  const group = new page.echarts.graphic.Group();
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const themes = new MutationObserver(redraw);
  function redraw() {
    due ||= requestAnimationFrame(paint);
  }
  function paint() {
    due = 0;
    if (chart && !el.isConnected) {
      chart.getZr().remove(group);
      chart.dispose();
      chart = null;
      themes.disconnect();
      scheme.removeEventListener("change", redraw);
    }
    const width = el.clientWidth;
    if (!width) return;
    const tall = height(width);
    const theme = themeOf(el);
    el.style.height = tall + "px";
    Object(el.closest(".tscnb-body")).style.colorScheme = theme.dark ? "dark" : "light";
    if (!chart) {
      chart = page.echarts.init(el, null, { width, height: tall });
      chart.getZr().add(group);
      listen?.(chart);
      [document.body, document.documentElement].forEach((node) => themes.observe(node, { attributes: true }));
      scheme.addEventListener("change", redraw);
    }
    if (chart.getWidth() !== width || chart.getHeight() !== tall) chart.resize({ width, height: tall });
    group.removeAll();
    const option = { animation: false, textStyle: { fontFamily: FONT }, ...draw(width, tall, theme, group) };
    chart.setOption(option, { replaceMerge: ["series"] });
    el.dispatchEvent(new Event("tscnb-drawn", { bubbles: true }));
  }
  // A hidden tooltip would hold the page open when the pane narrows.
  el.style.overflow = "clip";
  new ResizeObserver(redraw).observe(el);
  return redraw;
}

const Trace = () => (page.tscnbTrace ??= page.echarts.graphic.extendShape({
  shape: {},
  buildPath: (/** @type {CanvasPath} */ path, /** @type {any} */ shape) => shape.trace(path),
}));

/** Adds a path to a group. @param {any} group @param {number} z @param {object} style @param {(path: CanvasPath) => void} trace */
export function addPath(group, z, style, trace) {
  group.add(new (Trace())({ silent: true, z, shape: { trace }, style: { fill: null, ...style } }));
}

/** @param {CanvasPath} path @param {number[][]} points */
export function polyline(path, points) {
  points.forEach(([x, y], i) => (i ? path.lineTo(x, y) : path.moveTo(x, y)));
}

/** Adds a text to a group. @param {any} group @param {string} text @param {number} x @param {number} y @param {object} style */
export function addText(group, text, x, y, style, rotation = 0) {
  const base = { text, fontSize: 11, fontFamily: FONT, align: "center", verticalAlign: "middle" };
  group.add(new page.echarts.graphic.Text({ silent: true, z: 9, x, y, rotation, style: { ...base, ...style } }));
}

/** Buttons that put their key's name in hidden, or take it out. @param {Key[]} keys @param {Set<string>} hidden @param {() => void} changed */
export function legend(keys, hidden, changed) {
  return h("div.row.legend", {}, ...keys.map((key) => {
    const swatch = h("i", key.shape ? { className: key.shape } : {});
    const button = h("button", { title: "Show or hide" }, swatch, shorten(key.label ?? key.name, 28) + (key.count ? ` (${number(key.count)})` : ""));
    const mark = () => button.setAttribute("aria-pressed", !hidden.has(key.name));
    swatch.style.color = key.color;
    button.onclick = () => {
      if (!hidden.delete(key.name)) hidden.add(key.name);
      mark();
      changed();
    };
    mark();
    return button;
  }));
}

/** A grid of at most so many columns, fewer when they would be too narrow. @param {number} columns @param {number} least @param {HTMLElement[]} cells */
export function grid(columns, least, cells) {
  const el = h("div.grid", {}, ...cells);
  el.style.gridTemplateColumns = `repeat(auto-fill, minmax(max(min(${least}px, 100%), ${100 / columns}% - 14px), 1fr))`;
  return el;
}

/** Takes the page's echarts, or else the copy that Jupyter serves with the kernel. */
async function loadEcharts() {
  if (page.echarts) return;
  const base = jupyterConfig().baseUrl;
  if (!base) throw new Error("this page lacks the chart script, which JupyterLab and tscnb publish supply");
  // Without this header, JupyterHub sends the request to its log-in page.
  const headers = { "X-XSRFToken": document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "" };
  page.tscnbEcharts ??= fetch(base + "kernelspecs/tscnb/echarts.min.js", { headers }).then(async (response) => {
    if (response.status === 404) throw new Error("this server lacks the chart script; run tscnb doctor there");
    if (!response.ok || response.redirected) throw new Error("the server refused the chart script; reload the page, and log in again");
    // Hiding these names keeps the library from registering with RequireJS.
    new Function("define", "exports", "module", await response.text()).call(page);
  }).finally(() => delete page.tscnbEcharts);
  await page.tscnbEcharts;
}

/** In a notebook, a figure's picture is the output before it. @param {HTMLElement} root */
function hidePicture(root) {
  const pictures = [...(root.closest(".jp-OutputArea") ?? document).querySelectorAll(`img[src^="data:image/png;base64,${root.dataset.picture}"]`)];
  pictures.findLast((img) => img.compareDocumentPosition(root) & Node.DOCUMENT_POSITION_FOLLOWING)?.classList.add("tscnb-replaced");
}

/**
 * Swaps the picture of each figure with the given id for what build makes. Where
 * that cannot be done, the picture stays, and a line under it says why.
 * @param {import("./output.js").Given} given @param {(scene: Scene) => HTMLElement[]} build
 */
export async function mount(given, build) {
  const roots = () => waiting(given, "data-tscnb");
  const explain = (root, ...line) => root.querySelector(".tscnb-why").replaceChildren(...line);
  try {
    const scene = await unpack(given.data);
    Object.assign(limits, scene.limits);
    // A graph is painted without echarts.
    if (scene.chart || !scene.network) await loadEcharts();
    for (const root of roots()) {
      const body = Object(root.querySelector(".tscnb-body"));
      // The picture stays, for printing.
      body.querySelectorAll(":scope > img").forEach((img) => body.before(Object.assign(img, { className: "tscnb-replaced" })));
      body.replaceChildren(...build(scene));
      body.setAttribute("role", "figure");
      body.setAttribute("aria-label", scene.alt);
      root.setAttribute("data-live", "");
      explain(root);
      hidePicture(root);
      keepKeys(root);
    }
  } catch (error) {
    roots().forEach((root) => explain(root, `This figure is not interactive: ${error.message}.`));
  }
}
