// A story's frames arrive as differences. This keeps one whole scene, and moves it either way.

/** Apply a patch to a Map of items, and return what it replaced. */
export function applyPatch(scene, patch) {
  return Object.entries(patch).map(([id, change]) => {
    const before = scene.get(id);
    const merged = Object.entries({ ...before, ...change }).filter(([, value]) => value !== null);
    const item = Object.fromEntries(merged);
    if (change && item.type) scene.set(id, item);
    else scene.delete(id);
    return [id, before];
  });
}

export class Timeline {
  scene = new Map();
  index = -1;
  #replaced = [];

  constructor(frames) {
    this.frames = frames;
    this.order = frames.map((_, i) => i); // the indexes of those that are stepped through
  }

  get position() {
    return this.order.indexOf(this.index);
  }

  get frame() {
    return this.frames[this.index];
  }

  seek(index) {
    while (this.index < index) {
      this.index += 1;
      this.#replaced.push(applyPatch(this.scene, this.frame.patch));
    }
    while (this.index > index) {
      this.index -= 1;
      for (const [id, item] of this.#replaced.pop()) {
        if (item) this.scene.set(id, item);
        else this.scene.delete(id);
      }
    }
  }

  /** The next index in a direction, or the present one at either end. */
  neighbour(direction, skipRepeats) {
    const at = (position) => this.frames[this.order[position]];
    let position = this.position + direction;
    while (skipRepeats && at(position)?.repeat && at(position + direction)) position += direction;
    return this.order[position] ?? this.index;
  }

  /** Each run of frames with one chapter name, as {name, indexes}. */
  chapters() {
    const runs = [];
    for (const index of this.order) {
      const { chapter } = this.frames[index];
      if (runs.at(-1)?.name !== chapter) runs.push({ name: chapter, indexes: [] });
      runs.at(-1).indexes.push(index);
    }
    return runs;
  }
}
