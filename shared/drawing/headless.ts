import type { Field, Frame } from '../core/frame';
import type { Grid } from '../core/grid';

/** Neighbours whose dot product is below this have opposite signs: no resolved texture turns so far in one cell. */
const OPPOSED = -0.95;
/** Defect cores hold a few such pairs. With more for each cell than this, the signs are noise. */
const MOST_OPPOSED_SHARE = 1e-3;

function countOpposedPairs({ cells: [nx, ny] }: Grid, { data }: Field): number {
  let pairs = 0;
  // Along each axis, neighbours lie `stride` apart within blocks of `block` numbers.
  for (const [stride, block] of [
    [3, 3 * nx],
    [3 * nx, 3 * nx * ny],
    [3 * nx * ny, data.length],
  ]) {
    for (let start = 0; start < data.length; start += block) {
      for (let a = start, b = start + stride; b < start + block; a += 3, b += 3) {
        if (data[a] * data[b] + data[a + 1] * data[b + 1] + data[a + 2] * data[b + 2] < OPPOSED) pairs++;
      }
    }
  }
  return pairs;
}

const verdicts = new WeakMap<Field, boolean>();

/** Whether a director's sign is arbitrary, as an eigenvector's is. Only what is the same for n and −n is then shown. */
export function isHeadless({ grid, fields }: Frame, name: string): boolean {
  if ('q' in fields) return true;
  const field = fields[name];
  const headless = verdicts.get(field) ?? countOpposedPairs(grid, field) > (MOST_OPPOSED_SHARE * field.data.length) / 3;
  verdicts.set(field, headless);
  return headless;
}
