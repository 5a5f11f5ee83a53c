import { z } from 'zod';
import type { Total } from '../../../compute/program';
import { StepFailure } from '../../../core/errors';
import { cornerAfter, waveformAt } from '../../../scenario/waveform';
import type { Task } from '../../model';
import { paced } from '../../pace';
import { BEFORE_START } from '../parameters';
import type { LatticeUnits } from '../steps';
import { stagesFor } from './chebyshev';
import { type Controller, controlSchema, type Measurement } from './controller';
import { gainsAt } from './coupling';
import type { LongPlan } from './plan';
import { type Queue, queueSettling, queueStep } from './step';

/** The controller reads a step's totals only when this many later ones are queued, so a GPU never waits for it. */
const LAG = 3;
/** Besides at each frame, a good state is kept after this many steps. */
const STEPS_PER_KEEPING = 200;
const MOST_RETRIES = 6;
const BOLDNESS_KEPT = 0.7;
const LEAST_BOLDNESS = 0.2;
/** Settling has failed once the square of its surprise has grown this much. */
const RUNAWAY = 30;
const MOST_SETTLING_ROUNDS = 3000;
/** More momentum than this would pump up the lattice's sound. */
const SETTLING_MOMENTUM = 0.25;
/** Times closer than this share of the longest step count as equal. */
const SLACK = 1e-7;

const totalSchema = z.object({ sum: z.number(), greatest: z.number() });
const measurementSchema = z.object({ length: z.number(), predicted: z.boolean(), totals: z.array(totalSchema) });

/** All that the stepper knows, which a checkpoint holds. */
export const progressSchema = z.object({
  time: z.number(),
  counts: z.object({ flow: z.int(), director: z.int(), stages: z.int(), retries: z.int() }),
  control: controlSchema,
  /** Rounds of settling so far, or null once the flow has settled. */
  settling: z.int().nullable(),
  /** The least square of the velocity's surprise in those rounds. */
  leastSurprise: z.number().nullable(),
  /** The share of its gains that the flow's iteration uses. A failure that a shorter step does not cure lowers it. */
  boldness: z.number(),
  /** Steps since the rates were last forgotten. */
  stepsWithRates: z.int(),
  /** When the state in LAST_GOOD was kept, and the steps and failures since. Null if none is kept yet. */
  good: z.object({ time: z.number(), steps: z.int(), failures: z.int() }).nullable(),
  /** After a failure, steps stay below a length up to a time. */
  caution: z.object({ step: z.number(), until: z.number() }).nullable(),
  unread: z.array(measurementSchema),
});

export type Progress = z.infer<typeof progressSchema>;

type Pending = Omit<Measurement, 'totals'> & { readonly totals: Promise<readonly Total[]> };

export interface StepperSetup {
  readonly queue: Queue;
  readonly plan: LongPlan;
  readonly units: LatticeUnits;
  readonly controller: Controller;
  /** The first time after this one at which a frame is due. Steps land on it, whatever time they are asked to reach. */
  frameAfter(time: number): number;
  /** Set for the relaxation before t = 0, whose own clock the drives do not follow. */
  readonly beforeStart?: true;
  /** Puts the order back to the last good state, and the fluid at rest. */
  rollBack(time: number): Promise<void>;
  /** The message for a run that no shorter step can take past this time. */
  failure(time: number): string;
}

export function freshProgress(controller: Controller, time = 0): Progress {
  const counts = { flow: 0, director: 0, stages: 0, retries: 0 };
  return {
    time,
    counts,
    control: controller.fresh(),
    settling: 0,
    leastSurprise: null,
    boldness: 1,
    stepsWithRates: 0,
    good: null,
    caution: null,
    unread: [],
  };
}

/** Takes long steps to a time: settles the flow where a drive jumps, lands on every corner, and retries what fails. */
export class LongStepper {
  private readonly progress: Progress;
  private pending: Pending[];
  private readonly slack: number;

  constructor(
    private readonly setup: StepperSetup,
    progress: Progress,
  ) {
    this.progress = progressSchema.parse(progress);
    this.pending = progress.unread.map((unread) => ({ ...unread, totals: Promise.resolve(unread.totals) }));
    this.slack = SLACK * setup.plan.longestStep;
  }

  get time(): number {
    return this.progress.time;
  }

  get counts(): Progress['counts'] {
    return this.progress.counts;
  }

  get estimatedError(): number {
    return this.setup.controller.errorOf(this.progress.control);
  }

  get isAlarming(): boolean {
    return this.setup.controller.isAlarming(this.progress.control);
  }

  async save(): Promise<Progress> {
    return progressSchema.parse({ ...this.progress, unread: await this.unread() });
  }

  async advanceTo(target: number, task?: Task): Promise<void> {
    // A failed step must not be left behind, even by a stop on the way.
    do await paced(this.work(target), task);
    while (!(await this.provesGood()) && !task?.signal?.aborted);
    await this.setup.queue.program.finish();
  }

  private async *work(target: number): AsyncIterator<number> {
    const { progress } = this;
    const from = progress.time;
    while (progress.time < target - this.slack) {
      if (!progress.good) this.keep();
      await this.takeInOldest();
      const frame = this.setup.frameAfter(progress.time + this.slack);
      if (progress.settling !== null && this.setup.queue.flows) this.settle();
      else this.step(Number.isFinite(frame) ? frame : target);
      const due = progress.time === frame || (progress.good?.steps ?? 0) >= STEPS_PER_KEEPING;
      if (due && (await this.provesGood())) this.keep();
      yield Math.min(1, Math.max(0, (progress.time - from) / (target - from)));
    }
  }

  private unread(): Promise<Measurement[]> {
    return Promise.all(this.pending.map(async (pending) => ({ ...pending, totals: await pending.totals })));
  }

  private expect(length: number, totals: Promise<readonly Total[]>): void {
    // Whoever awaits it later gets the error. Until then it must not count as unhandled.
    totals.catch(() => {});
    this.pending.push({ length, predicted: this.progress.stepsWithRates > 0, totals });
  }

  private async takeInOldest(): Promise<void> {
    if (this.pending.length < LAG) return;
    const { progress } = this;
    const { controller } = this.setup;
    const measurement = { ...this.pending[0], totals: await this.pending[0].totals };
    if (controller.hasFailed(progress.control, measurement)) return this.retry(measurement);
    this.pending.shift();
    if (measurement.length > 0) return controller.afterStep(progress.control, measurement);
    const settled = controller.afterSettling(progress.control, measurement);
    if (progress.settling === null || progress.settling < LAG) return;
    const surprise = measurement.totals[3].sum;
    progress.leastSurprise = Math.min(surprise, progress.leastSurprise ?? surprise);
    if (settled) progress.settling = null;
    else if (surprise > RUNAWAY * progress.leastSurprise) await this.retry(measurement);
  }

  /** Looks at the steps that the controller has yet to read, and goes back if one has failed. */
  private async provesGood(): Promise<boolean> {
    const failed = (await this.unread()).find((unread) =>
      this.setup.controller.hasFailed(this.progress.control, unread),
    );
    if (failed) await this.retry(failed);
    return !failed;
  }

  private keep(): void {
    const { program, long } = this.setup.queue;
    program.dispatch(long.parts.keep);
    this.progress.good = { time: this.progress.time, steps: 0, failures: 0 };
  }

  private async retry({ length }: Measurement): Promise<void> {
    const { progress, setup } = this;
    const { time: failedAt, good, control } = progress;
    const { time, failures } = good ?? { time: failedAt, failures: MOST_RETRIES };
    this.pending = [];
    await setup.rollBack(time);
    this.restart(true);
    progress.time = time;
    this.keep();
    if (failures >= MOST_RETRIES) throw new StepFailure(setup.failure(failedAt));
    progress.good = { time, steps: 0, failures: failures + 1 };
    if (length === 0 || failures > 0) progress.boldness = Math.max(LEAST_BOLDNESS, BOLDNESS_KEPT * progress.boldness);
    // A round of settling has no length to shorten.
    if (length > 0)
      progress.caution = { step: Math.min(length, progress.caution?.step ?? length) / 3, until: 2 * failedAt - time };
    progress.counts.retries++;
    control.change = 0;
    control.velocity = 0;
  }

  /** Starts again with short steps and no rates, as after a corner of a drive. */
  private restart(flowJumps: boolean): void {
    const { progress } = this;
    progress.stepsWithRates = 0;
    progress.control.wish = this.setup.plan.firstStep;
    // What was measured before the corner says nothing about the steps after it.
    this.pending = this.pending.map((pending) => ({ ...pending, predicted: false }));
    if (flowJumps) Object.assign(progress, { settling: 0, leastSurprise: null });
  }

  private settle(): void {
    const { progress } = this;
    const { queue, plan } = this.setup;
    const round = progress.settling ?? 0;
    if (round >= MOST_SETTLING_ROUNDS) throw new StepFailure(this.setup.failure(progress.time));
    if (round === 0) queue.program.dispatch(queue.long.parts.forget);
    this.expect(
      0,
      queueSettling(
        queue,
        progress.time + 2 * this.slack,
        progress.boldness * SETTLING_MOMENTUM,
        progress.boldness * plan.coupling.mostBlend,
      ),
    );
    progress.settling = round + 1;
    progress.counts.flow += plan.iterations;
  }

  private step(target: number): void {
    const { progress, slack } = this;
    const { queue, plan, units, controller, beforeStart } = this.setup;
    const { time, control, counts } = progress;
    const waveforms = beforeStart ? [] : Object.values(queue.drive.waveforms);
    const corner = Math.min(...waveforms.map((wave) => cornerAfter(wave, time + slack)));
    const end = corner < target - slack ? corner : target;
    if (progress.caution && time >= progress.caution.until) progress.caution = null;
    const wish = Math.min(controller.nextStep(control), progress.caution?.step ?? Infinity);
    const stepsLeft = Math.ceil((end - time) / wish - 1e-6);
    const length = (end - time) / Math.max(1, stepsLeft);
    const stages = stagesFor(length * (plan.rate + control.speed / units.length));
    const { blend, smoothing } = gainsAt(plan.coupling, length);
    const inset = Math.min(length / 2, 2 * slack);

    if (progress.stepsWithRates === 0) queue.program.dispatch(queue.long.parts.forget);
    const totals = queueStep(queue, {
      length: length / units.time,
      stages,
      timeAt: (share) => (beforeStart ? BEFORE_START : time + inset + share * (length - 2 * inset)),
      rateTime: Math.max(length, wish / 2) / units.time,
      blend: progress.boldness * blend,
      smoothing: progress.boldness * control.calm * smoothing,
    });
    this.expect(length, totals);
    control.wish = Math.min(control.wish, 2 * wish);
    progress.time = stepsLeft > 1 ? time + length : end;
    progress.stepsWithRates++;
    if (progress.good) progress.good.steps++;
    counts.director++;
    counts.stages += stages;
    if (queue.flows) counts.flow += plan.iterations;

    if (progress.time < corner - slack) return;
    const jump = (wave: (typeof waveforms)[number]): number =>
      waveformAt(wave, corner + slack) - waveformAt(wave, corner - slack);
    this.restart(waveforms.some((wave) => Math.abs(jump(wave)) > 1e-3));
  }
}
