// The drawing that the history will be at once the server has had all actions. So an edit, and the
// Undo of one, are on screen at once.

export class Drawings {
  /** @type {Map<number, any>} By stamp. The browser's own lead, as the server may shift their nodes. */
  #known = new Map();
  #latest = 0; // the stamp of the last one from the server

  /** @param {import("../workspace/channel.js").Channel} channel */
  constructor(channel) {
    this.channel = channel;
  }

  /**
   * Take a drawing from the server.
   * @param {number} stamp Of the entry in the history that it belongs to.
   * @param {any} drawing
   */
  take(stamp, drawing) {
    this.#latest = stamp;
    if (!this.#known.has(stamp)) this.#known.set(stamp, drawing);
  }

  /** The present drawing. Undefined while the server has yet to send it. */
  present() {
    const { past, present, future } = this.channel.history;
    if (present.drawing) this.#known.set(present.stamp, present.drawing);
    const stamps = new Set([this.#latest, ...[...past, present, ...future].map(({ stamp }) => stamp)]);
    for (const stamp of this.#known.keys()) if (!stamps.has(stamp)) this.#known.delete(stamp);
    return this.#known.get(present.stamp);
  }

  /** Whether the server's last drawing is the present one, and nothing is on its way. */
  get isSettled() {
    return this.channel.isSettled && this.#latest === this.channel.history.present.stamp;
  }

  /**
   * Call `follow` after each change of either. Answers and steps elsewhere change nothing here.
   * @param {() => void} follow
   * @param {AbortSignal} signal Ends that.
   */
  watch(follow, signal) {
    let last = "";
    const stop = this.channel.listen(() => {
      const now = `${this.channel.history.present.stamp} ${this.channel.isSettled}`;
      if (now === last) return;
      last = now;
      follow();
    });
    signal.addEventListener("abort", stop);
  }
}
