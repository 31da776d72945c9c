// What a reader can make out in each frame of a story. It goes by the page alone: where the
// browser has put each node and each word.

/** @typedef {{ left: number, right: number, top: number, bottom: number }} Box */

const AS_NEAR = 2; // pixels, from a word's nearest letter or from its middle

/**
 * The gap between two boxes.
 * @param {Box} a
 * @param {Box} b
 */
function gap(a, b) {
  const across = Math.max(0, a.left - b.right, b.left - a.right);
  return Math.hypot(across, Math.max(0, a.top - b.bottom, b.top - a.bottom));
}

/** @param {Box} box */
function middle({ left, right, top, bottom }) {
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  return { left: x, right: x, top: y, bottom: y };
}

/** @param {Element} surface */
function readPanel(surface) {
  const area = surface.getBoundingClientRect();
  const inView = (/** @type {Box} */ box) => gap(middle(box), area) === 0;
  const nodes = [...surface.querySelectorAll(".nodes [data-id]:not([data-role=gone])")].map(
    (node) => ({
      id: node.getAttribute("data-id"),
      name: node.getAttribute("data-name"),
      terminal: node.matches("[data-role=terminal], [data-role=root]"),
      at: middle(node.getBoundingClientRect()),
    }),
  );
  const labels = [...surface.querySelectorAll(".labels :is(.name, .tag)[data-for]")]
    .map((label) => {
      const text = /** @type {Element} */ (label.querySelector("text"));
      const own = nodes.find(({ id }) => id === label.getAttribute("data-for"));
      const [box, led] = [text.getBoundingClientRect(), Boolean(label.querySelector(".leader"))];
      const others = nodes.filter((node) => node !== own && inView(node.at));
      const beside = own && gap(box, own.at) > 0; // a tag may stand inside its node
      const asNear = (/** @type {typeof nodes[0]} */ other) =>
        own &&
        [box, middle(box)].some((part) => gap(part, other.at) <= gap(part, own.at) + AS_NEAR);
      const unclear = beside && !led && others.some(asNear);
      const covers = others.some(({ at }) => !gap(box, at));
      return { name: own?.name ?? text.textContent, box, own, beside, led, unclear, covers };
    })
    .filter(({ box }) => inView(box));
  const lines = surface.querySelectorAll("[class^=edges] [data-id]").length;
  const bare = nodes.filter((node) => !labels.some(({ own }) => own === node));
  const terminals = nodes.filter(({ terminal, at }) => terminal && inView(at));
  return { labels, bare, terminals, dense: lines > Math.max(48, 3 * nodes.length) };
}

/** @param {Element} player */
function readFrame(player) {
  const panels = [...player.querySelectorAll(".surface")].map(readPanel);
  const labels = panels.flatMap((panel) => panel.labels);
  const names = labels.filter(({ beside }) => beside);
  const bare = new Set(panels.flatMap((panel) => panel.bare.map(({ name }) => name)));
  // A link's ends can be labelled only where the network is drawn.
  const network = player.querySelector("[data-panel$=network]");
  const selector = `[data-testid=caption] span.name${network ? "" : ":not(.end, .node)"}`;
  const named = new Set(
    [...(panels.length ? player.querySelectorAll(selector) : [])].map((span) =>
      (!span.matches(".link") && span.getAttribute("data-tip")) || span.textContent,
    ),
  );
  return {
    names: names.length,
    leaders: names.filter(({ led }) => led).length,
    unclear: names.filter(({ unclear }) => unclear).map(({ name }) => name),
    covering: labels.filter(({ covers }) => covers).map(({ name }) => name),
    named: named.size,
    missing: [...named].filter((name) => bare.has(name) || !labels.some((label) => label.name === name)),
    terminals: panels.flatMap((panel) => panel.terminals).length,
    nameless: panels.flatMap((panel) =>
      panel.terminals.filter((node) => panel.bare.includes(node)).map(({ name }) => name),
    ),
    dense: panels.some((panel) => panel.dense),
  };
}

/**
 * Step through the whole story. Motion must be reduced, so that no frame is caught in a glide.
 * @param {Element} player
 */
export function readStory(player) {
  const next = /** @type {HTMLButtonElement} */ (player.querySelector("[data-testid=next]"));
  const skipping = [...player.querySelectorAll("button[aria-pressed=true]")].find(
    ({ textContent }) => textContent === "Skip repeats",
  );
  if (skipping instanceof HTMLElement) skipping.click();
  const frames = [readFrame(player)];
  while (!next.disabled) {
    next.click();
    frames.push(readFrame(player));
  }
  return frames;
}
