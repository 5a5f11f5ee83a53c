import type { Assets } from '../../core/assets';
import type { Formula } from '../../scenario/formula';
import { fillFromFile } from '../starts/from-file';
import type { StaggeredGrid } from './grid';

/** The components of f/√(|f|² + core²). Where that is 0/0, x stands in for it. */
export function softened(f: readonly Formula[], core: number): Formula[] {
  return f.map((_, axis) => (position) => {
    const values = f.map((part) => part(position));
    const size = Math.hypot(...values, core);
    return size > 0 ? values[axis] / size : Number(axis === 0);
  });
}

/** A director from formulas, and over that from a field file wherever the file has one. */
export function sampleDirector(
  grid: StaggeredGrid,
  formulas: readonly Formula[],
  file: string | undefined,
  assets: Assets,
) {
  const d = grid.vector();
  for (const [axis, part] of grid.parts(d).entries()) grid.sample(grid.mirrored, formulas[axis], part);
  if (file === undefined) return d;
  const imported = new Float64Array(3 * grid.cells.length);
  fillFromFile(imported, grid.grid, file, assets);
  for (const [cell, at] of grid.cells.entries()) {
    const size = Math.hypot(...imported.subarray(3 * cell, 3 * cell + grid.axes.length));
    for (const axis of size > 0 ? grid.axes : []) d[axis * grid.size + at] = imported[3 * cell + axis] / size;
  }
  return d;
}
