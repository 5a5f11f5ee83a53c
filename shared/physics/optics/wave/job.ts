import type { Vec3 } from '../../../core/vector';
import type { OpticalMaterial } from '../indices';
import type { MicroscopeSettings } from '../settings';

/** An order above its equilibrium value counts up to this multiple of it. */
export const LARGEST_ORDER_SHARE = 2;

/** The cell on the columns that carry the light. It is periodic in x and y. */
export interface WaveSpecimen {
  /** Columns along x and y, and samples along z. */
  readonly counts: Vec3;
  /** In metres. */
  readonly size: Vec3;
  /** The director, x fastest, times the root of the order's share of its full value. It is zero in solids. */
  readonly axes: Float32Array;
}

/** All that a picture by wave optics depends on. Plain data, so it can cross to another thread. */
export interface WaveJob {
  readonly specimen: WaveSpecimen;
  readonly material: OpticalMaterial;
  readonly settings: MicroscopeSettings;
}

/** The complex amplitudes polarised along x and along y in each column, real and imaginary parts interleaved. */
export type LightField = readonly [x: Float64Array, y: Float64Array];

/** The x and y of a plane wave's direction in air. They are the same multiples of the wavenumber in every layer. */
export type Direction = readonly [x: number, y: number];

export const lightField = (columns: number): LightField => [
  new Float64Array(2 * columns),
  new Float64Array(2 * columns),
];
