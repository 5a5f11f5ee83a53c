/** Projections for a factorisation by nested dissection, from the numbers of nodes and of fields at each. */
export const factorBytes = (nodes: number, fields: number): number =>
  nodes * (40 * fields ** 2 * Math.log2(nodes + 1) + 1000);

export const newtonSeconds = (nodes: number, fields: number): number =>
  nodes * fields * (8e-6 + 4e-9 * fields ** 2 * Math.sqrt(nodes));
