// The course inside Streamlit. The server sends one lesson at a time, and no step waits for it.
import { placeQuery, readPlace, tidyOf, tidyWord } from "../addresses/place.js";
import { exportDialog } from "../exporting/dialog.js";
import { measureRoomAbove } from "../fitting/room.js";
import { listenForSteps } from "../workspace/keys.js";
import { mounted, theChannel } from "../workspace/tab.js";
import { Course } from "./course.js";
import { lastLesson } from "./progress.js";

/**
 * @typedef {object} Data
 * @property {string} id
 * @property {boolean} named Whether the document has chosen that lesson.
 * @property {string} place The key of the view under which the place is kept.
 * @property {string} lesson As JSON.
 * @property {{ id: string, title: string }[]} lessons
 * @property {import("./course.js").Verdict | null} verdict
 */

export default mounted((parent, /** @type {Data} */ first, removed) => {
  measureRoomAbove(parent);
  const channel = theChannel();
  /** @type {Data | undefined} */
  let loaded;
  /** @type {Course} */
  const course = new Course(parent, /** @type {any} */ (first), {
    open: (lesson) => channel.send("show", { lesson }),
    reseed: () => channel.flush(),
    act: (step, [name, ...values]) => {
      if (name === "check") channel.flush();
      else if (name === "pick") channel.send("lesson-pick", course.id, step, ...values);
      else if (name === "export") exportDialog().open((wanted) => channel.send(name, { ...wanted, ...values[0] }, step), true);
      else if (name === "open") channel.send("follow", ...values, step);
    },
    offered: ["export", "pick", "open"],
  });
  course.onplace = () => {
    if (loaded) channel.show(loaded.place, placeQuery(course.address));
    channel.show("tidy", tidyWord(course.tidy));
  };
  listenForSteps((event) => course.press(event), () => course.root.isConnected && Boolean(loaded), removed);
  removed.addEventListener("abort", () => (course.onplace = () => {}));
  return (data) => {
    // A reader who comes back without naming a lesson goes on with the last one.
    const last = data.named || loaded ? undefined : data.lessons.find(({ id }) => id === lastLesson());
    if (last && last.id !== data.id) {
      if (channel.isSettled) channel.send("show", { lesson: last.id });
      return;
    }
    if (loaded?.lesson !== data.lesson || loaded.place !== data.place) {
      loaded = data;
      course.tidy = tidyOf(channel.view("tidy"));
      course.load(data.id, JSON.parse(data.lesson), data.lessons, readPlace(channel.view(data.place)));
    }
    if (data.verdict) course.checked(data.verdict);
  };
});
