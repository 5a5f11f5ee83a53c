/**
 * Hat functions along one axis, on nodes that cut it into equal intervals. With as many nodes as intervals they wrap
 * round, so one of each makes a single function that is 1 everywhere.
 */
export interface CoarseAxis {
  readonly intervals: number;
  readonly nodes: number;
}

/** Sets the channel `to`, in solids too, to P · matrix · Pᵀ · `from`. The columns of P are products of hats, x fastest. */
export interface CoarseSolve {
  readonly axes: readonly [CoarseAxis, CoarseAxis, CoarseAxis];
  readonly matrix: Float64Array;
  readonly from: number;
  readonly to: number;
}

export const UNIFORM_AXIS: CoarseAxis = { intervals: 1, nodes: 1 };

export const nodeCount = (axes: readonly CoarseAxis[]): number => axes.reduce((count, { nodes }) => count * nodes, 1);

/** For each cell along an axis: the two nodes round its centre, and the value there of the upper one's hat. */
export interface Hats {
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly share: Float64Array;
}

export function hatsAlong({ intervals, nodes }: CoarseAxis, cells: number): Hats {
  const positions = Float64Array.from({ length: cells }, (_, cell) => ((cell + 0.5) * intervals) / cells);
  const lower = Int32Array.from(positions, Math.floor);
  return {
    lower,
    upper: lower.map((node) => (node + 1) % nodes),
    share: positions.map((position, cell) => position - lower[cell]),
  };
}
