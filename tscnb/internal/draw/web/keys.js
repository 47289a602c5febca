// Shares the keys that are typed in an output's controls with JupyterLab.

/**
 * Whether a key is the notebook's: Escape, those that run a cell, and those with a
 * modifier, unless they edit a box of text. Plain letters would edit or delete the cell.
 * @param {{key: string, ctrlKey?: boolean, metaKey?: boolean, altKey?: boolean, shiftKey?: boolean}} e
 * @param {boolean} inText
 */
export function isNotebookKey({ key, ctrlKey, metaKey, altKey, shiftKey }, inText) {
  const modified = Boolean(ctrlKey || metaKey || altKey);
  if (key === "Escape" || (key === "Enter" && (modified || shiftKey))) return true;
  return modified && !(inText && (altKey || /^([acvxyz]|Arrow.*|Backspace|Delete|Home|End)$/i.test(key)));
}

/**
 * JupyterLab takes a key as a command unless the focused element itself says not to,
 * so that is settled as each key goes down. A control that uses Escape stops it first.
 * @param {HTMLElement} root
 */
export function keepKeys(root) {
  root.addEventListener("keydown", (e) => {
    const control = /** @type {HTMLInputElement} */ (e.target);
    const inText = control.type === "search";
    const theirs = isNotebookKey(e, inText) && !(inText && e.key === "Escape" && control.value);
    control.toggleAttribute("data-lm-suppress-shortcuts", !theirs);
    // The commands for a cell listen to the cell.
    if (theirs && ["Escape", "Enter"].includes(e.key)) Object(root.closest(".jp-Cell")).focus?.({ preventScroll: true });
  });
}
