// Editing with the keyboard alone.
import { addNode, moveNode } from "./drawing.js";
import { nodeId } from "./drawing-scene.js";
import { distance } from "./geometry.js";

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const NUDGE = 16; // pixels
const NEW_NODE_GAP = 70; // pixels

export const KEY_HELP =
  "N adds a node, Shift+N one joined to the selection. Arrows select a node, and move it with Shift. " +
  "C here and C there connects two nodes. E steps through a node's connections. " +
  "Delete deletes. Ctrl+Z undoes and Ctrl+Y redoes.";

function selectTowards(editor, [dx, dy]) {
  const spots = editor.canvas.goal;
  const item = editor.scene.get(editor.selected);
  const from = spots.get(editor.selected) ?? spots.get(item?.u);
  const effort = ([, at]) => {
    if (!from) return at[0] * dx + at[1] * dy;
    const ahead = (at[0] - from[0]) * dx + (at[1] - from[1]) * dy;
    return ahead > 0 ? 3 * distance(at, from) - 2 * ahead : Infinity;
  };
  const [best] = [...spots]
    .filter((spot) => editor.scene.get(spot[0])?.name && effort(spot) < Infinity)
    .sort((a, b) => effort(a) - effort(b));
  if (best) editor.select(best[0]);
}

/** The free place on screen that is closest to the selection, or to the middle. */
function freePlace({ canvas, selected }) {
  const { size } = canvas.viewport;
  const centre = canvas.goal.get(selected) ?? size.map((side) => side / 2);
  for (let i = 0; ; i++) {
    const radius = NEW_NODE_GAP * Math.ceil(i / 8);
    const at = [centre[0] + radius * Math.cos(i * 0.8), centre[1] + radius * Math.sin(i * 0.8)];
    const inside = i > 200 || at.every((value, axis) => value > 20 && value < size[axis] - 20);
    if (
      inside &&
      [...canvas.goal.values()].every((other) => distance(at, other) > 0.7 * NEW_NODE_GAP)
    )
      return at;
  }
}

function nextConnection(editor) {
  if (editor.scene.get(editor.selected)?.type === "node") editor.pivot = editor.selected;
  const ids = [...editor.scene]
    .filter(([, item]) => item.list && [item.u, item.v].includes(editor.pivot))
    .map(([id]) => id);
  if (ids.length) editor.select(ids[(ids.indexOf(editor.selected) + 1) % ids.length]);
}

/** Act on a key press. Returns whether it meant something. */
export function pressInEditor(editor, event) {
  const key =
    event.key.length === 1 ? event.key.toLowerCase() : event.key.replace("Backspace", "Delete");
  const { name } = editor.scene.get(editor.selected) ?? {};
  const { viewport } = editor.canvas;
  const direction = DIRECTIONS[key];
  if (event.ctrlKey || event.metaKey) return false;
  if (direction && event.shiftKey && name) {
    const at = editor.canvas.goal
      .get(editor.selected)
      .map((value, i) => value + NUDGE * direction[i]);
    editor.edit((doc) => moveNode(doc, name, viewport.toPanel(at)), event.repeat);
  } else if (direction) selectTowards(editor, direction);
  else if (key === "n") {
    const at = viewport.toPanel(freePlace(editor));
    editor.edit((doc) => {
      const added = addNode(doc, at);
      if (event.shiftKey && name) doc.edges.push([name, added]);
      editor.selected = nodeId(added);
    });
  } else if (key === "e") nextConnection(editor);
  else if (key === "Escape") {
    editor.source = null;
    editor.select(null);
  } else {
    const command = editor.commands.find((candidate) => candidate.key === key);
    command?.run();
    return Boolean(command);
  }
  return true;
}
