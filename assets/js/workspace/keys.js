// Keys that work anywhere on a page, whichever control was used last.

const STEP_KEYS = ["ArrowRight", "ArrowLeft", "PageDown", "PageUp"];
const TEXT_FIELDS = "textarea, input:not([type=range], [type=radio], [type=checkbox], [type=file])";
const ALWAYS_BUSY = "textarea, [role=dialog], [role=grid], [role=listbox], [aria-expanded=true]";

/**
 * Follows how the user is at work: the field that they have typed into, and whether they have come
 * to a control by Tab. Enter, Escape or a click elsewhere ends both.
 * @param {AbortSignal} [signal]
 */
function watchFocus(signal) {
  /** @type {{ typedInto: EventTarget | null, hasTabbed: boolean }} */
  const focus = { typedInto: null, hasTabbed: false };
  const listening = { capture: true, signal };
  addEventListener("input", (event) => ([focus.typedInto] = event.composedPath()), listening);
  const finish = () => Object.assign(focus, { typedInto: null, hasTabbed: false });
  addEventListener("pointerdown", (event) => event.composedPath()[0] === focus.typedInto || finish(), listening);
  /** @param {KeyboardEvent} event */
  const press = ({ key }) => {
    if (key === "Enter" || key === "Escape") finish();
    focus.hasTabbed ||= key === "Tab";
  };
  addEventListener("keydown", press, listening);
  return focus;
}

/**
 * Ctrl+Z and Ctrl+Y. In the middle of typing, they are the field's own.
 * @param {(direction: "undo" | "redo") => void} travel
 */
export function listenForUndo(travel) {
  const focus = watchFocus();
  addEventListener("keydown", (event) => {
    const [key, [target]] = [event.key.toLowerCase(), event.composedPath()];
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    if (target === focus.typedInto && target instanceof Element && target.matches(TEXT_FIELDS)) return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

/**
 * Hand key presses to a player. A menu or a field of the page keeps the focus after a choice, and
 * would swallow the keys that step. So those are taken from it, unless the user is still at work.
 * @param {(event: KeyboardEvent) => void} press
 * @param {() => boolean} hasSteps
 * @param {AbortSignal} signal
 */
export function listenForSteps(press, hasSteps, signal) {
  const focus = watchFocus(signal);
  /** @param {HTMLElement} control @param {string} key */
  const gives = (control, key) => {
    if (control.matches("select")) return true;
    if (control.getRootNode() !== document || control.closest(ALWAYS_BUSY)) return false;
    if (key.startsWith("Page") || control.matches("[role=combobox]")) return true;
    if (control.matches(TEXT_FIELDS)) return control !== focus.typedInto;
    return !focus.hasTabbed && !control.matches("[role=slider], [type=range]");
  };
  /** @param {KeyboardEvent} event */
  const take = (event) => {
    const [{ key }, [control]] = [event, event.composedPath()];
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.shiftKey);
    if (!isPlain || !STEP_KEYS.includes(key) || !hasSteps()) return;
    if (!(control instanceof HTMLElement) || control === document.body || !gives(control, key)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    control.blur();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  };
  addEventListener("keydown", take, { capture: true, signal });
  addEventListener("keydown", (event) => hasSteps() && press(event), { signal });
}
