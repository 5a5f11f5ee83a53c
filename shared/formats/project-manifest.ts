import { z } from 'zod';
import type { Json } from '../core/frame';
import { isRecord, type ScenarioDocument } from '../scenario/document';

export const PROJECT_FORMAT = 'mesogen-project';
export const PROJECT_VERSION = 1;
export const PROJECT_EXTENSION = '.mesogen';

const count = z.int().min(0);
const id = z.string().regex(/^\d{1,9}$/);
const anyNumber = z.custom<number>((value) => typeof value === 'number');
/** A scenario is kept as it was typed, valid or not, and is checked when it is run. */
const scenario = z.custom<ScenarioDocument>(isRecord);

const asset = z.object({ name: z.string(), sha256: z.string().regex(/^[0-9a-f]{64}$/) });

const checkpoint = z.object({
  id,
  time: z.number(),
  /** The index of the last frame before it, or −1 if there is none, as in the relaxation before t = 0. */
  frame: z.int().min(-1),
  created: z.string(),
});

/** One stretch of a run on one device with one plan. */
const provenance = z.object({
  version: z.string(),
  started: z.string(),
  fromTime: z.number(),
  backend: z.enum(['gpu', 'cpu']),
  precision: z.enum(['f32', 'f64']),
  device: z.string(),
  /** The planner's figures, step sizes among them. */
  figures: z.array(z.object({ name: z.string(), label: z.string(), value: anyNumber, unit: z.string() })),
  warnings: z.array(z.object({ path: z.string(), message: z.string() })),
});

const run = z.object({
  id,
  name: z.string(),
  created: z.string(),
  scenario,
  assets: z.array(asset),
  compute: z.object({
    backend: z.enum(['auto', 'gpu', 'cpu']),
    precision: z.enum(['f32', 'f64']),
    threads: z.int().min(1).optional(),
  }),
  /** `interrupted` is a run that was going when its program or its device went away. */
  status: z.enum(['queued', 'running', 'paused', 'interrupted', 'finished', 'failed']),
  error: z.string().optional(),
  /** How many frames are stored, and the time of the last. */
  frames: count.max(10_000_000),
  time: z.number(),
  checkpoints: z.array(checkpoint),
  provenance: z.array(provenance),
  /** Where a branch left its parent. */
  parent: z.object({ run: id, time: z.number() }).optional(),
});

const pointId = z.string().regex(/^[0-9a-f]{16}$/);

export const sweepDefinitionSchema = z.object({
  scenario,
  /** Either what is varied, or the number of levels of a convergence study. */
  vary: z.union([
    z.array(z.object({ key: z.string(), values: z.array(z.custom<Json>()) })),
    z.object({ levels: z.literal([2, 3]) }),
  ]),
  compute: z.object({ backend: z.enum(['auto', 'gpu', 'cpu']), precision: z.enum(['f32', 'f64']) }),
});

/** A sweep made in the window. Each of its points is named for what it computes. */
const savedSweep = sweepDefinitionSchema.extend({ created: z.string(), points: z.array(pointId) });

export const manifestSchema = z.object({
  format: z.literal(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION),
  /** New at each save. It ties a working folder to the file that it continues. */
  revision: z.string(),
  previousRevision: z.string().optional(),
  scenario,
  assets: z.array(asset),
  view: z.custom<Json>((value) => value !== undefined),
  notes: z.string(),
  runsMade: count,
  runs: z.array(run),
  sweeps: z.array(savedSweep).optional(),
  /** The points of those sweeps that have a result. */
  points: z.array(pointId).optional(),
});

export type Manifest = z.output<typeof manifestSchema>;
export type SweepDefinition = z.output<typeof sweepDefinitionSchema>;
export type SavedSweep = z.output<typeof savedSweep>;
export type RunInfo = z.output<typeof run>;
export type RunStatus = RunInfo['status'];
export type CheckpointInfo = z.output<typeof checkpoint>;
export type Provenance = z.output<typeof provenance>;
export type AssetInfo = z.output<typeof asset>;

/** A branch opens with its parent's last frame, so it cannot leave from a checkpoint that has none. */
export const branchPoints = ({ checkpoints }: RunInfo): CheckpointInfo[] =>
  checkpoints.filter(({ frame }) => frame >= 0);
