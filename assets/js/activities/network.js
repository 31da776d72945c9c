// The reader buys links and makes things fail. `cacap_core/story/problem/activity.py` has the data.
import { said } from "../explaining/reason.js";
import { Choices } from "./choices.js";
import { piecesLeft, stillSplits } from "./pieces.js";

/** @typedef {import("../explaining/text.js").Text} Text */
/** @typedef {import("../explaining/reason.js").Words} Words */
/** @typedef {Record<string, object | null>} Patch */
/** @typedef {{ id: string, ends: number[] }} Line */
/** @typedef {Line & { name: Text, steiner: string }} Link */
/** @typedef {{ piece: number[], fails: string[], name: Text }} Failure */
/**
 * @typedef {object} Network
 * @property {{ id: string, name: Text }[]} nodes
 * @property {Line[]} edges
 * @property {Link[]} links
 * @property {Failure[]} failures
 * @property {boolean} nodesFail
 * @property {Record<string, Words>} words
 */

const TINTS = 5;

/** What the activities on a network share: the links that are bought. */
export class Buying {
  /** @type {Set<string>} */
  bought = new Set();

  /**
   * @param {Network} network
   * @param {(id: string | null) => void} click
   */
  constructor(network, click) {
    this.network = network;
    this.choices = network.links.length ? new Choices("Buy links", network.links, click) : null;
  }

  get links() {
    return this.network.links.filter(({ id }) => this.bought.has(id));
  }

  /** The failures that split the network in spite of the bought links. */
  get open() {
    const ends = this.links.map((link) => link.ends);
    return this.network.failures.filter((failure) => stillSplits(failure, ends));
  }

  /** @param {string} id Of an arc, or of its Steiner node. */
  linkAt(id) {
    return this.network.links.find((link) => link.id === id || link.steiner === id);
  }

  /** @param {string | null} id Null gives all links back. */
  click(id) {
    const link = id && this.linkAt(id);
    if (!id) this.bought.clear();
    else if (link && !this.bought.delete(link.id)) this.bought.add(link.id);
    this.choices?.show(this.bought);
  }

  /** @param {Failure} failure */
  pieces(failure) {
    return piecesLeft(
      failure,
      this.links.map((link) => link.ends),
    );
  }

  /**
   * What fails, and each piece shaded with the edges that it keeps.
   * @param {Failure} failure
   * @param {number[]} piece
   * @param {(piece: number) => string} roleOf
   * @param {boolean} toFailed Whether a piece also takes its edges to the failed node.
   * @returns {Patch}
   */
  shaded(failure, piece, roleOf, toFailed = false) {
    const { nodes, edges, nodesFail } = this.network;
    /** @type {Patch} */
    const patch = {};
    for (const id of failure.fails) patch[id] = { role: nodesFail ? "failed" : "cut-edge" };
    for (let i = 0; i <= Math.max(...piece); i++) {
      patch[`piece${i}`] = {
        type: "group",
        panel: "network",
        role: roleOf(i),
        nodes: nodes.filter((_, v) => piece[v] === i).map(({ id }) => id),
        edges: edges
          .filter(({ ends }) => ends.every((v) => piece[v] === i || (toFailed && piece[v] < 0)))
          .map(({ id }) => id),
      };
    }
    return patch;
  }
}

/** Fail a node or a cut and see the pieces; buy links until nothing splits the network. */
export class Mending extends Buying {
  /** @type {string | null} */
  #failed = null;

  /**
   * @param {Network & { optimum: number }} network
   * @param {(id: string | null) => void} click
   */
  constructor(network, click) {
    super(network, click);
    this.optimum = network.optimum;
  }

  /** @param {string} id */
  accepts(id) {
    const { nodes, edges, nodesFail } = this.network;
    return Boolean(this.linkAt(id)) || (nodesFail ? nodes : edges).some((item) => item.id === id);
  }

  /** @param {string | null} id */
  click(id) {
    if (!id || !this.linkAt(id)) this.#failed = id === this.#failed ? null : id;
    super.click(id);
  }

  /** @param {string | null} id Of what fails from now on. */
  fail(id) {
    this.#failed = id;
  }

  /** @returns {(Words & { patch: Patch }) | null} */
  view() {
    if (!this.#failed && !this.bought.size) return null;
    const { open, links, network } = this;
    /** @type {Patch} */
    const patch = { hint: null };
    for (const { id } of network.nodesFail ? network.nodes : network.edges) {
      patch[id] = { role: network.nodesFail ? "node" : "edge" };
    }
    for (const id of network.links.length ? open.flatMap(({ fails }) => fails) : []) {
      patch[id] = { role: network.nodesFail ? "cut-node" : "weak-edge" };
    }
    for (const { id } of links) patch[id] = { role: "link-bought" };
    const values = { bought: links.length, open: open.length };
    if (this.#failed) return this.#failing(this.#failed, patch, values);
    const verdict = open.length ? "open" : links.length > this.optimum ? "safe" : "fewest";
    return { ...said(network.words[verdict], values), patch };
  }

  /**
   * @param {string} id
   * @param {Patch} patch
   * @param {Record<string, number>} values
   */
  #failing(id, patch, values) {
    const { failures, nodes, edges, nodesFail, words } = this.network;
    const failure = [...this.open, ...failures].find(({ fails }) => fails.includes(id));
    if (!failure) {
      patch[id] = { role: nodesFail ? "failed" : "cut-edge" };
      const failed = nodes.find((node) => node.id === id)?.name ?? [];
      return { ...said(words.harmless, { ...values, failed }), patch };
    }
    const piece = this.pieces(failure);
    const [pieces, before] = [Math.max(...piece) + 1, Math.max(...failure.piece) + 1];
    for (const link of this.links) {
      if (link.ends.some((v) => piece[v] < 0)) patch[link.id] = { role: "link-dead" };
    }
    for (const edge of edges) {
      if (edge.ends.some((v) => piece[v] < 0)) patch[edge.id] = { role: "dead-edge" };
    }
    const more = { failed: failure.name, failing: failure.fails.length, pieces, before };
    return {
      ...said(words[pieces > 1 ? "splits" : "holds"], { ...values, ...more }),
      patch: { ...patch, ...this.shaded(failure, piece, (i) => `group-${i % TINTS}`) },
    };
  }
}
