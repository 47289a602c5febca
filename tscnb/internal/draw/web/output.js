// How a script finds its output, its data and its styles.

/**
 * Element is the script's own output in Jupyter, and null in a plain page. Long data comes deflated.
 * @typedef {{id: string, style: string, element: ?Element, data: any}} Given
 */

/** @param {any} data @returns {Promise<any>} */
export async function unpack(data) {
  if (typeof data !== "string") return data;
  const text = atob(data);
  // A loop, since Uint8Array.from is slow over megabytes.
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"))).json();
}

/**
 * Adds the styles, and returns the elements that wait for the script. JupyterLab
 * may run it while its cell is out of the page, so it looks in that cell.
 * @param {Given} given @param {string} attribute Which holds the id.
 * @returns {HTMLElement[]}
 */
export function waiting({ id, style, element }, attribute) {
  if (![...document.querySelectorAll("style.tscnb-style")].some((sheet) => sheet.textContent === style)) {
    document.head.append(Object.assign(document.createElement("style"), { className: "tscnb-style", textContent: style }));
  }
  element?.classList.add("tscnb-script");
  const scope = element?.closest(".jp-OutputArea") ?? document;
  return /** @type {HTMLElement[]} */ ([...scope.querySelectorAll(`[${attribute}="${id}"]:not([data-live])`)]);
}
