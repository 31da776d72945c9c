// The page of one story. While presenting, it loads the stories before and after it in its place.
import { html } from "../dom.js";
import { Player } from "../player.js";
import { excerpt } from "./excerpt.js";
import { complain, keepInAddress, load, numberInAddress, shared, site } from "./loading.js";
import { needsApp, withBox } from "./notes.js";

const PAGES = ["reduce", "lp", "round", "witness"]; // of the app; the others are chapters of Proof
const WITH_K = ["lp", "round", "chain", "deletion", "restriction"]; // the others depend on no run

/**
 * The code of a frame with some steps of this page, and the fields that choose those.
 * @param {number} at
 * @param {number} size
 */
function embedding(at, size) {
  const code = html("textarea", { readonly: true, rows: 4, "aria-label": "HTML to copy" });
  const write = () => {
    const address = `${location.href.split(/[?#]/)[0]}?from=${from.value}&to=${to.value}`;
    const attributes = { src: address, title: document.title, width: "100%", height: 720 };
    code.value = new XMLSerializer()
      .serializeToString(html("iframe", { ...attributes, allow: "fullscreen *" }))
      .replace(/ xmlns="[^"]*"/, "");
  };
  const [from, to] = [at, size].map((value) =>
    html("input", { type: "number", min: 1, max: size, value, oninput: write }),
  );
  write();
  return [html("p", {}, html("label", {}, "Show steps", from), html("label", {}, "to", to)), code];
}

/** @param {Record<string, string | undefined>} page The body's data. */
export function storyPage({ folder, story: home = "", title, query = "" }) {
  const [from, to] = [numberInAddress("from"), numberInAddress("to")];
  const framed = window.self !== window.top;
  const ranged = Boolean(from ?? to);
  let shown = home;
  /** @param {string} name */
  const inApp = (name) => {
    if (name === "start" || name === "build" || PAGES.includes(name)) {
      return `/${name.replace("start", "")}?${query}`;
    }
    return `/proof?chapter=${name}&${query}`;
  };
  /** @type {(name: string, start: number) => Promise<void>} */
  const show = async (name, start) => {
    const route = site.stories.find((story) => story.name === name);
    try {
      const story = await load(`stories/${name === site.sharedStory ? "" : `${folder}/`}${name}`);
      shown = name;
      player.presenter.follow(ranged || !route ? undefined : { ...route, turn, leave });
      player.load(ranged ? excerpt(story, from ?? 1, to ?? Infinity) : story, start);
      complain(null);
    } catch (error) {
      if (player.presenting) player.present(false);
      complain(/** @type {Error} */ (error));
    }
  };
  /** @type {(name: string, direction: number) => void} */
  const turn = (name, direction) => void show(name, direction < 0 ? Infinity : 0);
  const leave = () => {
    if (shown !== home) location.href = `${shown}.html?step=${player.timeline.index + 1}`;
  };
  /** @param {string[]} action */
  const act = ([name, target]) => {
    forgetNote();
    if (name !== "open") {
      const what = name === "pick" ? "Picking another component" : "Running this instance many times";
      player.why.element.after(needsApp(what, inApp(shown)));
    } else if (player.presenting) turn(target, 1);
    else location.href = `${target}.html`;
  };
  const offered = ranged ? ["pick", "run"] : ["pick", "run", "open"];
  /** @type {any} */
  const player = new Player(document.querySelector("main"), { ...shared, offered }, act);
  const forgetNote = () => player.aside.querySelector(":scope > .verdict")?.remove();
  player.onstep = (/** @type {number} */ index) => {
    forgetNote();
    if (shown === home) keepInAddress({ step: index ? index + 1 : null });
  };
  addEventListener("keydown", (event) => player.timeline && player.controls.press(event));
  document.body.classList.toggle("embedded", framed);
  const links = site.stories.map(({ name, title: words }) =>
    html("a", { href: `${name}.html`, "aria-current": name === home && "page" }, words),
  );
  const first = Math.min(from ?? 1, to ?? Infinity);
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
      ...withBox("Embed", () =>
        embedding(first + player.timeline.index, first - 1 + player.timeline.frames.length),
      ),
    ),
  );
  return show(home, (numberInAddress("step") ?? 1) - 1);
}
