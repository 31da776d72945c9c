// The whole picture in small, with a frame around the part that is in view.
import { svg } from "../dom.js";

/** @typedef {import("./items.js").Point} Point */

const SHARE = 0.2; // of the panel's width and height
const INSET = 6; // pixels from its corner

export class Overview {
  #lines = svg("path", { class: "lines" });
  #frame = svg("rect");
  #words = svg("text", { "font-size": 11 / SHARE, dy: "-0.35em" }, "whole picture");
  element = svg(
    "svg",
    { class: "overview", "aria-hidden": "true" },
    svg("title", {}, "Click where you want to look"),
    this.#lines,
    this.#frame,
    this.#words,
  );
  /** @type {Point[][]} Its middle and half its size, while it is shown. */
  covered = [];
  #corner = [1, 1];

  /** @param {(point: Point) => void} go Gets a clicked point, from the middle of the picture. */
  constructor(go) {
    this.element.addEventListener("click", (/** @type {MouseEvent} */ { clientX, clientY }) => {
      const { x, y, width, height } = this.element.getBoundingClientRect();
      go([(clientX - x - width / 2) / SHARE, (clientY - y - height / 2) / SHARE]);
    });
  }

  /**
   * All points are in pixels from the middle of the whole picture.
   * @param {import("./camera.js").View} view
   * @param {() => Point[][]} lines The two ends of each.
   * @param {Point[]} stressed It keeps out of their way.
   */
  show({ zoom, pan, size }, lines, stressed) {
    this.element.toggleAttribute("hidden", zoom <= 1);
    this.covered = [];
    if (zoom <= 1) return;
    const half = size.map((side) => (SHARE * side) / 2);
    const middleAt = (/** @type {Point} */ corner) =>
      corner.map((sign, i) => size[i] / 2 + sign * (size[i] / 2 - half[i] - INSET));
    const hidden = (/** @type {Point} */ corner) =>
      stressed.filter((point) =>
        middleAt(corner).every(
          (at, i) => Math.abs(point[i] * zoom + pan[i] + size[i] / 2 - at) < half[i] + 20,
        ),
      ).length;
    const corners = [this.#corner, ...[1, -1].flatMap((y) => [1, -1].map((x) => [x, y]))];
    [this.#corner] = corners.sort((a, b) => hidden(a) - hidden(b));
    this.covered = [[middleAt(this.#corner), half]];
    const [left, top] = this.covered[0][0].map((at, i) => at - half[i]);
    const box = `left:${left}px;top:${top}px;width:${2 * half[0]}px;height:${2 * half[1]}px`;
    this.element.setAttribute("style", box);
    this.element.setAttribute("viewBox", [-size[0] / 2, -size[1] / 2, ...size].join(" "));
    this.#words.setAttribute("y", size[1] / 2);
    const path = lines().map((ends) => `M${ends.map((end) => end.map(Math.round)).join("L")}`);
    this.#lines.setAttribute("d", path.join(""));
    const [x, y] = pan.map((value, i) => (-value - size[i] / 2) / zoom);
    const frame = { x, y, width: size[0] / zoom, height: size[1] / zoom };
    for (const [name, value] of Object.entries(frame)) this.#frame.setAttribute(name, value);
  }
}
