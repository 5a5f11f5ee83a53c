import { Neighbours } from '../core/neighbours';
import { Orienter } from '../core/orientation';
import { AXES, dot, type Vec3, vectorAt } from '../core/vector';

/** For each cell, −1 where its director must be reversed to agree with its neighbours, and otherwise 1. */
function smoothSigns(director: Float64Array, cells: Vec3): Int8Array {
  const neighbours = new Neighbours({ cells, spacing: 1, periodic: [false, false, false] });
  const oriented = new Orienter(neighbours).orient(director);
  return new Int8Array(director.length / 3).map((_, cell) =>
    dot(vectorAt(director, cell), vectorAt(oriented, cell)) < 0 ? -1 : 1,
  );
}

/**
 * Flips unit directors in place until they vary smoothly. A field that was smooth already keeps its signs; one whose
 * signs were arbitrary ends with its mean along a positive axis.
 */
export function combSigns(director: Float64Array, cells: Vec3): void {
  const signs = smoothSigns(director, cells);
  const mean = [0, 0, 0];
  let kept = 0;
  let filled = 0;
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
