import type { Field, Frame, Quantity } from '../core/frame';
import { Q_COMPONENTS } from '../core/tensor';
import type { Vec3 } from '../core/vector';
import type { AxisOrder, FieldImport } from '../scenario/field-import';
import { asMatrices } from './tensors';

export interface NamedField extends Field {
  readonly name: string;
  readonly unit?: string;
  /** The arrays or columns that it was put together from, if the file has one for each component. */
  readonly parts?: readonly string[];
}

/** What a field file holds, whichever tool wrote it: arrays on one box of samples, x fastest and interleaved. */
export interface FieldSet {
  /** Samples per axis. */
  readonly cells: Vec3;
  /** In the file's own unit of length, if it gives any. */
  readonly spacing?: Vec3;
  readonly time?: number;
  readonly arrays: readonly NamedField[];
  /** What a reader left out. */
  readonly notes?: readonly string[];
  /** What it had to guess, or reads otherwise than one might expect. */
  readonly warnings?: readonly string[];
}

export interface FieldFile extends FieldSet {
  /** The format's name, for people. */
  readonly format: string;
  /** For a format that does not say what the indices of its arrays stand for: as they were taken. */
  readonly indexing?: { readonly order: AxisOrder; readonly indexed: string; readonly warning?: string };
}

export interface ReadOptions extends FieldImport {
  /** Those of the grid that the field is meant for. */
  readonly cells?: Vec3;
}

export function fieldSetOf({ grid, time, fields }: Frame, quantities: readonly Quantity[]): FieldSet {
  const arrays = Object.entries(fields).map(([name, field]) => ({
    name,
    unit: quantities.find((quantity) => quantity.name === name)?.unit || undefined,
    ...(name === 'q' && field.components === Q_COMPONENTS ? asMatrices(field) : field),
  }));
  return { cells: grid.cells, spacing: [grid.spacing, grid.spacing, grid.spacing], time, arrays };
}

/** All that a reader has to say about a file. */
export const remarksOn = ({ notes = [], warnings = [], indexing }: Partial<FieldFile>): string[] => [
  ...notes,
  ...warnings,
  ...(indexing?.warning ? [indexing.warning] : []),
];
