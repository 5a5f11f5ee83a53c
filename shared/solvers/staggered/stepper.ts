import { InputError } from '../../core/errors';
import { type Energies, EnergyLedger, type StepAccount } from '../nodes/ledger';
import type { SavedState } from '../serial-simulation';
import type { Stepper } from '../stepped-simulation';

/** The director, velocity and pressure, and whatever else a scheme names. Ghosts are filled. */
export type FlowState = Readonly<Record<string, Float64Array> & Record<'d' | 'u' | 'p', Float64Array>>;

export interface FlowStep {
  readonly state: FlowState;
  /** Where the step has no balance, as at a start with another scheme, `dissipation` is left out. */
  readonly account: StepAccount | Energies;
  readonly iterations: number;
}

export interface FlowScheme {
  /** Completes a state that has only the physical fields, and makes it meet the walls. */
  open(state: FlowState): { readonly state: FlowState; readonly energies: Energies };
  /** Leaves the arrays of the given state untouched. */
  step(state: FlowState): FlowStep;
  read(state: FlowState): ReturnType<Stepper['read']>;
}

type Saved = { readonly signature: string; readonly ledger: EnergyLedger['values']; readonly iterations: number };

export class FlowStepper implements Stepper {
  private readonly ledger = new EnergyLedger();
  private readonly physical: readonly string[];
  private iterations = 0;

  /** A scheme's memory of its last step holds only while `signature` stays the same. */
  constructor(
    private readonly scheme: FlowScheme,
    private state: FlowState,
    private readonly timeStep: number,
    private readonly signature: string,
  ) {
    this.physical = Object.keys(state);
  }

  get counts(): Record<string, number> {
    return { iterations: this.iterations };
  }

  start(): void {
    const { state, energies } = this.scheme.open(this.state);
    this.state = state;
    this.ledger.open(energies);
  }

  advance(): void {
    const { state, account, iterations } = this.scheme.step(this.state);
    this.state = state;
    this.iterations += iterations;
    if ('dissipation' in account) this.ledger.record(account, this.timeStep);
    else this.ledger.open(account);
  }

  read(): ReturnType<Stepper['read']> {
    const { fields, values } = this.scheme.read(this.state);
    return { fields, values: { ...this.ledger.values, ...values } };
  }

  save(): SavedState {
    const { signature, ledger, iterations } = this;
    return { state: { signature, ledger: ledger.values, iterations } satisfies Saved, arrays: this.state };
  }

  restore({ state, arrays }: SavedState): void {
    const saved = state as Saved;
    if (arrays.d.length !== this.state.d.length) {
      throw InputError.at('boundaries.z', 'The saved state has another number of dimensions. Start afresh.');
    }
    const same = saved.signature === this.signature;
    const kept = Object.entries(arrays).filter(([name]) => same || this.physical.includes(name));
    this.state = Object.fromEntries(kept.map(([name, values]) => [name, Float64Array.from(values)])) as FlowState;
    this.ledger.values = saved.ledger;
    this.iterations = saved.iterations;
    if (!same) this.start();
  }
}
