import type { Field } from '../../core/frame';
import { type Vec3, vec3 } from '../../core/vector';
import type { FieldFile, NamedField } from '../field-set';
import { alignedWithAxes } from '../reorder';
import { decodeSamples, malformed, type SampleType, sampleBytes, valueCount } from '../samples';
import { reorderVtkTensors } from '../tensors';
import { Scanner } from './scanner';

const TYPES = new Map<string, SampleType>(
  Object.entries({
    char: 'i1',
    signed_char: 'i1',
    unsigned_char: 'u1',
    short: 'i2',
    unsigned_short: 'u2',
    int: 'i4',
    unsigned_int: 'u4',
    vtkidtype: 'i4',
    long: 'i8',
    unsigned_long: 'u8',
    vtktypeint64: 'i8',
    vtktypeuint64: 'u8',
    float: 'f4',
    double: 'f8',
  } as const),
);

const WIDTHS = new Map(Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6 }));

class LegacyReader {
  private readonly text: Scanner;
  private binary = false;
  private points?: Vec3;
  private direction?: number[];
  private readonly spacing = [1, 1, 1];
  private readonly found = { POINT_DATA: [] as NamedField[], CELL_DATA: [] as NamedField[] };
  private place?: keyof LegacyReader['found'];

  constructor(bytes: Uint8Array) {
    this.text = new Scanner(bytes);
  }

  read(): FieldFile {
    const { text, found } = this;
    text.word();
    text.line();
    text.line();
    for (let word = text.word(); word !== ''; word = text.word()) this.section(word.toUpperCase());
    const place = found.POINT_DATA.length > 0 ? 'POINT_DATA' : 'CELL_DATA';
    const skipped = place === 'POINT_DATA' ? found.CELL_DATA.map(({ name }) => name) : [];
    const notes = skipped.length > 0 ? [`Left out, as they are on cells: ${skipped.join(', ')}.`] : [];
    const spacing = vec3((axis) => this.spacing[axis]);
    const file = { format: 'legacy VTK', cells: this.samples(place), spacing, arrays: found[place], notes };
    return alignedWithAxes(file, this.direction);
  }

  private section(keyword: string): void {
    const { text } = this;
    if (keyword === 'ASCII' || keyword === 'BINARY') this.binary = keyword === 'BINARY';
    else if (keyword === 'DATASET') this.dataset(text.word().toUpperCase());
    else if (keyword === 'DIMENSIONS') this.points = [this.number(), this.number(), this.number()];
    else if (keyword === 'ORIGIN') text.numbers(3);
    else if (keyword === 'DIRECTION') this.direction = Array.from(text.numbers(9));
    else if (keyword === 'SPACING' || keyword === 'ASPECT_RATIO') this.spacing.splice(0, 3, ...text.numbers(3));
    else if (/^[XYZ]_COORDINATES$/.test(keyword)) this.coordinates('XYZ'.indexOf(keyword[0]));
    else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') this.begin(keyword, this.number());
    else if (keyword === 'SCALARS') this.scalars();
    else if (WIDTHS.has(keyword)) this.attribute(keyword);
    else if (keyword === 'FIELD') this.field();
    else if (keyword === 'METADATA') this.skipMetadata();
    else throw text.error(`${JSON.stringify(keyword.slice(0, 30))} is not a section that can be read. Remove it.`);
  }

  private number(): number {
    return this.text.numbers(1)[0];
  }

  private type(): SampleType {
    const word = this.text.word();
    const type = TYPES.get(word.toLowerCase());
    if (!type)
      throw this.text.error(`${JSON.stringify(word.slice(0, 30))} is not a type of number. Use float or double.`);
    return type;
  }

  private dataset(kind: string): void {
    if (kind === 'STRUCTURED_POINTS' || kind === 'RECTILINEAR_GRID') return;
    throw this.text.error(`${kind.slice(0, 30)} is not a regular grid. Use ParaView's Resample To Image on it.`);
  }

  private coordinates(axis: number): void {
    const values = this.values(valueCount([this.number()]), this.type());
    const step = values.length > 1 ? (values[values.length - 1] - values[0]) / (values.length - 1) : 1;
    if (values.some((value, at) => !(Math.abs(value - values[0] - at * step) <= 0.01 * Math.abs(step)))) {
      throw this.text.error("The coordinates are not evenly spaced. Use ParaView's Resample To Image on the file.");
    }
    this.spacing[axis] = step;
  }

  private samples(place = this.place): Vec3 {
    const { points } = this;
    if (!points || !place) throw malformed('DIMENSIONS, and then POINT_DATA or CELL_DATA, must come before any array.');
    return vec3((axis) => (place === 'CELL_DATA' && points[axis] > 1 ? points[axis] - 1 : points[axis]));
  }

  private begin(place: keyof LegacyReader['found'], count: number): void {
    this.place = place;
    const wanted = valueCount(this.samples());
    if (count !== wanted) throw this.text.error(`${place} says ${count}, but DIMENSIONS make ${wanted}. Correct one.`);
  }

  private values(count: number, type: SampleType): Field['data'] {
    if (!this.binary) return this.text.numbers(count, type);
    this.text.line();
    const values = decodeSamples(this.text.rest, type, false, count);
    this.text.at += count * sampleBytes(type);
    return values;
  }

  private attribute(keyword: string): void {
    const data = this.array(this.text.word(), WIDTHS.get(keyword) ?? 1, this.type());
    if (keyword === 'TENSORS6') reorderVtkTensors(data);
  }

  private array(written: string, components: number, type: SampleType): Field['data'] {
    const data = this.values(valueCount([...this.samples(), components]), type);
    const name = written.replace(/%([0-7][0-9a-f])/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
    if (this.place) this.found[this.place].push({ name, components, data });
    return data;
  }

  private scalars(): void {
    const { text } = this;
    const name = text.word();
    const type = this.type();
    const lineEnd = text.at;
    const components = Number(text.line() || 1);
    if (text.peek().toUpperCase() === 'LOOKUP_TABLE') {
      text.word();
      text.word();
    } else if (this.binary) text.at = lineEnd;
    this.array(name, components, type);
  }

  private field(): void {
    this.text.word();
    for (let left = this.number(); left > 0; left--) {
      const name = this.text.word();
      const components = this.number();
      const tuples = this.number();
      const type = this.type();
      if (this.place && tuples === valueCount(this.samples())) this.array(name, components, type);
      else this.values(valueCount([components, tuples]), type);
      if (this.text.peek().toUpperCase() === 'METADATA') this.section(this.text.word().toUpperCase());
    }
  }

  /** It runs to the next blank line. */
  private skipMetadata(): void {
    this.text.line();
    while (this.text.line() !== '');
  }
}

/** Structured points or an evenly spaced rectilinear grid, as text or binary. Ludwig's extract tool writes these. */
export const readLegacyVtk = (bytes: Uint8Array): FieldFile => new LegacyReader(bytes).read();
