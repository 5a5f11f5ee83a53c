import { InputError } from '../../core/errors';
import { cellIndex } from '../../core/grid';
import { vec3 } from '../../core/vector';
import type { FieldFile } from '../field-set';
import { valueCount } from '../samples';
import { Scanner } from './scanner';

const LAYOUT = 'An open-Qmin row is x y z Qxx Qxy Qxz Qyy Qyz, then perhaps the type and a measure of defects.';

function readRows(text: Scanner): { columns: number; values: Float64Array } {
  // A plain array cannot hold the numbers of a 256³ box.
  let values = new Float64Array(1024);
  let [columns, count] = [0, 0];
  while (!text.done) {
    const line = text.line();
    if (line === '' || line[0] === '#') continue;
    const words = line.split(/\s+/);
    columns ||= Math.max(8, Math.min(10, words.length));
    if (words.length !== columns) throw text.error(`This row has ${words.length} columns, not ${columns}. ${LAYOUT}`);
    if (count + columns > values.length) {
      const full = values;
      values = new Float64Array(valueCount([Math.ceil(1.5 * count)]));
      values.set(full);
    }
    for (const word of words) values[count++] = text.toNumber(word);
    if (!values.subarray(count - columns, count - columns + 3).every(Number.isInteger)) {
      throw text.error(`The coordinates are not whole numbers. ${LAYOUT}`);
    }
  }
  return { columns, values: values.subarray(0, count) };
}

/** Rows are placed by their coordinates, so they may be thinned, in any order, and from several ranks joined together. */
export function readOpenQmin(bytes: Uint8Array): FieldFile {
  const { columns, values } = readRows(new Scanner(bytes));
  const rows = values.length / columns;
  const levels = [0, 1, 2].map((axis) => {
    const distinct = new Set<number>();
    for (let row = 0; row < rows; row++) distinct.add(values[row * columns + axis]);
    return [...distinct].sort((a, b) => a - b);
  });
  const cells = vec3((axis) => levels[axis].length);
  const count = valueCount(cells);
  const gaps = (found: number): InputError =>
    InputError.at(
      '',
      `The rows give ${found} of the ${count} sites in their box. Join the files of all ranks into one.`,
    );
  if (rows < count) throw gaps(rows);
  const places = levels.map((level) => new Map(level.map((coordinate, index) => [coordinate, index])));
  const q = new Float64Array(5 * count);
  const type = new Float32Array(count);
  const seen = new Uint8Array(count);
  for (let at = 0; at < values.length; at += columns) {
    const cell = cellIndex({ cells }, ...vec3((axis) => places[axis].get(values[at + axis]) ?? 0));
    q.set(values.subarray(at + 3, at + 8), 5 * cell);
    type[cell] = columns > 8 ? values[at + 8] : 0;
    seen[cell] = 1;
  }
  if (seen.includes(0)) throw gaps(seen.reduce((sum, one) => sum + one, 0));
  return {
    format: 'open-Qmin',
    cells,
    spacing: vec3((axis) => (cells[axis] > 1 ? levels[axis][1] - levels[axis][0] : 1)),
    arrays: [
      { name: 'Q', components: 5, data: q },
      ...(columns > 8 ? [{ name: 'type', components: 1, data: type }] : []),
    ],
    notes: levels.some(([first]) => first > 0)
      ? ["The coordinates do not start at 0, so this may be one rank's part."]
      : [],
  };
}
