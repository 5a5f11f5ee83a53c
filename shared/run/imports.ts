import type { Assets } from '../core/assets';
import type { Problem } from '../core/errors';
import type { Grid } from '../core/grid';
import { cellCount } from '../core/grid';
import { formatNumber } from '../core/numbers';
import type { Vec3 } from '../core/vector';
import { AXES, AXIS_NAMES } from '../core/vector';
import type { FieldFile, NamedField } from '../formats/field-set';
import {
  isUpperTriangle,
  namesDirector,
  orientationArray,
  orientedArrays,
  solidTest,
} from '../formats/imported-director';
import { inFile } from '../formats/in-file';
import { isLaterRank } from '../formats/readers/ranks';
import type { BaseScenario } from '../scenario/base';
import { isRecord, valueAt } from '../scenario/document';
import type { FieldImport, FieldSource } from '../scenario/field-import';
import type { OutputKind } from '../solvers/starts/from-file';
import { ownOutput, readStart } from '../solvers/starts/from-file';

/** What became of a field file on its way into a scenario's box. */
export interface ImportReport {
  readonly file: string;
  /** Which arrays, axis order and stretch were used. */
  readonly description: string;
  readonly warnings: readonly Problem[];
}

const TENSOR_ORDERS = new Map([
  [5, 'xx xy xz yy yz'],
  [6, 'xx yy zz xy xz yz'],
]);

/** The models that take up their own output through `ownOutput`. The Q-tensor model has its own way and warnings. */
const OWN_OUTPUTS = new Map<string, OutputKind>([
  ['landau-de-gennes', 'tensor'],
  ['variable-order', 'order'],
  ['director-flow', 'flow'],
  ['nematic-mixture', 'flow'],
]);

/** Stretches that differ by more than this between two axes distort a texture visibly. */
const UNEVEN_STRETCH = 1.3;

function describeArray(array: NamedField): string {
  const kind = array.components === 3 ? 'the director' : 'Q';
  if (array.parts) return `${kind} from ${array.parts.join(', ')}`;
  const entries = isUpperTriangle(array) ? 'xx xy xz yy yz zz' : TENSOR_ORDERS.get(array.components);
  return `${kind} from "${array.name}"${entries ? ` as ${entries}` : ''}`;
}

function describeStretch({ cells }: FieldFile, grid: Vec3, stretch: boolean): string {
  const samples = `${cells.join(' × ')} samples`;
  if (String(cells) === String(grid)) return `${samples}, one in each cell`;
  return `${samples}, ${stretch ? 'stretched over' : 'unstretched in the middle of'} ${grid.join(' × ')} cells`;
}

function stretchWarnings({ cells, spacing = [1, 1, 1] }: FieldFile, grid: Vec3, stretch: boolean): string[] {
  const axes = AXES.filter((axis) => cells[axis] > 1);
  const cropped = axes.filter((axis) => (stretch ? grid[axis] === 1 : grid[axis] < cells[axis]));
  const ratios = axes
    .filter((axis) => !cropped.includes(axis))
    .map((axis) => (stretch ? grid[axis] / cells[axis] : 1) / spacing[axis]);
  const distortion = Math.max(...ratios) / Math.min(...ratios);
  return [
    ...(cropped.length > 0
      ? [
          `Along ${cropped.map((axis) => AXIS_NAMES[axis]).join(' and ')} the box takes only the middle of the field. Give it more cells to keep all.`,
        ]
      : []),
    ...(distortion > UNEVEN_STRETCH
      ? [
          `The field is stretched ${formatNumber(distortion, 2)} times more along one axis than along another. Give the box its proportions.`,
        ]
      : []),
  ];
}

/** The samples that have no direction, though they lie in no solid. */
function countBlanks(file: FieldFile, { components, data }: NamedField): number {
  const isSolid = solidTest(file);
  // A mixture has no director outside its nematic.
  const hasPhase = file.arrays.some(({ name }) => name === 'phase');
  let blanks = 0;
  for (let cell = 0; cell < cellCount(file); cell++) {
    const values = data.subarray(components * cell, components * (cell + 1));
    if (!isSolid(cell) && !(values.every(Number.isFinite) && (hasPhase || values.some(Boolean)))) blanks++;
  }
  return blanks;
}

/** The names of the other arrays that have as good a claim to be the orientation. */
function rivalsOf(file: FieldFile, array: NamedField): string[] {
  const claimOf = (one: NamedField): string =>
    String([one.components > 3, namesDirector(one.name), !orientationArray({ ...file, arrays: [one] })]);
  return orientedArrays(file).flatMap((other) =>
    other !== array && claimOf(other) === claimOf(array) ? [other.name] : [],
  );
}

/** Says how `file` is laid on a grid of these cells. `path` is the key of the block that names it. */
export function reportImport(file: FieldFile, source: FieldSource, grid: Vec3, path: string): ImportReport {
  const { array: asked, axisOrder, stretch = true } = source.import ?? {};
  const { format, indexing, notes = [], warnings: own = [] } = file;
  const array = inFile(source.file, () => orientationArray(file, asked));
  const warnings: Problem[] = [];
  const warn = (key: string, message: string): void => void warnings.push({ path: `${path}.${key}`, message });

  for (const message of [...own, ...stretchWarnings(file, grid, stretch)]) warn('file', message);
  if (isLaterRank(source.file) && format === 'open-Qmin' && own.length === 0) {
    warn('file', "It is one rank's file, so those of the other ranks beside it are read too.");
  }
  if (indexing?.warning) warn('import.axisOrder', indexing.warning);
  if (axisOrder && !indexing)
    warn('import.axisOrder', 'This has no effect: the file says where its samples lie. Remove it.');
  if (array) {
    const [blanks, rivals] = [countBlanks(file, array), rivalsOf(file, array)];
    if (blanks > 0) {
      warn(
        'file',
        `${blanks} of its ${cellCount(file)} samples are missing, zero or not numbers, so the background stays there. Fill them in if it should not.`,
      );
    }
    if (array.parts && array.parts.length < (array.components === 3 ? 3 : 5)) {
      warn(
        'file',
        `It has only ${array.parts.join(', ')}, so the other components are taken as zero. Add them if they are not.`,
      );
    }
    if (isUpperTriangle(array))
      warn('file', 'Its six entries have no trace only as xx xy xz yy yz zz, so they are read in that order.');
    if (rivals.length > 0 && asked === undefined) {
      warn(
        'import.array',
        `"${array.name}" is taken, though the file also has "${rivals.join('", "')}". Choose the array.`,
      );
    }
  }
  const parts = [
    array && describeArray(array),
    indexing && `indexed ${indexing.indexed}`,
    describeStretch(file, grid, stretch),
  ];
  return {
    file: source.file,
    description: [`${format}: ${parts.filter(Boolean).join('; ')}.`, ...notes].join(' '),
    warnings,
  };
}

/** The blocks that may name a field file, by their keys: the start, and the values of fixed faces. */
function fieldBlocks(scenario: BaseScenario): [string, unknown][] {
  const faces = AXIS_NAMES.flatMap((axis) => ['low', 'high'].map((end) => `boundaries.${axis}.${end}.value`));
  return ['initial', ...faces].map((path) => [path, valueAt(scenario, path)]);
}

/** One report for each field file of a scenario. Throws an InputError if one cannot be read. */
export function reportImports(scenario: BaseScenario, grid: Grid, assets: Assets): ImportReport[] {
  return fieldBlocks(scenario).flatMap(([path, block]) => {
    if (!isRecord(block) || typeof block.file !== 'string') return [];
    const source = { file: block.file, import: block.import as FieldImport | undefined };
    const report = reportImport(readStart(source, grid, assets), source, grid.cells, path);
    const kind = path === 'initial' && block.order === undefined ? OWN_OUTPUTS.get(scenario.model) : undefined;
    if (!kind || !ownOutput(source, grid, assets, kind)) return [report];
    const message = "It is Mesogen's own output on this grid, so its order is taken as well as its director.";
    return [{ ...report, warnings: [...report.warnings, { path: 'initial.file', message }] }];
  });
}
