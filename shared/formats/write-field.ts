import { zipSync } from 'fflate';
import { bytesOf, joinBytes } from '../core/bytes';
import { InputError } from '../core/errors';
import { cellIndex, forEachCell } from '../core/grid';
import { encodeText } from '../core/text';
import { AXES, AXIS_NAMES, type Vec3, vec3, vectorAt } from '../core/vector';
import { csvRow, heading } from './csv';
import type { FieldSet, NamedField } from './field-set';
import { writeNpy } from './npy';
import { OVF_CHECK } from './readers/ovf';
import { writeVti } from './vti-writer';

/** For a director that has no order of its own: about the equilibrium order of open-Qmin's default material. */
const QMIN_ORDER = 0.53;

const spacingOf = (set: FieldSet): Vec3 => set.spacing ?? [1, 1, 1];
const arrayNamed = (set: FieldSet, name: string): NamedField | undefined => set.arrays.find((a) => a.name === name);

function directorIn(set: FieldSet): NamedField {
  const director = arrayNamed(set, 'director');
  if (director) return director;
  throw InputError.at('format', 'This format holds a director, and there is none to write. Use vti or npz.');
}

/** Text, a line for each cell, built in pieces since a string cannot hold that of a large grid. */
function linesByCell(set: FieldSet, first: string, lineOf: (cell: number, index: Vec3) => string): Uint8Array {
  const parts: Uint8Array[] = [];
  let text = first;
  forEachCell(set, (cell, ...index) => {
    text += lineOf(cell, index);
    if (text.length < 2 ** 20) return;
    parts.push(encodeText(text));
    text = '';
  });
  return joinBytes([...parts, encodeText(text)]);
}

/** Nemaktis wants the director as `n`, in double precision, on points spaced in micrometres about the origin. */
function writeNemaktis(set: FieldSet, reduced: boolean): Uint8Array {
  const solid = arrayNamed(set, 'solid')?.data;
  const n = Float64Array.from(directorIn(set).data);
  // It normalises every sample, so those in solids need a direction too.
  for (let at = 0; at < n.length; at += 3) if (n[at] === 0 && n[at + 1] === 0 && n[at + 2] === 0) n[at + 2] = 1;
  const mask = solid && { name: 'domain_mask', components: 1, data: Float64Array.from(solid, (s) => (s > 0 ? -1 : 1)) };
  const spacing = vec3((axis) => Number((spacingOf(set)[axis] * (reduced ? 1 : 1e6)).toPrecision(15)));
  const arrays = [{ name: 'n', components: 3, data: n }, ...(mask ? [mask] : [])];
  return writeVti(
    { ...set, spacing, arrays },
    vec3((axis) => (-spacing[axis] * (set.cells[axis] - 1)) / 2),
  );
}

function writeNpz(set: FieldSet): Uint8Array {
  const spacing = spacingOf(set);
  const fields = set.arrays.map(({ name, components, data }) => {
    const shape = [...set.cells.toReversed(), ...(components > 1 ? [components] : [])];
    return [`${name.replace(/[^\w .-]/g, '_')}.npy`, writeNpy(data, shape)];
  });
  const axes = AXES.map((axis) => {
    const centres = Float64Array.from({ length: set.cells[axis] }, (_, index) => (index + 0.5) * spacing[axis]);
    return [`${AXIS_NAMES[axis]}.npy`, writeNpy(centres, [centres.length])];
  });
  const scalars = [
    ['spacing.npy', writeNpy(Float64Array.from(spacing), [3])],
    ['time.npy', writeNpy(Float64Array.of(set.time ?? 0), [])],
  ];
  return zipSync(Object.fromEntries([...axes, ...scalars, ...fields]), { level: 0, mtime: new Date(1980, 0, 2) });
}

/** OVF holds one field: the director, or else the first. */
function writeOvf(set: FieldSet): Uint8Array {
  const { name, components, data, unit } = arrayNamed(set, 'director') ?? set.arrays[0];
  const spacing = spacingOf(set);
  const title = name.replace(/[^\w.-]/g, '_');
  const perAxis = (label: string, value: (axis: number) => number): string[] =>
    AXES.map((axis) => `${AXIS_NAMES[axis]}${label}: ${value(axis)}`);
  const labels = Array.from({ length: components }, (_, at) => componentName(title, components, at));
  const block = `Data Binary ${data.BYTES_PER_ELEMENT}`;
  const header = [
    ...['OOMMF OVF 2.0', 'Segment count: 1', 'Begin: Segment', 'Begin: Header', `Title: ${title}`],
    ...[`Desc: Total simulation time: ${set.time ?? 0} s`, 'meshtype: rectangular', 'meshunit: m'],
    ...perAxis('min', () => 0),
    ...perAxis('max', (axis) => set.cells[axis] * spacing[axis]),
    ...perAxis('base', (axis) => spacing[axis] / 2),
    ...perAxis('nodes', (axis) => set.cells[axis]),
    ...perAxis('stepsize', (axis) => spacing[axis]),
    ...[`valuedim: ${components}`, `valuelabels: ${labels.join(' ')}`],
    `valueunits: ${labels.map(() => unit?.replace(/\s+/g, '*') || '1').join(' ')}`,
    ...['End: Header', `Begin: ${block}`],
  ];
  const check = data instanceof Float64Array ? Float64Array.of(OVF_CHECK.f8) : Float32Array.of(OVF_CHECK.f4);
  const text = (lines: string[]): Uint8Array => encodeText(lines.map((line) => `# ${line}\n`).join(''));
  return joinBytes([
    text(header),
    bytesOf(check),
    bytesOf(data),
    encodeText('\n'),
    text([`End: ${block}`, 'End: Segment']),
  ]);
}

/** Q = (3S/2)(nn − I/3), or 3/2 of a model's own tensor. A site's type is its object's number, −1 beside an object, and otherwise 0. */
function writeOpenQmin(set: FieldSet): Uint8Array {
  const director = directorIn(set).data;
  const order = arrayNamed(set, 'order')?.data;
  const solid = arrayNamed(set, 'solid')?.data;
  const tensor = set.arrays.find(({ name, components }) => name === 'q' && components === 9)?.data;
  const solidAt = (index: Vec3): number =>
    index.every((at, axis) => at >= 0 && at < set.cells[axis]) ? (solid?.[cellIndex(set, ...index)] ?? 0) : 0;
  const besideSolid = (index: Vec3): boolean =>
    AXES.some((axis) => [-1, 1].some((by) => solidAt(vec3((a) => index[a] + (a === axis ? by : 0))) > 0));
  return linesByCell(set, '', (cell, index) => {
    const [x, y, z] = vectorAt(director, cell);
    const s = x === 0 && y === 0 && z === 0 ? 0 : (order?.[cell] ?? QMIN_ORDER);
    const parts = tensor
      ? [0, 1, 2, 4, 5].map((at) => tensor[9 * cell + at])
      : [x * x - 1 / 3, x * y, x * z, y * y - 1 / 3, y * z].map((part) => s * part);
    const q = parts.map((part) => (1.5 * part).toFixed(9));
    const type = solidAt(index) || (solid && besideSolid(index) ? -1 : 0);
    return `${[...index, ...q, type, s.toFixed(6)].join('\t')}\n`;
  });
}

function componentName(name: string, components: number, at: number): string {
  return components === 1 ? name : `${name}_${components === 3 ? AXIS_NAMES[at] : at}`;
}

function writeCellsCsv(set: FieldSet, reduced: boolean): Uint8Array {
  const spacing = spacingOf(set);
  const columns = set.arrays.flatMap(({ name, components, unit }) =>
    Array.from({ length: components }, (_, at) => heading(componentName(name, components, at), unit)),
  );
  const header = csvRow([...AXIS_NAMES.map((name) => heading(name, reduced ? '' : 'm')), ...columns]);
  return linesByCell(set, header, (cell, index) => {
    const values = set.arrays.flatMap(({ components, data }) =>
      Array.from(data.subarray(components * cell, components * (cell + 1)), (value) =>
        data instanceof Float32Array ? Number(value.toPrecision(9)) : value,
      ),
    );
    return csvRow([...index.map((at, axis) => Number(((at + 0.5) * spacing[axis]).toPrecision(15))), ...values]);
  });
}

export interface FieldFormat {
  readonly id: string;
  readonly label: string;
  /** How the name of a file ends. */
  readonly ending: string;
  /** `reduced` says that lengths are not in metres. */
  write(set: FieldSet, reduced: boolean): Uint8Array;
}

export const fieldFormats: readonly FieldFormat[] = [
  { id: 'vti', label: 'VTK image data, for ParaView', ending: '.vti', write: (set) => writeVti(set) },
  { id: 'nemaktis', label: 'Nemaktis director', ending: '.vti', write: writeNemaktis },
  { id: 'npz', label: 'NumPy archive', ending: '.npz', write: writeNpz },
  { id: 'ovf', label: 'OVF 2.0, for OOMMF and mumax', ending: '.ovf', write: writeOvf },
  { id: 'qmin', label: 'open-Qmin text', ending: '_x0y0z0.txt', write: writeOpenQmin },
  { id: 'csv-fields', label: 'CSV, a row for each cell', ending: '.csv', write: writeCellsCsv },
];
