// The player's bottom row, and the keys that do the same.
import { button, html, icon, iconButton, isTyping, toggle } from "./dom.js";

const SPEEDS = [0.5, 1, 2, 4];
const EXPORTS = {
  svg: "This frame as SVG",
  png: "This frame as PNG",
  tikz: "This frame as TikZ",
  beamer: "All frames as Beamer slides",
  html: "Offline player (HTML)",
  worksheet: "Worksheet with answer key",
};

export class Controls {
  constructor(player, act) {
    this.presenter = player.presenter;
    const last = () => player.timeline.frames.length - 1;
    this.keys = {
      ArrowRight: () => player.step(1),
      PageDown: () => player.step(1),
      ArrowLeft: () => player.step(-1),
      PageUp: () => player.step(-1),
      Home: () => player.jump(0),
      End: () => player.jump(last()),
      " ": () => player.play(!player.playing),
      f: () => player.present(!player.presenting),
      b: () => player.presenter.toggleBlank(),
      ".": () => player.presenter.toggleBlank(),
      r: () => player.presenter.toggleReasons(),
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
    const oninput = () => player.jump(this.scrubber.valueAsNumber);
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
      player.presenter.element,
      this.skip,
      this.predict,
      player.can(["export"]) && this.#exportMenu(player, act),
      this.present,
    );
    this.element = html("div", { class: "controls" }, this.steps, options);
  }

  #exportMenu(player, act) {
    const entries = Object.entries(EXPORTS).map(([format, label]) =>
      button(label, () => {
        menu.open = false;
        act(["export", { format, ...player.seen }]);
      }),
    );
    const onfocusout = ({ relatedTarget }) => {
      if (relatedTarget && !menu.contains(relatedTarget)) menu.open = false;
    };
    const menu = html(
      "details",
      { class: "menu", onfocusout },
      html("summary", {}, "Export"),
      html("div", {}, ...entries),
    );
    return (this.menu = menu);
  }

  /** Act on a key press, unless it belongs to a control. A clicker's keys always step. */
  press(event) {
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
    const { index, frames } = player.timeline;
    this.steps.hidden = frames.length < 2;
    this.scrubber.max = frames.length - 1;
    this.scrubber.value = index;
    this.counter.textContent = this.scrubber.ariaValueText = `${index + 1} / ${frames.length}`;
    this.first.disabled = this.back.disabled = index === 0 && !player.quiz;
    this.next.disabled = this.last.disabled = index === frames.length - 1;
    if (this.playing !== player.playing)
      this.play.replaceChildren(icon(player.playing ? "pause" : "play"));
    this.playing = player.playing;
    this.play.ariaLabel = this.play.title = player.playing ? "Pause (space)" : "Play (space)";
    this.skip.hidden = !frames.some((frame) => frame.repeat);
    this.predict.hidden = !frames.some((frame) => frame.question);
    this.skip.ariaPressed = String(player.skipping);
    this.predict.ariaPressed = String(player.predicting);
    this.present.ariaPressed = String(player.presenting);
  }
}
