import type { ComputeOptions, Platform } from '../shared/compute/platform';
import type { Vec3 } from '../shared/core/vector';
import type { Expose } from '../shared/physics/optics/wave/expose';
import type { FrameRecord } from '../shared/run/run';
import type { Simulation } from '../shared/solvers/model';

/** One `mesogen run`, from the command to the prompt. */
export interface TimedCommand {
  readonly seconds: number;
  readonly cells: number;
  /** Every frame's record, without its fields. */
  readonly frames: readonly Omit<FrameRecord, 'frame'>[];
}

/** Runs a scenario as a command in a process of its own. */
export type TimeCommand = (scenario: unknown) => Promise<TimedCommand>;

export interface BenchContext {
  readonly platform: Platform;
  readonly compute: ComputeOptions;
  /** Ludwig's coupled cell updates per second on this grid, with as many threads; undefined if it is not at hand. */
  ludwigRate(cells: Vec3): Promise<number | undefined>;
  readonly command: TimeCommand;
  /** The same command in another build of Mesogen, if one is at hand. */
  readonly commandBeside?: TimeCommand;
  /** A simulation of a scenario, written as a user would write it. */
  open(scenario: unknown): Promise<Simulation>;
  /** Wave optics on as many threads as `compute` has. */
  readonly expose: Expose;
  /** Bytes of live objects and arrays, after collecting the garbage. */
  memoryInUse(): Promise<number>;
  report(quantity: string, value: number, unit: string): void;
}

export interface Benchmark {
  /** `subject/topic`. */
  readonly name: string;
  run(context: BenchContext): Promise<void>;
}

const WARM_UP_SECONDS = 0.4;
const SAMPLES = 7;
const SAMPLE_SECONDS = 0.15;

/** Repeats `work` for at least `seconds`, and gives the seconds that each call took. */
async function sample(work: () => unknown, seconds: number): Promise<number> {
  const began = performance.now();
  let calls = 0;
  do {
    await work();
    calls++;
  } while (performance.now() - began < 1000 * seconds);
  return (performance.now() - began) / 1000 / calls;
}

/** The median time of one call to each of `works`, in seconds. They take turns, so that noise falls on all alike. */
export async function medianSeconds(...works: (() => unknown)[]): Promise<number[]> {
  for (const work of works) await sample(work, WARM_UP_SECONDS);
  const samples = works.map((): number[] => []);
  for (let turn = 0; turn < SAMPLES; turn++) {
    for (const [index, work] of works.entries()) samples[index].push(await sample(work, SAMPLE_SECONDS));
  }
  return samples.map((times) => times.sort((a, b) => a - b)[SAMPLES >> 1]);
}
