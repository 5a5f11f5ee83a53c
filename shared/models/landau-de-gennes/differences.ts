import type { Mesh } from '../../solvers/nodes/mesh';

/** First derivatives at sample points. Along each axis in use, a sample is a weighted sum of `terms` points' values. */
export interface Differences {
  /** The volume that each sample stands for. */
  readonly volumes: Float64Array;
  readonly terms: number;
  readonly alongAxis: readonly { readonly points: Int32Array; readonly factors: Float64Array }[];
}

/** At the middle of each cell, the mean of the differences along its edges. */
export function cellDifferences({ lattice, corners, fill }: Mesh): Differences {
  const terms = 2 ** lattice.axes.length;
  const size = 2 / terms / lattice.grid.spacing;
  return {
    volumes: fill.map((share) => share * lattice.cellVolume),
    terms,
    alongAxis: lattice.axes.map((_, bit) => ({
      points: corners,
      factors: new Float64Array(corners.length).map((_, at) => ((at >> bit) & 1 ? size : -size)),
    })),
  };
}

/** At each point, centred, or one-sided at a surface. */
export function pointDifferences({ lattice, size, width, neighbour, mass }: Mesh): Differences {
  return {
    volumes: mass,
    terms: 2,
    alongAxis: lattice.axes.map((_, axis) => {
      const points = new Int32Array(2 * size).map((_, at) => neighbour[(at >> 1) * width + 2 * axis + (at & 1)]);
      const factors = new Float64Array(2 * size).map((_, at) => {
        const oneSided = points[at] === at >> 1 || points[at ^ 1] === at >> 1;
        return (at & 1 ? 1 : -1) / ((oneSided ? 1 : 2) * lattice.grid.spacing);
      });
      return { points, factors };
    }),
  };
}

export function differentiate(
  { terms, alongAxis }: Differences,
  axis: number,
  x: Float64Array,
  out: Float64Array,
): void {
  const { points, factors } = alongAxis[axis];
  for (let sample = 0, at = 0; sample < out.length; sample++) {
    let sum = 0;
    for (const end = at + terms; at < end; at++) sum += factors[at] * x[points[at]];
    out[sample] = sum;
  }
}

/** Adds the transpose of `differentiate`, with each sample weighted by its volume. */
export function addTransposed(differences: Differences, axis: number, flux: Float64Array, out: Float64Array): void {
  const { terms, volumes, alongAxis } = differences;
  const { points, factors } = alongAxis[axis];
  for (let sample = 0, at = 0; sample < flux.length; sample++) {
    const amount = volumes[sample] * flux[sample];
    for (const end = at + terms; at < end; at++) out[points[at]] += factors[at] * amount;
  }
}
