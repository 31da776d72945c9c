// What a failure does to a network with bought links, by the definition.

/**
 * A failure that splits the bare network. `piece[v]` is the piece of node v, or -1 if v fails.
 * @typedef {{ piece: number[] }} Failure
 */

/**
 * The piece of each node once the links have joined what they can. Pieces count from 0.
 * @param {Failure} failure
 * @param {number[][]} links The two ends of each.
 * @returns {number[]}
 */
export function piecesLeft({ piece }, links) {
  let now = piece;
  for (const [u, v] of links) {
    const [kept, merged] = [now[u], now[v]];
    if (kept >= 0 && merged >= 0 && kept !== merged) {
      now = now.map((own) => (own === merged ? kept : own));
    }
  }
  const order = [...new Set(now.filter((own) => own >= 0))];
  return now.map((own) => order.indexOf(own));
}

/**
 * @param {Failure} failure
 * @param {number[][]} links
 */
export function stillSplits(failure, links) {
  return piecesLeft(failure, links).includes(1);
}
