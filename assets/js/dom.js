// Building elements. Text always goes in as text nodes, so users' names are never markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  element.append(...children.filter((child) => child || child === 0));
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

export function button(label, onclick, attributes = {}) {
  return html("button", { type: "button", onclick, ...attributes }, label);
}

const ICONS = {
  first: "M5 4v12M15 4l-7 6 7 6z",
  back: "M13 4l-6 6 6 6",
  next: "M7 4l6 6-6 6",
  last: "M15 4v12M5 4l7 6-7 6z",
  play: "M6 4l10 6-10 6z",
  pause: "M7 4v12M13 4v12",
  plus: "M10 5v10M5 10h10",
  minus: "M5 10h10",
  fit: "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4",
  undo: "M7 4L3 8l4 4M3 8h9a4 4 0 010 8H8",
  redo: "M13 4l4 4-4 4M17 8H8a4 4 0 000 8h4",
};

export function icon(name) {
  const attributes = { viewBox: "0 0 20 20", class: "icon", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: ICONS[name] }));
}

export function iconButton(name, label, onclick, attributes = {}) {
  return button(icon(name), onclick, { "aria-label": label, title: label, ...attributes });
}

/** A button that stays pressed. */
export function toggle(label, title, onchange) {
  const element = button(label, () => onchange(element.ariaPressed !== "true"), { title });
  element.ariaPressed = "false";
  return element;
}

/** Whether a key press belongs to the control that has the focus. */
export function isTyping(event) {
  const typing = "input:not([type=range]), textarea, select, [contenteditable]";
  const widgets =
    "[role=slider], [role=tab], [role=radio], [role=listbox], [role=dialog], [role=grid]";
  return event.composedPath().some((element) => element.matches?.(`${typing}, ${widgets}`));
}
