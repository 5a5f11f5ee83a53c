import type { Field, Frame, Quantity } from '../core/frame';
import { Q_COMPONENTS } from '../core/tensor';
import type { Vec3 } from '../core/vector';
import { asMatrices } from './tensors';

export interface NamedField extends Field {
  readonly name: string;
  readonly unit?: string;
}

/** What a field file holds, whichever tool wrote it: arrays on one box of samples, x fastest and interleaved. */
export interface FieldSet {
  /** Samples per axis. */
  readonly cells: Vec3;
  /** In the file's own unit of length, if it gives any. */
  readonly spacing?: Vec3;
  readonly time?: number;
  readonly arrays: readonly NamedField[];
  /** What a reader left out or had to assume. */
  readonly notes?: readonly string[];
}

export interface FieldFile extends FieldSet {
  /** The format's name, for people. */
  readonly format: string;
}

export function fieldSetOf({ grid, time, fields }: Frame, quantities: readonly Quantity[]): FieldSet {
  const arrays = Object.entries(fields).map(([name, field]) => ({
    name,
    unit: quantities.find((quantity) => quantity.name === name)?.unit || undefined,
    ...(name === 'q' && field.components === Q_COMPONENTS ? asMatrices(field) : field),
  }));
  return { cells: grid.cells, spacing: [grid.spacing, grid.spacing, grid.spacing], time, arrays };
}
