// The activities that have a right answer. Beside what `activities/index.js` lists, a task has:
//   solved    whether the reader has found the answer
//   reveal()  shows it
//   view()    with a `tone` of "hint" or "right", once there is a verdict
import { Buy, Connect } from "./buying.js";
import { Choose } from "./choose.js";
import { Violated } from "./cut.js";
import { Typed } from "./number.js";

export const TASKS = { choose: Choose, number: Typed, buy: Buy, connect: Connect, cut: Violated };
