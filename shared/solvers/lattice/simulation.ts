import type { Device } from '../../compute/platform';
import type { FieldSlot } from '../../compute/program';
import type { Problem } from '../../core/errors';
import type { Frame } from '../../core/frame';
import type { Checkpoint, Plan, Simulation, Task } from '../model';
import { freshStart, isPartlyStarted, type StartProgress, startProgressOf, withStartProgress } from '../pace';
import { type LongModel, LongTimekeeper } from './long/timekeeper';
import { FixedTimekeeper, type LatticeEngine, type Timekeeper } from './timekeeper';

/** What a model on the lattice does with its engine. */
export interface Procedures<Engine> extends LongModel<Engine> {
  /** The kernels of one fixed step, after an even and after an odd number of flow steps. */
  sequences(engine: Engine): readonly (readonly string[])[];
  /** `relax` takes the place of the model's own explicit steps. */
  start(engine: Engine, progress: StartProgress, task?: Task, relax?: Timekeeper['relax']): Promise<void>;
  /** The field that carries the minimiser's momentum, which only a checkpoint of a start keeps. */
  momentum(engine: Engine): FieldSlot | undefined;
  measure(engine: Engine, time: number): Promise<Frame>;
  /** Asked of each frame until it gives any. */
  warningsIn?(engine: Engine, frame: Frame): readonly Problem[];
  checkForDivergence(engine: Engine, frame: Frame, lastGoodTime: number): void | Promise<void>;
}

export class LatticeSimulation<Engine extends LatticeEngine> implements Simulation {
  private startProgress = freshStart();
  private lastGoodTime = 0;
  private frameWarnings: readonly Problem[] = [];
  private readonly keeper: Timekeeper;

  constructor(
    private readonly engine: Engine,
    private readonly procedures: Procedures<Engine>,
  ) {
    const { plan, fields } = engine;
    this.keeper =
      plan.steps.long && fields.long
        ? new LongTimekeeper(engine, procedures, plan.steps.long, fields.long)
        : new FixedTimekeeper(engine, procedures, procedures.sequences(engine));
  }

  get device(): Device {
    return this.engine.program.device;
  }

  get plan(): Plan {
    const { grid, figures, warnings, memoryBytes, threadSeconds, followsAccuracy } = this.engine.plan;
    const all = [
      ...warnings,
      ...this.engine.scene.warnings,
      ...this.startProgress.warnings,
      ...this.frameWarnings,
      ...this.keeper.warnings,
    ];
    return { grid, figures, warnings: all, memoryBytes, threadSeconds, followsAccuracy };
  }

  get time(): number {
    return this.keeper.time;
  }

  get steps(): Record<string, number> {
    return this.keeper.steps;
  }

  get partlyStarted(): boolean {
    return isPartlyStarted(this.startProgress);
  }

  start(task?: Task): Promise<void> {
    return this.procedures.start(this.engine, this.startProgress, task, this.keeper.relax?.bind(this.keeper));
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    await this.keeper.restore(checkpoint);
    this.lastGoodTime = checkpoint.time;
    this.startProgress = startProgressOf(checkpoint);
    const slot = this.procedures.momentum(this.engine);
    if (slot && checkpoint.arrays.momentum) this.engine.program.write(slot, checkpoint.arrays.momentum);
  }

  advanceTo(time: number, task?: Task): Promise<void> {
    return this.keeper.advanceTo(time, task);
  }

  async readFrame(): Promise<Frame> {
    const frame = await this.procedures.measure(this.engine, this.time);
    await this.procedures.checkForDivergence(this.engine, frame, this.lastGoodTime);
    this.lastGoodTime = frame.time;
    if (this.frameWarnings.length === 0) this.frameWarnings = this.procedures.warningsIn?.(this.engine, frame) ?? [];
    const cutFlow = this.engine.scene.walls?.cutFlow;
    return { ...frame, ...(cutFlow && { cutFlow }), values: { ...frame.values, ...this.keeper.values } };
  }

  async save(): Promise<Checkpoint> {
    const checkpoint = await this.keeper.save();
    if (!this.partlyStarted) return checkpoint;
    const slot = this.procedures.momentum(this.engine);
    const arrays = { ...checkpoint.arrays, ...(slot && { momentum: await this.engine.program.read(slot) }) };
    return withStartProgress({ ...checkpoint, arrays }, this.startProgress);
  }

  dispose(): void {
    this.engine.program.dispose();
  }
}
