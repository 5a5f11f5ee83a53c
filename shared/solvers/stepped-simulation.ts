import type { ComputeOptions, Device } from '../compute/platform';
import { InputError, type Problem, RunError, StepFailure } from '../core/errors';
import type { Frame, Json } from '../core/frame';
import type { Solve } from '../numerics/conjugate-gradients';
import type { BaseScenario } from '../scenario/base';
import { fitStep } from './fit-step';
import type { Checkpoint, Plan, Simulation, Task } from './model';

export type SavedState = Omit<Checkpoint, 'time'>;

/** A solver in TypeScript that takes steps of one length. */
export interface Stepper {
  /** Whether further steps would change nothing, as at the end of a minimisation. */
  readonly settled?: boolean;
  /** Counts of its own, beside the number of time steps. */
  readonly counts?: Readonly<Record<string, number>>;
  start(): void;
  /** If the step fails, throws a RunError with the cause and the remedy, and leaves the state as it was. */
  advance(): void;
  read(): Omit<Frame, 'time' | 'grid'>;
  save(): SavedState;
  /** The state may come from a scenario with other parameters. */
  restore(saved: SavedState): void;
}

type Clock = { readonly origin: number; readonly step: number; readonly since: number; readonly total: number };

const PAUSE_MILLISECONDS = 80;
const MOST_STEPS = 1e9;
const MOST_BYTES = 3 * 2 ** 30;

/** The longest step, up to the one asked for at `path`, that lands on every frame. */
export function stepFor({ run }: BaseScenario, asked: number, path: string): number {
  const step = fitStep(asked, run.duration / run.frames);
  if (run.duration / step <= MOST_STEPS) return step;
  throw InputError.at(path, `This would take over ${MOST_STEPS} steps. Lengthen the step or shorten the run.`);
}

export function checkMemory(bytes: number): number {
  if (bytes <= MOST_BYTES) return bytes;
  const [needed, most] = [bytes, MOST_BYTES].map((size) => Number((size / 2 ** 30).toPrecision(2)));
  throw InputError.at('grid.cells', `This grid needs ${needed} GiB, and the limit is ${most} GiB. Use fewer cells.`);
}

export function backendWarnings({ backend }: ComputeOptions): Problem[] {
  const message = 'This model has no GPU kernels, so it runs on the CPU, in f64.';
  return backend === 'gpu' ? [{ path: 'model', message }] : [];
}

/** Gives the iterations of a solve that converged. Throws a RunError for any other. */
export function demand({ iterations, outcome }: Solve, remedy: string): number {
  if (outcome === 'converged') return iterations;
  const cause =
    outcome === 'too slow'
      ? `the linear solve did not converge in ${iterations} iterations`
      : 'the linear system is not positive definite';
  throw new RunError(`${cause}. ${remedy}`);
}

/** Runs a stepper behind the Simulation interface. */
export class SteppedSimulation implements Simulation {
  readonly device: Device = { backend: 'cpu', precision: 'f64', description: 'CPU, 1 thread' };
  private clock: Clock;

  constructor(
    readonly plan: Plan,
    private readonly step: number,
    private readonly stepper: Stepper,
  ) {
    this.clock = { origin: 0, step, since: 0, total: 0 };
  }

  get time(): number {
    return Number((this.clock.origin + this.clock.since * this.step).toPrecision(14));
  }

  get steps(): Record<string, number> {
    return { time: this.clock.total, ...this.stepper.counts };
  }

  get settled(): boolean {
    return this.stepper.settled === true;
  }

  async start(): Promise<void> {
    this.stepper.start();
  }

  async restore({ time, state, arrays }: Checkpoint): Promise<void> {
    const { clock, solver } = state as { readonly clock: Clock; readonly solver: Json };
    this.stepper.restore({ state: solver, arrays });
    this.clock = clock.step === this.step ? clock : { origin: time, step: this.step, since: 0, total: clock.total };
  }

  async advanceTo(time: number, { signal, onProgress }: Task = {}): Promise<void> {
    const steps = Math.round((time - this.time) / this.step);
    let lastPause = performance.now();
    for (let done = 0; done < steps && !signal?.aborted; done++) {
      const moves = !this.settled;
      if (moves) this.advance();
      this.clock = { ...this.clock, since: this.clock.since + 1, total: this.clock.total + Number(moves) };
      if (performance.now() - lastPause < PAUSE_MILLISECONDS) continue;
      onProgress?.((done + 1) / steps);
      await new Promise((resolve) => setTimeout(resolve));
      lastPause = performance.now();
    }
  }

  async readFrame(): Promise<Frame> {
    return { time: this.time, grid: this.plan.grid, ...this.stepper.read() };
  }

  async save(): Promise<Checkpoint> {
    const { state, arrays } = this.stepper.save();
    return { time: this.time, state: { clock: this.clock, solver: state }, arrays };
  }

  dispose(): void {}

  private advance(): void {
    try {
      this.stepper.advance();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      throw new StepFailure(`In the step after t = ${Number(this.time.toPrecision(6))}, ${error.message}`);
    }
  }
}
