import type { Field } from '../../core/frame';
import type { Q } from '../../core/tensor';
import { project } from '../../core/tensor';
import type { Vec3 } from '../../core/vector';
import { vectorAt } from '../../core/vector';
import type { BulkPotential } from '../../physics/order/potentials/potential';
import { fitToCellMeans } from '../../solvers/nodes/from-cells';
import type { Mesh } from '../../solvers/nodes/mesh';

const ROUNDS = 50;
const SHRINKING = 0.98;
const MOST_CUTS = 100;

interface Layout {
  readonly mesh: Mesh;
  readonly components: readonly number[];
  readonly potential: BulkPotential;
  /** 1 at the nodes that are to stay as they are. */
  readonly fixed: Uint8Array;
}

/**
 * Sets the free nodes so that `fieldsOf` gives back the tensors that it wrote for the cells, as nine entries each. Where
 * the potential would not admit a node's new value, it is made smaller and the others are fitted again.
 */
export function takeOwnOutput(
  values: Float64Array,
  { mesh, components, potential, fixed }: Layout,
  saved: Field['data'],
): void {
  const { lattice } = mesh;
  const width = components.length;
  const tensorOf = (cell: number): Q =>
    project([0, 1, 2].map((row) => vectorAt(saved, 3 * cell + row)) as [Vec3, Vec3, Vec3]);
  const cells = mesh.cells.filter((cell) => tensorOf(cell).some(Boolean));
  if (cells.length === 0) return;
  const means = new Float64Array(width * cells.length);
  for (const [at, cell] of cells.entries()) {
    const q = tensorOf(cell);
    means.set(
      components.map((i) => q[i]),
      width * at,
    );
  }
  const corners = lattice.cornersOf(cells);
  const [q, gradient, hessian] = [5, 5, 25].map((size) => new Float64Array(size));
  const admits = (value: Float64Array): boolean => {
    for (const [at, i] of components.entries()) q[i] = value[at];
    return Number.isFinite(potential.evaluate(q, gradient, hessian));
  };
  for (let round = 0, cutShort = true; cutShort && round < ROUNDS; round++) {
    const fitted = values.slice();
    fitToCellMeans(fitted, fixed, { components: width, corners, means }, 1 + round);
    cutShort = false;
    for (const node of mesh.nodes) {
      const value = fitted.subarray(width * node, width * (node + 1));
      // A smaller tensor of the same shape lies further inside the potential's range.
      for (let cut = 0; cut < MOST_CUTS && !admits(value); cut++) {
        for (let part = 0; part < width; part++) value[part] *= SHRINKING;
        cutShort = true;
      }
      if (admits(value)) values.set(value, width * node);
    }
  }
}
