import type { Grid } from '../core/grid';
import { cellCount } from '../core/grid';
import type { Vec3 } from '../core/vector';
import { vec3 } from '../core/vector';
import type { FieldFile, FieldSet } from '../formats/field-set';
import { directorOf, orientationArray, orientedArrays, resampleDirector } from '../formats/imported-director';
import { inFile } from '../formats/in-file';
import type { AxisOrder, FieldSource } from '../scenario/field-import';
import type { ImportReport } from './imports';
import { reportImport } from './imports';

/** A box of cubes may have this many times as many cells as the file has samples. */
const MOST_REFINEMENT = 16;

/** What the user can settle when a field file comes into a scenario. */
export interface ImportChoices {
  readonly array?: string;
  readonly axisOrder?: AxisOrder;
  /** `adopt` gives the box the file's size; the others keep the box. */
  readonly fit: 'adopt' | 'stretch' | 'centre';
  /** The length of one unit of the file, if its spacing is to be adopted. */
  readonly lengthUnit?: number;
}

/** The box that a field is meant for. */
export interface ImportTarget {
  readonly grid: Pick<Grid, 'cells' | 'spacing'>;
  readonly reduced: boolean;
}

export interface ImportOutcome extends ImportReport {
  /** The block that names the file, with every choice written out that the file leaves open. */
  readonly initial: FieldSource;
  readonly grid: Grid;
  /** Zero where the file gives no direction. */
  readonly director: Float64Array;
}

/** The least distance between a file's samples in its own unit, if it gives one. */
export function finestSpacing({ cells, spacing }: FieldSet): number | undefined {
  const steps = spacing?.filter((step, axis) => cells[axis] > 1 && step > 0 && Number.isFinite(step)) ?? [];
  return steps.length > 0 ? Math.min(...steps) : undefined;
}

/** Cubic cells that cover a file's samples. There is one for each sample unless they are further apart along an axis. */
function cellsCovering(file: FieldSet): Vec3 {
  const { cells, spacing } = file;
  const finest = finestSpacing(file);
  const covering = vec3((axis) =>
    spacing && finest && cells[axis] > 1 ? Math.round((cells[axis] * spacing[axis]) / finest) : cells[axis],
  );
  return cellCount({ cells: covering }) <= MOST_REFINEMENT * cellCount(file) ? covering : cells;
}

/** What comes of importing a file that has been read with these choices. Throws an InputError if it has no director. */
export function importOutcome(
  name: string,
  file: FieldFile,
  choices: ImportChoices,
  target: ImportTarget,
): ImportOutcome {
  const { array, fit, lengthUnit } = choices;
  const finest = finestSpacing(file);
  const cells = fit === 'adopt' ? cellsCovering(file) : target.grid.cells;
  const spacing = lengthUnit && finest ? Number((finest * lengthUnit).toPrecision(9)) : target.grid.spacing;
  const director = new Float64Array(3 * cellCount({ cells }));
  const found = inFile(name, () => directorOf(file, array));
  resampleDirector(found, file.cells, director, cells, fit !== 'centre');
  const reading = {
    ...(orientedArrays(file).length > 1 && { array: orientationArray(file, array)?.name }),
    ...(file.indexing && { axisOrder: file.indexing.order }),
    ...(fit === 'centre' && { stretch: false }),
  };
  return {
    ...reportImport(file, { file: name, import: { ...choices, stretch: fit !== 'centre' } }, cells, 'initial'),
    initial: { file: name, ...(Object.keys(reading).length > 0 && { import: reading }) },
    grid: { cells, spacing, periodic: [false, false, false] },
    director,
  };
}
