import type { Neighbours } from '../core/neighbours';
import { type Directors, dotCells, isFluid } from '../core/orientation';
import { cross, dot, normalise, type Vec3 } from '../core/vector';

/** The signed area on the unit sphere of the triangle between three cells' directors (Van Oosterom and Strackee). */
function triangleAngle(n: Directors, a: number, b: number, c: number): number {
  const volume =
    n[3 * a] * (n[3 * b + 1] * n[3 * c + 2] - n[3 * b + 2] * n[3 * c + 1]) +
    n[3 * a + 1] * (n[3 * b + 2] * n[3 * c] - n[3 * b] * n[3 * c + 2]) +
    n[3 * a + 2] * (n[3 * b] * n[3 * c + 1] - n[3 * b + 1] * n[3 * c]);
  const cosine = 1 + dotCells(n, a, b) + dotCells(n, b, c) + dotCells(n, c, a);
  return volume === 0 && cosine > 0 ? 0 : 2 * Math.atan2(volume, cosine);
}

/** The solid angle swept over a square of four cells, given anticlockwise. */
export function squareAngle(n: Directors, a: number, b: number, c: number, d: number): number {
  return triangleAngle(n, a, b, c) + triangleAngle(n, a, c, d);
}

/** The solid angle over the square that has `cell` as its lowest corner and faces `axis`; 0 unless it is all fluid. */
export function faceAngle(n: Directors, neighbours: Neighbours, cell: number, axis: number): number {
  const across = 2 * ((axis + 2) % 3);
  const b = neighbours.of(cell, 2 * ((axis + 1) % 3));
  const d = neighbours.of(cell, across);
  if (b < 0 || d < 0) return 0;
  const c = neighbours.of(b, across);
  return isFluid(n, cell) && isFluid(n, b) && isFluid(n, c) && isFluid(n, d) ? squareAngle(n, cell, b, c, d) : 0;
}

/**
 * Counts, with sign, how often the directors of a square in the x–y plane cover the point opposite the far field. Over a
 * soliton these whole numbers add up to its solid angle over 4π, with its tail carried on to the far field.
 */
export class CoreCounter {
  /** Two directions across the far field, and the far field. */
  private readonly frame: Float64Array;
  private readonly corners = new Float64Array(12);
  private readonly cells = new Int32Array(4);

  constructor(
    private readonly n: Directors,
    private readonly neighbours: Neighbours,
    far: Vec3,
  ) {
    // A slight skew keeps the point off the edges and corners of squares in a symmetric texture.
    const pole = normalise([far[0] + 1.37e-4, far[1] + 0.61e-4, far[2] + 0.23e-4]);
    const u = normalise(cross(pole, Math.abs(dot(pole, [0.6, 0.8, 0])) < 0.9 ? [0.6, 0.8, 0] : [0, 0, 1]));
    this.frame = Float64Array.of(...u, ...cross(pole, u), ...pole);
  }

  /** The sum over one layer of cells, from `first` up to `end`. Only a square with a corner past the equator can count. */
  countAll(first: number, end: number): number {
    const { n, neighbours } = this;
    const [x, y, z] = this.frame.subarray(6);
    const beyond = new Uint8Array(end - first);
    for (let cell = first; cell < end; cell++) {
      if (n[3 * cell] * x + n[3 * cell + 1] * y + n[3 * cell + 2] * z < 0) beyond[cell - first] = 1;
    }
    if (!beyond.includes(1)) return 0;
    let sum = 0;
    for (let cell = first; cell < end; cell++) {
      const alongX = neighbours.of(cell, 0);
      const alongY = neighbours.of(cell, 2);
      if (alongX < 0 || alongY < 0) continue;
      const across = alongX + alongY - cell;
      if (beyond[cell - first] | beyond[alongX - first] | beyond[alongY - first] | beyond[across - first]) {
        sum += this.count(cell);
      }
    }
    return sum;
  }

  /** For the square whose lowest corner is `cell`. */
  count(cell: number): number {
    const { n, neighbours, frame, corners, cells } = this;
    cells[0] = cell;
    cells[1] = neighbours.of(cell, 0);
    cells[3] = neighbours.of(cell, 2);
    if (cells[1] < 0 || cells[3] < 0) return 0;
    cells[2] = neighbours.of(cells[1], 2);
    for (let axis = 2; axis >= 0; axis--) {
      let negative = 0;
      for (let corner = 0; corner < 4; corner++) {
        const at = 3 * cells[corner];
        const value = n[at] * frame[3 * axis] + n[at + 1] * frame[3 * axis + 1] + n[at + 2] * frame[3 * axis + 2];
        corners[3 * corner + axis] = value;
        if (value < 0) negative++;
      }
      if (negative === 0 || (negative === 4 && axis < 2)) return 0;
    }
    for (let corner = 0; corner < 4; corner++) {
      const here = cells[corner];
      if (!isFluid(n, here) || isSeam(n, here, cells[(corner + 1) % 4])) return 0;
    }
    return this.covers(0, 3, 6) + this.covers(0, 6, 9);
  }

  /** The point lies in a triangle when it is on the inner side of all three edges. */
  private covers(a: number, b: number, c: number): number {
    const m = this.corners;
    const ab = m[a] * m[b + 1] - m[a + 1] * m[b];
    const bc = m[b] * m[c + 1] - m[b + 1] * m[c];
    const ca = m[c] * m[a + 1] - m[c + 1] * m[a];
    const volume = ab * m[c + 2] + bc * m[a + 2] + ca * m[b + 2];
    return ab * volume < 0 && bc * volume < 0 && ca * volume < 0 ? Math.sign(volume) : 0;
  }
}

/** Whether two neighbours differ only in sign, as they must somewhere round a half-integer disclination. */
export const isSeam = (n: Directors, a: number, b: number): boolean => dotCells(n, a, b) < -0.9;
