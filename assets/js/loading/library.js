// The app's components, which a tab gets once. `pages/shell/components.py` has their names.
import course from "../course/component.js";
import editing from "../editing/component.js";
import textField from "../editing/text-field.js";
import paper from "../paper/component.js";
import comparison from "../patterns/comparison.js";
import patterns from "../patterns/component.js";
import player from "../player/component.js";
import workspace from "../workspace/component.js";
import update from "../workspace/update.js";

/** @type {Record<string, [draw: (component: any) => unknown, ...styles: string[]]>} */
const COMPONENTS = {
  workspace: [workspace, "workspace", "export"],
  update: [update],
  player: [player, "player", "text", "figures", "editor", "what-if"],
  course: [course, "player", "text", "figures", "course"],
  paper: [paper, "text", "paper"],
  editing: [editing, "editor"],
  text_field: [textField, "editor"],
  patterns: [patterns, "editor", "patterns"],
  comparison: [comparison, "editor", "patterns"],
};

/**
 * Offer them to `component.js`.
 * @param {{ styles: Record<string, string>, constants: object }} assets Each component gets the
 *   constants with its data.
 */
export function openLibrary({ styles, constants }) {
  const styled = new WeakSet();
  /** @param {string} name @param {{ parentElement: ShadowRoot, data: object }} component */
  const draw = (name, component) => {
    const [[drawIt, ...sheets], { parentElement, data }] = [COMPONENTS[name], component];
    const host = /** @type {HTMLElement} */ (parentElement.host);
    if (sheets.length) host.dataset.theme = getComputedStyle(host).colorScheme;
    if (sheets.length && !styled.has(parentElement)) {
      styled.add(parentElement);
      const style = parentElement.appendChild(document.createElement("style"));
      style.textContent = ["base", ...sheets].map((sheet) => styles[sheet]).join("\n");
    }
    return drawIt({ ...component, data: { ...constants, ...data } });
  };
  /** @type {{ cacapLibrary?: typeof draw }} */ (globalThis).cacapLibrary ??= draw;
  dispatchEvent(new Event("cacap-library"));
}
