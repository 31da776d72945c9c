// The browser's end of the channel, for `test_channel.py`: one call a line in, one report a line out.
import { createInterface } from "node:readline";

import { Channel } from "../../assets/js/workspace/channel.js";

/** @type {any} */
let channel;
/** @type {object[]} */
const posted = [];
/** @type {object[]} */
const cards = [];

createInterface({ input: process.stdin }).on("line", (line) => {
  const [name, ...values] = JSON.parse(line);
  if (name === "open") {
    channel = new Channel(values[0], values[1], (message) => posted.push(message));
    channel.listen((/** @type {object[]} */ fresh) => cards.push(...fresh));
  } else channel[name](...values);
  const { kept, history, isSettled } = channel;
  const report = { kept, history, isSettled, step: channel.view("place test") };
  console.log(JSON.stringify({ ...report, posted: posted.splice(0), cards: cards.splice(0) }));
});
