import type { Field } from '../../core/frame';
import type { Vec3 } from '../../core/vector';
import { add, dot, length, normalise, scale, vectorAt } from '../../core/vector';
import { fitToCellMeans } from '../../solvers/nodes/from-cells';
import type { NodeLattice } from '../../solvers/nodes/mesh';

/** A director is the direction of a mean, whose length the file does not give. Each round takes it from the last. */
const ROUNDS = 40;
const ROUND_WORK = 2e6;

/** An import makes signs agree, which round a defect of a vector they do not. This starts again from the cells' own. */
function keepSigns(
  n: Float64Array,
  fixed: Uint8Array,
  corners: Int32Array,
  directorAt: (corner: number) => Vec3,
): void {
  const sums = new Float64Array(n.length);
  for (const [at, node] of corners.entries()) sums.set(add(vectorAt(sums, node), directorAt(at)), 3 * node);
  for (const [node, isFixed] of fixed.entries()) {
    if (!isFixed && length(vectorAt(sums, node)) > 1e-9) n.set(normalise(vectorAt(sums, node)), 3 * node);
  }
}

/** Sets the free nodes so that `fieldsOf` gives back the order and the director that it wrote for the cells. */
export function takeOwnOutput(
  { s, n }: { readonly s: Float64Array; readonly n: Float64Array },
  fixed: Uint8Array,
  lattice: NodeLattice,
  saved: { readonly director: Field['data']; readonly order: Field['data'] },
  headless: boolean,
): void {
  const all = Int32Array.from(saved.order.keys());
  fitToCellMeans(s, fixed, { components: 1, corners: lattice.cornersOf(all), means: Float64Array.from(saved.order) });
  for (let node = 0; node < s.length; node++) s[node] = Math.max(-0.5, Math.min(1, s[node]));

  const cells = all.filter((cell) => length(vectorAt(saved.director, cell)) > 0);
  const corners = lattice.cornersOf(cells);
  const perCell = corners.length / cells.length;
  if (!headless) keepSigns(n, fixed, corners, (at) => vectorAt(saved.director, cells[Math.floor(at / perCell)]));
  const rounds = Math.max(2, Math.min(ROUNDS, ROUND_WORK / corners.length));
  for (let round = 0; round < rounds; round++) {
    const weights = new Float64Array(corners.length);
    const lengths = new Float64Array(cells.length);
    for (const [at, node] of corners.entries()) {
      const cell = Math.floor(at / perCell);
      const along = dot(vectorAt(saved.director, cells[cell]), vectorAt(n, node));
      weights[at] = Math.abs(s[node]) * (headless && along < 0 ? -1 : 1);
      lengths[cell] += (weights[at] * along) / perCell;
    }
    const means = new Float64Array(3 * cells.length);
    for (const [at, cell] of cells.entries())
      means.set(scale(vectorAt(saved.director, cell), Math.abs(lengths[at])), 3 * at);
    fitToCellMeans(n, fixed, { components: 3, corners, weights, means }, rounds);
    for (let node = 0; node < s.length; node++) n.set(normalise(vectorAt(n, node)), 3 * node);
  }
}
