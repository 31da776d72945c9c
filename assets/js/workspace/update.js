// What the server sends in the middle of a run: a newer answer, and perhaps a file or parcels.
import { exportDialog } from "../exporting/dialog.js";
import { download } from "../keeping/download.js";
import { deliverParcel, theChannel } from "./tab.js";

let lastFile = 0; // Streamlit calls a component again when the theme changes

/**
 * @typedef {object} Update
 * @property {import("./channel.js").Answer} answer
 * @property {import("../keeping/download.js").File} [file]
 * @property {import("../exporting/dialog.js").Preview} [preview]
 * @property {import("../what-if/difference.js").Difference} [difference]
 * @property {import("../player/component.js").Data[]} [stories] Sent ahead of time.
 * @property {number} at When it was sent.
 */

/** @param {{ data: Update }} component */
export default function updateComponent({ data: { answer, file, preview, difference, stories, at } }) {
  theChannel().receive(answer);
  if (preview) exportDialog().show(preview);
  if (difference) deliverParcel("difference", difference);
  if (stories) deliverParcel("stories", stories);
  if (!file || at === lastFile) return;
  lastFile = at;
  download(file);
}
