import { z } from 'zod';
import type { Precision } from '../../../compute/platform';
import type { Total } from '../../../compute/program';
import type { LatticeUnits } from '../steps';
import { advectionStep, type LongPlan } from './plan';

const SAFETY = 0.9;
/** The measurements lag, so each moves the step only by this power of what it asks for. */
const RESPONSE = { growing: 0.25, shrinking: 0.5 };
const MOST_GROWTH = 1.3;
/** An error is also measured against this share of the greatest velocity of late, so that a dying flow costs little. */
const PAST_SHARE = 0.2;
/** No single cell's order may surprise by more than this times the turn. */
const LOCAL_TOLERANCE = 0.6;
/** A step has failed if a cell's order surprises by this share of its size, or the velocity by this many tolerances. */
const FAILED_ORDER = 0.5;
const FAILED_VELOCITY = 300;
/** The relative noise that a step's round-off leaves in a field, with room to spare. */
const NOISE: Record<Precision, number> = { f32: 1e-6, f64: 1e-14 };
/** The error of the stages is about this times the square of the turn in a step. */
const ORDER_ERROR = 0.1;

const RINGING = { unexplained: 5, steps: 30, calming: 0.7, leastCalm: 0.3 };
/** An estimated error above this, and well above the tolerance, gets a warning. */
const ALARMING_ERROR = 0.05;

/** The controller's memory, which a checkpoint holds. */
export const controlSchema = z.object({
  /** The length that the next step should have, in seconds. */
  wish: z.number(),
  /** The greatest change of the order in a step, and the greatest velocity, both as root mean squares that fade. */
  change: z.number(),
  velocity: z.number(),
  /** The greatest speed of any cell, in the scenario's units. */
  speed: z.number(),
  /** The share of its smoothing that the flow's rate takes, and a count of the steps in which the flow seemed to ring. */
  calm: z.number(),
  ringing: z.number(),
  /** The integral over time of the estimated error, and the time that it covers. */
  errorIntegral: z.number(),
  errorTime: z.number(),
});

export type Control = z.infer<typeof controlSchema>;

/** A step or a round of settling, with the totals of `LongProgram.squares` after it. */
export interface Measurement {
  /** In seconds; zero for a round of settling. */
  readonly length: number;
  /** Whether an earlier step had given rates to predict with. */
  readonly predicted: boolean;
  readonly totals: readonly Total[];
}

const NOTHING: Total = { sum: 0, greatest: 0 };

/** Judges each step by how far the order and the velocity fell from their predictions, and picks the next length. */
export class Controller {
  constructor(
    private readonly plan: LongPlan,
    private readonly units: LatticeUnits,
    private readonly precision: Precision,
    private readonly cells: number,
  ) {}

  fresh(): Control {
    return {
      wish: this.plan.firstStep,
      change: 0,
      velocity: 0,
      speed: 0,
      calm: 1,
      ringing: 0,
      errorIntegral: 0,
      errorTime: 0,
    };
  }

  /** The estimated error of the motion, relative to its size and averaged over the time so far. */
  errorOf({ errorIntegral, errorTime }: Control): number {
    return errorTime > 0 ? errorIntegral / errorTime : 0;
  }

  isAlarming(control: Control): boolean {
    return this.errorOf(control) > Math.max(ALARMING_ERROR, 5 * this.plan.velocityTolerance);
  }

  hasFailed(control: Control, { length, totals }: Measurement): boolean {
    if (!totals.every(({ sum }) => Number.isFinite(sum))) return true;
    if (length <= this.plan.shortestStep) return false;
    const wildOrder = Math.sqrt(totals[1].greatest) > FAILED_ORDER * this.plan.orderSize;
    return wildOrder || this.flowExcess(control, totals) > FAILED_VELOCITY;
  }

  /** Takes in a round of settling. Tells whether the flow is now well within its tolerance. */
  afterSettling(control: Control, { totals }: Measurement): boolean {
    this.noteFlow(control, totals, 1);
    return this.flowExcess(control, totals) < 1;
  }

  afterStep(control: Control, { length, predicted, totals }: Measurement): void {
    const { plan } = this;
    const { turn, orderSize } = plan;
    this.noteFlow(control, totals, 1 - turn ** 2 / 4);
    control.change = Math.max(this.rootMeanSquare(totals[0]), (1 - turn / 4) * control.change);
    if (!predicted) return;

    const noise = NOISE[this.precision] * orderSize;
    const orderExcess = this.rootMeanSquare(totals[1]) / Math.max(turn * control.change, noise);
    const localExcess = Math.sqrt(totals[1].greatest) / (LOCAL_TOLERANCE * turn * orderSize);
    const flowExcess = this.flowExcess(control, totals);
    // A step that was cut short to land on a frame measures noise, and says little about a longer one.
    const allowed =
      (SAFETY * Math.max(length, control.wish / 4)) / Math.sqrt(Math.max(orderExcess, localExcess, flowExcess));
    this.listenForRinging(control, orderExcess, flowExcess);
    const blind = turn * control.change < noise;
    const ratio = allowed / control.wish;
    const factor = Math.min(MOST_GROWTH, ratio ** (ratio > 1 ? RESPONSE.growing : RESPONSE.shrinking));
    control.wish = Math.min(factor * control.wish, blind ? plan.blindStep : Infinity, plan.longestStepAtRest);
    control.wish = Math.max(control.wish, plan.shortestStep);
    control.errorIntegral +=
      length * Math.max(ORDER_ERROR * (turn * orderExcess) ** 2, plan.velocityTolerance * flowExcess);
    control.errorTime += length;
  }

  /** The wish, within what is stable. */
  nextStep({ wish, speed }: Control): number {
    const { longestStep, diffusivity } = this.plan;
    return Math.min(wish, longestStep, advectionStep(speed, this.units.length, diffusivity));
  }

  /** Under a steady drive the flow surprises only as the order does. Much more means that its prediction feeds on itself. */
  private listenForRinging(control: Control, orderExcess: number, flowExcess: number): void {
    if (!this.plan.steadyDrive) return;
    const { coupling, latticeGain, turn, velocityTolerance } = this.plan;
    const explained =
      (turn * orderExcess) ** 2 / (control.calm * Math.min(1, coupling.smoothing) * latticeGain * velocityTolerance);
    control.ringing = Math.max(
      0,
      control.ringing + (flowExcess > Math.max(0.5, RINGING.unexplained * explained) ? 1 : -1),
    );
    if (control.ringing < RINGING.steps) return;
    control.calm = Math.max(RINGING.leastCalm, RINGING.calming * control.calm);
    control.ringing = 0;
  }

  private rootMeanSquare({ sum }: Total = NOTHING): number {
    return Math.sqrt(sum / this.cells);
  }

  private noteFlow(control: Control, totals: readonly Total[], kept: number): void {
    control.velocity = Math.max(this.rootMeanSquare(totals[2]), kept * control.velocity);
    control.speed = Math.sqrt((totals[2] ?? NOTHING).greatest) * this.units.speed;
  }

  /** The velocity's error over its tolerance. The lattice reveals only the share of an error that it removes. */
  private flowExcess(control: Control, totals: readonly Total[]): number {
    const { velocityTolerance, coupling, latticeGain, rate } = this.plan;
    const size = this.rootMeanSquare(totals[2]) + PAST_SHARE * control.velocity;
    // Noise in the order drives a flow of about a cell in the order's fastest time, and more if it is strongly coupled.
    const driven = rate * this.units.time * Math.sqrt(Math.max(0.25, ...coupling.holds.map(({ share }) => share)));
    const noise = NOISE[this.precision] * (driven + size + this.rootMeanSquare(totals[4]));
    const revealed = coupling.leastShare * latticeGain;
    return this.rootMeanSquare(totals[3]) / Math.max(revealed * velocityTolerance * size, noise);
  }
}
