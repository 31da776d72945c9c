// The editor inside Streamlit. Every edit sends the whole document, so none can be lost.
// `epoch` changes when the server replaces the document; until then the browser's copy leads.
import { History } from "./drawing.js";
import { Outbox } from "./editing/outbox.js";
import { Editor } from "./editor.js";
import { measureRoomAbove } from "./fitting/room.js";

function mountEditor(parent, data) {
  measureRoomAbove(parent);
  const mount = { outbox: new Outbox(data.editsKept) };
  // Undo reaches back across page switches.
  const history = ((window.cacapHistories ??= {})[data.lab] ??= new History());
  mount.editor = new Editor(parent, data, history, (doc) => {
    mount.editor.root.dataset.settled = "false";
    window.cacapSendDrawing({ edits: mount.outbox.add(doc), epoch: mount.epoch, lab: data.lab });
  });
  return mount;
}

export default function editorComponent({ data, parentElement }) {
  const mount = (parentElement.cacap ??= mountEditor(parentElement, data));
  const { editor } = mount;
  editor.overlay = data.overlay;
  const replaced = mount.epoch !== data.epoch;
  mount.epoch = data.epoch;
  // A restarted server knows only the address, so edits made while it was away are sent again.
  const unsent = mount.workspace !== data.workspace && editor.root.dataset.settled === "false";
  mount.workspace = data.workspace;
  if (replaced && unsent) editor.changed(editor.doc);
  else if (replaced) {
    mount.outbox.clear();
    editor.open(data.doc);
  } else editor.draw();
  mount.outbox.confirm(data.serial);
  editor.root.dataset.settled = String(mount.outbox.settled);
}
