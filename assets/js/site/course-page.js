// The course on a static site. All lessons share one page, so that they share their progress even
// where a browser keeps each file's storage apart.
import { partsOf, readPlace } from "../addresses/place.js";
import { Course } from "../course/course.js";
import { lastLesson } from "../course/progress.js";
import { complain, keepInAddress, load, shared, site, stepInAddress } from "./loading.js";
import { needsApp } from "./notes.js";

export function coursePage() {
  /** @type {(id: string, linked?: boolean) => Promise<void>} */
  const open = async (id, linked = false) => {
    const [step, part] = linked ? ["step", "part"].map(stepInAddress) : [];
    try {
      const lesson = await load(`lessons/${id}`);
      const place = readPlace(linked ? location.search : "");
      course.load(id, lesson, site.lessons, { ...place, step: step ?? (part && `part-${part}`) });
      complain(null);
    } catch (error) {
      complain(/** @type {Error} */ (error));
    }
  };
  const inApp = () => `/lessons?lesson=${course.id}`;
  /** @type {Course} */
  const course = new Course(/** @type {Element} */ (document.querySelector("main")), shared, {
    open,
    reseed: () => needsApp("This instance has come round before. A new one", inApp()),
    act: () => {},
    offered: [],
    needsApp: () => needsApp("Checking this answer", inApp()),
  });
  course.onplace = () => keepInAddress({ lesson: course.id, ...partsOf(course.address), part: null });
  addEventListener("keydown", (event) => course.id && course.press(event));
  const wanted = [new URLSearchParams(location.search).get("lesson"), lastLesson()];
  const known = wanted.find((id) => site.lessons.some((lesson) => lesson.id === id));
  return open(known ?? site.lessons[0].id, true);
}
