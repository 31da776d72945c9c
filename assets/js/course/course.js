// A lesson: one column of text, and a picture that follows it.
// `cacap_core/teaching/course.py` has the data.
import { findStep, noSuchStep } from "../addresses/steps.js";
import { button, html, isTyping } from "../dom.js";
import { lightMentions, listenForMentions } from "../explaining/mentions.js";
import { Tooltip } from "../glossary.js";
import { Player } from "../player.js";
import { Column } from "./column.js";
import { PassageView } from "./passage.js";
import { addProgress, isDone, save, savedPlace, slotOf } from "./progress.js";

/** @typedef {import("./passage.js").Told} Told */
/** @typedef {{ step: number, answer: string, right: boolean | null, words: string }} Verdict */
/**
 * @typedef {object} Lesson
 * @property {string} key
 * @property {string} title
 * @property {Told[]} steps
 * @property {any} story
 * @property {any[]} wholes
 * @property {number} seed
 */
/**
 * What surrounds the course: the app, or a static site.
 * @typedef {object} Host
 * @property {(id: string) => void} open Asks for another lesson.
 * @property {() => HTMLElement | void} reseed Asks for the instances around the seed in `address`,
 *   or says why there are none.
 * @property {(step: number, action: any[]) => void} act Takes an action of a step's player.
 * @property {string[]} offered The names of those actions.
 * @property {() => HTMLElement} [needsApp] Says that something cannot be done here.
 */

export class Course {
  onplace = () => {};
  id = "";
  /** @type {{ id: string, title: string }[]} */
  #lessons = [];
  /** @type {Lesson} */
  #lesson = { key: "", title: "", steps: [], story: null, wholes: [], seed: 0 };
  /** @type {import("./progress.js").Place} */
  place = { at: 0, reached: 0, solved: [], given: [], seed: 0, done: false };
  /** @type {Map<import("./passage.js").Passage, PassageView>} */
  #views = new Map();
  #slot = ""; // the name under which the progress is saved
  #answer = ""; // the last one that was typed for the server, after its step's number and a colon
  #isMoving = false;

  /**
   * @param {Element | ShadowRoot} parent
   * @param {{ look: object, glossary: object[], font: string }} shared
   * @param {Host} host
   */
  constructor(parent, shared, host) {
    this.host = host;
    this.look = shared.look;
    /** @type {HTMLSelectElement} */
    this.menu = html("select", {
      "aria-label": "Lesson",
      onchange: () => host.open(this.#lessons[this.menu.selectedIndex].id),
    });
    this.counter = html("span", { class: "counter", "data-testid": "step" });
    this.meter = html("progress", { "aria-label": "Progress in this lesson" });
    this.column = new Column((index) => index === this.place.at || this.#go(index, false));
    this.back = button("Back", () => this.step(-1));
    this.again = button("Another instance", () => this.#another());
    this.skip = button("Show me", () => this.#reveal());
    this.next = button("Continue", () => this.step(1), { class: "primary", "data-testid": "continue" });
    const top = html("div", { class: "row" }, this.menu, this.meter, this.counter);
    const foot = html("div", { class: "row foot" }, this.back, this.again, this.skip, this.next);
    const text = html("div", { class: "text" }, top, this.column.element, foot);
    const view = html("div", { class: "view" });
    /** @type {HTMLElement} */
    this.root = html("div", { class: "cacap course" }, text, view);
    parent.append(this.root);
    const act = (/** @type {any[]} */ action) => host.act(this.#told.source, action);
    /** @type {any} */
    this.bare = new Player(view, { ...shared, offered: [] }, act);
    /** @type {any} */
    this.whole = new Player(view, { ...shared, offered: host.offered }, act);
    for (const player of [this.bare, this.whole]) {
      player.onplace = () => this.#isMoving || this.onplace();
      player.pictures.ontidy = () => {
        this.tidy = player.pictures.tidy;
        this.onplace();
      };
    }
    this.bare.bare = true;
    this.bare.root.classList.add("bare");
    this.bare.pictures.onhover = (/** @type {string[]} */ keys) => lightMentions(this.root, keys);
    listenForMentions(text, (keys) => this.#player.pictures.point(keys));
    new Tooltip(text);
  }

  /**
   * Open a lesson at the place in an address, or else where the reader left it.
   * @param {string} id
   * @param {Lesson} lesson
   * @param {{ id: string, title: string }[]} lessons
   * @param {import("../addresses/place.js").Place} [linked]
   */
  load(id, lesson, lessons, linked = { clicks: [] }) {
    const ids = (/** @type {Lesson} */ { key, title, steps }) => [key, title, ...steps.map((step) => step.id)].join();
    const same = id === this.id && ids(lesson) === ids(this.#lesson);
    const kept = same ? [...this.#views.values()] : [];
    [this.id, this.#lesson, this.#lessons] = [id, lesson, lessons];
    const at = same ? this.place.at : this.#resume(linked);
    this.#views.clear();
    this.#isMoving = true;
    this.bare.ondraw = () => {};
    if (lesson.story.frames.length) this.bare.load(lesson.story);
    this.bare.ondraw = (/** @type {any} */ shown) => this.#judge(shown);
    this.#keepFields(kept);
    this.#go(at ?? 0, true, same);
    if (at === undefined) this.#view(0).say(noSuchStep(linked.step ?? ""));
    else if (!same) this.#replay(linked);
  }

  /** How many there are to practise on. */
  get #instances() {
    return Math.max(...this.steps.map(({ passages }) => passages.length));
  }

  /**
   * Take up the saved progress. A link to a practice brings its own instance.
   * @param {import("../addresses/place.js").Place} linked
   * @returns {number | undefined} The step to open, unless the link names one that is not there.
   */
  #resume({ step, practice, answer = "" }) {
    const seed = this.#lesson.seed + Math.floor(Math.random() * this.#instances);
    const fresh = { at: 0, reached: 0, solved: [], given: [], seed, done: false };
    [this.#slot, this.#answer] = [slotOf(this.id, this.#lesson), answer];
    this.place = savedPlace(this.#slot, this.#lesson) ?? fresh;
    if (/^\d+$/.test(practice ?? "") && Number(practice) !== this.place.seed) {
      this.place.seed = Number(practice);
      this.#forget((told) => told.practice);
    }
    return step ? findStep(this.steps, step) : this.place.at;
  }

  /** @param {import("../addresses/place.js").Place} linked */
  #replay({ frame, clicks }) {
    const player = this.#player;
    if (player === this.whole && frame) player.jump(findStep(player.story.frames, frame) ?? player.timeline.index);
    if (!this.place.solved.includes(this.place.at)) player.replay(clicks);
  }

  /** @returns {import("../addresses/place.js").Place} Where the reader is. */
  get address() {
    const player = this.#player;
    return {
      practice: this.#told.practice ? String(this.place.seed) : "",
      step: this.#told.id,
      frame: player === this.whole ? player.timeline.frame.id : "",
      clicks: player.clicks,
      answer: this.#answer.startsWith(`${this.#told.source}:`) ? this.#answer : "",
    };
  }

  /** @returns {boolean | undefined} */
  get tidy() {
    return this.bare.pictures.tidy;
  }

  set tidy(on) {
    this.bare.pictures.tidy = this.whole.pictures.tidy = on;
  }

  /**
   * When the server sends the same lesson anew, typed answers stay in their fields.
   * @param {PassageView[]} kept
   */
  #keepFields(kept) {
    this.#lesson.steps.forEach(({ passages: [passage] }, i) => {
      const old = kept.find((view) => view.element.dataset.step === String(i));
      const unchanged = JSON.stringify(old?.passage.text) === JSON.stringify(passage.text);
      if (old && unchanged && passage.check) this.#views.set(passage, Object.assign(old, { passage }));
    });
  }

  get steps() {
    return this.#lesson.steps;
  }

  get #told() {
    return this.#lesson.steps[this.place.at];
  }

  /** @param {number} index */
  #view(index) {
    const told = this.#lesson.steps[index];
    const size = told.passages.length;
    const passage = told.passages[(((this.place.seed - this.#lesson.seed) % size) + size) % size];
    let view = this.#views.get(passage);
    if (!view) {
      view = new PassageView(told, passage, this.look);
      view.element.dataset.step = String(index);
      this.#views.set(passage, view);
      if (passage.whole === undefined) view.offer(this.#activityOf(passage)?.choices?.element);
      if (passage.check === "app") view.offer(this.host.needsApp?.());
      if (passage.check === "server") {
        view.offerField((answer) => {
          this.#answer = `${told.source}:${answer}`;
          this.onplace();
          this.host.act(told.source, ["check"]);
        });
      }
      const task = this.place.solved.includes(index) && this.#activityOf(passage);
      if (task?.reveal) {
        task.reveal();
        view.say(task.view()?.caption ?? [], this.#toneOf(index, "right"));
      }
    }
    return view;
  }

  /** @param {import("./passage.js").Passage} passage */
  #activityOf({ frame, whole }) {
    return whole === undefined ? this.bare.activities.get(String(frame)) : undefined;
  }

  get #player() {
    return this.#view(this.place.at).passage.whole === undefined ? this.bare : this.whole;
  }

  /** The task that stands between the reader and the next step, if any. */
  get #pending() {
    const activity = this.#activityOf(this.#view(this.place.at).passage);
    return activity?.reveal && !this.place.solved.includes(this.place.at) ? activity : undefined;
  }

  /**
   * @param {number} index
   * @param {boolean} scroll
   * @param {boolean} [again] Whether it is the same step, with a new run of its story.
   */
  #go(index, scroll, again = false) {
    const { place } = this;
    const { steps, wholes } = this.#lesson;
    const far = Math.abs(index - place.at) !== 1;
    this.#isMoving = true;
    place.at = Math.max(0, Math.min(index, steps.length - 1));
    place.reached = Math.min(Math.max(place.reached, place.at), steps.length - 1);
    const views = steps.slice(0, place.reached + 1).map((_, i) => this.#view(i));
    const { passage, element } = views[place.at];
    this.column.show(views.map((view) => view.element), place.at);
    const stepping = passage.whole !== undefined;
    this.root.classList.toggle("stepping", stepping);
    this.bare.root.hidden = stepping;
    this.whole.root.hidden = !stepping;
    if (passage.whole !== undefined) {
      const start = again ? this.whole.timeline.index : passage.frame;
      this.whole.load(wholes[passage.whole], start, !again);
    } else {
      this.bare.pictures.resetViews();
      this.bare.jump(passage.frame);
    }
    this.#update();
    if (scroll) this.column.reveal(element, "start", !far);
    this.#isMoving = false;
    this.onplace();
    const offset = place.seed - this.#lesson.seed;
    if (this.#told.practice && (offset < 0 || offset >= this.#instances)) this.host.reseed();
  }

  /**
   * An answer that the reader has had shown is not called right.
   * @param {number} index
   * @param {"hint" | "right"} [tone]
   */
  #toneOf(index, tone) {
    return tone === "right" && this.place.given.includes(index) ? "given" : tone;
  }

  /** @param {import("../tasks/verdict.js").Shown | null | undefined} shown */
  #judge(shown) {
    const view = this.#view(this.place.at);
    if (this.bare.timeline.index !== view.passage.frame || !this.#activityOf(view.passage)) return;
    const before = view.element.textContent;
    view.say(shown?.caption ?? [], this.#toneOf(this.place.at, shown?.tone));
    if (this.#pending?.solved) this.place.solved.push(this.place.at);
    this.#update();
    if (view.element.textContent !== before) this.column.reveal(view.element, "end");
  }

  /**
   * Show the server's verdict on a typed answer.
   * @param {Verdict} verdict
   */
  checked({ step, answer, right, words }) {
    const index = this.#lesson.steps.findIndex(({ source }) => source === step);
    if (index < 0) return;
    const view = this.#view(index);
    const field = view.element.querySelector("input");
    if (field && !field.value) field.value = answer;
    view.say(words, right === null ? undefined : right ? "right" : "hint");
  }

  get #following() {
    return this.#lessons[this.#lessons.findIndex(({ id }) => id === this.id) + 1];
  }

  #update() {
    const { place } = this;
    addProgress(place, savedPlace(this.#slot, this.#lesson), this.steps);
    const size = this.#lesson.steps.length;
    const [last, pending] = [place.at === size - 1, Boolean(this.#pending)];
    place.done ||= last && !pending;
    save(this.id, this.#slot, this.#lesson, place);
    const titles = this.#lessons.map(({ id, title }, i) => `${i + 1}. ${title}${isDone(id === this.id ? this.#slot : id) ? " ✓" : ""}`);
    if (titles.join() !== [...this.menu.options].map(({ text }) => text).join()) {
      this.menu.replaceChildren(...titles.map((title) => html("option", {}, title)));
    }
    this.menu.selectedIndex = this.#lessons.findIndex(({ id }) => id === this.id);
    this.counter.textContent = `${place.at + 1} / ${size}`;
    Object.assign(this.meter, { max: size, value: place.at + 1 });
    this.back.disabled = place.at === 0;
    this.skip.hidden = !pending;
    this.again.hidden = !this.#told.practice || pending;
    const onward = this.#following ? "Next lesson" : "The end";
    this.next.textContent = last ? onward : "Continue";
    this.next.disabled = (pending && place.at === place.reached) || (last && !this.#following);
  }

  /** @param {number} direction */
  step(direction) {
    if (direction > 0 && this.next.disabled) return;
    const index = this.place.at + direction;
    if (index === this.#lesson.steps.length) return this.host.open(this.#following.id);
    this.#go(index, true);
    const field = this.#pending && this.#view(this.place.at).element.querySelector("input");
    if (field && matchMedia("(hover: hover)").matches) field.focus({ preventScroll: true });
  }

  #reveal() {
    this.#pending?.reveal();
    this.place.given.push(this.place.at);
    this.bare.jump(this.bare.timeline.index);
    this.next.focus({ preventScroll: true });
  }

  /** @param {(told: Told) => unknown} isMeant Says of which steps the tasks are to be done anew. */
  #forget(isMeant) {
    const others = (/** @type {number[]} */ steps) => steps.filter((index) => !isMeant(this.steps[index]));
    Object.assign(this.place, { solved: others(this.place.solved), given: others(this.place.given) });
  }

  /** Start the practice again, on the next instance. */
  #another() {
    const { place } = this;
    const { steps, seed } = this.#lesson;
    const { source, passages } = this.#told;
    const first = steps.findIndex((told) => told.source === source);
    place.seed += 1;
    this.#forget((told) => told.source === source);
    place.reached = first;
    const usedUp = (place.seed - seed) % passages.length === 0;
    if (usedUp) this.load(this.id, this.#lesson, this.#lessons);
    this.#go(first, true);
    const refusal = usedUp && this.host.reseed();
    if (refusal) this.#view(first).element.append(refusal);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (this.#player === this.whole) return this.whole.controls.press(event);
    const direction = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[event.key];
    const clicker = event.key.startsWith("Page");
    if (!direction || event.ctrlKey || event.metaKey || event.altKey) return;
    if (isTyping(event) && !clicker) return;
    event.preventDefault();
    this.step(direction);
  }
}
