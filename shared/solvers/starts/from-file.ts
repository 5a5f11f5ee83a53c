import type { Assets } from '../../core/assets';
import type { Field } from '../../core/frame';
import type { Grid } from '../../core/grid';
import type { FieldFile } from '../../formats/field-set';
import { directorOf, resampleDirector } from '../../formats/imported-director';
import { inFile } from '../../formats/in-file';
import { readFieldFile } from '../../formats/read-field';
import type { FieldSource } from '../../scenario/field-import';
import { hasFile } from '../../scenario/field-import';

/** Reads a starting field for a grid, whose shape helps to tell the order of an array's axes. */
export const readStart = (source: FieldSource, { cells }: Pick<Grid, 'cells'>, assets: Assets): FieldFile =>
  readFieldFile(source.file, assets, { ...source.import, cells });

/**
 * Lays a file's director over the box, at its cells or at other `counts` of points. Where the file has none, as in its
 * solids, `director` stays as it is.
 */
export function fillFromFile(
  director: Float64Array,
  grid: Grid,
  source: FieldSource,
  assets: Assets,
  counts = grid.cells,
): void {
  const file = readStart(source, grid, assets);
  const found = inFile(source.file, () => directorOf(file, source.import?.array));
  resampleDirector(found, file.cells, director, counts, source.import?.stretch);
}

/** The arrays of a file that Mesogen wrote on the same grid, which hold more of a state than its director. */
export function ownOutput(source: Partial<FieldSource>, grid: Pick<Grid, 'cells'>, assets: Assets) {
  if (!hasFile(source) || (source.import?.array ?? 'director') !== 'director') return undefined;
  const file = readStart(source, grid, assets);
  const named = (name: string, components: number): Field['data'] | undefined =>
    file.arrays.find(
      (array) => array.name === name && array.components === components && array.data.every(Number.isFinite),
    )?.data;
  const [director, order] = [named('director', 3), named('order', 1)];
  if (!director || !order || String(file.cells) !== String(grid.cells)) return undefined;
  return { director, order, q: named('q', 9), phase: named('phase', 1), solid: named('solid', 1) };
}
