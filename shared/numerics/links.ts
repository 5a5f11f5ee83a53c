/** Points of a regular lattice, each linked to its neighbours along the axes. Any subset of a box will do. */
export interface Links {
  readonly size: number;
  /** The first so many points are unknowns. The rest are fixed. */
  readonly free: number;
  /** Slots for each point: backwards, then forwards, along each axis in use. */
  readonly width: number;
  /** The point in each slot, or the point itself where there is none. */
  readonly neighbour: Int32Array;
  /** Three lattice indices for each point. */
  readonly indices: Int32Array;
}

/**
 * out_i = diagonal_i x_i − Σ weight_ij x_j at the free points, and 0 at the fixed ones. Vectors hold one whole
 * component after another.
 */
export function applyLinks(
  { size, free, width, neighbour }: Links,
  diagonal: Float64Array,
  weights: Float64Array,
  x: Float64Array,
  out: Float64Array,
): void {
  for (let first = 0; first < x.length; first += size) {
    for (let i = 0, slot = 0; i < free; i++) {
      let sum = diagonal[i] * x[first + i];
      for (const end = slot + width; slot < end; slot++) sum -= weights[slot] * x[first + neighbour[slot]];
      out[first + i] = sum;
    }
    out.fill(0, first + free, first + size);
  }
}

/** Σ weight_ij |x_i − x_j|², over each link once. */
export function sumOverLinks({ size, width, neighbour }: Links, weights: Float64Array, x: Float64Array): number {
  let sum = 0;
  for (let first = 0; first < x.length; first += size) {
    for (let i = 0; i < size; i++) {
      for (let slot = i * width + 1, end = (i + 1) * width; slot < end; slot += 2) {
        const difference = x[first + i] - x[first + neighbour[slot]];
        sum += weights[slot] * difference * difference;
      }
    }
  }
  return sum;
}

/** Σ |weight_ij| for each point. */
export function linkTotals({ size, width }: Links, weights: Float64Array, out: Float64Array): void {
  for (let i = 0, slot = 0; i < size; i++) {
    let sum = 0;
    for (const end = slot + width; slot < end; slot++) sum += Math.abs(weights[slot]);
    out[i] = sum;
  }
}
