import type { Problem } from '../../core/errors';
import type { SeriesValues } from '../../core/quantity';
import type { Checkpoint, Plan, Task } from '../model';
import type { Preparation } from '../pace';
import type { ProgramBuilder } from './builder';
import { advance, type Clock, clockAtStart, type Stepping, timeOf } from './clock';
import type { LongProgram } from './long/program';
import type { SolidWalls } from './solid-walls';

export interface LatticeEngine extends Stepping {
  readonly plan: Stepping['plan'] & Plan;
  readonly fields: Stepping['fields'] & { readonly builder: ProgramBuilder; readonly long?: LongProgram };
  readonly scene: { readonly warnings: readonly Problem[]; readonly walls?: SolidWalls };
}

/** How a model saves and restores its own fields. */
export interface Keeping<Engine> {
  save(engine: Engine, clock: Clock): Promise<Checkpoint>;
  restore(engine: Engine, checkpoint: Checkpoint): Promise<Clock>;
}

/** Takes an engine through time, by fixed steps or by long ones. */
export interface Timekeeper {
  readonly time: number;
  readonly steps: Readonly<Record<string, number>>;
  /** Series that describe the steps. */
  readonly values: SeriesValues;
  readonly warnings: readonly Problem[];
  advanceTo(time: number, task?: Task): Promise<void>;
  /** Relaxes the starting state. Without it, the model does so by its own explicit steps. */
  relax?: Preparation['relax'];
  save(): Promise<Checkpoint>;
  restore(checkpoint: Checkpoint): Promise<void>;
}

export class FixedTimekeeper<Engine extends LatticeEngine> implements Timekeeper {
  readonly values = {};
  readonly warnings = [];
  private clock = clockAtStart();

  /** `sequences` holds the kernels of one step, after an even and after an odd number of flow steps. */
  constructor(
    private readonly engine: Engine,
    private readonly model: Keeping<Engine>,
    private readonly sequences: readonly (readonly string[])[],
  ) {}

  get time(): number {
    return timeOf(this.engine, this.clock);
  }

  get steps(): Record<string, number> {
    return { flow: this.clock.flowSteps, director: this.clock.directorSteps };
  }

  advanceTo(time: number, task?: Task): Promise<void> {
    return advance(this.engine, this.clock, this.sequences, time, task);
  }

  save(): Promise<Checkpoint> {
    return this.model.save(this.engine, this.clock);
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    this.clock = await this.model.restore(this.engine, checkpoint);
  }
}
