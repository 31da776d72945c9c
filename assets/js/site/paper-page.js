// The index of the paper on a static site. Each entry opens on an example of the gallery.
import { addMathFont } from "../explaining/font.js";
import { PaperIndex } from "../paper/index.js";
import { complain, load, shared } from "./loading.js";

export function paperPage() {
  addMathFont(shared.font);
  const index = new PaperIndex(document.querySelector("main") ?? document.body);
  /** @param {import("../paper/index.js").Entry} entry */
  const linkOf = ({ example, story, step, clicks }) => {
    const query = new URLSearchParams({ step, ...(clicks && { clicks: JSON.stringify(clicks) }) });
    return { href: `stories/${example}/${story}.html?${query}` };
  };
  load("paper").then((entries) => {
    index.show(entries, linkOf);
    index.goTo(new URLSearchParams(location.search).get("entry") ?? "");
  }, complain);
}
