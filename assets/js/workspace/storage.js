// What a tab keeps for a reload, and what it leaves for the next new tab.

/** @typedef {import("./channel.js").Kept} Kept */

const TAB = "cacap-tab"; // in the session's storage
const LATEST = "cacap-latest"; // in the local storage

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
 * @returns {(Kept & { address?: string }) | undefined}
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

/** What this tab has kept, with the address that it had then; or else what the latest one has. */
export function readKept() {
  const nothing = { state: null, pending: [], address: undefined };
  return read(storageOf("sessionStorage"), TAB) ?? read(storageOf("localStorage"), LATEST) ?? nothing;
}

/**
 * Says whether a reload will find it. A new tab gets the document, and starts a history of its own.
 * @param {Kept} kept
 */
export function keep({ state, pending }) {
  write(storageOf("localStorage"), LATEST, {
    state: { ...state, past: [], future: [] },
    pending: pending.filter(([, name]) => name !== "export"),
  });
  return write(storageOf("sessionStorage"), TAB, { state, pending, address: location.href });
}
