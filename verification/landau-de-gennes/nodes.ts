import { type Matrix, matrixOf, tensor } from '../../shared/core/tensor';
import { NodeLattice } from '../../shared/solvers/nodes/mesh';
import type { CaseRun } from '../case';

export const HEAD = { version: 1, model: 'landau-de-gennes' };

/** Q at the node (i, j) of a flat grid, at the end of the run. */
export function nodeMatrix({ arrays: { q }, plan }: CaseRun, i: number, j: number): Matrix {
  const lattice = new NodeLattice(plan.grid);
  const node = lattice.node(i, j, 0);
  const planar = q.length === 2 * lattice.size;
  return matrixOf(tensor((c) => (!planar ? q[5 * node + c] : c === 1 || c === 2 ? q[2 * node + c - 1] : 0)));
}

/** The L² norm of a difference, by the trapezoidal rule on the nodes of `run`. The reference may be on a finer square. */
export function distance(
  run: CaseRun,
  reference: CaseRun,
  read: (run: CaseRun, i: number, j: number) => readonly number[],
): number {
  const { cells, spacing } = run.plan.grid;
  const ratio = reference.plan.grid.cells[0] / cells[0];
  let sum = 0;
  for (let j = 0; j <= cells[1]; j++) {
    for (let i = 0; i <= cells[0]; i++) {
      const exact = read(reference, ratio * i, ratio * j);
      const weight = (i % cells[0] === 0 ? 0.5 : 1) * (j % cells[1] === 0 ? 0.5 : 1);
      for (const [at, value] of read(run, i, j).entries()) sum += weight * (value - exact[at]) ** 2;
    }
  }
  return spacing * Math.sqrt(sum);
}

export const entry = (row: number, column: number) => (run: CaseRun, i: number, j: number) => [
  nodeMatrix(run, i, j)[row][column],
];
