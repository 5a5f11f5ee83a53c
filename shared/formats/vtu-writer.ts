import { bytesOf, joinBytes } from '../core/bytes';
import { CELL_TYPES, type Unstructured } from '../core/frame';
import { element, escapeMarkup } from '../core/markup';
import { encodeText } from '../core/text';
import type { NamedField } from './field-set';

const CORNERS = new Map<number, number>([
  [CELL_TYPES.vertex, 1],
  [CELL_TYPES.triangle, 3],
  [CELL_TYPES.wedge, 6],
  [CELL_TYPES.hexahedron, 8],
]);

type Numbers = Float32Array | Float64Array | Int32Array;

function listCells({ points, cells }: Pick<Unstructured, 'points' | 'cells'>): Record<string, Int32Array> {
  const [connectivity, offsets, types]: number[][] = [[], [], []];
  const add = (type: number, corners: Iterable<number>): void => {
    offsets.push(connectivity.push(...corners));
    types.push(type);
  };
  if (!cells) for (let point = 0; point < points.length / 3; point++) add(CELL_TYPES.vertex, [point]);
  for (let at = 0; cells && at < cells.length; ) {
    const end = at + 1 + (CORNERS.get(cells[at]) ?? 0);
    add(cells[at], cells.subarray(at + 1, end));
    at = end;
  }
  return {
    connectivity: Int32Array.from(connectivity),
    offsets: Int32Array.from(offsets),
    types: Int32Array.from(types),
  };
}

/** A VTK XML unstructured grid, with the arrays on its points. Without cells, each point is a cell of its own. */
export function writeVtu(
  shape: Pick<Unstructured, 'points' | 'cells'>,
  arrays: readonly NamedField[],
  time: number,
): Uint8Array {
  const blocks: Uint8Array[] = [];
  let offset = 0;
  const declare = (name: string, components: number, data: Numbers, unit?: string): string => {
    const type = data instanceof Int32Array ? 'Int32' : `Float${8 * data.BYTES_PER_ELEMENT}`;
    const attributes = { type, Name: name, NumberOfComponents: components, format: 'appended', offset };
    blocks.push(bytesOf(BigUint64Array.of(BigInt(data.byteLength))), bytesOf(data));
    offset += 8 + data.byteLength;
    const key = { name: 'UNITS_LABEL', location: 'vtkDataArray' };
    return `${element('DataArray', attributes, ...(unit ? [element('InformationKey', key, escapeMarkup(unit))] : []))}\n`;
  };
  const cells = listCells(shape);
  const piece = element(
    'Piece',
    { NumberOfPoints: shape.points.length / 3, NumberOfCells: cells.types.length },
    element(
      'PointData',
      { Vectors: arrays.find(({ components }) => components === 3)?.name },
      '\n',
      ...arrays.map(({ name, components, data, unit }) => declare(name, components, data, unit)),
    ),
    element('Points', {}, declare('points', 3, shape.points)),
    element('Cells', {}, ...Object.entries(cells).map(([name, data]) => declare(name, 1, data))),
  );
  const timeArray = { type: 'Float64', Name: 'TimeValue', NumberOfTuples: 1, format: 'ascii' };
  const grid = element(
    'UnstructuredGrid',
    {},
    element('FieldData', {}, element('DataArray', timeArray, String(time))),
    piece,
  );
  const root = '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">';
  return joinBytes([
    encodeText(`<?xml version="1.0"?>\n${root}\n${grid}\n<AppendedData encoding="raw">\n_`),
    ...blocks,
    encodeText('\n</AppendedData>\n</VTKFile>\n'),
  ]);
}

export const VTU_FORMAT = { id: 'vtu', label: 'VTK mesh or particles, for ParaView', ending: '.vtu' } as const;
