import { z } from 'zod';
import type { ComputeOptions, Device } from '../compute/platform';
import type { Analysis, Json } from '../core/frame';
import { cellCount } from '../core/grid';
import type { Outcome } from '../run/job';
import type { FrameRecord, ResumePoint } from '../run/run';
import { MAX_POINTS } from '../run/sweeps/values';
import type { ScenarioDocument } from '../scenario/document';
import { type SavedMaterial, savedMaterialSchema } from '../scenario/materials/saved';

const precision = z.enum(['f32', 'f64']);
const count = z.int().min(0);
const name = z.string().regex(/^[\w .-]{1,100}$/);
/** A measurement may have no value, as the radius has when there is no soliton. */
const measured = z.custom<number>((value) => typeof value === 'number');
const point = z.tuple([measured, measured, measured]);
const numbers = z.union([z.instanceof(Float32Array), z.instanceof(Float64Array)]);
/** What a model keeps for itself. It came through JSON, and is only ever handed back. */
const opaque = z.custom<Json>((value) => value !== undefined);

export const document: z.ZodType<ScenarioDocument> = z.record(z.string(), z.json());

export const compute: z.ZodType<ComputeOptions> = z.strictObject({
  backend: z.enum(['auto', 'gpu', 'cpu']),
  precision,
  threads: z.int().min(1).max(1024).optional(),
});

export const device: z.ZodType<Device> = z.object({
  backend: z.enum(['gpu', 'cpu']),
  precision,
  description: z.string().max(500),
  fallback: z.string().max(2000).optional(),
});

export const planReport = z.object({
  figures: z.array(z.object({ name: z.string(), label: z.string(), value: measured, unit: z.string() })),
  warnings: z.array(z.object({ path: z.string(), message: z.string() })),
});

export const outcome: z.ZodType<Outcome> = z.union([
  z.strictObject({ status: z.enum(['finished', 'paused', 'interrupted']) }),
  z.strictObject({ status: z.literal('failed'), error: z.string() }),
]);

export const preferences = z.strictObject({
  theme: z.enum(['dark', 'light']).optional(),
  compute: compute.optional(),
  materials: z
    .array(z.custom<SavedMaterial>((value) => savedMaterialSchema.safeParse(value).success))
    .max(500)
    .optional(),
});
export type Preferences = z.output<typeof preferences>;

const size = z.int().min(1);
const frame = z
  .object({
    time: z.number(),
    grid: z.object({
      cells: z.tuple([size, size, size]),
      spacing: z.number().positive(),
      periodic: z.tuple([z.boolean(), z.boolean(), z.boolean()]),
    }),
    fields: z.record(name, z.object({ components: size, data: numbers })),
    overlays: z.object({ mesh: numbers.optional(), particles: numbers.optional() }).optional(),
    unstructured: z
      .object({
        points: numbers,
        cells: numbers.optional(),
        fields: z.record(name, z.object({ components: size, data: numbers })),
      })
      .optional(),
    omitted: z.array(name).optional(),
    values: z.record(z.string(), measured),
  })
  .refine(
    ({ grid, fields }) =>
      Object.values(fields).every(({ components, data }) => data.length === components * cellCount(grid)),
    'a field does not fill the grid',
  );

const analysis: z.ZodType<Analysis> = z.looseObject({
  time: z.number(),
  values: z.record(z.string(), measured),
  extraQuantities: z.array(
    z.object({
      name: z.string(),
      label: z.string(),
      unit: z.string(),
      meaning: z.string(),
      kind: z.enum(['series', 'scalar', 'vector', 'director', 'tensor']),
    }),
  ),
  solitons: z.array(
    z.looseObject({
      id: count,
      charge: measured,
      radius: measured,
      position: point,
      displacement: point,
      elongation: measured,
      speed: measured,
      hallAngle: measured,
    }),
  ),
  defects: z.array(z.looseObject({ position: point, charge: measured })),
  profiles: z.array(
    z.looseObject({ name: z.string(), unit: z.string(), distance: z.array(measured), values: z.array(measured) }),
  ),
  summary: z.record(z.string(), opaque),
});

export const frameRecord: z.ZodType<FrameRecord> = z.object({
  index: count,
  frame,
  analysis,
  steps: z.record(z.string(), z.number()),
  wallSeconds: z.number(),
});

export const resumePoint: z.ZodType<ResumePoint> = z.looseObject({
  checkpoint: z.object({ time: z.number(), state: opaque, arrays: z.record(name, numbers) }),
  frame: z.int().min(-1),
  frameTime: z.number(),
  analyser: opaque,
  wallSeconds: z.number(),
});

/** What a sweep varies, or the levels of a convergence study. */
export const vary = z.union([
  z.array(z.strictObject({ key: z.string().max(500), values: z.array(opaque).max(MAX_POINTS) })).max(16),
  z.strictObject({ levels: z.literal([2, 3]) }),
]);
export type Vary = z.output<typeof vary>;
