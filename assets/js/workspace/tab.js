// How a component finds the tab's channel. Each is linked apart, so they share it by the window.

const tab = /** @type {{ cacapChannel: import("./channel.js").Channel, cacapParcels?: Record<string, unknown> }} */ (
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
 * Hand over something that the server has sent after a component's own data.
 * @param {string} name
 * @param {unknown} content
 */
export function deliverParcel(name, content) {
  (tab.cacapParcels ??= {})[name] = content;
  dispatchEvent(new Event(`cacap-${name}`));
}

/**
 * Take each such parcel, and one that has come before the component was ready.
 * @param {string} name
 * @param {(content: any) => void} take
 * @param {AbortSignal} signal
 */
export function watchParcel(name, take, signal) {
  const open = () => {
    const parcels = tab.cacapParcels ?? {};
    if (name in parcels) take(parcels[name]);
    delete parcels[name];
  };
  addEventListener(`cacap-${name}`, open, { signal });
  open();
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
