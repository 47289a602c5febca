// @ts-check
// Comforts for the reader. A page can be read without any of them.
(() => {
  "use strict";
  const root = document.documentElement;
  const THEME = "tscnb-theme";

  /** Runs something that the browser may forbid, such as storage in a private window. @param {() => void} action */
  function attempt(action) {
    try {
      action();
    } catch {
      // The choice then lasts for this page only.
    }
  }

  /** @param {string} selector @returns {HTMLElement[]} */
  const all = (selector) => Array.from(document.querySelectorAll(selector));

  function offerThemes() {
    const [button] = all(".site-theme");
    button.hidden = false;
    button.onclick = () => {
      const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
      const theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
      root.dataset.theme = theme;
      attempt(() => (theme === system ? localStorage.removeItem(THEME) : localStorage.setItem(THEME, theme)));
    };
  }

  /** @param {HTMLElement} input */
  function offerCopy(input) {
    const code = input.textContent ?? "";
    const button = Object.assign(document.createElement("button"), { className: "site-copy", type: "button", textContent: "Copy" });
    button.onclick = async () => {
      button.textContent = await navigator.clipboard.writeText(code).then(() => "Copied", () => "Not allowed");
      setTimeout(() => (button.textContent = "Copy"), 1500);
    };
    input.append(button);
  }

  /** Under file://, a browser saves a data URL but not a file, so the first click fetches one. @param {HTMLElement} link */
  function saveFromDisk(link) {
    let state = "new";
    link.addEventListener("click", (event) => {
      if (state === "ready" && event.detail < 2) return;
      event.preventDefault(); // also the second click of a double one
      if (state !== "new") return;
      state = "loading";
      const script = Object.assign(document.createElement("script"), { src: link.getAttribute("href") + ".js" });
      script.onload = script.onerror = () => {
        if (script.dataset.url) link.setAttribute("href", script.dataset.url);
        state = "ready";
        link.click();
      };
      document.head.append(script);
    });
  }

  /** Marks, in the contents, the section that is being read. */
  function followReader() {
    const links = all(".site-contents a").filter((link) => link.offsetParent);
    const passed = links.filter((link) => {
      const heading = document.getElementById(decodeURIComponent(link.getAttribute("href")?.slice(1) ?? ""));
      return heading && heading.getBoundingClientRect().top < innerHeight / 3;
    });
    links.forEach((link) => (link.ariaCurrent = link === passed.at(-1) ? "location" : null));
  }

  /** In a single file, names the tab after the page that is shown. */
  function nameTab() {
    document.title = all(".site-book main > [data-title]").find((page) => page.offsetParent)?.dataset.title ?? document.title;
  }

  attempt(() => {
    const theme = localStorage.getItem(THEME);
    if (theme) root.dataset.theme = theme;
  });
  addEventListener("DOMContentLoaded", () => {
    offerThemes();
    if (navigator.clipboard) all(".cell .input").forEach(offerCopy);
    if (location.protocol === "file:") all('.site-download[href$=".ipynb"]').forEach(saveFromDisk);
    const wide = matchMedia("(min-width: 70rem)");
    wide.onchange = () => all(".site-contents details").forEach((details) => details.toggleAttribute("open", wide.matches));
    wide.dispatchEvent(new Event("change"));
    addEventListener("scroll", followReader, { passive: true });
    addEventListener("toggle", followReader, { capture: true });
    addEventListener("hashchange", nameTab);
    nameTab();
  });
})();
