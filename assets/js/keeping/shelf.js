// My work, in the browser's storage. `cacap_core/workspace/cards.py` makes the cards.
// Each piece has a key of its own, and a card only takes the place of the very version that it has
// grown from. So two tabs never overwrite each other: if both edit one drawing, it becomes two.

/**
 * @typedef {object} Content
 * @property {string} version Names exactly this content.
 * @property {string} [structure] Names it without its name and its positions.
 * @property {string} source "drawing", "upload", "search", "lesson", "best" and so on.
 * @property {string} title
 * @property {string} query The part of an address that opens it.
 * @property {number} size
 * @property {string} numbers
 * @property {Record<string, [number, string]>} scores Each as a number, and in words.
 * @property {Record<string, string>} picture
 *
 * @typedef {Content & { replaces: string[], revision: number }} Card
 * @typedef {{ name: string, note: string, starred: boolean }} Remarks The user's own.
 * @typedef {Content & Remarks & { id: string, changed: number }} Piece
 */

export const FORMAT = 1;
const PREFIX = "cacap-work:";
const BEST = "best"; // the source of an earlier version of a drawing that has a higher score

const newId = () => `${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;

/** @param {Piece} piece */
const hasRemarks = ({ name, note, starred }) => Boolean(name || note || starred);

/** @param {Piece} piece @returns {Piece} */
function asEarlierBest(piece) {
  const [id, title] = [`${piece.id} ${piece.version}`, `Best of “${piece.name || piece.title}”`];
  return { ...piece, id, title, source: BEST, name: "", note: "", starred: false };
}

/**
 * For each score, the first of the pieces that have the highest.
 * @param {Piece[]} pieces
 */
function recordHolders(pieces) {
  /** @type {Map<string, Piece>} */
  const holders = new Map();
  for (const piece of pieces) {
    for (const [score, [value]] of Object.entries(piece.scores)) {
      if (value > (holders.get(score)?.scores[score][0] ?? -Infinity)) holders.set(score, piece);
    }
  }
  return new Set(holders.values());
}

/**
 * A piece, from data that may have been edited by hand. Undefined if there is nothing to open.
 * @param {any} data
 * @returns {Piece | undefined}
 */
export function pieceOf(data) {
  if (typeof data?.query !== "string" || !/^(s|example|own)=./.test(data.query)) return undefined;
  const text = (/** @type {unknown} */ value) => (typeof value === "string" ? value : "");
  const scores = Object.entries(data.scores ?? {}).filter(([, score]) => Number.isFinite(score?.[0]));
  return {
    id: text(data.id),
    version: text(data.version) || data.query,
    structure: text(data.structure),
    source: text(data.source),
    title: text(data.title),
    query: data.query,
    size: Number(data.size) || 0,
    numbers: text(data.numbers),
    scores: Object.fromEntries(scores.map(([name, [value, words]]) => [name, [value, text(words)]])),
    picture: Object.fromEntries(Object.entries(data.picture ?? {}).map(([key, d]) => [key, text(d)])),
    name: text(data.name),
    note: text(data.note),
    starred: data.starred === true,
    changed: new Date(Number(data.changed)).getTime() || 0,
  };
}

export class Shelf {
  /** @type {Map<string, Piece>} Those that the storage has no room for. */
  #unsaved = new Map();

  /**
   * @param {Storage | undefined} storage
   * @param {() => void} failed Called when something could not be stored.
   */
  constructor(storage, failed) {
    this.storage = storage;
    this.failed = failed;
  }

  /** @returns {Piece[]} As they are now, whatever another tab has done. */
  get pieces() {
    const { storage } = this;
    const keys = Array.from({ length: storage?.length ?? 0 }, (_, i) => storage?.key(i) ?? "");
    const ids = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
    return [...new Set([...ids, ...this.#unsaved.keys()])].flatMap((id) => this.#read(id) ?? []);
  }

  /** @param {string} id */
  isSaved(id) {
    return !this.#unsaved.has(id);
  }

  /** @param {string} version */
  find(version) {
    return this.pieces.find((piece) => piece.version === version);
  }

  /** @param {string} id A piece of another format is left alone. */
  #read(id) {
    try {
      const stored = JSON.parse(this.storage?.getItem(PREFIX + id) ?? "{}");
      return this.#unsaved.get(id) ?? (stored.format === FORMAT ? pieceOf({ ...stored, id }) : undefined);
    } catch {
      return this.#unsaved.get(id);
    }
  }

  /** @param {Piece} piece */
  put(piece) {
    this.#unsaved.set(piece.id, piece);
    if (!this.#store(piece)) this.failed();
  }

  /** @param {Piece} piece */
  #store(piece) {
    try {
      this.storage?.setItem(PREFIX + piece.id, JSON.stringify({ format: FORMAT, ...piece }));
      return Boolean(this.storage) && this.#unsaved.delete(piece.id);
    } catch {
      return false;
    }
  }

  /** @param {string} id The room that it leaves goes to what has not been saved. */
  delete(id) {
    this.storage?.removeItem(PREFIX + id);
    this.#unsaved.delete(id);
    for (const piece of [...this.#unsaved.values()]) this.#store(piece);
  }

  /**
   * @param {string} id
   * @param {Partial<Remarks>} remarks
   */
  remark(id, remarks) {
    const piece = this.#read(id);
    if (piece) this.put({ ...piece, ...remarks });
  }

  /**
   * Add a piece from a file. One that is here already only gets the remarks that it lacks.
   * @param {Piece} piece
   * @returns {boolean} Whether it is new.
   */
  add(piece) {
    const own = this.find(piece.version);
    if (!own) this.put({ ...piece, id: newId() });
    else {
      const note = own.note.includes(piece.note) ? own.note : `${own.note}\n${piece.note}`.trim();
      this.put({ ...own, name: own.name || piece.name, note, starred: own.starred || piece.starred });
    }
    return !own;
  }

  /** @param {Card} card One with no source only brings a piece up to date. */
  take(card) {
    const { pieces } = this;
    const alike = pieces.filter(({ source }) => source === card.source);
    const [earlier] = card.replaces.flatMap((old) => alike.filter(({ version }) => version === old));
    // Undo may lead a drawing back to its best version, and that is then the drawing again.
    const same = pieces.find(({ version, source }) => version === card.version && !(earlier && source === BEST));
    const fresh = /** @type {Piece} */ (pieceOf({ ...card, id: newId(), changed: Date.now() }));
    if (same) this.#update({ ...same, query: card.query, scores: { ...same.scores, ...card.scores } });
    else if (earlier) {
      const { id, name, note, starred } = earlier;
      const isOnlyMoved = Boolean(fresh.structure) && fresh.structure === earlier.structure;
      const scores = { ...(isOnlyMoved ? earlier.scores : {}), ...fresh.scores };
      this.#update({ ...fresh, id, name, note, starred, scores }, card.source === "drawing" ? earlier : undefined);
    } else if (card.source) this.put(fresh);
  }

  /**
   * Store a piece. Of its earlier versions, those stay beside it that hold its record for a score.
   * @param {Piece} piece
   * @param {Piece} [replaced] The version whose place it takes.
   */
  #update(piece, replaced) {
    const kept = this.pieces.filter(({ id }) => id.startsWith(`${piece.id} `));
    const added = replaced ? [asEarlierBest(replaced)] : [];
    const holders = recordHolders([piece, ...kept, ...added]);
    for (const old of kept) {
      const isOutdone = old.version === piece.version || !holders.has(old);
      if (isOutdone && !hasRemarks(old)) this.delete(old.id);
    }
    for (const old of added) if (holders.has(old)) this.put(old);
    this.put(piece);
  }
}
