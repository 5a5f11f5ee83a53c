import type { Grid } from '../../shared/core/grid';
import type { Plane } from '../../shared/drawing/plane';
import type { Tracery } from './scene';

/** A solver's mesh or particles in cells. With a plane, what lies within a cell of it is laid on it. */
export function tracery(grid: Grid, kind: Tracery['kind'], data: ArrayLike<number>, plane?: Plane): Tracery {
  const stride = kind === 'lines' ? 6 : 3;
  const positions = new Float32Array(data.length);
  let kept = 0;
  for (let item = 0; item + stride <= data.length; item += stride) {
    let near = true;
    for (let at = 0; at < stride; at++) {
      const value = data[item + at] / grid.spacing;
      const across = plane !== undefined && at % 3 === plane.axis;
      if (across && Math.abs(value - plane.at) > 1) near = false;
      positions[kept + at] = across ? plane.at : value;
    }
    if (near) kept += stride;
  }
  return { kind, positions: positions.slice(0, kept) };
}
