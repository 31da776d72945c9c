// Export for a picture that is no step of a story. `cacap_core/export/drawn.py` says what it takes.
import { button } from "../dom.js";
import { theChannel } from "../workspace/tab.js";
import { exportDialog } from "./dialog.js";

/** @param {() => object} drawn What is on screen. */
export function exportButton(drawn) {
  const open = () => {
    const shown = drawn();
    exportDialog().open((wanted) => theChannel().send("export", { ...wanted, drawn: shown }), false);
  };
  return button("Export", open, { title: "Save this picture as SVG, PNG or TikZ" });
}
