// The player inside Streamlit. Its place is in the document's view, and no step waits for the server.
// One player serves all pages that tell a story, and stays in place from one to the next.
import { depthWord, finishAt, placeOf, placeQuery, readPlace, tidyOf, tidyWord } from "../addresses/place.js";
import { html } from "../dom.js";
import { exportDialog } from "../exporting/dialog.js";
import { measureRoomAbove } from "../fitting/room.js";
import { Player } from "../player.js";
import { WhatIf } from "../what-if/what-if.js";
import { linkTo } from "../workspace/address.js";
import { listenForSteps } from "../workspace/keys.js";
import { mounted, theChannel, watchParcel } from "../workspace/tab.js";
import { sameStep } from "./same-step.js";

/**
 * @typedef {object} Data
 * @property {string} story As JSON.
 * @property {string} page
 * @property {string | null} place The key of the view under which the place is kept.
 * @property {string[]} offered
 * @property {{ isStage: boolean, before: any, after: any }} [route] Where a clicker leads.
 * @property {number | null} [k] That of the components that can be picked.
 * @property {string} [weight] The rule that the story follows.
 * @property {string | null} [sketch] The drawing to edit, as JSON.
 * @property {number} stamp Of the entry in the history that the story belongs to.
 * @property {number} [confirmed] The serial number of the last action that the server had had.
 * @property {"before" | "after"} [side] In a what-if: the one that is shown.
 * @property {string} [trouble] Why an edit has left no story. The one from before then stands in.
 */

/** @type {Data[]} The stages that can be shown without waiting for the server, which sends each once. */
let ready = [];

/** @param {Data[]} stories */
function keepReady(stories) {
  const isOutdated = (/** @type {Data} */ old) =>
    stories.some(({ stamp, page, side }) => old.stamp !== stamp || (old.page === page && old.side === side));
  ready = [...ready.filter((old) => !isOutdated(old)), ...stories];
}

class HostedPlayer {
  /** @type {number | string | undefined} Where the story that has been asked for is to open. */
  #arrival;
  /** @type {{ frames: any[], index: number, isLast: boolean } | undefined} Where the user has last gone. */
  #chosen;
  #isLoading = false;
  #shownEarly = 0; // the serial number of the last action whose answer has been shown in that way
  channel = theChannel();

  /**
   * @param {ShadowRoot} parent
   * @param {Data} data
   * @param {AbortSignal} removed
   */
  constructor(parent, data, removed) {
    this.data = data;
    /** @type {any} */
    this.player = new Player(parent, /** @type {any} */ (data), this.#act.bind(this));
    this.player.onplace = () => this.#isLoading || this.#moved();
    this.player.why.cite = (/** @type {import("../explaining/reason.js").Citation} */ { entry, title }) =>
      html("a", linkTo(this.channel, "paper", `entry=${entry}`), title);
    this.whatIf = this.player.whatIf = new WhatIf(this.player, this.channel, this.#flip.bind(this), removed);
    watchParcel("difference", (difference) => this.whatIf.showDifference(difference), removed);
    watchParcel("stories", keepReady, removed);
    watchParcel("page", (page) => this.#chosen && this.#showEarly(page, this.data.side), removed);
  }

  /**
   * Show what the server is about to send, if that is here already.
   * @param {string} page
   * @param {Data["side"]} side
   * @param {number} [serial] Of the action that has asked for it.
   */
  #showEarly(page, side, serial = this.#shownEarly) {
    const { stamp } = this.channel.history.present;
    const data = ready.find((story) => story.stamp === stamp && story.page === page && story.side === side);
    if (!data) return;
    this.#shownEarly = serial;
    this.#show(data);
  }

  #flip() {
    const { channel, data } = this;
    const flip = channel.view("flip") ? "" : "on";
    if (data.side) this.#showEarly(data.page, flip ? "before" : "after", channel.send("show", { flip }));
  }

  /** @param {any[]} action */
  #act([name, ...values]) {
    if (name === "open" && this.player.presenting) return this.#turn(values[0], 1);
    if (name === "export") return exportDialog().open((wanted) => this.channel.send(name, { ...wanted, ...values[0] }), true);
    if (name !== "pick") return void this.channel.send(name, ...values);
    this.#arrival = `draw-${values[0] + 1}`;
    this.channel.send(name, this.data.k, ...values);
  }

  /** @param {string} story @param {number} direction */
  #turn(story, direction) {
    this.#arrival = -direction * Infinity;
    this.#showEarly(story, this.data.side, this.channel.send("open", story));
  }

  #moved() {
    if (typeof this.#arrival === "string") this.#arrival = undefined; // the user has moved on since the pick
    const { frames, index, order, position } = this.player.timeline;
    this.#chosen = { frames, index, isLast: position > 0 && index === order.at(-1) && !this.player.depth.detour };
    this.#report();
  }

  #report() {
    const { channel, player, data } = this;
    if (data.place) channel.show(data.place, placeQuery(placeOf(player)));
    channel.show("tidy", tidyWord(player.pictures.tidy));
    channel.show("depth", depthWord(player));
    channel.show("present", player.presenting ? "on" : "");
  }

  /** So that the user sees what a new weight does, wherever the story was. */
  #showMarkedPaths() {
    const { pictures, timeline } = this.player;
    const index = timeline.frames.findIndex((/** @type {any} */ frame) => frame.id === "paths");
    const isOwnMark = (/** @type {[string, any]} */ [id, item]) => item.role === "marked" && !id.startsWith("aside-");
    if (index < 0 || pictures.drawn.some(isOwnMark)) return;
    this.player.jump(index);
    this.#moved();
  }

  /** @param {Data} data From the server. */
  update(data) {
    if (data.route?.isStage) keepReady([data]);
    if ((data.confirmed ?? 0) >= this.#shownEarly) this.#show(data);
  }

  /** @param {Data} data */
  #show(data) {
    const { channel, player, data: before } = this;
    const isFirst = !this.#chosen;
    const isFresh = isFirst || data.place !== before.place;
    this.data = data;
    player.offered = data.offered;
    this.whatIf.follow(data);
    if (!isFresh && data.story === before.story) return this.whatIf.refresh();
    const [story, place] = [JSON.parse(data.story), readPlace(channel.view(data.place))];
    const isRetold = !isFresh && this.#arrival === undefined;
    const start = this.#arrival ?? (this.#chosen && isRetold ? sameStep(this.#chosen, story.frames) : place.step);
    this.#isLoading = true;
    player.pictures.tidy = tidyOf(channel.view("tidy"));
    player.depth.wantsSteps = channel.view("depth") === "steps";
    player.presenter.follow(data.route && { ...data.route, turn: this.#turn.bind(this) });
    player.load(story, start ?? -Infinity, isFresh);
    if (this.#arrival === undefined) finishAt(player, place);
    if (isRetold && data.weight !== before.weight) this.#showMarkedPaths();
    if (isFirst && channel.view("present")) player.present(true);
    [this.#arrival, this.#isLoading] = [undefined, false];
    // So the user comes back to their own step, as soon as an edit or an Undo gives that again.
    if (isRetold) this.#report();
    else this.#moved();
  }
}

export default mounted((parent, /** @type {Data} */ data, removed) => {
  measureRoomAbove(parent);
  const hosted = new HostedPlayer(parent, data, removed);
  const { player } = hosted;
  listenForSteps((event) => player.controls.press(event), () => player.root.isConnected, removed);
  removed.addEventListener("abort", () => {
    player.onplace = () => {};
    player.play(false);
  });
  return (next) => hosted.update(next);
});
