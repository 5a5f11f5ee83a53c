import type { Profile } from '../core/frame';
import { cellCount, forEachCell, type Grid } from '../core/grid';
import { Q_COMPONENTS } from '../core/tensor';
import type { Vec3 } from '../core/vector';
import { fourierTransform } from '../numerics/fourier/grid-transform';

export interface Correlation {
  /** Where the correlation falls to ½, or the furthest distance measured if it never does; and 1/√⟨k²⟩. */
  readonly lengths: { readonly correlationLength: number; readonly structureLength: number };
  /** The correlation against distance, and the structure factor against wavelength, each averaged over directions. */
  readonly profiles: readonly [Profile, Profile];
}

/** Σ |Q(k)|², as complex numbers. Two components share a transform: the sum at k and −k is the same as if they did not. */
function powerSpectrum(q: ArrayLike<number>, grid: Grid): Float64Array {
  const cells = cellCount(grid);
  const power = new Float64Array(2 * cells);
  const wave = new Float64Array(2 * cells);
  for (let first = 0; first < Q_COMPONENTS; first += 2) {
    for (let cell = 0; cell < cells; cell++) {
      wave[2 * cell] = q[Q_COMPONENTS * cell + first];
      wave[2 * cell + 1] = first + 1 < Q_COMPONENTS ? q[Q_COMPONENTS * cell + first + 1] : 0;
    }
    fourierTransform(wave, grid.cells);
    for (let cell = 0; cell < cells; cell++) power[2 * cell] += wave[2 * cell] ** 2 + wave[2 * cell + 1] ** 2;
  }
  return power;
}

/** Visits each real part with its distance from the origin of the wrapped box, where a step along an axis is `steps`. */
function forEachRadius(
  data: Float64Array,
  grid: Grid,
  steps: Vec3,
  visit: (radius: number, value: number) => void,
): void {
  const along = (axis: number, index: number): number => (steps[axis] * Math.min(index, grid.cells[axis] - index)) ** 2;
  forEachCell(grid, (cell, i, j, k) => visit(Math.sqrt(along(0, i) + along(1, j) + along(2, k)), data[2 * cell]));
}

/** The mean radius and the mean value in each shell one step thick, out to half the longest side. */
function shellMeans(data: Float64Array, grid: Grid, steps: Vec3): { radius: number; value: number }[] {
  const shells = Array.from({ length: (Math.max(...grid.cells) >> 1) + 1 }, () => ({ count: 0, radius: 0, value: 0 }));
  forEachRadius(data, grid, steps, (radius, value) => {
    const shell = shells[Math.round(radius)];
    if (!shell) return;
    shell.count++;
    shell.radius += radius;
    shell.value += value;
  });
  return shells.map(({ count, radius, value }) => ({ radius: radius / count, value: value / count }));
}

/** The correlation ⟨Q(x):Q(x + r)⟩/⟨Q:Q⟩ and its transform. The box is taken as periodic. */
export function correlationOf(q: ArrayLike<number>, grid: Grid): Correlation {
  const { cells, spacing } = grid;
  const longest = Math.max(...cells);
  const waveSteps: Vec3 = [longest / cells[0], longest / cells[1], longest / cells[2]];
  const power = powerSpectrum(q, grid);
  let [total, squares] = [Number.MIN_VALUE, 0];
  forEachRadius(power, grid, waveSteps, (waves, value) => {
    total += value;
    squares += value * waves ** 2;
  });
  const spectrum = shellMeans(power, grid, waveSteps).slice(1).reverse();
  fourierTransform(power, cells);
  const curve = shellMeans(power, grid, [1, 1, 1]).map(({ radius, value }) => ({ radius, value: value / total }));
  const past = curve.findIndex(({ value }) => value < 0.5);
  const [near, far] = [curve[past - 1], curve[past]];
  const half =
    past > 0
      ? near.radius + ((far.radius - near.radius) * (near.value - 0.5)) / (near.value - far.value)
      : curve.at(past)?.radius;
  return {
    lengths: {
      correlationLength: (half ?? 0) * spacing,
      structureLength: longest * spacing * Math.min(1, Math.sqrt(total / squares) / (2 * Math.PI)),
    },
    profiles: [
      {
        name: 'Correlation of Q',
        unit: '',
        distance: curve.map(({ radius }) => radius * spacing),
        values: curve.map(({ value }) => value),
      },
      {
        name: 'Structure factor, by wavelength',
        unit: '',
        distance: spectrum.map(({ radius }) => (longest * spacing) / radius),
        values: spectrum.map(({ value }) => value / total),
      },
    ],
  };
}
