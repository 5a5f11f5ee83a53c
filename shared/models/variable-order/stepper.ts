import { InputError, RunError } from '../../core/errors';
import { checkedSeries } from '../../core/quantity';
import { EnergyLedger } from '../../solvers/nodes/ledger';
import type { SavedState } from '../../solvers/serial-simulation';
import type { Stepper } from '../../solvers/stepped-simulation';
import { energiesOf } from './energy';
import { fieldsOf, orderRange } from './frame';
import { coreNodes, patchAround } from './patch';
import type { Scene, State } from './scene';
import { electricOf } from './schema';
import { Sweep } from './sweep';

type Tally = { readonly iterations: number; readonly localSweeps: number; readonly linearIterations: number };

type Saved = {
  readonly signature: string;
  readonly ledger: EnergyLedger['values'];
  readonly tally: Tally;
  readonly settled: boolean;
};

/** The order may stray this far from (−1/2, 1) before the guarantee of a falling energy is taken as void. */
const SLACK = 0.05;

export class Minimiser implements Stepper {
  settled = false;
  private readonly whole: Sweep;
  private readonly ledger = new EnergyLedger();
  private readonly signature: string;
  private state: State;
  private tally: Tally = { iterations: 0, localSweeps: 0, linearIterations: 0 };
  private patch?: { readonly cores: string; readonly sweep: Sweep };

  constructor(
    private readonly scene: Scene,
    private readonly timeStep: number,
  ) {
    const { geometry, material, boundaries, drive, scheme, numerics } = scene.scenario;
    const electric = electricOf(drive);
    this.signature = JSON.stringify([geometry, material, boundaries, { electric }, scheme, numerics.weights]);
    this.whole = new Sweep(scene, scene.mesh, timeStep);
    this.state = scene.start;
  }

  get counts(): Record<string, number> {
    return { localSweeps: this.tally.localSweeps, linearIterations: this.tally.linearIterations };
  }

  start(): void {
    this.ledger.open(energiesOf(this.scene, this.state));
  }

  advance(): void {
    const { scene, whole, tally, timeStep } = this;
    const { scheme } = scene.scenario;
    const next = { s: this.state.s.slice(), n: this.state.n.slice() };
    const local = this.localSweep();
    const passes = local && scheme.kind === 'local-sweeps' ? scheme.sweeps : 0;
    local?.run(next, passes);
    whole.run(next, 1);
    if (!next.s.every((s) => s > -0.5 - SLACK && s < 1 + SLACK)) {
      throw new RunError('the order left the range from −1/2 to 1. Weaken the field, or deepen the potential.');
    }
    const { energy } = energiesOf(scene, next);
    this.settled = Math.abs(this.ledger.values.energy - energy) < scheme.tolerance;
    this.ledger.record({ energy, dissipation: whole.orderChange / timeStep ** 2 }, timeStep);
    this.state = next;
    this.tally = {
      iterations: tally.iterations + 1,
      localSweeps: tally.localSweeps + passes,
      linearIterations: tally.linearIterations + whole.iterations + (local?.iterations ?? 0),
    };
  }

  read(): ReturnType<Stepper['read']> {
    const { scene, state, ledger, settled } = this;
    const values = checkedSeries({
      ...energiesOf(scene, state),
      ...ledger.values,
      ...orderRange(scene, state),
      converged: Number(settled),
    });
    return { fields: fieldsOf(scene, state, this.localSweep()?.mesh), values };
  }

  save(): SavedState {
    const { signature, ledger, tally, settled } = this;
    return { state: { signature, ledger: ledger.values, tally, settled } satisfies Saved, arrays: this.state };
  }

  restore({ state, arrays }: SavedState): void {
    const { start, fixed } = this.scene;
    const saved = state as Saved;
    if (arrays.s.length !== start.s.length) {
      throw InputError.at('boundaries', 'The saved state has other periodic faces. Start afresh.');
    }
    this.state = {
      s: start.s.map((held, node) => (fixed[node] ? held : arrays.s[node])),
      n: start.n.map((held, at) => (fixed[Math.floor(at / 3)] ? held : arrays.n[at])),
    };
    this.tally = saved.tally;
    this.ledger.values = saved.ledger;
    if (saved.signature === this.signature) this.settled = saved.settled;
    else this.start();
  }

  /** The sweep of the patch round the defects as they now lie, if the scheme has one and there are any. */
  private localSweep(): Sweep | undefined {
    const { scene } = this;
    const { scheme } = scene.scenario;
    if (scheme.kind !== 'local-sweeps' || scheme.sweeps === 0 || this.tally.iterations < scheme.warmUp)
      return undefined;
    const cores = coreNodes(scene, this.state.s, scheme.threshold);
    if (cores.length === 0) return undefined;
    if (this.patch?.cores !== cores.join()) {
      this.patch = {
        cores: cores.join(),
        sweep: new Sweep(scene, patchAround(scene, cores, scheme.radius), this.timeStep),
      };
    }
    return this.patch.sweep;
  }
}
