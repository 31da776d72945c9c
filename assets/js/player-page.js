// The player on a page of its own, with its story inside the page and no server.
import { Player } from "./player.js";

const pageData = JSON.parse(document.getElementById("story").textContent);
const pagePlayer = new Player(document.querySelector("main"), pageData);
pagePlayer.root.dataset.size = "page";
pagePlayer.load(pageData.story);
addEventListener("keydown", (event) => pagePlayer.controls.press(event));
