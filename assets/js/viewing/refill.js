// The legend and the pseudocode seldom change in a step. Left in place, they need no new layout.

/**
 * Like `replaceChildren`, but the first children stay for as long as they equal the new ones.
 * @param {Element} parent
 * @param {Node[]} inert They have no listeners, which a comparison would not see.
 * @param {(Node | string)[]} others They come after those, and are always put in afresh.
 */
export function refill(parent, inert, others = []) {
  const old = [...parent.childNodes];
  let kept = 0;
  while (inert[kept]?.isEqualNode(old[kept] ?? null)) kept++;
  for (const child of old.slice(kept)) child.remove();
  parent.append(...inert.slice(kept), ...others);
}
