import type { Assets } from '../../shared/core/assets';
import { InputError } from '../../shared/core/errors';
import { quantitiesNamed } from '../../shared/core/quantity';
import { directorSectionsSvg } from '../../shared/drawing/sections';
import { orientationArray, orientedArrays } from '../../shared/formats/imported-director';
import { readFieldFile } from '../../shared/formats/read-field';
import type { ImportChoices, ImportOutcome, ImportTarget } from '../../shared/run/import-choices';
import { finestSpacing, importOutcome } from '../../shared/run/import-choices';
import type { AxisOrder } from '../../shared/scenario/field-import';

/** What the import dialog shows. */
export interface ImportPreview {
  /** The arrays that could give the director, and the one that does. */
  readonly arrays: readonly string[];
  readonly array?: string;
  /** Set for a format that leaves the order of its axes open. */
  readonly axisOrder?: AxisOrder;
  /** In the file's own unit. */
  readonly spacing?: number;
  /** Why the choices give no field. */
  readonly refusal?: string;
  readonly outcome?: Omit<ImportOutcome, 'director'> & { readonly svg: string };
}

let held: { readonly name: string; readonly files: Assets } | undefined;

/** Keeps a file here while the dialog is open, so that it crosses to this thread once. */
export function holdImport(upload: typeof held): void {
  held = upload;
}

export function previewImport(choices: ImportChoices, target: ImportTarget, fitsBox: boolean): ImportPreview {
  if (!held) throw InputError.at('', 'No file is being imported. Choose it again.');
  const { name, files } = held;
  const file = readFieldFile(name, files, { ...choices, cells: fitsBox ? target.grid.cells : undefined });
  const about = {
    arrays: orientedArrays(file).map((array) => array.name),
    array: choices.array ?? orientationArray(file)?.name,
    axisOrder: file.indexing?.order,
    spacing: finestSpacing(file),
  };
  try {
    const { director, ...outcome } = importOutcome(name, file, choices, target);
    const quantities = quantitiesNamed('director');
    const frame = { time: 0, grid: outcome.grid, fields: { director: { components: 3, data: director } }, values: {} };
    const svg = directorSectionsSvg({ frame, quantities, reduced: target.reduced }, quantities[0]);
    return { ...about, outcome: { ...outcome, svg } };
  } catch (error) {
    if (error instanceof InputError) return { ...about, refusal: error.message };
    throw error;
  }
}
