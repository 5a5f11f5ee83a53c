import type { LinearSystem } from '../../numerics/conjugate-gradients';
import { ConjugateGradients } from '../../numerics/conjugate-gradients';

/** About a second's work. The smooth part of a field, which is nearly all of it, settles in a few iterations. */
const WORK = 2e8;
const ITERATIONS = { least: 20, most: 2000 };
const DAMPING = 1e-5;

/** Cells whose means are known, with the nodes at their corners and the weight of each. */
export interface CellMeans {
  readonly components: number;
  readonly corners: Int32Array;
  readonly weights?: Float64Array;
  /** For each cell, `components` numbers. */
  readonly means: Float64Array;
}

/**
 * Changes the values at the nodes that are not `fixed` by as little as makes their means over the cells those given.
 * Interpolating the means would smooth the field a second time. `fits` says how many such calls share the work.
 */
export function fitToCellMeans(
  values: Float64Array,
  fixed: Uint8Array,
  { components, corners, weights, means }: CellMeans,
  fits = 1,
): void {
  const perCell = (corners.length * components) / means.length;
  const transfer = (nodes: Float64Array, cells: Float64Array, toNodes: boolean): void => {
    (toNodes ? nodes : cells).fill(0);
    for (let at = 0; at < corners.length; at++) {
      if (toNodes && fixed[corners[at]]) continue;
      const weight = (weights?.[at] ?? 1) / perCell;
      const node = components * corners[at];
      const cell = components * Math.floor(at / perCell);
      for (let part = 0; part < components; part++) {
        if (toNodes) nodes[node + part] += weight * cells[cell + part];
        else cells[cell + part] += weight * nodes[node + part];
      }
    }
  };
  const cells = new Float64Array(means.length);
  const wanted = new Float64Array(values.length);
  const change = new Float64Array(values.length);
  transfer(values, cells, false);
  transfer(
    wanted,
    cells.map((mean, at) => means[at] - mean),
    true,
  );
  const system: LinearSystem = {
    apply(x, out) {
      transfer(x, cells, false);
      transfer(out, cells, true);
      // Without this, means that the faces contradict would be met by a large checkerboard.
      for (let at = 0; at < out.length; at++) out[at] += DAMPING * x[at];
    },
    precondition: (residual, out) => out.set(residual),
  };
  const affordable = Math.round(WORK / (fits * corners.length * components));
  const maxIterations = Math.max(ITERATIONS.least, Math.min(ITERATIONS.most, affordable));
  new ConjugateGradients().solve(system, wanted, change, { tolerance: 1e-8, maxIterations });
  for (let at = 0; at < values.length; at++) values[at] += change[at];
}
