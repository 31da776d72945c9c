// What stands beside the picture: pseudocode, the frame's table and meter, and the legend.
import { button, html } from "./dom.js";
import { build, plain } from "./explaining/text.js";
import { clamp } from "./geometry.js";
import { swatch } from "./glyphs.js";

export function codeBlock(story, line) {
  const lines = (story.code ?? []).map((text, i) =>
    html("li", { "aria-current": i === line && "step" }, ...build(text)),
  );
  return lines.length
    ? html("div", { class: "code" }, html("h2", {}, story.title), html("ol", {}, ...lines))
    : "";
}

/** `actor(action)` gives the function that takes a row's action, if there is one. */
export function tableBlock(look, table, actor = () => null) {
  if (!table) return "";
  const actions = table.rows.some((row) => actor(row.action));
  const row = ({ cells, keys = [], on, tint, action }) =>
    html(
      "tr",
      { class: on && "on", "data-keys": keys.join(" ") || false, tabindex: keys.length > 0 && 0 },
      ...cells.map((cell, i) => {
        const dot =
          !i && tint && html("i", { style: `background:var(--${look.roles[tint].fill})` });
        return html("td", {}, dot, ...build(cell, false));
      }),
      actor(action) &&
        html(
          "td",
          {},
          button(action[0], () => actor(action)(action), {
            class: "small",
            "aria-label": `${action[0]} ${plain(cells[0])}`,
          }),
        ),
    );
  const heads = (table.head ?? []).map((text) =>
    html("th", { scope: "col" }, ...build(text, false)),
  );
  const content = html(
    "table",
    { "data-testid": "table" },
    table.title && html("caption", {}, table.title),
    heads.length > 0 && html("thead", {}, html("tr", {}, ...heads, actions && html("td"))),
    html("tbody", {}, ...table.rows.map(row)),
  );
  return html(
    "div",
    { class: "table", tabindex: 0, role: "group", "aria-label": "Table" },
    content,
  );
}

export function meterBlock(look, meter) {
  if (!meter) return "";
  const mark =
    (kind) =>
    ([value, text], i) => {
      const share = clamp((value - meter.low) / (meter.high - meter.low), 0, 1);
      const style = `left:${100 * share}%;--row:${(meter.ticks?.length ?? 0) > 2 ? i % 2 : 0}`;
      return html("span", { class: kind, style }, text);
    };
  const parts = (meter.parts ?? []).map(([size, role]) => {
    const style = `flex:${size};background:var(--${look.roles[role].fill})`;
    return html("span", { class: role === "focus" ? "part on" : "part", style });
  });
  return html(
    "div",
    { class: "meter", "data-testid": "meter" },
    html("div", { class: "bar" }, ...parts),
    ...(meter.ticks ?? []).map(mark("tick")),
    meter.needle && mark("needle")(meter.needle, 0),
  );
}

/** One entry for each role among `items`; `names` renames some. */
export function legendEntries(look, items, names = {}) {
  const types = new Map(items.map((item) => [item.role, item.type]));
  const entries = new Map();
  for (const [name, role] of Object.entries(look.roles)) {
    const text = names[name] ?? role.legend;
    if (!types.has(name) || !text || entries.has(text)) continue;
    entries.set(text, html("li", {}, swatch(look, types.get(name), role), text));
  }
  return [...entries.values()];
}
