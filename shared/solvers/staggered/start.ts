import type { Assets } from '../../core/assets';
import { vectorAt } from '../../core/vector';
import type { FieldSource } from '../../scenario/field-import';
import { hasFile } from '../../scenario/field-import';
import type { Formula } from '../../scenario/formula';
import { fillFromFile, ownOutput } from '../starts/from-file';
import type { StaggeredGrid } from './grid';

/** The components of f/√(|f|² + core²). Where that is 0/0, x stands in for it. */
export function softened(f: readonly Formula[], core: number): Formula[] {
  return f.map((_, axis) => (position) => {
    const values = f.map((part) => part(position));
    const size = Math.hypot(...values, core);
    return size > 0 ? values[axis] / size : Number(axis === 0);
  });
}

/** A director from formulas, and over that from a field file wherever the file has one. Our own output gives its length too. */
export function sampleDirector(
  grid: StaggeredGrid,
  formulas: readonly Formula[],
  source: Partial<FieldSource>,
  assets: Assets,
  keepsLength: boolean,
) {
  const d = grid.vector();
  for (const [axis, part] of grid.parts(d).entries()) grid.sample(grid.mirrored, formulas[axis], part);
  if (!hasFile(source)) return d;
  const imported = new Float64Array(3 * grid.cells.length);
  fillFromFile(imported, grid.grid, source, assets);
  const own = ownOutput(source, grid.grid, assets, 'flow');
  for (const [cell, at] of grid.cells.entries()) {
    const n = vectorAt(own?.director ?? imported, cell);
    const size = Math.hypot(...n.slice(0, grid.axes.length));
    const wanted = keepsLength ? (own?.order[cell] ?? 1) : 1;
    for (const axis of size > 0 ? grid.axes : []) d[axis * grid.size + at] = (wanted * n[axis]) / size;
  }
  return d;
}
