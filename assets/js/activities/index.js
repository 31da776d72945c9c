// What the reader can do on a frame without a server. An activity has:
//   accepts(id)  whether a click on that item is for it
//   click(id)    with null for "Start again"
//   view()       the caption, reason, figure and patch that replace the frame's, or null
//   choices      buttons for the same clicks, or null
//   control      perhaps an element to stand below the figure
import { Colouring } from "./colouring.js";
import { Connecting } from "./connecting.js";
import { Cuts } from "./cuts.js";
import { Mending } from "./network.js";
import { Sweep } from "./sweep.js";

export const ACTIVITIES = { mending: Mending, connecting: Connecting, colouring: Colouring, cuts: Cuts, sweep: Sweep };
