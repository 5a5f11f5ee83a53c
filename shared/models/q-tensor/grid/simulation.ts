import type { Device } from '../../../compute/platform';
import type { Problem } from '../../../errors';
import { advance, clockAtStart, timeOf } from '../../../lattice/clock';
import type { Frame } from '../../frame';
import type { Checkpoint, Plan, Simulation, Task } from '../../model';
import { restore, save } from './checkpoint';
import type { Engine } from './engine';
import { checkForDivergence, measure } from './measure';
import { start } from './start';

export class TensorSimulation implements Simulation {
  private clock = clockAtStart();
  private startWarnings: readonly Problem[] = [];
  private lastGoodTime = 0;

  constructor(private readonly engine: Engine) {}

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
    this.startWarnings = await start(this.engine, task);
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    this.clock = await restore(this.engine, checkpoint);
    this.lastGoodTime = checkpoint.time;
  }

  advanceTo(time: number, task?: Task): Promise<void> {
    return advance(this.engine, this.clock, this.engine.fields.sequences.steps, time, task);
  }

  async readFrame(): Promise<Frame> {
    const frame = await measure(this.engine, this.time);
    checkForDivergence(this.engine, frame, this.lastGoodTime);
    this.lastGoodTime = frame.time;
    return frame;
  }

  save(): Promise<Checkpoint> {
    return save(this.engine, this.clock);
  }

  dispose(): void {
    this.engine.program.dispose();
  }
}
