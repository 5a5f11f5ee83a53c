import type { Field, Frame, Quantity } from '../core/frame';
import { cellCount } from '../core/grid';
import type { FieldSet } from './field-set';
import { remarksOn } from './field-set';
import { directorOf, orientationArray, solidTest } from './imported-director';

export interface ImportedFrame {
  readonly frame: Frame;
  readonly quantities: readonly Quantity[];
  /** True where the file's lengths are not known to be metres. */
  readonly reduced: boolean;
  readonly notes: readonly string[];
}

/** No simulated cell is a millimetre wide, so a larger spacing is in lattice units or micrometres. */
export const LARGEST_SI_SPACING = 1e-3;

/** A field file as a frame that views and exporters can take, with a `director` if it has an orientation. */
export function frameOf(set: FieldSet, array?: string): ImportedFrame {
  const fields = new Map<string, Field>();
  const quantities: Quantity[] = [];
  const addField = (name: string, label: string, kind: Quantity['kind'], field: Field, unit = ''): void => {
    if (fields.has(name)) return;
    fields.set(name, { components: field.components, data: field.data });
    quantities.push({ name, label, unit, kind, meaning: 'From the imported file.' });
  };
  const source = orientationArray(set, array);
  const oriented = source?.data.some((value) => Math.abs(value) > 0);
  if (oriented) addField('director', 'Director', 'director', { components: 3, data: directorOf(set, array) });
  const isSolid = solidTest(set);
  const solid = Float32Array.from({ length: cellCount(set) }, (_, cell) => Number(isSolid(cell)));
  for (const array of set.arrays) {
    const kind = array.components === 1 ? 'scalar' : array.components === 3 ? 'vector' : 'tensor';
    // In a frame, five numbers called q are on the models' own basis, which a file's are not.
    const name = array.name === 'q' && array.components === 5 ? 'Q' : array.name;
    addField(name, array.name, kind, array, array.unit);
  }
  if (solid.includes(1)) addField('solid', 'Solid', 'scalar', { components: 1, data: solid });
  const steps = (set.spacing ?? []).filter((step, axis) => set.cells[axis] > 1 && step > 0 && Number.isFinite(step));
  const [spacing = 1] = steps;
  const cubic = steps.every((step) => Math.abs(step / spacing - 1) < 1e-3);
  const grid = { cells: set.cells, spacing, periodic: [false, false, false] } as const;
  return {
    frame: { time: set.time ?? 0, grid, fields: Object.fromEntries(fields), values: {} },
    quantities,
    reduced: spacing >= LARGEST_SI_SPACING,
    notes: [...remarksOn(set), ...(cubic ? [] : ['Its cells are not cubes, but are taken as cubes.'])],
  };
}
