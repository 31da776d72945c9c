// The browser's end of the one channel. `cacap_core/workspace/channel.py` describes the messages.
// It knows no page and no storage, so the tests run it against the server's end without a browser.

/**
 * @typedef {{ query: string, origin: string, label: string, stamp: number }} Entry
 * @typedef {object} State What the server has confirmed.
 * @property {number} revision
 * @property {number} confirmed The serial number of the last action in it.
 * @property {Entry[]} past
 * @property {Entry} present
 * @property {Entry[]} future
 * @property {Record<string, string>} view
 *
 * @typedef {[serial: number, name: string, ...values: any[]]} Numbered
 * @typedef {{ state: State | null, pending: Numbered[] }} Kept
 * @typedef {{ shared: string, pages: Record<string, { query: string, place: string | null }> }} Addresses
 * @typedef {object} Answer
 * @property {string} session
 * @property {State} [state] A session that has not started has none.
 * @property {Addresses} [addresses]
 * @property {import("../keeping/shelf.js").Card[]} [cards]
 *
 * @typedef {{ label: string, stamp: number, drawing?: any }} Step A step of the history.
 */

const NOT_IN_THE_HISTORY = ["show", "open", "turn", "run", "export", "submit", "follow"];

export class Channel {
  /** @type {Addresses | undefined} */
  addresses;
  isStarted = false;
  posted = 0; // the serial number of the last action that has been in a message
  #session = "";
  /** @type {Set<string>} */
  #ended = new Set();
  /** @type {Set<(cards: import("../keeping/shelf.js").Card[]) => void>} */
  #listeners = new Set();

  /**
   * @param {Kept} kept
   * @param {string | null} query Of the link that the tab has come by. Null after a reload.
   * @param {(message: object) => void} post
   */
  constructor({ state, pending }, query, post) {
    this.state = state;
    this.pending = pending;
    this.query = query;
    this.post = post;
  }

  /** @returns {Kept} All that a reload needs. */
  get kept() {
    return { state: this.state, pending: this.pending };
  }

  /** Whether the server has answered all that it has been sent. */
  get isSettled() {
    return this.isStarted && !this.pending.some(([serial]) => serial <= this.posted);
  }

  /**
   * Hear of each action and each answer, with the cards that are new.
   * @param {(cards: import("../keeping/shelf.js").Card[]) => void} listener
   * @returns {() => void} Ends that.
   */
  listen(listener) {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** @param {import("../keeping/shelf.js").Card[]} cards */
  #changed(cards = []) {
    for (const listener of [...this.#listeners]) listener(cards);
  }

  /**
   * Send an action, and return its serial number.
   * @param {string} name
   * @param {any[]} values
   */
  send(name, ...values) {
    const serial = this.#nextSerial;
    if (name === "edit-on" && this.pending.at(-1)?.[1] === name) this.pending.pop();
    this.pending.push([serial, name, ...values]);
    this.flush();
    return serial;
  }

  /**
   * Set a key of the view. The server needs no step and no click, so it waits for the next message.
   * @param {string} key
   * @param {string} value
   */
  show(key, value) {
    if (value === this.view(key)) return;
    const serial = this.#nextSerial;
    const lastOther = this.pending.findLastIndex(([, name]) => name !== "show");
    const isOverwritten = (/** @type {Numbered} */ [, , view], /** @type {number} */ i) =>
      i > lastOther && Object.keys(view).join() === key;
    this.pending = this.pending.filter((action, i) => !isOverwritten(action, i));
    this.pending.push([serial, "show", { [key]: value }]);
    this.#changed();
  }

  /** Post all that is not confirmed. */
  flush() {
    this.posted = this.#nextSerial - 1;
    const start = this.isStarted ? undefined : { state: this.state, query: this.query };
    const seen = this.isStarted ? this.state?.revision : 0;
    this.post({ session: this.#session, seen, actions: [...this.pending], start });
    this.#changed();
  }

  get #nextSerial() {
    return Math.max(this.state?.confirmed ?? 0, this.pending.at(-1)?.[0] ?? 0) + 1;
  }

  /** @param {Answer} answer It may come late, or twice. */
  receive({ session, state, addresses, cards = [] }) {
    if (this.#ended.has(session)) return;
    if (session !== this.#session) {
      this.#ended.add(this.#session);
      [this.#session, this.isStarted] = [session, false];
      return this.flush();
    }
    const seen = this.isStarted && this.state ? this.state.revision : -1;
    if (!state || state.revision <= seen) return;
    [this.state, this.addresses, this.isStarted, this.query] = [state, addresses, true, null];
    this.pending = this.pending.filter(([serial]) => serial > state.confirmed);
    this.#changed(cards.filter(({ revision }) => revision > seen));
  }

  /**
   * A key of the view, as it will be once the server has had all actions.
   * @param {string | null} key
   * @returns {string}
   */
  view(key) {
    if (!key) return "";
    const last = this.pending.findLast(([, name, view]) => name === "show" && key in view);
    return last?.[2][key] ?? this.state?.view[key] ?? "";
  }

  /** The history as it will be by then, as far as the browser can tell. */
  get history() {
    const { past = [], present = { label: "", stamp: 0 }, future = [] } = this.state ?? {};
    /** @type {{ past: Step[], present: Step, future: Step[] }} */
    const history = { past: [...past], present, future: [...future] };
    for (const [stamp, name, drawing] of this.pending) {
      if (NOT_IN_THE_HISTORY.includes(name)) continue;
      if (name === "undo" || name === "redo") {
        const [from, to] = name === "undo" ? [history.past, history.future] : [history.future, history.past];
        const reached = from.pop();
        if (reached) to.push(history.present);
        history.present = reached ?? history.present;
        continue;
      }
      if (name !== "edit-on") history.past.push(history.present);
      history.present = { stamp, label: "the last change", ...(name.startsWith("edit") && { drawing }) };
      history.future = [];
    }
    return history;
  }
}
