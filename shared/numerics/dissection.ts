/** One step of the elimination: a dense matrix on `nodes`, of which the first `pivots` appear in no later front. */
export interface Front {
  readonly nodes: Int32Array;
  readonly pivots: number;
  /** The elements that it takes in. Without any, it joins the last two fronts that are still waiting. */
  readonly elements: readonly number[];
}

const LEAF_ELEMENTS = 4;
const LEAF_NODES = 30;
const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
] as const;

/**
 * Nested dissection of a plane mesh, in the order of elimination. Each element lists its nodes, with −1 for none, and
 * has two coordinates in `centres`. Of four ways to halve a part, the one that cuts the fewest nodes is taken.
 */
export function dissect(elements: readonly Int32Array[], centres: Float64Array, nodeCount: number): Front[] {
  const [uses, seen, marks] = [0, 1, 2].map(() => new Int32Array(nodeCount));
  for (const nodes of elements) for (const node of nodes) if (node >= 0) uses[node]++;
  let mark = 0;
  const fronts: Front[] = [];

  const cutOf = (order: Int32Array, half: number): number => {
    let cut = 0;
    mark++;
    for (let at = 0; at < order.length; at++) {
      const nodes = elements[order[at]];
      for (let a = 0; a < nodes.length; a++) {
        if (nodes[a] < 0) continue;
        if (at < half) marks[nodes[a]] = mark;
        else if (marks[nodes[a]] === mark) cut++;
      }
    }
    return cut;
  };

  /** Takes nodes, each with the number of its uses so far, and gives those that are used elsewhere too. */
  const close = (pairs: readonly number[], own: readonly number[]): number[] => {
    const nodes: number[] = [];
    for (let at = 0; at < pairs.length; at += 2) {
      if (seen[pairs[at]] === 0) nodes.push(pairs[at]);
      seen[pairs[at]] += pairs[at + 1];
    }
    const [inner, outer] = [
      nodes.filter((node) => seen[node] === uses[node]),
      nodes.filter((node) => seen[node] < uses[node]),
    ];
    fronts.push({ nodes: Int32Array.from(inner.concat(outer)), pivots: inner.length, elements: own });
    const open: number[] = [];
    for (const node of outer) open.push(node, seen[node]);
    for (const node of nodes) seen[node] = 0;
    return open;
  };

  const inFirst = new Uint8Array(elements.length);
  const visit = (orders: readonly Int32Array[]): number[] => {
    const [part] = orders;
    if (
      part.length === 1 ||
      (part.length <= LEAF_ELEMENTS && part.reduce((all, e) => all + elements[e].length, 0) <= LEAF_NODES)
    ) {
      const pairs: number[] = [];
      for (const element of part) for (const node of elements[element]) if (node >= 0) pairs.push(node, 1);
      return close(pairs, [...part]);
    }
    const half = part.length >> 1;
    const cuts = orders.map((order) => cutOf(order, half));
    orders[cuts.indexOf(Math.min(...cuts))].forEach((element, at) => {
      inFirst[element] = Number(at < half);
    });
    const [first, second] = [1, 0].map((side) =>
      orders.map((order) => order.filter((element) => inFirst[element] === side)),
    );
    return close(visit(first).concat(visit(second)), []);
  };

  visit(
    DIRECTIONS.map(([x, y]) => {
      // The slight turn orders the elements of one row, so that a cut through it has a single step.
      const places = elements.map((_, e) => (x - 1e-4 * y) * centres[2 * e] + (y + 1e-4 * x) * centres[2 * e + 1]);
      return Int32Array.from(elements.keys()).sort((a, b) => places[a] - places[b]);
    }),
  );
  return fronts;
}
