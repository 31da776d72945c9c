// What the reader can do on a frame without a server. An activity has:
//   accepts(id)  whether a click on that item is for it
//   click(id)    with null for "Start again"
//   view()       the caption, reason and patch that replace the frame's, or null
//   choices      buttons for the same clicks, or null
import { Colouring } from "./colouring.js";
import { Cuts } from "./cuts.js";
import { Mending } from "./network.js";

export const ACTIVITIES = { mending: Mending, colouring: Colouring, cuts: Cuts };
