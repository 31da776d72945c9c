// Type that is set smaller until it fits its box. The box's CSS multiplies its size by `--shrink`.

const SMALLER = [0.94, 0.88, 0.82, 0.76, 0.7, 0.64];

/** @param {HTMLElement} box */
export function fitType(box) {
  box.style.removeProperty("--shrink");
  for (const size of SMALLER) {
    const { scrollHeight, clientHeight, scrollWidth, clientWidth } = box;
    if (scrollHeight <= clientHeight + 1 && scrollWidth <= clientWidth + 1) return;
    box.style.setProperty("--shrink", String(size));
  }
}
