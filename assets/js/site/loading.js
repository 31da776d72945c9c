// The site's settings and its data files. `cacap_core/export/site/` writes them.
import { html } from "../dom.js";

/**
 * @typedef {object} Site
 * @property {{ id: string, title: string }[]} lessons
 * @property {{ name: string, title: string, isStage: boolean, before: any, after: any }[]} stories
 * @property {string} sharedStory
 * @property {string | null} app
 */

const given = /** @type {any} */ (window).cacapSite;
/** @type {Site} */
export const site = given.site;
/** @type {{ look: object, glossary: object[], font: string }} */
export const shared = given.shared;
export const top = document.body.dataset.top ?? "";

/** @type {Map<string, (data: any) => void>} */
const waiting = new Map();
/** @type {Map<string, Promise<any>>} */
const asked = new Map();
given.arrived = (/** @type {string} */ name, /** @type {any} */ data) => waiting.get(name)?.(data);

/**
 * The content of a data file. If it cannot be had, the promise fails with words for the reader.
 * @param {string} name Its path in the site, without the ending.
 */
export function load(name) {
  const fetching = () =>
    new Promise((resolve, reject) => {
      waiting.set(name, resolve);
      const onerror = () => {
        asked.delete(name);
        const cure = "Check your connection, or copy the whole folder, and try again.";
        reject(new Error(`The file ${name}.js could not be loaded. ${cure}`));
      };
      document.head.append(html("script", { src: `${top}${name}.js`, onerror }));
    });
  const promise = asked.get(name) ?? fetching();
  asked.set(name, promise);
  return promise;
}

/**
 * Say what went wrong, above the page's content.
 * @param {Error | null} error Null takes the message away.
 */
export function complain(error) {
  document.querySelector("main > [role=alert]")?.remove();
  if (!error) return;
  const message = html("p", { class: "verdict", role: "alert" }, error.message);
  document.querySelector("main")?.prepend(message);
}

/**
 * Write some values into the address, so that a reload or a copy of it comes back here.
 * @param {Record<string, string | number | null>} values
 */
export function keepInAddress(values) {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value === null) address.searchParams.delete(name);
    else address.searchParams.set(name, String(value));
  }
  try {
    if (address.href !== location.href) history.replaceState(null, "", address);
  } catch {
    // A sandboxed frame may not change its address, nor may a page that does so too often.
  }
}

/**
 * What the address gives for a step, if anything: an id, or a whole number that is 1 or more.
 * @param {string} name
 */
export function stepInAddress(name) {
  const text = new URLSearchParams(location.search).get(name) ?? "";
  return /^([a-z]|[1-9]\d{0,6}$)/.test(text) ? text : undefined;
}
