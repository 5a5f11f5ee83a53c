import { bytesOf, joinBytes } from '../core/bytes';
import { element, escapeMarkup } from '../core/markup';
import { encodeText } from '../core/text';
import type { Vec3 } from '../core/vector';
import type { FieldSet } from './field-set';

const DECLARATION = '<?xml version="1.0"?>\n';

/** VTK XML image data with one point for each sample. The origin defaults to the centre of the first cell. */
export function writeVti({ cells, spacing = [1, 1, 1], time, arrays }: FieldSet, origin?: Vec3): Uint8Array {
  let offset = 0;
  const declarations = arrays.map(({ name, components, data, unit }) => {
    const type = data instanceof Float64Array ? 'Float64' : 'Float32';
    const attributes = { type, Name: name, NumberOfComponents: components, format: 'appended', offset };
    offset += 8 + data.byteLength;
    const key = { name: 'UNITS_LABEL', location: 'vtkDataArray' };
    const label = unit ? [element('InformationKey', key, escapeMarkup(unit))] : [];
    return `${element('DataArray', attributes, ...label)}\n`;
  });
  const extent = cells.map((count) => `0 ${count - 1}`).join(' ');
  const timeArray = { type: 'Float64', Name: 'TimeValue', NumberOfTuples: 1, format: 'ascii' };
  const vectors = arrays.find(({ components }) => components === 3)?.name;
  const image = element(
    'ImageData',
    { WholeExtent: extent, Origin: (origin ?? spacing.map((step) => step / 2)).join(' '), Spacing: spacing.join(' ') },
    time === undefined ? '\n' : `\n${element('FieldData', {}, element('DataArray', timeArray, String(time)))}\n`,
    element('Piece', { Extent: extent }, element('PointData', { Vectors: vectors }, '\n', ...declarations)),
  );
  const root = '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">';
  return joinBytes([
    encodeText(`${DECLARATION}${root}\n${image}\n<AppendedData encoding="raw">\n_`),
    ...arrays.flatMap(({ data }) => [bytesOf(BigUint64Array.of(BigInt(data.byteLength))), bytesOf(data)]),
    encodeText('\n</AppendedData>\n</VTKFile>\n'),
  ]);
}

/** The index by which ParaView opens files as one series in time. */
export function writePvd(files: readonly { readonly name: string; readonly time: number }[]): Uint8Array {
  const rows = files.map(({ name, time }) => `${element('DataSet', { timestep: time, part: 0, file: name })}\n`);
  const collection = element('Collection', {}, '\n', rows.join(''));
  return encodeText(`${DECLARATION}${element('VTKFile', { type: 'Collection', version: '0.1' }, collection)}\n`);
}
