// The map from a panel's own coordinates to pixels, and the gestures that zoom and pan it.
import { clamp, distance } from "./geometry.js";

const WIDEST_GAP = 150; // pixels between neighbours; a tiny graph is not blown up past this
const DEEPEST_ZOOM = 16;
const DRAG_STARTS = 7; // pixels that a click may slip
const SCROLL_PAUSE = 500; // milliseconds after the page scrolled in which the wheel never zooms

let lastScroll = 0;
addEventListener("scroll", (event) => (lastScroll = event.timeStamp), true);

export class Viewport {
  zoom = 1;
  pan = [0, 0];
  steered = false; // by the user, so that the story leaves it alone

  /** Fit the panel's box into a width and a height. */
  fit(panel, width, height, boost) {
    const [left, top, right, bottom] = panel.box;
    const margin = [Math.min(46 * boost, width / 9), Math.min(30 * boost, height / 9)];
    const most = (WIDEST_GAP * boost) / panel.gap;
    const x = Math.min(most, (width - 2 * margin[0]) / (right - left || 1e-9));
    const y = Math.min(most, (height - 2 * margin[1]) / (bottom - top || 1e-9));
    this.scale = [Math.min(x, y * panel.stretch), Math.min(y, x * panel.stretch)];
    this.middle = [(left + right) / 2, (top + bottom) / 2];
    this.size = [width, height];
    this.gap = panel.gap * Math.sqrt(this.scale[0] * this.scale[1]);
  }

  toScreen(point) {
    const { middle, scale, zoom, size, pan } = this;
    return point.map((value, i) => (value - middle[i]) * scale[i] * zoom + size[i] / 2 + pan[i]);
  }

  toPanel(point) {
    const { middle, scale, zoom, size, pan } = this;
    return point.map((value, i) => (value - size[i] / 2 - pan[i]) / scale[i] / zoom + middle[i]);
  }

  zoomBy(factor, around = this.size.map((side) => side / 2), least = 1) {
    const zoom = clamp(this.zoom * factor, least, DEEPEST_ZOOM);
    const fixed = around.map((value, i) => value - this.size[i] / 2);
    this.pan = this.pan.map((value, i) => fixed[i] - ((fixed[i] - value) * zoom) / this.zoom);
    this.zoom = zoom;
    if (zoom === 1 && least === 1) this.reset();
    this.steered = true;
  }

  reset() {
    this.zoom = 1;
    this.pan = [0, 0];
    this.steered = false;
  }
}

/**
 * Turn pointer events into click, hover and drag calls on `handlers`. A drag that
 * `handlers.grab` does not claim pans; two fingers pinch. The wheel scrolls the page as long as
 * there is nothing to zoom out of.
 */
export function listenForGestures(surface, viewport, redraw, handlers) {
  const fingers = new Map();
  let press = null;
  const place = (event) => {
    const box = surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    const at = place(event);
    fingers.set(event.pointerId, at);
    surface.setPointerCapture(event.pointerId);
    press?.drag?.cancel();
    press = fingers.size === 1 ? { at, moved: false, drag: handlers.grab?.(at, event) } : null;
  });

  surface.addEventListener("pointermove", (event) => {
    const [at, before] = [place(event), fingers.get(event.pointerId)];
    if (!before) return handlers.hover?.(at);
    fingers.set(event.pointerId, at);
    if (fingers.size === 2) {
      const other = [...fingers.values()].find((point) => point !== at);
      const factor = distance(at, other) / (distance(before, other) || 1);
      viewport.zoomBy(factor, other, handlers.leastZoom);
      return redraw();
    }
    if (!press || !(press.moved ||= distance(at, press.at) > DRAG_STARTS)) return;
    if (press.drag) return press.drag.move(at, event);
    viewport.pan = viewport.pan.map((value, i) => value + at[i] - before[i]);
    viewport.steered = true;
    redraw();
  });

  const release = (event) => {
    if (!fingers.delete(event.pointerId) || !press) return;
    const { at, moved, drag } = press;
    press = null;
    if (event.type === "pointercancel") drag?.cancel();
    else if (moved) drag?.drop(place(event), event);
    else handlers.click?.(at, event);
  };
  surface.addEventListener("pointerup", release);
  surface.addEventListener("pointercancel", release);
  surface.addEventListener("pointerleave", () => handlers.hover?.(null));
  surface.addEventListener("dblclick", (event) => handlers.doubleClick?.(place(event)));

  const wheel = (event) => {
    const pageAbove = surface.getBoundingClientRect().top < 0;
    const scrolls = event.deltaY > 0 || pageAbove || event.timeStamp - lastScroll < SCROLL_PAUSE;
    if (!event.ctrlKey && (viewport.zoom <= 1 || !viewport.steered) && scrolls) return;
    event.preventDefault();
    viewport.zoomBy(
      Math.exp(-clamp(event.deltaY, -120, 120) / 400),
      place(event),
      handlers.leastZoom,
    );
    redraw();
  };
  surface.addEventListener("wheel", wheel, { passive: false });
}
