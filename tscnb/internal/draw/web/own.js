// @ts-check
// A user's own go-echarts chart. Its option is data, and is never evaluated.

export { mount } from "./core.js";

/**
 * @param {{own: {option: object, theme: string, width: string, height: string}}} scene
 * @returns {HTMLElement[]}
 */
export function buildOwn({ own }) {
  const stage = document.createElement("div");
  const dark = own.theme === "dark";
  stage.className = "tscnb-own";
  stage.style.maxWidth = own.width;
  stage.style.height = own.height;
  /** @type {{resize(): void, dispose(): void, setOption(option: object): void} | undefined} */
  let chart;
  const sizes = new ResizeObserver(() => {
    if (chart && !stage.isConnected) {
      sizes.disconnect();
      chart.dispose();
    } else if (chart) {
      chart.resize();
    } else if (stage.clientWidth) {
      chart = Object(window).echarts.init(stage, dark ? "dark" : null);
      // The chart's colours were chosen for its own theme, whatever the page's is.
      chart?.setOption({ ...(dark ? {} : { backgroundColor: "#fff" }), ...own.option });
    }
  });
  sizes.observe(stage);
  return [stage];
}
