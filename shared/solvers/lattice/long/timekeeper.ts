import { z } from 'zod';
import type { Problem } from '../../../core/errors';
import { cellCount } from '../../../core/grid';
import { checkedSeries, type SeriesValues } from '../../../core/quantity';
import type { Checkpoint, StateArray, Task } from '../../model';
import type { Counters } from '../../pace';
import { stateFieldsOf } from '../checkpoint';
import { type Clock, clockAtStart } from '../clock';
import type { Keeping, LatticeEngine, Timekeeper } from '../timekeeper';
import { Controller } from './controller';
import type { LongPlan } from './plan';
import type { LongProgram } from './program';
import { freshProgress, LongStepper, type Progress, progressSchema, type StepperSetup } from './stepper';

const savedSchema = z.object({
  long: z.object({ signature: z.string(), progress: progressSchema, relaxing: progressSchema.optional() }),
});

/** What the long steps need of a model, beside its engine. */
export interface LongModel<Engine> extends Keeping<Engine> {
  /** The name of the order's array in a checkpoint. */
  readonly orderName: string;
  /** A time as the scenario's author would write it. */
  shownTime(engine: Engine, time: number): string;
}

/** The long steps of an engine, with their part of a checkpoint. */
export class LongTimekeeper<Engine extends LatticeEngine> implements Timekeeper {
  private readonly setup: StepperSetup;
  private stepper: LongStepper;
  /** Where the relaxation before t = 0 was cut. */
  private relaxing?: Progress;

  constructor(
    private readonly engine: Engine,
    private readonly model: LongModel<Engine>,
    plan: LongPlan,
    private readonly long: LongProgram,
  ) {
    const { program, scenario, fields } = engine;
    const { units } = engine.plan.steps;
    const { duration, frames } = scenario.run;
    this.setup = {
      queue: { program, long, drive: scenario.drive, flows: fields.flow !== undefined },
      plan,
      units,
      controller: this.controllerFor(plan),
      frameAfter: (time) =>
        Number(((duration * (Math.floor((time * frames) / duration) + 1)) / frames).toPrecision(14)),
      rollBack: (time) => this.rollBack(time),
      failure: (time) =>
        `The run diverged near t = ${model.shownTime(engine, time)}, even with far shorter steps. Weaken the drive, or use a finer grid.spacing.`,
    };
    this.stepper = new LongStepper(this.setup, freshProgress(this.setup.controller));
  }

  get time(): number {
    return this.stepper.time;
  }

  get steps(): Readonly<Record<string, number>> {
    return this.stepper.counts;
  }

  get values(): SeriesValues {
    return checkedSeries({ estimatedError: this.stepper.estimatedError });
  }

  get warnings(): readonly Problem[] {
    const message =
      'Even the shortest steps left an estimated error of over 5%, as a rough start can. Relax the start with initial.relaxFor, or check the result with numerics.stepRefinement.';
    return this.stepper.isAlarming ? [{ path: 'run.accuracy', message }] : [];
  }

  advanceTo(time: number, task?: Task): Promise<void> {
    return this.stepper.advanceTo(time, task);
  }

  /** Relaxes the starting state, with the fluid at rest. */
  async relax(duration: number, counters: Counters, task: Task): Promise<void> {
    const { queue } = this.setup;
    const plan = { ...this.setup.plan, longestStep: Math.min(this.setup.plan.longestStepAtRest, duration / 4) };
    const controller = this.controllerFor(plan);
    const failure = (): string =>
      'The starting state diverged while it relaxed. Weaken the field, or use a finer grid.spacing.';
    const setup = {
      ...this.setup,
      queue: { ...queue, flows: false },
      plan,
      controller,
      failure,
      frameAfter: () => duration,
      beforeStart: true as const,
    };
    const stepper = new LongStepper(setup, this.relaxing ?? freshProgress(controller, counters.time));
    await stepper.advanceTo(duration, task);
    counters.time = stepper.time;
    this.relaxing = task.signal?.aborted ? await stepper.save() : undefined;
  }

  async save(): Promise<Checkpoint> {
    const { time, state, arrays } = await this.model.save(this.engine, this.clockAt(this.time));
    const memory: Record<string, StateArray> = {};
    for (const [name, slot] of stateFieldsOf(this.long.memory)) memory[name] = await this.engine.program.read(slot);
    const long = {
      signature: this.signature(),
      progress: await this.stepper.save(),
      ...(this.relaxing && { relaxing: this.relaxing }),
    };
    return { time, state: { ...(state as object), long }, arrays: { ...arrays, ...memory } };
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    const clock = await this.model.restore(this.engine, checkpoint);
    const saved = savedSchema.safeParse(checkpoint.state).data?.long;
    if (saved?.signature === this.signature()) {
      for (const [name, slot] of stateFieldsOf(this.long.memory))
        this.engine.program.write(slot, checkpoint.arrays[name]);
      this.stepper = new LongStepper(this.setup, saved.progress);
      this.relaxing = saved.relaxing;
      return;
    }
    // The saved flow is then only a first guess, from which the new one settles.
    const fresh = freshProgress(this.setup.controller, checkpoint.time);
    const { errorIntegral, errorTime } = (saved?.progress ?? fresh).control;
    this.stepper = new LongStepper(this.setup, {
      ...fresh,
      control: { ...fresh.control, errorIntegral, errorTime },
      counts: {
        ...(saved?.progress ?? fresh).counts,
        flow: clock.flowSteps + (clock.flowSteps % 2),
        director: clock.directorSteps,
      },
    });
  }

  private controllerFor(plan: LongPlan): Controller {
    const { program, plan: whole } = this.engine;
    return new Controller(plan, whole.steps.units, program.device.precision, cellCount(whole.grid));
  }

  /** The rates and the controller's memory hold only while this stays the same. */
  private signature(): string {
    const { name, description, analysis, changes, run, initial, ...physics } = this.engine.scenario as Record<
      string,
      unknown
    >;
    const { units, latticeViscosity } = this.engine.plan.steps;
    return JSON.stringify([physics, units, latticeViscosity, this.setup.plan.turn]);
  }

  /** The clock that fixed steps would go on with. */
  private clockAt(time: number): Clock {
    const { flow, director } = this.stepper.counts;
    return { ...clockAtStart(), origin: time, flowSteps: flow, directorSteps: director };
  }

  private async rollBack(time: number): Promise<void> {
    const { engine, model } = this;
    const order = await engine.program.read(this.long.lastGood);
    const failed = await model.save(engine, this.clockAt(time));
    const fixed = Object.entries(failed.arrays).filter(([name]) => name === 'solid' || name === 'wallSigns');
    engine.fields.builder.refill(engine.program);
    await model.restore(engine, { ...failed, arrays: { [model.orderName]: order, ...Object.fromEntries(fixed) } });
  }
}
