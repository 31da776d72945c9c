// What the components of one tab share: the channel, and what the server sends after their own data.

/** @type {import("./channel.js").Channel} */
let tabsChannel;
/** @type {Map<string, unknown>} */
const parcels = new Map();
const arrivals = new EventTarget();

/** The bridge has made it before the server draws any page. */
export function theChannel() {
  return tabsChannel;
}

/** @param {import("./channel.js").Channel} channel */
export function shareChannel(channel) {
  tabsChannel = channel;
}

/**
 * @param {string} name
 * @param {unknown} content
 */
export function deliverParcel(name, content) {
  parcels.set(name, content);
  arrivals.dispatchEvent(new Event(name));
}

/**
 * Take each such parcel, and one that has come before the component was ready.
 * @param {string} name
 * @param {(content: any) => void} take
 * @param {AbortSignal} signal
 */
export function watchParcel(name, take, signal) {
  const open = () => {
    if (parcels.has(name)) take(parcels.get(name));
    parcels.delete(name);
  };
  arrivals.addEventListener(name, open, { signal });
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
