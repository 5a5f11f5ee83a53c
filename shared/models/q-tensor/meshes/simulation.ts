import type { Device } from '../../../compute/platform';
import { InputError, RunError, StepFailure } from '../../../core/errors';
import type { Frame, Json } from '../../../core/frame';
import type { Checkpoint, Plan, Simulation, Task } from '../../../solvers/model';
import type { SavedState } from '../../../solvers/stepped-simulation';
import type { QTensorScenario } from '../schema';
import { shown } from './checks';

/** A solver that reaches each frame in many small pieces of work, and can be saved between any two. */
export interface MeshSolver {
  readonly time: number;
  readonly counts: Readonly<Record<string, number>>;
  /** Whether it is at an equilibrium. */
  readonly balanced: boolean;
  /**
   * Does one piece, and gives the share of the way to `time` that is done; the solver's own time reaches it at the
   * last piece. If a piece fails it throws a RunError with the cause and the remedy, and the state stays whole.
   */
  workTowards(time: number): number;
  read(): Omit<Frame, 'time' | 'grid'>;
  save(): SavedState;
  /** The state may come from a scenario with other parameters. */
  restore(saved: SavedState): void;
}

const PAUSE_MILLISECONDS = 80;

export const otherMesh = (): InputError =>
  InputError.at(
    'scheme',
    'The saved state lies on another mesh. Undo the change to the scheme or the walls, or start a new run.',
  );

export class MeshSimulation implements Simulation {
  readonly device: Device = { backend: 'cpu', precision: 'f64', description: 'CPU, 1 thread' };

  constructor(
    private readonly scenario: QTensorScenario,
    readonly plan: Plan,
    private readonly solver: MeshSolver,
  ) {}

  get time(): number {
    return this.solver.time;
  }

  get steps(): Readonly<Record<string, number>> {
    return this.solver.counts;
  }

  get settled(): boolean {
    return this.solver.balanced && !Object.values(this.scenario.drive.waveforms).some(Boolean);
  }

  async start(): Promise<void> {}

  async restore({ state, arrays }: Checkpoint): Promise<void> {
    const { scheme, solver } = state as { readonly scheme?: string; readonly solver: Json };
    if (scheme !== this.scenario.scheme.kind) throw otherMesh();
    this.solver.restore({ state: solver, arrays });
  }

  async advanceTo(time: number, { signal, onProgress }: Task = {}): Promise<void> {
    const from = this.time;
    let [lastPause, done] = [performance.now(), 0];
    while (this.time < time && !signal?.aborted) {
      done = Math.max(done, this.work(time), (this.time - from) / (time - from));
      if (performance.now() - lastPause < PAUSE_MILLISECONDS) continue;
      onProgress?.(done);
      await new Promise((resolve) => setTimeout(resolve));
      lastPause = performance.now();
    }
  }

  async readFrame(): Promise<Frame> {
    return { time: this.time, grid: this.plan.grid, ...this.solver.read() };
  }

  async save(): Promise<Checkpoint> {
    const { state, arrays } = this.solver.save();
    return { time: this.time, state: { scheme: this.scenario.scheme.kind, solver: state }, arrays };
  }

  dispose(): void {}

  private work(time: number): number {
    try {
      return this.solver.workTowards(time);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      throw new StepFailure(`After t = ${shown(this.scenario, this.time, 's')}, ${error.message}`);
    }
  }
}
