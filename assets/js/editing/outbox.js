// The editor's documents on their way to the server. Of several quick messages Streamlit delivers
// only the last, so each message repeats the edits that the server has not confirmed yet.

/**
 * @typedef {Record<string, unknown>} Drawing A document, or an action on the patterns.
 * @typedef {{serial: number, doc: Drawing}} Edit
 */

/** @param {Drawing} doc */
function withoutPlaces(doc) {
  return JSON.stringify({ ...doc, places: null });
}

export class Outbox {
  /** @type {Edit[]} */
  #waiting = [];
  #serial = 0;

  /**
   * @param {number} most How many edits a message holds at most. The oldest go first.
   * @param {() => number} clock Serials follow it, so that a new editor goes on above an old one.
   */
  constructor(most, clock = Date.now) {
    this.most = most;
    this.clock = clock;
  }

  /** Whether the server has every edit. */
  get settled() {
    return this.#waiting.length === 0;
  }

  /**
   * Add an edit, and return all that wait, oldest first.
   * @param {Drawing} doc
   */
  add(doc) {
    this.#serial = Math.max(this.clock(), this.#serial + 1);
    const last = this.#waiting.at(-1);
    // A held arrow key moves a node many times a second, and only the last place matters.
    const onlyMoved = last && withoutPlaces(last.doc) === withoutPlaces(doc);
    const earlier = onlyMoved ? this.#waiting.slice(0, -1) : this.#waiting;
    this.#waiting = [...earlier, { serial: this.#serial, doc }].slice(-this.most);
    return this.#waiting;
  }

  /**
   * The server has the edits up to this one. It says null if it has had none.
   * @param {number | null} serial
   */
  confirm(serial) {
    this.#serial = Math.max(this.#serial, serial ?? 0);
    this.#waiting = this.#waiting.filter((edit) => edit.serial > (serial ?? 0));
  }

  /** Give up the edits of a document that the server has replaced. */
  clear() {
    this.#waiting = [];
  }
}
