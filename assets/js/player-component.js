// The player inside Streamlit. The server hears of clicks on actions, and never of steps.
import { measureRoomAbove } from "./fitting/room.js";
import { Player } from "./player.js";

const ADDRESS_CHECK = 400; // milliseconds
const ACTIONS_KEPT = 50;

/** Keep `step` in the address. Streamlit rewrites the address too, so it is checked again. */
function keepAddress(player, page) {
  const address = new URL(location.href);
  const step = player.timeline.index ? String(player.timeline.index + 1) : null;
  if (address.pathname !== page || address.searchParams.get("step") === step) return;
  if (step) address.searchParams.set("step", step);
  else address.searchParams.delete("step");
  history.replaceState(history.state, "", address);
}

function mountPlayer(parent, data) {
  measureRoomAbove(parent);
  const mount = { actions: [], page: location.pathname };
  // Streamlit may merge fast updates, so each one repeats the recent actions, numbered.
  const act = (action) => {
    const serial = Math.max(Date.now(), (mount.actions.at(-1)?.[0] ?? 0) + 1);
    mount.actions = [...mount.actions.slice(-ACTIONS_KEPT), [serial, ...action]];
    if (action[0] === "pick") mount.wanted = `draw-${action[1] + 1}`;
    mount.send("actions", mount.actions);
  };
  const player = (mount.player = new Player(parent, data, act));
  const listening = new AbortController();
  const sync = () => {
    if (player.root.isConnected) return mount.addressed && keepAddress(player, mount.page);
    player.jump(0);
    listening.abort();
    clearInterval(timer);
    delete parent.cacap;
    player.root.remove();
  };
  const timer = setInterval(sync, ADDRESS_CHECK);
  const { signal } = listening;
  addEventListener("cacap-share", sync, { signal });
  const press = (event) => {
    if (player.root.isConnected && (player.presenting || player.timeline.frames.length > 1)) {
      player.controls.press(event);
    }
  };
  addEventListener("keydown", press, { signal });
  return mount;
}

export default function playerComponent({ data, parentElement, setStateValue }) {
  const mount = (parentElement.cacap ??= mountPlayer(parentElement, data));
  const { player } = mount;
  mount.send = setStateValue;
  mount.addressed = data.addressed;
  player.root.dataset.size = data.size;
  if (mount.story === data.story && mount.place === data.place) return;
  const fresh = mount.place !== data.place;
  const atEnd = !fresh && player.timeline.index > 0 && player.controls.next.disabled;
  const start = fresh ? data.start : (mount.wanted ?? (atEnd ? Infinity : player.timeline.index));
  Object.assign(mount, { story: data.story, place: data.place, wanted: null });
  player.load(JSON.parse(data.story), start, fresh);
}
