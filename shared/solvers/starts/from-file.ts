import type { Assets } from '../../core/assets';
import type { Grid } from '../../core/grid';
import { directorOf, resampleDirector } from '../../formats/imported-director';
import { inFile } from '../../formats/in-file';
import { readFieldFile } from '../../formats/read-field';

/** Stretches a file's director over the box. Where the file has none, as in its solids, `director` stays as it is. */
export function fillFromFile(director: Float64Array, grid: Grid, name: string, assets: Assets): void {
  const file = readFieldFile(name, assets);
  const source = inFile(name, () => directorOf(file));
  resampleDirector(source, file.cells, director, grid.cells);
}
