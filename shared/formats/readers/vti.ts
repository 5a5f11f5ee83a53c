import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { indexOfText } from '../../core/bytes';
import { InputError } from '../../core/errors';
import type { Field } from '../../core/frame';
import { decodeText, encodeText } from '../../core/text';
import { type Vec3, vec3 } from '../../core/vector';
import type { FieldFile, NamedField } from '../field-set';
import { alignedWithAxes } from '../reorder';
import { arrayFor, decodeSamples, LimitError, malformed, type SampleType, sampleBytes, valueCount } from '../samples';
import { reorderVtkTensors } from '../tensors';
import { Scanner } from './scanner';
import { type BlockLayout, decodeBase64, unpackArray } from './vtk-blocks';

export const MAX_XML_BYTES = 500e6;

const childrenOf = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child): child is XmlElement => child instanceof XmlElement && child.name === name) ?? [];

const numbersIn = (text = ''): number[] => text.trim().split(/\s+/).map(Number);

function sampleTypeOf({ attributes }: XmlElement): SampleType | undefined {
  const [, kind, bits] = /^(Int|UInt|Float)(8|16|32|64)$/.exec(attributes.type ?? '') ?? [];
  return kind && `${kind}${bits}` !== 'Float8'
    ? (`${kind[0].toLowerCase()}${Number(bits) / 8}` as SampleType)
    : undefined;
}

const tooMuchXml = (): LimitError => new LimitError('The XML is past the limit of 500 MB. Save the data as appended.');

/** Checks the limits against the opening of a file of `size` bytes. */
export function checkVtiHeader(opening: string, size: number): void {
  if (size > MAX_XML_BYTES && !/<AppendedData|format="appended"/.test(opening)) throw tooMuchXml();
  const { size: cells } = extentOf(
    /WholeExtent="([^"]*)"/.exec(opening)?.[1],
    !/<PointData[^<]*<DataArray/.test(opening),
  );
  for (const [, components] of opening.matchAll(/NumberOfComponents="(\d+)"(?![^>]*NumberOfTuples)/g)) {
    valueCount([...cells, Number(components)]);
  }
}

/** Appended data are not XML, so the document is cut before them and closed again. */
function splitFile(bytes: Uint8Array): { root: XmlElement; appended: Uint8Array } {
  const tag = indexOfText(bytes, '<AppendedData');
  const end = tag < 0 ? bytes.length : bytes.indexOf(0x3e, tag) + 1;
  if (end > MAX_XML_BYTES) throw tooMuchXml();
  const text = decodeText(bytes.subarray(0, end)).trimStart() + (tag < 0 ? '' : '</AppendedData></VTKFile>');
  try {
    const { root } = parseXml(text);
    if (root?.name === 'VTKFile') return { root, appended: bytes.subarray(bytes.indexOf(0x5f, end) + 1) };
  } catch (error) {
    if (error instanceof RangeError) throw malformed('The XML nests too deeply.');
    if (!(error instanceof XmlError)) throw error;
    throw malformed(`The XML is broken: ${error.message.split('\n')[0].slice(0, 120)}.`);
  }
  throw InputError.at('', 'This XML file is not a VTK file. Name a .vti file.');
}

type ArrayReader = (array: XmlElement, type: SampleType, count: number) => Field['data'];

function arrayReader(root: XmlElement, appended: Uint8Array): ArrayReader {
  const { byte_order: order, header_type: header, compressor } = root.attributes;
  const layout: BlockLayout = { little: order !== 'BigEndian', header: header === 'UInt64' ? 'u8' : 'u4', compressor };
  const encoded = childrenOf(root, 'AppendedData')[0]?.attributes.encoding === 'base64';
  return (array, type, count) => {
    const text = encodeText(array.children.map((child) => (child instanceof XmlText ? child.text : ' ')).join(''));
    const { format = 'ascii', offset } = array.attributes;
    if (format === 'ascii') return new Scanner(text).numbers(count, type);
    const size = count * sampleBytes(type);
    // Room for headers and for data that grew when compressed, so that later arrays are not decoded as well.
    const stored = format === 'appended' ? appended.subarray(Number(offset), Number(offset) + 3 * size + 4096) : text;
    const data = format !== 'appended' || encoded ? decodeBase64(stored) : stored;
    return decodeSamples(unpackArray(data, size, layout), type, layout.little, count);
  };
}

interface Extent {
  readonly start: Vec3;
  readonly size: Vec3;
}

function extentOf(text: string | undefined, onCells: boolean): Extent {
  const bounds = numbersIn(text);
  const points = vec3((axis) => bounds[2 * axis + 1] - bounds[2 * axis] + 1);
  valueCount(points);
  return { start: vec3((axis) => bounds[2 * axis]), size: vec3((axis) => Math.max(1, points[axis] - Number(onCells))) };
}

function copyPiece(piece: Field, from: Extent, whole: Field['data'], to: Extent): void {
  const shift = vec3((axis) => from.start[axis] - to.start[axis]);
  if (shift.some((by, axis) => !Number.isInteger(by) || by < 0 || by + from.size[axis] > to.size[axis])) {
    throw malformed('A piece lies outside the whole extent.');
  }
  const length = piece.components * from.size[0];
  for (let row = 0; row < from.size[1] * from.size[2]; row++) {
    const [j, k] = [(row % from.size[1]) + shift[1], Math.floor(row / from.size[1]) + shift[2]];
    const at = piece.components * (shift[0] + to.size[0] * (j + to.size[1] * k));
    whole.set(piece.data.subarray(row * length, (row + 1) * length), at);
  }
}

function readArrays(image: XmlElement, place: 'PointData' | 'CellData', read: ArrayReader): NamedField[] {
  const whole = extentOf(image.attributes.WholeExtent, place === 'CellData');
  const pieces = childrenOf(image, 'Piece').map((piece) => ({
    extent: extentOf(piece.attributes.Extent, place === 'CellData'),
    arrays: childrenOf(childrenOf(piece, place)[0], 'DataArray').filter(sampleTypeOf),
  }));
  const covered = pieces.reduce((sum, { extent }) => sum + valueCount(extent.size), 0);
  if (covered < valueCount(whole.size)) throw malformed('Its pieces do not fill the whole extent.');
  const widths = pieces[0].arrays.map(({ attributes }) => Number(attributes.NumberOfComponents ?? 1));
  valueCount([covered, widths.reduce((sum, width) => sum + width, 0) || 1]);
  return pieces[0].arrays.map((first, index) => {
    const [type, components] = [sampleTypeOf(first) ?? 'f8', widths[index]];
    const parts = pieces.map(({ extent, arrays }) => {
      if (!arrays[index]) throw malformed('Its pieces hold different arrays.');
      return read(arrays[index], type, valueCount([...extent.size, components]));
    });
    const data = arrayFor(type, valueCount([...whole.size, components]));
    for (const [at, part] of parts.entries()) copyPiece({ components, data: part }, pieces[at].extent, data, whole);
    if (
      components === 6 &&
      first.parent instanceof XmlElement &&
      first.parent.attributes.Tensors === first.attributes.Name
    )
      reorderVtkTensors(data);
    const unit = childrenOf(first, 'InformationKey').find(({ attributes }) => attributes.name === 'UNITS_LABEL')?.text;
    return { name: first.attributes.Name ?? `array${index}`, components, data, unit: unit?.trim() };
  });
}

/** VTK XML image data: text, inline or appended; raw or base64; either byte order and header; ZLib or LZ4. */
export function readVti(bytes: Uint8Array): FieldFile {
  const { root, appended } = splitFile(bytes);
  const [image] = childrenOf(root, 'ImageData');
  if (!image) {
    const cause = `This VTK file holds ${root.attributes.type?.slice(0, 40)}, not image data.`;
    throw InputError.at('', `${cause} Name one .vti file; ParaView's Resample To Image makes one.`);
  }
  const read = arrayReader(root, appended);
  const [points, cells] = [readArrays(image, 'PointData', read), readArrays(image, 'CellData', read)];
  const onCells = points.length === 0 || (cells.some(isOriented) && !points.some(isOriented));
  const skipped = (onCells ? points : cells).map(({ name }) => name);
  const time = childrenOf(childrenOf(image, 'FieldData')[0], 'DataArray').find(
    (a) => a.attributes.Name === 'TimeValue',
  );
  const spacing = numbersIn(image.attributes.Spacing);
  const file = {
    format: 'VTK image data',
    cells: extentOf(image.attributes.WholeExtent, onCells).size,
    spacing: vec3((axis) => spacing[axis] || 1),
    time: time && read(time, sampleTypeOf(time) ?? 'f8', 1)[0],
    arrays: onCells ? cells : points,
    notes:
      skipped.length > 0 ? [`Left out, as they are on ${onCells ? 'points' : 'cells'}: ${skipped.join(', ')}.`] : [],
  };
  const { Direction: direction } = image.attributes;
  return alignedWithAxes(file, direction === undefined ? undefined : numbersIn(direction));
}

const isOriented = ({ components }: Field): boolean => components >= 3;
