import type { Device } from '../compute/platform';
import { RunError, StepFailure } from '../core/errors';
import type { Frame } from '../core/frame';
import type { Checkpoint, Plan, Simulation, Task } from './model';
import { paced } from './pace';

export type SavedState = Omit<Checkpoint, 'time'>;

/** A solver in TypeScript that reaches each frame in many small pieces of work, and can be saved between any two. */
export interface SerialSolver {
  readonly time: number;
  readonly counts: Readonly<Record<string, number>>;
  /** Whether going on would change nothing. */
  readonly settled: boolean;
  start?(): void;
  /** Whether `time` is reached, as nearly as the solver's steps allow. */
  hasReached(time: number): boolean;
  /**
   * Does one piece, and gives the share of the way to `time` that it knows to be done. If the piece fails it throws a
   * RunError with the cause and the remedy, and the state stays whole.
   */
  workTowards(time: number): number;
  /** The words that place a failure, such as "After t = 2 ms". */
  whereNow(): string;
  read(): Omit<Frame, 'time' | 'grid'>;
  save(): SavedState;
  /** The checkpoint may come from a scenario with other parameters. */
  restore(checkpoint: Checkpoint): void;
}

/** Runs such a solver behind the Simulation interface. */
export class SerialSimulation implements Simulation {
  readonly device: Device = { backend: 'cpu', precision: 'f64', description: 'CPU, 1 thread' };

  constructor(
    readonly plan: Plan,
    private readonly solver: SerialSolver,
  ) {}

  get time(): number {
    return this.solver.time;
  }

  get steps(): Readonly<Record<string, number>> {
    return this.solver.counts;
  }

  get settled(): boolean {
    return this.solver.settled;
  }

  async start(_task?: Task): Promise<void> {
    this.solver.start?.();
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    this.solver.restore(checkpoint);
  }

  async advanceTo(time: number, task?: Task): Promise<void> {
    try {
      await paced(this.piecesTowards(time), task);
    } catch (error) {
      throw error instanceof RunError ? new StepFailure(`${this.solver.whereNow()}, ${error.message}`) : error;
    }
  }

  async readFrame(): Promise<Frame> {
    return { time: this.time, grid: this.plan.grid, ...this.solver.read() };
  }

  async save(): Promise<Checkpoint> {
    return { time: this.time, ...this.solver.save() };
  }

  dispose(): void {}

  private *piecesTowards(time: number): Iterator<number> {
    const from = this.time;
    let done = 0;
    while (!this.solver.hasReached(time)) {
      done = Math.max(done, this.solver.workTowards(time), (this.time - from) / (time - from));
      yield Math.min(done, 1);
    }
  }
}
