import { threadsFor } from '../compute/cpu/program';
import { FEWEST_CELLS_FOR_GPU } from '../compute/open';
import type { Precision } from '../compute/platform';
import type { Problem } from '../core/errors';
import type { Quantity } from '../core/frame';
import { cellCount } from '../core/grid';
import { formatDuration } from '../core/numbers';
import { modelOf } from '../models/registry';
import type { BaseScenario } from '../scenario/base';
import type { Geometry } from '../scenario/geometry';
import type { Plan } from '../solvers/model';
import { DEFAULT_CHECKPOINT_SECONDS, MAX_CHECKPOINTS } from './schedule';
import { isStored } from './stored-fields';

/** What a run is to be computed on. */
export interface Machine {
  /** The CPU threads on offer. */
  readonly threads: number;
  readonly precision: Precision;
  readonly onGpu?: boolean;
}

/** Projections for a whole run. No GPU's speed is known beforehand, so the time is that on the CPU. */
export interface Forecast {
  readonly wallSeconds: number;
  /** The size of the project file. */
  readonly diskBytes: number;
  readonly warnings: readonly Problem[];
}

/** The keys of some models that decide which fields a frame has, and what would shorten a run. */
type KnownKeys = BaseScenario & {
  readonly run: { readonly accuracy?: string };
  readonly drive?: { readonly voltage?: unknown };
  readonly geometry?: Partial<Geometry>;
};

const LONG_RUN_SECONDS = 3600;
/** Each thread after the first adds this share of the first one's speed. */
const SHARE_OF_A_THREAD = 0.8;
/** Seconds for each cell: to read and analyse a frame, and to lay out the grid. */
const SECONDS_PER_CELL = { frame: 2e-7, start: 2e-6 };
/** To load the program and draw the preview. */
const FIXED_SECONDS = 1.5;
/** A stored byte is written twice, the second time into the project file. */
const SECONDS_PER_BYTE = 5e-9;
/** A frame's series and analysis, with the headers of its entries. */
const RECORD_BYTES = 3500;
/** Of a grid solver's memory, this much carries over from step to step. */
const CHECKPOINT_SHARE = 0.6;
const COMPONENTS: Readonly<Record<Quantity['kind'], number>> = {
  series: 0,
  scalar: 1,
  vector: 3,
  director: 3,
  tensor: 5,
};

function isComputed({ drive, geometry }: KnownKeys, name: string): boolean {
  if (name === 'potential') return drive?.voltage !== undefined;
  if (name !== 'solid') return true;
  return Boolean(geometry?.obstacles?.length) || (geometry?.channel?.kind ?? 'slab') !== 'slab';
}

function realsPerCell(scenario: KnownKeys, plan: Plan, counts: (name: string) => boolean): number {
  const fields = modelOf(scenario).quantities.filter(
    ({ name }) => isComputed(scenario, name) && (plan.sampledFields?.includes(name) ?? true) && counts(name),
  );
  return fields.reduce((sum, { kind }) => sum + COMPONENTS[kind], 0);
}

function remedies({ run }: KnownKeys, plan: Plan, machine: Machine, shareOfFrames: number): string[] {
  const gpuMayHelp = !plan.serial && !machine.onGpu && cellCount(plan.grid) >= FEWEST_CELLS_FOR_GPU;
  const ways: [applies: boolean, remedy: string][] = [
    [shareOfFrames > 0.2, 'fewer run.frames'],
    [plan.followsAccuracy === true && run.accuracy !== 'draft', 'run.accuracy "draft"'],
    [!plan.serial && machine.precision === 'f64', 'the precision f32'],
    [gpuMayHelp, 'a GPU'],
    [true, plan.serial ? 'a coarser grid or mesh' : 'fewer cells at a wider grid.spacing'],
    [true, 'a shorter run.duration'],
  ];
  return ways.filter(([applies]) => applies).map(([, remedy]) => remedy);
}

export function forecast(scenario: KnownKeys, plan: Plan, machine: Machine): Forecast {
  const { run } = scenario;
  const cells = cellCount(plan.grid);
  const inDouble = plan.serial ? !plan.sampledFields : machine.precision === 'f64';
  const realBytes = inDouble ? 8 : 4;
  const laterFrames = run.duration > 0 ? run.frames : 0;
  const framesWithFields = 1 + Math.ceil(laterFrames / (run.fieldsEvery ?? 1));
  const fieldBytes = cells * realBytes * realsPerCell(scenario, plan, (name) => isStored(run, name));
  const frameBytes = framesWithFields * fieldBytes + (1 + laterFrames) * RECORD_BYTES;

  const speedUp = (1 + SHARE_OF_A_THREAD * (threadsFor(plan.grid, machine.threads) - 1)) * (4 / realBytes);
  const steppingSeconds = plan.serial ? plan.threadSeconds : plan.threadSeconds / speedUp;
  const frameSeconds = (1 + laterFrames) * cells * SECONDS_PER_CELL.frame + frameBytes * SECONDS_PER_BYTE;
  const wallSeconds = FIXED_SECONDS + cells * SECONDS_PER_CELL.start + steppingSeconds + frameSeconds;

  const checkpoints = Math.min(MAX_CHECKPOINTS, 2 + Math.floor(wallSeconds / DEFAULT_CHECKPOINT_SECONDS));
  const checkpointBytes = plan.serial
    ? cells * realBytes * realsPerCell(scenario, plan, () => true)
    : CHECKPOINT_SHARE * plan.memoryBytes;
  const diskBytes = frameBytes + checkpoints * checkpointBytes;
  if (!(wallSeconds > LONG_RUN_SECONDS)) return { wallSeconds, diskBytes, warnings: [] };
  const ways = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    remedies(scenario, plan, machine, frameSeconds / wallSeconds),
  );
  const message = `This run is projected to take ${formatDuration(wallSeconds)} on the CPU. To shorten it, use ${ways}.`;
  return { wallSeconds, diskBytes, warnings: [{ path: 'run', message }] };
}
