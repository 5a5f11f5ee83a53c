import type { Device } from '../../compute/platform';
import type { FieldSlot } from '../../compute/program';
import type { Problem } from '../../core/errors';
import type { Frame } from '../../core/frame';
import type { Checkpoint, Plan, Simulation, Task } from '../model';
import type { StartProgress } from '../pace';
import { freshStart, isPartlyStarted, startProgressOf, withStartProgress } from '../pace';
import { advance, type Clock, clockAtStart, type Stepping, timeOf } from './clock';

interface LatticeEngine extends Stepping {
  readonly plan: Stepping['plan'] & Plan;
  readonly scene: { readonly solids?: { readonly warnings: readonly Problem[] } };
}

/** What a model on the lattice does with its engine. */
export interface Procedures<Engine> {
  /** The kernels of one step, after an even and after an odd number of flow steps. */
  sequences(engine: Engine): readonly (readonly string[])[];
  start(engine: Engine, progress: StartProgress, task?: Task): Promise<void>;
  /** The field that carries the minimiser's momentum, which only a checkpoint of a start keeps. */
  momentum(engine: Engine): FieldSlot | undefined;
  measure(engine: Engine, time: number): Promise<Frame>;
  checkForDivergence(engine: Engine, frame: Frame, lastGoodTime: number): void | Promise<void>;
  save(engine: Engine, clock: Clock): Promise<Checkpoint>;
  restore(engine: Engine, checkpoint: Checkpoint): Promise<Clock>;
}

export class LatticeSimulation<Engine extends LatticeEngine> implements Simulation {
  private clock = clockAtStart();
  private startProgress = freshStart();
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
    const all = [...warnings, ...(this.engine.scene.solids?.warnings ?? []), ...this.startProgress.warnings];
    return { grid, figures, warnings: all, memoryBytes, threadSeconds };
  }

  get time(): number {
    return timeOf(this.engine, this.clock);
  }

  get steps(): Record<string, number> {
    return { flow: this.clock.flowSteps, director: this.clock.directorSteps };
  }

  get partlyStarted(): boolean {
    return isPartlyStarted(this.startProgress);
  }

  start(task?: Task): Promise<void> {
    return this.procedures.start(this.engine, this.startProgress, task);
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    this.clock = await this.procedures.restore(this.engine, checkpoint);
    this.lastGoodTime = checkpoint.time;
    this.startProgress = startProgressOf(checkpoint);
    const slot = this.procedures.momentum(this.engine);
    if (slot && checkpoint.arrays.momentum) this.engine.program.write(slot, checkpoint.arrays.momentum);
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

  async save(): Promise<Checkpoint> {
    const checkpoint = await this.procedures.save(this.engine, this.clock);
    if (!this.partlyStarted) return checkpoint;
    const slot = this.procedures.momentum(this.engine);
    const arrays = { ...checkpoint.arrays, ...(slot && { momentum: await this.engine.program.read(slot) }) };
    return withStartProgress({ ...checkpoint, arrays }, this.startProgress);
  }

  dispose(): void {
    this.engine.program.dispose();
  }
}
