import { z } from 'zod';
import { InputError } from '../../shared/core/errors';
import type { Analysis, Json, Unstructured } from '../../shared/core/frame';
import { cellCount } from '../../shared/core/grid';
import { readNpy, writeNpy } from '../../shared/formats/npy';
import type { FrameRecord, ResumePoint } from '../../shared/run/run';
import type { PointResult } from '../../shared/run/sweeps/result';
import { pointResultSchema } from '../../shared/run/sweeps/result';
import type { StateArray } from '../../shared/solvers/model';
import { decodeJson, encodeJson, MAX_JSON_BYTES } from './entries';
import { DamagedProjectError } from './errors';

/** Frames and checkpoints are each a folder of entries: one JSON record and a NumPy array for each field. */
const RECORD = 'record.json';
const POINT_RECORD = 'result.json';

export interface EntrySource {
  /** For messages. */
  readonly label: string;
  read(name: string, limit?: number): Uint8Array;
}

export type Entries = Iterable<readonly [name: string, content: Uint8Array]>;

const number = z.custom<number>((value) => typeof value === 'number');
const numbers = z.record(z.string(), number);
const json = z.custom<Json>(() => true);
const size = z.int().min(1);

const analysisSchema = z.looseObject({
  time: number,
  values: numbers,
  extraQuantities: z.array(z.looseObject({ name: z.string(), label: z.string(), unit: z.string() })),
  solitons: z.array(z.looseObject({ position: z.array(number), displacement: z.array(number) })),
  defects: z.array(z.looseObject({})),
  profiles: z.array(z.looseObject({})),
  summary: z.record(z.string(), json),
});

const frameSchema = z.object({
  time: number,
  grid: z.looseObject({
    cells: z.tuple([size, size, size]),
    spacing: number,
    periodic: z.tuple([z.boolean(), z.boolean(), z.boolean()]),
  }),
  components: z.record(z.string(), size),
  overlays: z.array(z.enum(['mesh', 'particles'])).optional(),
  unstructured: z.object({ hasCells: z.boolean(), components: z.record(z.string(), size) }).optional(),
  omitted: z.array(z.string()).optional(),
  values: numbers,
  analysis: z.custom<Analysis>((value) => analysisSchema.safeParse(value).success),
  steps: numbers,
  wallSeconds: number,
});

const checkpointSchema = z.object({
  time: number,
  frameTime: number,
  wallSeconds: number,
  arrays: z.array(z.string()),
  state: json,
  analyser: json,
});

function readRecord<Value>(source: EntrySource, folder: string, schema: z.ZodType<Value>, name = RECORD): Value {
  const result = schema.safeParse(decodeJson(source.read(`${folder}/${name}`, MAX_JSON_BYTES)));
  if (result.success) return result.data;
  throw new DamagedProjectError(source.label, `${folder}/${name} is invalid`);
}

function readArray(source: EntrySource, name: string, length?: number): StateArray {
  const bytes = source.read(name);
  try {
    const { data } = readNpy(bytes);
    if (length === undefined || data.length === length) return data;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new DamagedProjectError(source.label, `${name} is not the array that it should be`);
}

const componentsOf = (fields: Unstructured['fields']): Record<string, number> =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field.components]));

function* unstructuredEntries(folder: string, { points, cells, fields }: Unstructured): Entries {
  yield [`${folder}/points.npy`, writeNpy(points, [points.length / 3, 3])];
  if (cells) yield [`${folder}/cells.npy`, writeNpy(cells, [cells.length])];
  for (const [name, { components, data }] of Object.entries(fields)) {
    yield [`${folder}/points-${name}.npy`, writeNpy(data, [points.length / 3, components])];
  }
}

function readUnstructured(
  source: EntrySource,
  folder: string,
  { hasCells, components }: NonNullable<z.output<typeof frameSchema>['unstructured']>,
): Unstructured {
  const points = readArray(source, `${folder}/points.npy`);
  const fields = Object.entries(components).map(([name, count]) => {
    const data = readArray(source, `${folder}/points-${name}.npy`, (count * points.length) / 3);
    return [name, { components: count, data }];
  });
  return {
    points,
    ...(hasCells && { cells: readArray(source, `${folder}/cells.npy`) }),
    fields: Object.fromEntries(fields),
  };
}

export function* frameEntries(folder: string, { frame, analysis, steps, wallSeconds }: FrameRecord): Entries {
  const { time, grid, values, fields, omitted } = frame;
  const components = componentsOf(fields);
  const own = frame.unstructured;
  const unstructured = own && { hasCells: own.cells !== undefined, components: componentsOf(own.fields) };
  const drawn = Object.entries({ ...frame.overlays }).filter(([, data]) => data?.length);
  const overlays = drawn.length > 0 ? drawn.map(([name]) => name) : undefined;
  yield [
    `${folder}/${RECORD}`,
    encodeJson({ time, grid, components, overlays, unstructured, omitted, values, analysis, steps, wallSeconds }),
  ];
  if (own) yield* unstructuredEntries(folder, own);
  for (const [name, data] of drawn) yield [`${folder}/overlay-${name}.npy`, writeNpy(data, [data.length / 3, 3])];
  for (const [name, field] of Object.entries(fields)) {
    const shape = [...grid.cells.toReversed(), ...(field.components > 1 ? [field.components] : [])];
    yield [`${folder}/${name}.npy`, writeNpy(field.data, shape)];
  }
}

/** With `only`, the other fields stay on the disk. */
export function readFrame(source: EntrySource, folder: string, index: number, only?: readonly string[]): FrameRecord {
  const record = readRecord(source, folder, frameSchema);
  const { time, grid, components, overlays, unstructured, omitted, values, ...rest } = record;
  const fields = Object.entries(components)
    .filter(([name]) => only?.includes(name) ?? true)
    .map(([name, count]) => {
      const data = readArray(source, `${folder}/${name}.npy`, count * cellCount(grid));
      return [name, { components: count, data }];
    });
  const drawn = only ? undefined : overlays?.map((name) => [name, readArray(source, `${folder}/overlay-${name}.npy`)]);
  const own = unstructured && !only && { unstructured: readUnstructured(source, folder, unstructured) };
  const frame = { time, grid, values, fields: Object.fromEntries(fields), ...own, ...(omitted && { omitted }) };
  return { index, frame: drawn ? { ...frame, overlays: Object.fromEntries(drawn) } : frame, ...rest };
}

/** The fields that a frame holds, and those that it had but that were not stored. */
export interface FieldNames {
  readonly stored: readonly string[];
  readonly omitted: readonly string[];
}

export function readFieldNames(source: EntrySource, folder: string): FieldNames {
  const { components, omitted = [] } = readRecord(source, folder, frameSchema);
  return { stored: Object.keys(components), omitted };
}

export function* checkpointEntries(folder: string, point: ResumePoint): Entries {
  const { checkpoint, frameTime, analyser, wallSeconds } = point;
  const { time, state, arrays } = checkpoint;
  yield [
    `${folder}/${RECORD}`,
    encodeJson({ time, frameTime, wallSeconds, arrays: Object.keys(arrays), state, analyser }),
  ];
  for (const [name, data] of Object.entries(arrays)) yield [`${folder}/${name}.npy`, writeNpy(data, [data.length])];
}

export function readCheckpoint(source: EntrySource, folder: string, frame: number): ResumePoint {
  const { time, state, arrays: names, ...rest } = readRecord(source, folder, checkpointSchema);
  const arrays = Object.fromEntries(names.map((name) => [name, readArray(source, `${folder}/${name}.npy`)]));
  return { checkpoint: { time, state, arrays }, frame, ...rest };
}

/** What a project keeps of one point of a sweep. */
export interface StoredPoint {
  readonly result: PointResult;
  /** Whether its last frame lies beside the result. */
  readonly hasFrame: boolean;
}

const pointSchema = z.object({ result: pointResultSchema, hasFrame: z.boolean() });

export function* pointEntries(folder: string, result: PointResult, last?: FrameRecord): Entries {
  yield [`${folder}/${POINT_RECORD}`, encodeJson({ result, hasFrame: last !== undefined } satisfies StoredPoint)];
  if (last) yield* frameEntries(folder, last);
}

export const readPoint = (source: EntrySource, folder: string): StoredPoint =>
  readRecord(source, folder, pointSchema, POINT_RECORD);
