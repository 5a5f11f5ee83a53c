import { cellCount, type Grid } from '../core/grid';
import type { Neighbours } from '../core/neighbours';
import type { Directors } from '../core/orientation';
import { AXES } from '../core/vector';
import { fourierTransform } from '../numerics/fourier/grid-transform';
import { faceAngle } from './solid-angles';

interface Waves {
  readonly k: Float64Array;
  readonly cosine: Float64Array;
  readonly sine: Float64Array;
  /** The factor by which averaging over one cell damps the wave. */
  readonly damping: Float64Array;
}

function wavesOf(count: number): Waves {
  const k = Float64Array.from({ length: count }, (_, m) => (2 * Math.PI * (2 * m > count ? m - count : m)) / count);
  return {
    k,
    cosine: k.map((wave) => Math.cos(wave / 2)),
    sine: k.map((wave) => Math.sin(wave / 2)),
    damping: k.map((wave) => (wave === 0 ? 1 : Math.sin(wave / 2) / (wave / 2))),
  };
}

/**
 * Whitehead's integral H = (1/16π²) ∫ A·B, with B_x = n·(∂y n × ∂z n) and so on, and ∇×A = B solved by Fourier transform.
 * It is a whole number for a field without defects whose solitons lie within the box.
 */
export class HopfMeter {
  private readonly flux: Float64Array[];
  private readonly waves: Waves[];

  constructor(
    private readonly grid: Grid,
    private readonly neighbours: Neighbours,
  ) {
    this.flux = AXES.map(() => new Float64Array(2 * cellCount(grid)));
    this.waves = grid.cells.map(wavesOf);
  }

  /** `n` must be oriented. With `share`, only that much counts of the flux through the face at a cell. */
  measure(n: Directors, share?: (cell: number, axis: number) => number): number {
    for (const [axis, flux] of this.flux.entries()) {
      for (let cell = 0; cell < flux.length / 2; cell++) {
        flux[2 * cell] = faceAngle(n, this.neighbours, cell, axis) * (share?.(cell, axis) ?? 1);
        flux[2 * cell + 1] = 0;
      }
      fourierTransform(flux, this.grid.cells);
    }
    return this.helicity() / (16 * Math.PI ** 2 * cellCount(this.grid));
  }

  /** Σ 2k·(a × b)/k² over the waves B = a + ib. */
  private helicity(): number {
    const [x, y, z] = this.waves;
    const [nx, ny, nz] = this.grid.cells;
    const a = new Float64Array(3);
    const b = new Float64Array(3);
    // A square's flux is an average, centred half a cell along the two other axes. Both are undone, up to a common factor.
    const load = (axis: number, cell: number, m: number): void => {
      const { cosine, sine, damping } = this.waves[axis];
      const real = this.flux[axis][2 * cell];
      const imaginary = this.flux[axis][2 * cell + 1];
      a[axis] = (real * cosine[m] - imaginary * sine[m]) * damping[m];
      b[axis] = (real * sine[m] + imaginary * cosine[m]) * damping[m];
    };
    let sum = 0;
    for (let k = 0, cell = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        for (let i = 0; i < nx; i++, cell++) {
          // The shortest wave of an even axis has no direction, and so no hand.
          if (cell === 0 || 2 * i === nx || 2 * j === ny || 2 * k === nz) continue;
          load(0, cell, i);
          load(1, cell, j);
          load(2, cell, k);
          const twist =
            x.k[i] * (a[1] * b[2] - a[2] * b[1]) +
            y.k[j] * (a[2] * b[0] - a[0] * b[2]) +
            z.k[k] * (a[0] * b[1] - a[1] * b[0]);
          const damping = x.damping[i] * y.damping[j] * z.damping[k];
          sum += (2 * twist) / ((x.k[i] * x.k[i] + y.k[j] * y.k[j] + z.k[k] * z.k[k]) * damping * damping);
        }
      }
    }
    return sum;
  }
}
