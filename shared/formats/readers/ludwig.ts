import { z } from 'zod';
import { InputError } from '../../core/errors';
import { cellIndex, forEachCell } from '../../core/grid';
import { formatPath } from '../../scenario/document';
import { readJsonText } from '../../scenario/text';
import type { FieldFile } from '../field-set';
import { decodeSamples, malformed, valueCount } from '../samples';
import { companionOf, LUDWIG_NAME } from './ludwig-names';
import { Scanner } from './scanner';

const metadataSchema = z.object({
  coords: z.object({ options: z.object({ 'System size (total)': z.tuple([z.int(), z.int(), z.int()]) }) }),
  io_options: z.object({ 'Record format': z.string() }),
  io_element: z.object({ Count: z.int(), Endianness: z.string().optional() }),
});

/** Text records are counted in characters: this many for each number, and a line end. */
const TEXT_WIDTH = 23;

/** Ludwig's raw output, which has no header and runs z fastest. `metadata` is the JSON file written beside it. */
export function readLudwig(bytes: Uint8Array, name: string, metadata?: Uint8Array): FieldFile {
  const [, field, files] = LUDWIG_NAME.exec(name) ?? [];
  const companion = companionOf(name);
  if (Number(files) > 1)
    throw InputError.at('', `This is one of ${Number(files)} parts. Join them with Ludwig's extract.`);
  if (!metadata) throw InputError.at('', `Ludwig's raw output does not give its size. Put ${companion} beside it.`);
  const parsed = metadataSchema.safeParse(readJsonText(metadata));
  if (!parsed.success) throw malformed(`${companion} lacks "${formatPath(parsed.error.issues[0].path)}".`);
  const { coords, io_options: options, io_element: element } = parsed.data;
  const cells = coords.options['System size (total)'];
  const text = /ascii/i.test(options['Record format']);
  const components = text && element.Count > TEXT_WIDTH ? Math.floor(element.Count / TEXT_WIDTH) : element.Count;
  const count = valueCount([...cells, components]);
  if (!text && bytes.length > 8 * count) throw malformed(`The file is longer than ${companion} says.`);
  const little = !/big/i.test(element.Endianness ?? '');
  const stored = text ? new Scanner(bytes).numbers(count) : decodeSamples(bytes, 'f8', little, count);
  const data = new Float64Array(count);
  forEachCell({ cells }, (cell, i, j, k) => {
    const from = components * cellIndex({ cells: [cells[2], cells[1], cells[0]] }, k, j, i);
    data.set(stored.subarray(from, from + components), components * cell);
  });
  const known = new Map(Object.entries({ q: 'Q', vel: 'velocity' }));
  return {
    format: 'Ludwig',
    cells,
    spacing: [1, 1, 1],
    arrays: [{ name: known.get(field) ?? field, components, data }],
  };
}
