// @ts-check
// What a page of Jupyter's says about its server.

/** @returns {{baseUrl?: string, wsUrl?: string}} Empty on any other page. */
export function jupyterConfig() {
  const config = document.getElementById("jupyter-config-data")?.textContent;
  return config ? JSON.parse(config) : document.body.dataset;
}
