// Text and picture light each other. A phrase, a term of a formula or a row has `data-keys`.

/** @param {Element} element */
function keysOf(element) {
  return element.getAttribute("data-keys")?.split(" ") ?? [];
}

/**
 * Call `point` with the keys of whatever is under the pointer or has the focus.
 * @param {HTMLElement} root
 * @param {(keys: string[]) => void} point
 */
export function listenForMentions(root, point) {
  /** @param {Event} event */
  const mention = ({ target }) => {
    if (!(target instanceof Element)) return null;
    return target.closest("tr[data-keys], .bar-row[data-keys], .mention") ?? target.closest("[data-keys]");
  };
  for (const type of ["pointerover", "focusin"]) {
    root.addEventListener(type, (event) => {
      const found = mention(event);
      if (found) point(keysOf(found));
    });
  }
  for (const type of ["pointerout", "focusout"]) {
    root.addEventListener(type, (event) => mention(event) && point([]));
  }
}

/**
 * Light what mentions one of these keys.
 * @param {HTMLElement} root
 * @param {string[]} keys
 */
export function lightMentions(root, keys) {
  const wanted = new Set(keys);
  for (const element of root.querySelectorAll(keys.length ? "[data-keys]" : ".mentioned")) {
    element.classList.toggle(
      "mentioned",
      keysOf(element).some((key) => wanted.has(key)),
    );
  }
}

/**
 * The keys of the names in some texts.
 * @param {(Element | false)[]} texts
 */
export function namesIn(...texts) {
  const names = texts.flatMap((text) => (text ? [...text.querySelectorAll("span.name")] : []));
  return new Set(names.flatMap(keysOf));
}
