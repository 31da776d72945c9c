// The page of one story. While presenting, it loads the stories before and after it in its place.
import { depthWord, finishAt, partsOf, placeOf, readPlace, tidyOf, tidyWord } from "../addresses/place.js";
import { findStep, isNumber } from "../addresses/steps.js";
import { html } from "../dom.js";
import { clamp } from "../geometry.js";
import { Player } from "../player.js";
import { excerpt } from "./excerpt.js";
import { complain, keepInAddress, load, shared, site, stepInAddress, top } from "./loading.js";
import { needsApp, withBox } from "./notes.js";

const PAGES = ["reduce", "lp", "round", "witness"]; // of the app; the others are chapters of Proof
const WITH_K = ["lp", "round", "chain", "deletion", "restriction"]; // the others depend on no run

/**
 * The code of a frame with some steps of this page, and the fields that choose those.
 * @param {any} player
 */
function embedding(player) {
  const { order, position } = player.timeline;
  const frames = order.map((/** @type {number} */ index) => player.timeline.frames[index]);
  const size = frames.length;
  /** @param {HTMLInputElement} field */
  const idIn = (field) => frames[clamp(Math.round(Number(field.value)), 1, size) - 1].id;
  const code = html("textarea", { readonly: true, rows: 4, "aria-label": "HTML to copy" });
  const write = () => {
    const range = new URLSearchParams({ from: idIn(from), to: idIn(to) });
    if (player.depth.isBrief) range.set("depth", "steps");
    const address = `${location.href.split(/[?#]/)[0]}?${range}`;
    const attributes = { src: address, title: document.title, width: "100%", height: 720 };
    code.value = new XMLSerializer()
      .serializeToString(html("iframe", { ...attributes, allow: "fullscreen *" }))
      .replace(/ xmlns="[^"]*"/, "");
  };
  const [from, to] = [position + 1, size].map((value) =>
    html("input", { type: "number", min: 1, max: size, value, oninput: write }),
  );
  write();
  return [html("p", {}, html("label", {}, "Show steps", from), html("label", {}, "to", to)), code];
}

/**
 * The steps between two names, in either order. An end that is missing or unknown is the story's.
 * @param {{ frames: import("../addresses/steps.js").Addressed[] }} story
 * @param {string} from
 * @param {string} to
 */
function between(story, from, to) {
  const ends = [findStep(story.frames, from) ?? 0, findStep(story.frames, to) ?? story.frames.length - 1];
  return excerpt(story, Math.min(...ends), Math.max(...ends));
}

/**
 * The step that the address asks for. In a range, a number counts from the start of the range.
 * @param {string} from
 * @param {string} to
 */
function linkedStep(from, to) {
  const step = stepInAddress("step");
  if (!step || !isNumber(step) || !(from || to)) return step ?? -Infinity;
  if (!isNumber(from + to)) return Number(step) - 1;
  return String(Math.min(Number(from || 1), Number(to || Infinity)) + Number(step) - 1);
}

/** @param {Record<string, string | undefined>} page The body's data. */
export function storyPage({ folder, story: home = "", title, query = "" }) {
  const [from = "", to = ""] = ["from", "to"].map(stepInAddress);
  const framed = window.self !== window.top;
  const ranged = Boolean(from || to);
  let shown = home;
  /** @param {string} name */
  const inApp = (name) => {
    const given = `${query}${depthWord(player) && "&depth=steps"}`;
    if (name === "start" || name === "build" || PAGES.includes(name)) {
      return `/${name.replace("start", "")}?${given}`;
    }
    return `/proof?chapter=${name}&${given}`;
  };
  /** @type {(name: string, start: number | string) => Promise<void>} */
  const show = async (name, start) => {
    const route = site.stories.find((story) => story.name === name);
    try {
      const story = await load(`stories/${name === site.sharedStory ? "" : `${folder}/`}${name}`);
      shown = name;
      player.presenter.follow(ranged || !route ? undefined : { ...route, turn, leave });
      player.load(ranged ? between(story, from, to) : story, start);
      complain(null);
    } catch (error) {
      if (player.presenting) player.present(false);
      complain(/** @type {Error} */ (error));
    }
  };
  /** @type {(name: string, direction: number) => void} */
  const turn = (name, direction) => void show(name, -direction * Infinity).then(() => player.presenting || leave());
  /** @param {string} name @param {string} [step] */
  const pageOf = (name, step = "") => {
    const given = Object.entries({ step, depth: depthWord(player) }).filter(([, value]) => value);
    return `${name}.html${given.length ? `?${new URLSearchParams(given)}` : ""}`;
  };
  const leave = () => {
    if (shown !== home) location.href = pageOf(shown, player.timeline.frame.id);
  };
  /** @param {string[]} action */
  const act = ([name, target]) => {
    forgetNote();
    if (name !== "open") {
      const what = name === "pick" ? "Picking another component" : "Running this instance many times";
      player.why.element.after(needsApp(what, inApp(shown)));
    } else if (player.presenting) turn(target, 1);
    else location.href = pageOf(target);
  };
  const offered = ranged ? ["pick", "run"] : ["pick", "run", "open"];
  /** @type {any} */
  const player = new Player(document.querySelector("main"), { ...shared, offered }, act);
  /** @param {import("../explaining/reason.js").Citation} place */
  const cite = (place) => html("a", { href: `${top}paper.html?entry=${place.entry}` }, place.title);
  if (!framed) player.why.cite = cite;
  const forgetNote = () => player.aside.querySelector(":scope > .verdict")?.remove();
  const place = readPlace(location.search);
  player.depth.wantsSteps = new URLSearchParams(location.search).get("depth") === "steps";
  player.pictures.tidy = tidyOf(new URLSearchParams(location.search).get("tidy"));
  player.onplace = () => {
    forgetNote();
    const switches = { tidy: tidyWord(player.pictures.tidy) || null, depth: depthWord(player) || null };
    if (shown === home) keepInAddress({ ...partsOf(placeOf(player)), ...switches });
    links.forEach((link, i) => (link.href = pageOf(site.stories[i].name)));
  };
  addEventListener("keydown", (event) => player.timeline && player.controls.press(event));
  document.body.classList.toggle("embedded", framed);
  const links = site.stories.map(({ name, title: words }) =>
    html("a", { href: `${name}.html`, "aria-current": name === home && "page" }, words),
  );
  document.querySelector("header")?.append(
    html("strong", { title }, title),
    html("nav", { "aria-label": "Stories" }, ...links),
    html(
      "div",
      { class: "row" },
      ...(WITH_K.includes(home)
        ? withBox("Reseed", () => [needsApp("Another seed or another k", inApp(home))])
        : []),
      ...withBox("Edit", () => [needsApp("Drawing", inApp("build"))]),
      ...withBox("Embed", () => embedding(player)),
    ),
  );
  return show(home, linkedStep(from, to)).then(() => player.timeline && finishAt(player, place));
}
