import type { Frame, Json } from '../core/frame';
import type { Checkpoint, Plan } from './model';
import { type SavedState, SerialSimulation, type SerialSolver } from './serial-simulation';

/** A solver in TypeScript that takes steps of one length. */
export interface Stepper {
  /** Whether further steps would change nothing, as at the end of a minimisation. */
  readonly settled?: boolean;
  /** Counts of its own, beside the number of time steps. */
  readonly counts?: Readonly<Record<string, number>>;
  start(): void;
  /** If the step fails, throws a RunError with the cause and the remedy, and leaves the state as it was. */
  advance(): void;
  read(): Omit<Frame, 'time' | 'grid'>;
  save(): SavedState;
  /** The state may come from a scenario with other parameters. */
  restore(saved: SavedState): void;
}

type Clock = { readonly origin: number; readonly step: number; readonly since: number; readonly total: number };

/** Keeps the time of a stepper by counting its steps, so that round-off does not gather. */
class EvenSteps implements SerialSolver {
  private clock: Clock;

  constructor(
    private readonly step: number,
    private readonly stepper: Stepper,
  ) {
    this.clock = { origin: 0, step, since: 0, total: 0 };
  }

  get time(): number {
    return Number((this.clock.origin + this.clock.since * this.step).toPrecision(14));
  }

  get counts(): Record<string, number> {
    return { time: this.clock.total, ...this.stepper.counts };
  }

  get settled(): boolean {
    return this.stepper.settled === true;
  }

  start(): void {
    this.stepper.start();
  }

  hasReached(time: number): boolean {
    return Math.round((time - this.time) / this.step) <= 0;
  }

  workTowards(): number {
    const moves = !this.settled;
    if (moves) this.stepper.advance();
    this.clock = { ...this.clock, since: this.clock.since + 1, total: this.clock.total + Number(moves) };
    return 0;
  }

  whereNow(): string {
    return `In the step after t = ${Number(this.time.toPrecision(6))}`;
  }

  read(): Omit<Frame, 'time' | 'grid'> {
    return this.stepper.read();
  }

  save(): SavedState {
    const { state, arrays } = this.stepper.save();
    return { state: { clock: this.clock, solver: state }, arrays };
  }

  restore({ time, state, arrays }: Checkpoint): void {
    const { clock, solver } = state as { readonly clock: Clock; readonly solver: Json };
    this.stepper.restore({ state: solver, arrays });
    this.clock = clock.step === this.step ? clock : { origin: time, step: this.step, since: 0, total: clock.total };
  }
}

export class SteppedSimulation extends SerialSimulation {
  constructor(plan: Plan, step: number, stepper: Stepper) {
    super(plan, new EvenSteps(step, stepper));
  }
}
