// All that a Streamlit component carries of its script, since that travels with each change of its
// data. The rest comes once, as `library.js`. This file is sent as it is, so it can import nothing.

/**
 * The function for Streamlit, which calls it again whenever the data or the theme change.
 * @param {string} name
 */
export function componentNamed(name) {
  const tab = /** @type {{ cacapLibrary?: (name: string, component: unknown) => unknown }} */ (globalThis);
  return async (/** @type {unknown} */ component) => {
    if (!tab.cacapLibrary) await new Promise((arrived) => addEventListener("cacap-library", arrived, { once: true }));
    return tab.cacapLibrary?.(name, component);
  };
}
