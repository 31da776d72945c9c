// How a component finds the tab's channel. Each is linked apart, so they share it by the window.

const tab = /** @type {{ cacapChannel: import("./channel.js").Channel }} */ (
  /** @type {unknown} */ (globalThis)
);

/** The bridge has made it before the server draws any page. */
export function theChannel() {
  return tab.cacapChannel;
}

/** @param {import("./channel.js").Channel} channel */
export function shareChannel(channel) {
  tab.cacapChannel = channel;
}

/**
 * A component for Streamlit, which calls it again whenever its data change. `mount` is called once,
 * with a signal for the time when the component has left the page. It returns what takes the data.
 * @template Data
 * @param {(parent: ShadowRoot, data: Data, removed: AbortSignal) => (data: Data) => void} mount
 */
export function mounted(mount) {
  /** @type {WeakMap<ShadowRoot, { update: (data: Data) => void, presence: AbortController }>} */
  const mounts = new WeakMap();
  return (/** @type {{ data: Data, parentElement: ShadowRoot }} */ { data, parentElement }) => {
    if (!parentElement.host.isConnected) return undefined;
    let known = mounts.get(parentElement);
    if (!known) {
      const presence = new AbortController();
      known = { presence, update: mount(parentElement, data, presence.signal) };
      mounts.set(parentElement, known);
    }
    known.update(data);
    const { presence } = known;
    return () => {
      // Streamlit calls this when it takes the component away, a moment before it is gone.
      setTimeout(() => parentElement.host.isConnected || presence.abort());
    };
  };
}
