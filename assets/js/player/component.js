// The player inside Streamlit. Its place is in the document's view, and no step waits for the server.
import { placeOf, placeQuery, readPlace, tidyOf, tidyWord } from "../addresses/place.js";
import { findStep } from "../addresses/steps.js";
import { measureRoomAbove } from "../fitting/room.js";
import { Player } from "../player.js";
import { listenForSteps } from "../workspace/keys.js";
import { mounted, theChannel } from "../workspace/tab.js";

/**
 * @typedef {object} Data
 * @property {string} story As JSON.
 * @property {string | null} place The key of the view under which the place is kept.
 * @property {string[]} offered
 * @property {{ here: string, home: string, before: any, after: any }} [route] Of a presentation.
 * @property {number | null} [k] That of the components that can be picked.
 */

/**
 * The step at which a story that has been told anew goes on: the same one, or the last before it
 * that is still there. The end stays the end.
 * @param {{ frames: any[], index: number }} timeline Of the old story.
 * @param {any[]} frames Of the new one.
 */
function sameStep({ frames: old, index }, frames) {
  if (index > 0 && index === old.length - 1) return Infinity;
  const found = old.slice(0, index + 1).map(({ id }) => findStep(frames, id));
  return found.findLast((step) => step !== undefined) ?? 0;
}

class HostedPlayer {
  /** @type {number | string | undefined} Where the story that has been asked for is to open. */
  #arrival;
  #isLoading = false;
  #isLoaded = false;
  channel = theChannel();

  /**
   * @param {ShadowRoot} parent
   * @param {Data} data
   */
  constructor(parent, data) {
    this.data = data;
    /** @type {any} */
    this.player = new Player(parent, /** @type {any} */ (data), this.#act.bind(this));
    this.player.onplace = () => this.#report();
  }

  /** @param {any[]} action */
  #act([name, ...values]) {
    if (name === "open" && this.player.presenting) return this.#turn(values[0], 1);
    if (name !== "pick") return void this.channel.send(name, ...values);
    this.#arrival = `draw-${values[0] + 1}`;
    this.channel.send(name, this.data.k, ...values);
  }

  /** @param {string} story @param {number} direction */
  #turn(story, direction) {
    this.#arrival = direction < 0 ? Infinity : 0;
    this.channel.send("show", { present: story });
  }

  /** The presentation is over. If it has gone on to another story, so does the page. */
  #leave() {
    const { route } = this.data;
    const hasTurned = route && [route.here, this.channel.view("present")].some((s) => s && s !== route.home);
    this.channel.show("present", "");
    if (hasTurned) this.channel.send("open", route.here);
  }

  #report() {
    const { channel, player, data } = this;
    if (this.#isLoading) return;
    if (typeof this.#arrival === "string") this.#arrival = undefined; // the user has moved on since the pick
    if (data.place) channel.show(data.place, placeQuery(placeOf(player)));
    channel.show("tidy", tidyWord(player.pictures.tidy));
    if (!player.presenting) channel.show("present", "");
    else if (!channel.view("present")) channel.show("present", data.route?.here ?? "on");
  }

  /** @param {Data} data */
  update(data) {
    const { channel, player, data: before } = this;
    const isFresh = !this.#isLoaded || data.place !== before.place;
    this.data = data;
    player.offered = data.offered;
    if (!isFresh && data.story === before.story) return;
    const [story, place] = [JSON.parse(data.story), readPlace(channel.view(data.place))];
    const start = this.#arrival ?? (isFresh ? (place.step ?? 0) : sameStep(player.timeline, story.frames));
    const turn = this.#turn.bind(this);
    this.#isLoading = true;
    player.pictures.tidy = tidyOf(channel.view("tidy"));
    player.presenter.follow(data.route && { ...data.route, turn, leave: () => this.#leave() });
    player.load(story, start, isFresh);
    if (this.#arrival === undefined) player.replay(place.clicks);
    if (!this.#isLoaded && channel.view("present")) player.present(true);
    [this.#arrival, this.#isLoading, this.#isLoaded] = [undefined, false, true];
    this.#report();
  }
}

export default mounted((parent, /** @type {Data} */ data, removed) => {
  measureRoomAbove(parent);
  const hosted = new HostedPlayer(parent, data);
  const { player } = hosted;
  const hasSteps = () => player.root.isConnected && (player.presenting || player.timeline.frames.length > 1);
  listenForSteps((event) => player.controls.press(event), hasSteps, removed);
  removed.addEventListener("abort", () => {
    player.onplace = () => {};
    player.play(false);
  });
  return (next) => hosted.update(next);
});
