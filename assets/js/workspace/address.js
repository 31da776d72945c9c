// The page's address, which only this file writes. `cacap_core/workspace/address.py` has its parts.

/** @typedef {import("./channel.js").Channel} Channel */

const STREAMLITS_OWN = ["embed", "embed_options"];
const LINKS_TO_PAGES =
  'a:is([data-testid^="stTopNav"], [data-testid="stSidebarNavLink"], [data-testid="stPageLink-NavLink"])';

/**
 * @param {Channel} channel
 * @param {{ pathname: string }} address
 */
function pageAt({ addresses }, { pathname }) {
  const name = pathname.split("/").findLast(Boolean) ?? "";
  return Object.hasOwn(addresses?.pages ?? {}, name) ? name : "start";
}

/**
 * The address that opens a page as it is now, or as it was left.
 * @param {Channel} channel
 * @param {string} [where] Any address of that page.
 * @param {boolean} [isForOthers] Then a lesson's does not bring the user's own network along.
 */
export function addressOf(channel, where = location.href, isForOthers = false) {
  const address = new URL(where, location.href);
  if (!channel.addresses) return address.href;
  const { shared, pages } = channel.addresses;
  const name = pageAt(channel, address);
  const { query, place } = pages[name];
  const isInView = address.pathname === location.pathname;
  const switches = {
    tidy: channel.view("tidy"),
    depth: channel.view("depth"),
    present: isInView ? channel.view("present") : "",
  };
  const others = new URLSearchParams([
    ...Object.entries(switches).filter(([, value]) => value),
    ...[...new URLSearchParams(location.search)].filter(([key]) => STREAMLITS_OWN.includes(key)),
  ]);
  const instance = isForOthers && name === "lessons" ? "" : shared;
  address.search = [instance, query, String(others), channel.view(place)].filter(Boolean).join("&");
  return address.href;
}

/**
 * The attributes of a link to a place in the app. Unless the query names an example, that is on the
 * user's own instance. A plain click stays in this tab, and keeps its history.
 * @param {Channel} channel
 * @param {string} page
 * @param {string} query
 */
export function linkTo(channel, page, query) {
  const isOwn = !new URLSearchParams(query).has("example");
  const here = pageAt(channel, location);
  const folder = location.pathname.replace(new RegExp(`(/${here})?/*$`), "");
  return {
    href: `${folder}/${page}?${[isOwn && channel.addresses?.shared, query].filter(Boolean).join("&")}`,
    onclick: (/** @type {MouseEvent} */ event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      channel.send(isOwn ? "turn" : "visit", page, query);
    },
  };
}

/**
 * The query that the tab has been opened with. Work that is too large for a link is only named
 * there, and `lookUp` gives its query.
 * @param {(version: string) => string | undefined} lookUp
 */
export function givenQuery(lookUp) {
  const parts = location.search.slice(1).split("&");
  return parts
    .filter((part) => !STREAMLITS_OWN.includes(part.split("=")[0]))
    .map((part) => (part.startsWith("kept=") && lookUp(part.slice("kept=".length))) || part)
    .join("&");
}

/** @param {Channel} channel */
export function writeAddress(channel) {
  const address = addressOf(channel);
  try {
    if (address !== location.href) history.replaceState(history.state, "", address);
  } catch {
    // A sandboxed frame may not change its address. What is kept in storage does not depend on it.
  }
}

/**
 * Give the browser's history one entry for each page, and the links to pages their whole address.
 * @param {Channel} channel
 * @param {() => void} moved Called when the tab has gone to another page.
 * @param {(page: string) => void} leaving Called as soon as a link to a page is followed.
 */
export function guideNavigation(channel, moved, leaving) {
  let left = ""; // the page that Back or Forward has left, until the server has heard of that
  history.pushState = (state, unused, where) => {
    const address = new URL(addressOf(channel, String(where)));
    // A run of the page that was left may still arrive, and must not put it back into the history.
    if (address.pathname === location.pathname || pageAt(channel, address) === left) return;
    writeAddress(channel); // the last step may still be waiting for a pause to end
    History.prototype.pushState.call(history, state, unused, address);
    moved();
  };
  addEventListener("popstate", () => {
    left = channel.view("page");
    setTimeout(moved);
  });
  channel.listen(() => {
    if (channel.view("page") === pageAt(channel, location)) left = "";
  });
  /** @param {Event} event */
  const complete = (event) => {
    const link = event.target instanceof Element && event.target.closest(LINKS_TO_PAGES);
    if (!(link instanceof HTMLAnchorElement)) return;
    link.href = addressOf(channel, link.href);
    if (event.type === "click") left = "";
    // Streamlit would take a click that asks for a new tab as one that asks for this tab.
    const wantsTab = event instanceof MouseEvent && (event.ctrlKey || event.metaKey || event.shiftKey);
    if (event.type === "click" && wantsTab) event.stopPropagation();
    else if (event.type === "click") leaving(pageAt(channel, link));
  };
  for (const type of ["pointerover", "pointerdown", "focusin", "click"]) {
    addEventListener(type, complete, { capture: true });
  }
}
