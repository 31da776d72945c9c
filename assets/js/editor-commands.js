// What can be done to the editor's selection. Each command is a button, and has a key.
import { copySubtree, joins, removeNode, toggleName } from "./drawing.js";

function nodeCommands(editor, name) {
  const { doc, lab } = editor;
  const tree = doc.problem === "witness";
  const leaf = doc.edges.filter((pair) => pair.includes(name)).length < 2;
  const flip = (list) => () => editor.edit((next) => toggleName(next, list, name));
  const root = editor.overlay.root ?? doc.nodes[0];
  const copied = doc.nodes.includes(editor.copied) && doc.nodes.includes(root) && editor.copied;
  const source = doc.nodes.includes(editor.source) && editor.source !== name && editor.source;
  return [
    editor.canRename && { key: "F2", label: "Rename", run: () => editor.rename(name) },
    source
      ? { key: "c", label: `Connect to ${source}`, run: () => editor.connect(source, name) }
      : {
          key: "c",
          label: "Connect…",
          run: () => editor.remember("source", name, "Select the other end, then press C again."),
        },
    doc.problem === "steiner" && {
      key: "t",
      label: "Terminal",
      on: doc.terminals.includes(name),
      run: flip("terminals"),
    },
    tree && !leaf && { key: "t", label: "Final", on: doc.final.includes(name), run: flip("final") },
    tree &&
      leaf && {
        key: "r",
        label: "Make root",
        run: () => editor.edit((next) => (next.root = name)),
      },
    lab &&
      name !== root && {
        key: "x",
        label: "Repeat × 4",
        run: () => editor.host.repeat(name),
      },
    lab &&
      !leaf && {
        key: "y",
        label: "Copy subtree",
        run: () => editor.remember("copied", name, "Select a node, and paste the subtree onto it."),
      },
    lab &&
      copied && {
        key: "p",
        label: `Paste below ${name}`,
        run: () => editor.edit((next) => copySubtree(next, root, copied, name)),
      },
    { key: "Delete", label: "Delete", run: () => editor.edit((next) => removeNode(next, name)) },
  ];
}

function pairCommands(editor, { list, index }) {
  const { doc } = editor;
  const pair = doc[list][index];
  const other = list === "edges" ? "links" : "edges";
  const marked = doc.marks.some((mark) => joins(mark, ...pair));
  const mark = (next) => {
    next.marks = marked ? next.marks.filter((old) => !joins(old, ...pair)) : [...next.marks, pair];
  };
  const convert = (next) => {
    next[list].splice(index, 1);
    if (other === "edges" || !next.links.some((link) => joins(link, ...pair)))
      next[other].push(pair);
  };
  return [
    editor.buysLinks && {
      key: "t",
      label: other === "links" ? "Make it a link" : "Make it an edge",
      run: () => editor.edit(convert),
    },
    editor.lab &&
      list === "edges" && {
        key: "m",
        label: "Mark this child",
        on: marked,
        run: () => editor.edit(mark),
      },
    {
      key: "Delete",
      label: "Delete",
      run: () => editor.edit((next) => next[list].splice(index, 1)),
    },
  ];
}

/** The commands for a selected item, each {key, label, run} and perhaps `on`. */
export function commandsFor(editor, item) {
  if (!item) return [];
  return (
    item.type === "node" ? nodeCommands(editor, item.name) : pairCommands(editor, item)
  ).filter(Boolean);
}
