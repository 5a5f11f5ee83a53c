import { AXES, dot, type Vec3, vectorAt } from '../core/vector';

const BUCKETS = 16;

function forEachNeighbour(cells: Vec3, cell: number, visit: (other: number) => void): void {
  let stride = 1;
  for (const size of cells) {
    const index = Math.floor(cell / stride) % size;
    if (index > 0) visit(cell - stride);
    if (index < size - 1) visit(cell + stride);
    stride *= size;
  }
}

/** Signs that make neighbours agree, spread along the best-aligned pairs first so that seams end up at defects. */
function smoothSigns(director: Float64Array, cells: Vec3): Int8Array {
  const signs = new Int8Array(director.length / 3);
  const waiting: number[][] = Array.from({ length: BUCKETS }, () => []);
  for (let seed = 0; seed < signs.length; seed++) {
    // An entry is twice a cell's number, plus one if its sign is to be −1.
    for (
      let entry: number | undefined = 2 * seed;
      entry !== undefined;
      entry = waiting.find((b) => b.length > 0)?.pop()
    ) {
      const cell = Math.floor(entry / 2);
      if (signs[cell] !== 0) continue;
      signs[cell] = entry % 2 === 0 ? 1 : -1;
      forEachNeighbour(cells, cell, (other) => {
        if (signs[other] !== 0) return;
        const cosine = signs[cell] * dot(vectorAt(director, cell), vectorAt(director, other));
        const bucket = Math.max(0, Math.floor((1 - Math.abs(cosine)) * (BUCKETS - 1)));
        waiting[bucket].push(2 * other + (cosine < 0 ? 1 : 0));
      });
    }
  }
  return signs;
}

/**
 * Flips unit directors in place until they vary smoothly. A field that was smooth already keeps its signs; one whose
 * signs were arbitrary ends with its mean along a positive axis.
 */
export function combSigns(director: Float64Array, cells: Vec3): void {
  const signs = smoothSigns(director, cells);
  const mean = [0, 0, 0];
  let [kept, filled] = [0, 0];
  for (const [cell, sign] of signs.entries()) {
    const n = vectorAt(director, cell);
    for (const axis of AXES) mean[axis] += sign * n[axis];
    kept += sign * dot(n, n);
    filled += dot(n, n);
  }
  const leading = mean.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const overall = (Math.abs(kept) > 0.9 * filled ? kept : leading) < 0 ? -1 : 1;
  for (let at = 0; at < director.length; at++) director[at] *= overall * signs[Math.floor(at / 3)];
}
