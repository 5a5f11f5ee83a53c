import { walls } from '../staggered-cells';

export const HEAD = { version: 1, model: 'director-flow' };

/** The square (−1, 1)², which lies here at (0, 2)². */
export const square = (cells: number) => ({
  ...HEAD,
  grid: { cells: [cells, cells, 1], spacing: 2 / cells },
  boundaries: { x: walls(), y: walls() },
});

export const SWIRL = { angle: 'pi / 2 - 2 * pi * (cos(x - 1) - sin(y - 1))' };

/** θ = size × cos πx in a unit gap, which decays without any flow. */
export const cosineMode = (size: number, scheme: object) => ({
  ...HEAD,
  grid: { cells: [64, 2, 1], spacing: 1 / 64 },
  boundaries: { x: walls(), y: walls() },
  initial: { angle: `${size} * cos(pi * x)` },
  scheme,
  run: { duration: 0.1, frames: 1 },
});

export const DECAYED = 0.372708;
