import type { Device } from '../../compute/platform';
import type { Problem } from '../../core/errors';
import type { Frame } from '../../core/frame';
import type { Checkpoint, Plan, Simulation, Task } from '../model';
import { advance, type Clock, clockAtStart, type Stepping, timeOf } from './clock';

interface LatticeEngine extends Stepping {
  readonly plan: Stepping['plan'] & Plan;
  readonly scene: { readonly solids?: { readonly warnings: readonly Problem[] } };
}

/** What a model on the lattice does with its engine. */
export interface Procedures<Engine> {
  /** The kernels of one step, after an even and after an odd number of flow steps. */
  sequences(engine: Engine): readonly (readonly string[])[];
  /** Gives warnings. */
  start(engine: Engine, task?: Task): Promise<readonly Problem[]>;
  measure(engine: Engine, time: number): Promise<Frame>;
  checkForDivergence(engine: Engine, frame: Frame, lastGoodTime: number): void | Promise<void>;
  save(engine: Engine, clock: Clock): Promise<Checkpoint>;
  restore(engine: Engine, checkpoint: Checkpoint): Promise<Clock>;
}

export class LatticeSimulation<Engine extends LatticeEngine> implements Simulation {
  private clock = clockAtStart();
  private startWarnings: readonly Problem[] = [];
  private lastGoodTime = 0;
  private readonly sequences: readonly (readonly string[])[];

  constructor(
    private readonly engine: Engine,
    private readonly procedures: Procedures<Engine>,
  ) {
    this.sequences = procedures.sequences(engine);
  }

  get device(): Device {
    return this.engine.program.device;
  }

  get plan(): Plan {
    const { grid, figures, warnings, memoryBytes, threadSeconds } = this.engine.plan;
    const all = [...warnings, ...(this.engine.scene.solids?.warnings ?? []), ...this.startWarnings];
    return { grid, figures, warnings: all, memoryBytes, threadSeconds };
  }

  get time(): number {
    return timeOf(this.engine, this.clock);
  }

  get steps(): Record<string, number> {
    return { flow: this.clock.flowSteps, director: this.clock.directorSteps };
  }

  async start(task?: Task): Promise<void> {
    this.startWarnings = await this.procedures.start(this.engine, task);
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    this.clock = await this.procedures.restore(this.engine, checkpoint);
    this.lastGoodTime = checkpoint.time;
  }

  advanceTo(time: number, task?: Task): Promise<void> {
    return advance(this.engine, this.clock, this.sequences, time, task);
  }

  async readFrame(): Promise<Frame> {
    const frame = await this.procedures.measure(this.engine, this.time);
    await this.procedures.checkForDivergence(this.engine, frame, this.lastGoodTime);
    this.lastGoodTime = frame.time;
    return frame;
  }

  save(): Promise<Checkpoint> {
    return this.procedures.save(this.engine, this.clock);
  }

  dispose(): void {
    this.engine.program.dispose();
  }
}
