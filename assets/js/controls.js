// The player's bottom row, and the keys that do the same.
import { button, html, icon, iconButton, isTyping, toggle } from "./dom.js";

const SPEEDS = [0.5, 1, 2, 4];

export class Controls {
  constructor(player, act) {
    this.player = player;
    this.presenter = player.presenter;
    this.keys = {
      ArrowRight: () => player.step(1),
      PageDown: () => player.step(1),
      ArrowLeft: () => player.step(-1),
      PageUp: () => player.step(-1),
      Home: () => player.jump(-Infinity),
      End: () => player.jump(Infinity),
      " ": () => player.play(!player.playing),
      f: () => player.present(!player.presenting),
      b: () => player.presenter.toggleBlank(),
      ".": () => player.presenter.toggleBlank(),
      r: () => player.presenter.toggleReasons(),
      w: () => player.toggleDetour(),
      Escape: () => player.escape(),
    };
    const { keys } = this;
    this.first = iconButton("first", "First step (Home)", keys.Home);
    this.back = iconButton("back", "Back (←)", keys.ArrowLeft, { "data-testid": "back" });
    this.play = iconButton("play", "Play (space)", keys[" "], { "data-testid": "play" });
    this.next = iconButton("next", "Next (→)", keys.ArrowRight, {
      "data-testid": "next",
      class: "primary",
    });
    this.last = iconButton("last", "Last step (End)", keys.End);
    const oninput = () => player.jump(player.timeline.order[this.scrubber.valueAsNumber]);
    this.scrubber = html("input", { type: "range", min: 0, "aria-label": "Step", oninput });
    this.counter = html("span", { class: "counter", "data-testid": "counter" });
    const speeds = SPEEDS.map((value) =>
      html("option", { value, selected: value === 1 }, `${value}×`),
    );
    this.speed = html("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.skip = toggle("Skip repeats", "Pass over steps that are like an earlier one", (on) =>
      player.set("skipping", on),
    );
    this.predict = toggle("Predict", "Stop and ask before the answer is shown", (on) =>
      player.set("predicting", on),
    );
    this.why = button("Why?", keys.w, { class: "why-button" });
    this.example = button("Side example", () => player.toggleDetour("examples"), {
      title: "See this on another instance, and come back",
    });
    this.depth = toggle("Steps only", "Only what the algorithm does, without the reasons", (on) =>
      player.setDepth(on),
    );
    this.present = toggle("Present", "Full screen, in large type (F)", (on) => player.present(on));
    this.steps = html(
      "div",
      { class: "steps" },
      this.first,
      this.back,
      this.play,
      this.next,
      this.last,
      this.scrubber,
      this.counter,
      this.speed,
    );
    const options = html(
      "div",
      { class: "row" },
      this.why,
      this.example,
      player.presenter.element,
      this.depth,
      this.skip,
      this.predict,
      player.can(["export"]) && button("Export", () => act(["export", player.seen]), { class: "export-button" }),
      this.present,
    );
    this.element = html("div", { class: "controls" }, this.steps, options);
  }

  /** Act on a key press, unless it belongs to a control. A clicker's keys always step. */
  press(event) {
    if (this.player.whatIf?.press(event)) return event.preventDefault();
    const [target] = event.composedPath();
    const clicker = event.key.startsWith("Page") && target.closest?.(".quiz, .sweep");
    const activates = event.key === " " && target.matches?.("button, summary, a");
    const taken =
      event.ctrlKey || event.metaKey || event.altKey || activates || (isTyping(event) && !clicker);
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (taken || !Object.hasOwn(this.keys, key)) return;
    if (key !== "Escape") event.preventDefault();
    if (!this.presenter.wakes()) this.keys[key]();
  }

  update(player) {
    const { depth, presenter, timeline } = player;
    const { position, order } = timeline;
    const frames = order.map((index) => timeline.frames[index]);
    const leadsOn = (direction) => Boolean(depth.detour || presenter.storyTowards(direction));
    this.steps.hidden = frames.length < 2 && !leadsOn(1) && !leadsOn(-1);
    this.scrubber.max = frames.length - 1;
    this.scrubber.value = position;
    this.counter.textContent = this.scrubber.ariaValueText = `${position + 1} / ${frames.length}`;
    this.first.disabled = position === 0 && !player.quiz;
    this.last.disabled = position === frames.length - 1;
    this.back.disabled = this.first.disabled && !leadsOn(-1);
    this.next.disabled = this.last.disabled && !leadsOn(1);
    this.why.hidden = !depth.isBrief && !depth.detour;
    this.why.textContent = depth.detour ? "Back to the step" : "Why?";
    this.why.title = depth.detour ? "Back to the step (W or Escape)" : "The reasons for this step (W)";
    this.example.hidden = !depth.isBrief || !depth.framesOf(timeline.index, "examples").length;
    this.depth.hidden = !depth.hasSteps;
    this.depth.ariaPressed = String(depth.wantsSteps);
    if (this.playing !== player.playing)
      this.play.replaceChildren(icon(player.playing ? "pause" : "play"));
    this.playing = player.playing;
    this.play.ariaLabel = this.play.title = player.playing ? "Pause (space)" : "Play (space)";
    this.skip.hidden = !frames.some((frame) => frame.repeat);
    this.predict.hidden = (depth.wantsSteps && depth.hasSteps) || !frames.some((frame) => frame.question);
    this.skip.ariaPressed = String(player.skipping);
    this.predict.ariaPressed = String(player.predicting);
    this.present.ariaPressed = String(player.presenting);
  }
}
