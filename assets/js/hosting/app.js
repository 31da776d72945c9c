// What the player and the course both need inside Streamlit.

const ADDRESS_CHECK = 400; // milliseconds
const ACTIONS_KEPT = 50;

/**
 * A function that sends an action. Streamlit may merge fast updates, so each one repeats the recent
 * actions, numbered.
 * @param {(actions: any[][]) => void} send
 */
export function numbered(send) {
  /** @type {any[][]} */
  let actions = [];
  return (/** @type {any[]} */ action) => {
    const serial = Math.max(Date.now(), (actions.at(-1)?.[0] ?? 0) + 1);
    actions = [...actions.slice(-ACTIONS_KEPT), [serial, ...action]];
    send(actions);
  };
}

/**
 * Keep `step` in the address. Streamlit rewrites the address too, so it is checked again and again.
 * @param {HTMLElement} root
 * @param {() => number | undefined} index Undefined leaves the address alone.
 * @param {() => void} removed Called once the root has left the page.
 * @returns {AbortSignal} It fires at that time.
 */
export function keepStepInAddress(root, index, removed) {
  const [page, listening] = [location.pathname, new AbortController()];
  const sync = () => {
    if (!root.isConnected) {
      listening.abort();
      clearInterval(timer);
      removed();
      return root.remove();
    }
    const [address, at] = [new URL(location.href), index()];
    const step = at ? String(at + 1) : null;
    if (at === undefined || address.pathname !== page) return;
    if (address.searchParams.get("step") === step) return;
    if (step) address.searchParams.set("step", step);
    else address.searchParams.delete("step");
    history.replaceState(history.state, "", address);
  };
  const timer = setInterval(sync, ADDRESS_CHECK);
  addEventListener("cacap-share", sync, { signal: listening.signal });
  return listening.signal;
}
