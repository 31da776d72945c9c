// What a tab keeps for a reload, and what it leaves for the next new tab.

/** @typedef {import("./channel.js").Kept} Kept */

const TAB = "cacap-tab"; // in the session's storage
const LATEST = "cacap-latest"; // in the local storage
const ADDRESSES_KEPT = 4;

/** @type {string[]} The tab's last ones. A reload may have set out with any of them. */
let addresses = [];

/**
 * A browser may refuse even to hand out its storage.
 * @param {"sessionStorage" | "localStorage"} kind
 */
export function storageOf(kind) {
  try {
    return window[kind] ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Storage | undefined} storage
 * @param {string} key
 * @returns {(Kept & { addresses?: string[] }) | undefined}
 */
function read(storage, key) {
  try {
    const kept = JSON.parse(storage?.getItem(key) ?? "null");
    return kept.state && kept.pending.every(Array.isArray) ? kept : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Says whether there was room. If not, the old value goes too, since it would bring back old work.
 * @param {Storage | undefined} storage
 * @param {string} key
 * @param {object} value
 */
function write(storage, key, value) {
  try {
    storage?.setItem(key, JSON.stringify(value));
    return Boolean(storage);
  } catch {
    storage?.removeItem(key);
    return false;
  }
}

/** What this tab has kept, or else the latest one; and whether the tab has come back to that. */
export function readKept() {
  const own = read(storageOf("sessionStorage"), TAB);
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return {
    kept: own ?? read(storageOf("localStorage"), LATEST) ?? { state: null, pending: [] },
    isReload: navigation?.type !== "navigate" && Boolean(own?.addresses?.includes(location.href)),
  };
}

/**
 * Says whether a reload will find it.
 * @param {Kept} kept
 */
export function keepForReload({ state, pending }) {
  addresses = [...addresses.filter((old) => old !== location.href), location.href].slice(-ADDRESSES_KEPT);
  return write(storageOf("sessionStorage"), TAB, { state, pending, addresses });
}

/**
 * A new tab starts a history of its own, unless it has an Undo to finish.
 * @param {Kept} kept
 */
export function keepForNewTab({ state, pending }) {
  const travels = pending.some(([, name]) => name === "undo" || name === "redo");
  write(storageOf("localStorage"), LATEST, {
    state: travels ? state : { ...state, past: [], future: [] },
    pending: pending.filter(([, name]) => name !== "export"),
  });
}
