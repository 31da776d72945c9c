// Type that is set smaller until it fits its box. The box's CSS multiplies its size by `--shrink`.

const SMALLER = [0.94, 0.88, 0.82, 0.76, 0.7, 0.64];

/**
 * @param {HTMLElement} box
 * @param {boolean} [isNeeded] If not, it gets its full size, and the page need not be laid out to measure it.
 */
export function fitType(box, isNeeded = true) {
  box.style.removeProperty("--shrink");
  for (const size of isNeeded ? SMALLER : []) {
    const { scrollHeight, clientHeight, scrollWidth, clientWidth } = box;
    if (scrollHeight <= clientHeight + 1 && scrollWidth <= clientWidth + 1) return;
    box.style.setProperty("--shrink", String(size));
  }
}
