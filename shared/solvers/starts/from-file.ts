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

/** What a model writes besides its director and its order: a tensor, a flow, or neither. */
export type OutputKind = 'tensor' | 'flow' | 'order';

/** The arrays of a file that a model of this kind wrote on the same grid, which hold more of a state than its director. */
export function ownOutput(source: Partial<FieldSource>, grid: Grid, assets: Assets, kind: OutputKind) {
  if (!hasFile(source) || (source.import?.array ?? 'director') !== 'director') return undefined;
  const file = readStart(source, grid, assets);
  const named = (name: string, components: number): Field['data'] | undefined =>
    file.arrays.find(
      (array) => array.name === name && array.components === components && array.data.every(Number.isFinite),
    )?.data;
  const [director, order, q] = [named('director', 3), named('order', 1), named('q', 9)];
  const found = q ? 'tensor' : named('velocity', 3) ? 'flow' : 'order';
  const onGrid =
    String(file.cells) === String(grid.cells) && Math.abs((file.spacing?.[0] ?? 0) / grid.spacing - 1) < 1e-6;
  return director && order && onGrid && found === kind ? { director, order, q, phase: named('phase', 1) } : undefined;
}
