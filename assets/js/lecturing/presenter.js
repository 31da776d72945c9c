// What a lecturer needs while presenting: the way on to the next story, no reasons, a blank screen.
import { button, html, toggle } from "../dom.js";

/** @typedef {{ name: string, title: string, isStage: boolean }} Neighbour */
/**
 * The stories before and after this one. `turn` asks for one of them, and `leave` is called when
 * the presentation ends.
 * @typedef {object} Route
 * @property {boolean} isStage
 * @property {Neighbour | null} before
 * @property {Neighbour | null} after
 * @property {(name: string, direction: number) => void} turn
 * @property {() => void} [leave]
 */
/**
 * @typedef {object} Presented
 * @property {HTMLElement} root
 * @property {boolean} presenting
 * @property {boolean} skipping
 * @property {import("../player/depth.js").Depth} depth
 * @property {{ index: number, neighbour: (direction: number, skip: boolean) => number }} [timeline]
 * @property {(option: string, on: boolean) => void} set
 */

export class Presenter {
  /** @type {Route | undefined} */
  #route;
  #waiting = 0; // the direction in which a story has been asked for
  #hidden = false; // whether the reasons are

  /** @param {Presented} player */
  constructor(player) {
    this.player = player;
    this.blank = html("div", { class: "blank", hidden: true, onclick: () => this.wakes() });
    this.onward = button("", () => this.turns(1), { class: "primary" });
    this.reasons = toggle("Reasons", "Show or hide the reasons (R)", () => this.toggleReasons());
    const blank = button("Blank", () => this.toggleBlank(), { title: "Blank the screen (B)" });
    this.element = html("div", { class: "row lectern" }, this.onward, this.reasons, blank);
  }

  /** @param {Route | undefined} route Of the story that is about to be loaded. */
  follow(route) {
    this.#route = route;
    this.#waiting = 0;
  }

  /** @param {number} direction */
  #atEnd(direction) {
    const { timeline, skipping } = this.player;
    return timeline?.neighbour(direction, skipping) === timeline?.index;
  }

  /**
   * The story that a step past this one's end leads to, if any.
   * @param {number} direction
   */
  storyTowards(direction) {
    const { presenting, depth } = this.player;
    const there = direction > 0 ? this.#route?.after : this.#route?.before;
    return !depth.detour && (presenting || (depth.wantsSteps && this.#route?.isStage && there?.isStage)) ? there : null;
  }

  /**
   * Ask for the next story, if a step in this direction leaves this one. Says whether it does.
   * @param {number} direction
   */
  turns(direction) {
    if (this.#waiting && this.#atEnd(direction)) return true;
    const there = this.storyTowards(direction);
    if (!there || !this.#atEnd(direction)) return false;
    this.#waiting = direction;
    this.update();
    this.#route?.turn(there.name, direction);
    return true;
  }

  toggleBlank() {
    this.blank.hidden = !this.blank.hidden || !this.player.presenting;
  }

  /** Bring a blank screen back. Says whether there was one. */
  wakes() {
    const wasBlank = !this.blank.hidden;
    this.blank.hidden = true;
    return wasBlank;
  }

  toggleReasons() {
    if (!this.player.presenting) return;
    this.#hidden = !this.#hidden;
    this.player.set("presenting", true); // draws it anew
  }

  /** The presentation is over. */
  end() {
    this.wakes();
    this.#route?.leave?.();
  }

  update() {
    const { presenting, root, depth } = this.player;
    const { before, after } = this.#route ?? {};
    this.element.hidden = !presenting;
    root.classList.toggle("unreasoned", presenting && this.#hidden && !depth.detour);
    if (!presenting) return;
    this.reasons.hidden = depth.wantsSteps && depth.hasSteps;
    this.reasons.ariaPressed = String(!this.#hidden);
    this.onward.hidden = !this.#waiting && !(this.storyTowards(1) && this.#atEnd(1));
    this.onward.textContent = this.#waiting
      ? `Opening ${(this.#waiting > 0 ? after : before)?.title}…`
      : `Next: ${after?.title} →`;
  }
}
