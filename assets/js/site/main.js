// The one script of a static site. The page's body says what it is.
import { html } from "../dom.js";
import { coursePage } from "./course-page.js";
import { needsApp, withBox } from "./notes.js";
import { paperPage } from "./paper-page.js";
import { storyPage } from "./story-page.js";

const { dataset } = document.body;
const [course, gallery, paper] = document.querySelectorAll("header nav a");
if (dataset.page === "story") storyPage(dataset);
else {
  ({ course, paper }[String(dataset.page)] ?? gallery).ariaCurrent = "page";
  const drawing = withBox("Draw your own", () => [needsApp("Drawing", "/build")]);
  document.querySelector("header")?.append(html("div", { class: "row" }, ...drawing));
  if (dataset.page === "course") coursePage();
  if (dataset.page === "paper") paperPage();
}
