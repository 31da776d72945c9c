// The player on a page of its own, with its story inside the page and no server.
import { Player } from "./player.js";

const pageData = JSON.parse(document.getElementById("story").textContent);
const pagePlayer = new Player(document.querySelector("main"), pageData);
pagePlayer.root.dataset.size = "page";
pagePlayer.pictures.tidy = pageData.tidy ?? undefined;
pagePlayer.depth.wantsSteps = pageData.depth === "steps";
pagePlayer.load(pageData.story, pageData.start);
pagePlayer.replay(pageData.clicks ?? []);
addEventListener("keydown", (event) => pagePlayer.controls.press(event));
