// The player holds a whole story, so that a step never waits for a server.
import { ACTIVITIES } from "./activities/index.js";
import { findStep, noSuchStep } from "./addresses/steps.js";
import { Controls } from "./controls.js";
import { button, html } from "./dom.js";
import { addMathFont } from "./explaining/font.js";
import { lightMentions, listenForMentions, namesIn } from "./explaining/mentions.js";
import { ReasonBox, paragraphs } from "./explaining/reason.js";
import { build } from "./explaining/text.js";
import { FigureView } from "./figures/view.js";
import { fitType } from "./fitting/type.js";
import { clamp } from "./geometry.js";
import { Tooltip, explained } from "./glossary.js";
import { Inspector } from "./inspector.js";
import { Presenter } from "./lecturing/presenter.js";
import { Pictures } from "./pictures.js";
import { isClickOn, withClick } from "./player/clicks.js";
import { Depth } from "./player/depth.js";
import { Quiz } from "./predict.js";
import { codeBlock, legendEntries, meterBlock, tableBlock } from "./sidebar.js";
import { TASKS } from "./tasks/index.js";
import { Timeline, applyPatch } from "./timeline.js";
import { leftOut } from "./viewing/notes.js";
import { refill } from "./viewing/refill.js";

const READING_TIME = { least: 1200, perLetter: 14 }; // milliseconds on a frame at speed 1
const MANY_REPEATS = 40; // past this, a story opens with its repeats skipped

export class Player {
  bare = false; // only the picture is shown, and a lesson has the rest
  skipping = false;
  predicting = false;
  presenting = false;
  playing = false;
  quiz = null;
  depth = new Depth();
  whatIf = null; // lets the user edit the picture, where there is a server to tell the story anew
  onplace = () => {}; // follows a step, a click, Tidy, the depth, and the start or end of a presentation
  ondraw = () => {}; // gets what the frame's activity shows, if anything
  #verdict = "";
  #clicks = new Map(); // for each activity
  #shown = null; // what they have made of the frame
  #score = { right: 0, asked: 0 };
  #timer = 0;

  /** `act(action)` takes a click on anything whose action has one of the names in `offered`. */
  constructor(parent, { look, glossary, font, offered }, act) {
    addMathFont(font);
    Object.assign(this, { look, glossary, act, offered: offered ?? [] });
    this.root = html("div", { class: "cacap player", role: "group", "aria-label": "Step player" });
    const tooltip = new Tooltip(this.root);
    this.pictures = new Pictures(
      look,
      tooltip,
      (id, item) => this.#clickable(id, item),
      (id) => this.#click(id),
    );
    this.pictures.onhover = (keys) => lightMentions(this.root, keys);
    this.pictures.ontidy = () => this.onplace();
    listenForMentions(this.root, (keys) => {
      this.pictures.point(keys);
      lightMentions(this.root, keys.length === 1 ? keys : []); // a term and its bar
    });
    this.why = new ReasonBox();
    this.board = html("div", { class: "board", tabindex: 0, role: "group", "aria-label": "Board" });
    this.figure = new FigureView((action) => this.can(action) && (() => act(action)), (id) => this.#click(id));
    this.presenter = new Presenter(this);
    this.controls = new Controls(this, act);
    this.chapters = html("div", { class: "chapters", role: "group", "aria-label": "Chapters" });
    this.extras = html("div", { class: "extras" });
    this.aside = html("div", { class: "aside" }, this.why.element, this.extras);
    this.legend = html("ul", { class: "legend", "aria-label": "Legend" });
    this.note = html("p", { class: "left-out", "data-testid": "left-out" });
    this.credit = html("span", { class: "credit" });
    this.caption = html("p", {
      class: "caption",
      "data-testid": "caption",
      "aria-live": "polite",
      tabindex: 0,
    });
    this.chooser = html("select", {
      "aria-label": "Click an item by name",
      onchange: () => this.#click(this.chooser.value || null),
    });
    this.spot = html("div", { class: "spot" });
    const top = this.top = html("div", { class: "top" }, this.chapters, this.credit, this.chooser);
    const middle = html(
      "div",
      { class: "middle" },
      html(
        "div",
        { class: "stage" },
        html("div", { class: "shown" }, this.pictures.element, this.board, this.figure.element),
        html("div", { class: "key" }, this.legend, this.note),
      ),
      this.aside,
    );
    this.root.append(top, middle, this.caption, this.controls.element, this.spot, this.presenter.blank);
    parent.append(this.root);
    this.root.addEventListener("fullscreenchange", () =>
      this.#presentation(this.root.matches(":fullscreen")),
    );
    this.root.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (this.presenting) this.spot.style.translate = `${clientX}px ${clientY}px`;
    });
    new ResizeObserver(() => (this.presenting ? this.#render() : this.#fit())).observe(
      this.root,
    );
  }

  /** Open a story at an index or at a frame's id. `fresh` is false for a new run of the same. */
  load(story, start = 0, fresh = true) {
    this.story = story;
    this.timeline = new Timeline(story.frames);
    this.inspector = new Inspector(story);
    this.#clicks = new Map();
    this.activities = new Map(
      Object.entries(story.activities).map(([name, data]) => [
        name,
        new (ACTIVITIES[data.kind] ?? TASKS[data.kind])(data, (id) => this.#take(id)),
      ]),
    );
    this.depth.load(story.frames);
    const [only, ...others] = story.frames;
    this.root.classList.toggle("pictureless", !others.length && !only.panels?.length && !only.table);
    this.note.hidden = !story.frames.some(({ patch }) => Object.values(patch).some((i) => i?.note));
    if (fresh) {
      this.skipping = story.frames.filter((frame) => frame.repeat).length > MANY_REPEATS;
      this.pictures.resetViews();
    }
    this.credit.textContent = this.credit.title = story.credit;
    this.#arrange();
    const index = typeof start === "string" ? findStep(story.frames, start) : start;
    this.jump(index ?? -Infinity);
    if (index === undefined) this.#go(-Infinity, html("p", { class: "verdict", role: "status" }, noSuchStep(start)));
  }

  /** Lay the player out for the frames of the present depth. */
  #arrange() {
    const { story, timeline, depth } = this;
    timeline.order = depth.order;
    const reasoned = !depth.isBrief && story.frames.some((frame) => frame.reason);
    this.root.classList.toggle("reasoned", reasoned);
    this.root.classList.toggle("brief", depth.isBrief);
    this.runs = timeline.chapters();
    const chapters = this.runs.map(({ name, indexes }) => button(name, () => this.jump(indexes[0])));
    this.chapters.replaceChildren(...(chapters.length > 1 && !depth.detour ? chapters : []));
    const hasTables = !depth.isBrief && story.frames.some((frame) => frame.table || frame.question);
    this.hasAside = reasoned || Boolean(story.code) || hasTables;
  }

  /** Show the steps alone, or the whole story. */
  setDepth(wantsSteps) {
    const { depth, timeline } = this;
    Object.assign(depth, { wantsSteps, detour: null });
    this.jump(wantsSteps ? depth.stepOf(timeline.index) : timeline.index);
  }

  /** Open the present step's "reasons" or "examples". If some are open, go back to their step. */
  toggleDetour(which = "reasons") {
    const { depth, timeline } = this;
    if (depth.detour) {
      const { step } = depth.detour;
      depth.detour = null;
      this.jump(step);
    } else if (depth.isBrief) {
      depth.open(timeline.index, which);
      this.jump(-Infinity);
    }
  }

  /** Whether anything would come of this action. */
  can(action) {
    return Boolean(action) && this.offered.includes(action[0]);
  }

  set(option, on) {
    this[option] = on;
    if (!this.predicting) this.quiz = null;
    this.#render();
  }

  /** Go straight to a frame, and stop playing. ±Infinity are the last and the first at this depth. */
  jump(index) {
    clearTimeout(this.#timer);
    this.playing = false;
    this.#go(index);
  }

  step(direction) {
    if (this.presenting && !document.fullscreenElement) this.present(true); // as after a reload
    if (this.quiz) return direction > 0 ? this.quiz.finish(null) : this.jump(this.timeline.index);
    clearTimeout(this.#timer);
    this.playing = false;
    const { depth, timeline } = this;
    if (depth.detour && timeline.neighbour(direction, this.skipping) === timeline.index) this.toggleDetour();
    else if (!this.presenter.turns(direction)) this.#advance(direction);
  }

  play(on) {
    const { index, order } = this.timeline;
    this.jump(on && index === order.at(-1) ? order[0] : index);
    this.playing = on && order.length > 1;
    this.#wait(0.3);
    this.controls.update(this);
  }

  #wait(share = 1) {
    if (!this.playing) return;
    const reason = this.why.element.open ? this.why.element.textContent : "";
    const letters = this.caption.textContent.length + reason.length;
    const time = READING_TIME.least + READING_TIME.perLetter * letters;
    this.#timer = setTimeout(
      () => {
        this.#advance(1);
        this.#wait();
      },
      (share * time) / this.controls.speed.value,
    );
  }

  #advance(direction) {
    const index = this.timeline.neighbour(direction, this.skipping);
    const { question } = this.timeline.frames[index];
    const asks = this.predicting && question && !this.depth.isBrief && !this.depth.detour;
    if (!asks || index <= this.timeline.index) return this.#go(index);
    this.#go(index - 1);
    this.playing = false;
    this.quiz = new Quiz(
      question,
      () => this.#draw(),
      (right, words) => {
        this.#score.asked += right !== null;
        this.#score.right += right === true;
        const tally =
          right === null ? "" : ` (${this.#score.right} of ${this.#score.asked} right so far)`;
        const attributes = {
          class: `verdict ${right ? "right" : ""}`,
          role: "status",
          "data-testid": "verdict",
        };
        this.#go(index, html("p", attributes, ...build(words), tally));
        this.controls.next.focus({ preventScroll: true });
      },
    );
    this.#render();
    this.quiz.element.querySelector("input, button").focus({ preventScroll: true });
  }

  #go(index, verdict = "") {
    const { depth, timeline } = this;
    const ends = { [-Infinity]: depth.order[0], [Infinity]: depth.order.at(-1) };
    timeline.seek(ends[index] ?? clamp(index, 0, timeline.frames.length - 1));
    depth.reach(timeline.index);
    if (String(depth.order) !== String(timeline.order) || depth.isBrief !== this.root.matches(".brief")) this.#arrange();
    this.playing &&= timeline.index !== timeline.order.at(-1);
    this.quiz = null;
    this.#verdict = verdict;
    this.inspector.pick(null);
    this.#render();
    this.onplace();
  }

  present(on) {
    // Where full screen is refused, the player still fills the window.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.#presentation(on);
  }

  #presentation(on) {
    if (on === this.presenting) return;
    this.presenting = on;
    if (!on) this.presenter.end();
    this.root.classList.toggle("presenting", on);
    this.#render();
    this.onplace();
  }

  escape() {
    if (this.inspector.detail(this.timeline.scene)) this.#click(null);
    else if (this.depth.detour) this.toggleDetour();
    else if (this.presenting) this.present(false);
  }

  /** The activity of the present frame, if it has one. */
  get activity() {
    return this.quiz ? undefined : this.activities.get(this.timeline.frame.activity);
  }

  /** The ids that have been clicked in the present frame. */
  get clicks() {
    return this.activity ? (this.#clicks.get(this.activity) ?? []) : this.inspector.picked;
  }

  /** All that an export needs to show the frame as it is on screen. */
  get seen() {
    const { clicks, timeline, pictures } = this;
    const depth = this.depth.isBrief ? "steps" : "reasons";
    return { index: timeline.index, tidy: pictures.tidy ?? null, clicks, shown: this.#shown, depth };
  }

  /** Make those clicks again. Any that mean nothing in this frame are left out. */
  replay(clicks) {
    const { activity, inspector, timeline } = this;
    for (const id of clicks) {
      if (activity && isClickOn(activity, id)) this.#hand(id);
      else if (!activity && (timeline.scene.has(id) || this.figure.steps.has(id)) && inspector.accepts(id, timeline.frame)) inspector.pick(id);
    }
    if (clicks.length) this.#draw();
    this.onplace();
  }

  #hand(id) {
    this.activity.click(id);
    this.#clicks.set(this.activity, withClick(this.activity, this.clicks, id));
  }

  #take(id) {
    this.#hand(id);
    this.#draw();
    this.onplace();
  }

  #clickable(id, item) {
    if (item.deck !== undefined) return true;
    if (this.whatIf?.isOn) return this.whatIf.accepts(id, item);
    if (this.quiz) return this.quiz.buttons.has(id);
    if (this.activity) return this.activity.accepts(id);
    return this.can(item.action) || this.inspector.accepts(id, this.timeline.frame);
  }

  #click(id) {
    if (this.pictures.toggleDeck(id)) return this.#offerItems();
    if (this.whatIf?.isOn) return this.whatIf.select(id);
    const action = this.timeline.scene.get(id)?.action;
    if (this.quiz) return this.quiz.choose(id);
    if (this.activity) return id && this.#take(id);
    if (this.can(action)) return this.act(action);
    this.inspector.pick(id);
    this.#draw();
    this.onplace();
  }

  /** After a change that is not the story's own. */
  redraw() {
    this.#draw();
    this.#offerItems();
  }

  /** The picture, its legend, its caption and its reason. */
  #draw() {
    const { frame } = this.timeline;
    const detail = this.inspector.detail(this.timeline.scene);
    const done = this.activity?.view();
    const { patch, reason } = done ?? detail ?? {};
    const scene = patch ? new Map(this.timeline.scene) : this.timeline.scene;
    if (patch) applyPatch(scene, patch);
    const { isBrief, detour } = this.depth;
    const caption = done?.caption ?? ((isBrief && frame.brief) || frame.caption);
    const text = this.whatIf?.caption ?? this.quiz?.question.prompt ?? detail?.text ?? caption;
    this.#shown = done || detail ? { patch, caption: text, board: done?.board, reason } : null;
    this.caption.replaceChildren(
      ...(typeof text === "string" ? explained(text, this.glossary) : build(text)),
    );
    this.why.show(this.quiz || isBrief ? undefined : (reason ?? frame.reason), Boolean(detour));
    const board = done?.board ?? frame.board;
    this.board.hidden = !board;
    this.board.replaceChildren(...paragraphs(board ?? []));
    const figure = done?.figure ?? detail?.figure ?? frame.figure;
    const before = figure?.under_the_reason && !this.bare ? this.extras : this.board;
    if (before.nextSibling !== this.figure.element) before.after(this.figure.element);
    this.figure.show(figure, this.activity?.control);
    this.figure.pick(this.inspector.picked[0]);
    this.caption.classList.toggle("special", Boolean(this.quiz || detail));
    const told = { panels: frame.panels ?? [], scene, lit: [] };
    const { panels, scene: shown, lit } = this.whatIf?.laidOver(told) ?? told;
    const names = { ...this.story.legend, ...frame.legend };
    this.pictures.boost = this.presenting ? clamp(this.root.clientWidth / 900, 1.35, 2.1) : 1;
    if (isBrief && !this.presenting && panels.length < 3 && innerWidth > 1100) this.pictures.boost = 1.2;
    if (this.bare && panels.length === 1 && !frame.figure && innerWidth > 1100) this.pictures.boost = 1.25;
    this.pictures.show(
      panels,
      shown,
      this.quiz ? [...(this.quiz.question.about ?? []), ...this.quiz.chosen] : lit,
      namesIn(this.caption, this.why.element.open && !this.why.element.hidden && this.why.element),
    );
    const drawn = this.pictures.drawn.map(([, item]) => item);
    refill(this.legend, legendEntries(this.look, drawn, names));
    this.note.textContent = leftOut(new Map(this.pictures.drawn));
    this.#fit();
    this.ondraw(done);
  }

  #fit() {
    fitType(this.chapters);
    fitType(this.board, !this.board.hidden);
    this.why.fit();
  }

  #render() {
    const { frame, index } = this.timeline;
    this.root.dataset.step = frame.id;
    // A rule on data-step would make the browser restyle the whole player at every step.
    this.root.classList.toggle("first-screen", frame.id === "look");
    const parts = this.quiz
      ? [this.quiz.element, tableBlock(this.look, frame.table)]
      : [
          this.#verdict,
          (!this.bare && this.activity?.choices?.element) || "",
          meterBlock(this.look, frame.meter),
          tableBlock(this.look, frame.table, (action) => this.can(action) && this.act),
        ];
    const code = frame.reason && frame.line === undefined && !this.depth.isBrief ? "" : codeBlock(this.story, frame.line);
    refill(this.extras, code ? [code] : [], parts);
    this.aside.hidden = !this.hasAside && !this.#verdict;
    [...this.chapters.children].forEach((element, i) => {
      element.ariaCurrent = this.runs[i].indexes.includes(index) ? "step" : null;
    });
    this.controls.update(this);
    this.presenter.update();
    this.#draw();
    this.#offerItems();
    const lit = this.aside.querySelector("tr.on");
    if (lit) lit.closest(".table").scrollTop = lit.offsetTop - 60;
  }

  /** Whatever the pointer can click, the keyboard can choose from a list. It fills on demand. */
  #offerItems() {
    const items = [...this.pictures.visible, ...this.figure.steps].filter(
      ([id, item]) => !this.quiz && this.#clickable(id, item),
    );
    const prompt = () => html("option", { value: "" }, "Click by name…");
    this.chooser.hidden = !items.length || (this.bare && Boolean(this.activity?.choices));
    this.aside.classList.toggle("footed", items.length > 0 || Boolean(this.story.credit));
    const fill = () => {
      const options = items.map(([id, item]) =>
        html("option", { value: id }, item.tip ?? item.label),
      );
      this.chooser.replaceChildren(prompt(), ...options);
    };
    this.chooser.onfocus = fill;
    if (this.chooser.matches(":focus")) fill();
    else this.chooser.replaceChildren(prompt());
  }
}
