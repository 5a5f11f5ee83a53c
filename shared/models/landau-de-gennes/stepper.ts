import { InputError } from '../../core/errors';
import { checkedSeries } from '../../core/quantity';
import { EnergyLedger } from '../../solvers/nodes/ledger';
import { gather, scatter } from '../../solvers/nodes/mesh';
import type { SavedState } from '../../solvers/serial-simulation';
import type { Stepper } from '../../solvers/stepped-simulation';
import { fieldsOf, spectrumOf } from './frame';
import type { Scene } from './scene';
import { ConvexSplitting } from './schemes/convex-splitting';
import { Linearised } from './schemes/linearised';
import { Quadratised } from './schemes/quadratised';
import { type Scheme, type State, Workshop } from './schemes/scheme';

type Saved = {
  readonly signature: string;
  readonly ledger: EnergyLedger['values'];
  readonly linearIterations: number;
  readonly newtonIterations: number;
};

function schemeFor(shop: Workshop): Scheme {
  const { scheme } = shop.scene.scenario;
  if (scheme.kind === 'convex-splitting') return new ConvexSplitting(shop, scheme.order);
  return scheme.kind === 'quadratised' ? new Quadratised(shop, scheme.offset) : new Linearised(shop, scheme);
}

export class TensorStepper implements Stepper {
  private readonly shop: Workshop;
  private readonly scheme: Scheme;
  private readonly ledger = new EnergyLedger();
  /** A scheme's memory of its last step holds only while this stays the same. */
  private readonly signature: string;
  private state: State;
  private newtonIterations = 0;

  constructor(
    private readonly scene: Scene,
    timeStep: number,
  ) {
    const { geometry, material, boundaries, scheme, numerics } = scene.scenario;
    this.signature = JSON.stringify([geometry, material, boundaries, scheme, numerics.stencil, timeStep]);
    this.shop = new Workshop(scene, timeStep);
    this.scheme = schemeFor(this.shop);
    this.state = { q: scene.start };
  }

  get counts(): Record<string, number> {
    return { linearIterations: this.shop.linearIterations };
  }

  start(): void {
    this.ledger.open(this.open(this.state));
  }

  advance(): void {
    const { state, account, newtonIterations = 0 } = this.scheme.step(this.state);
    this.state = state;
    this.newtonIterations = newtonIterations;
    this.ledger.record(account, this.shop.timeStep);
  }

  read(): ReturnType<Stepper['read']> {
    const { scene, scheme, state, newtonIterations } = this;
    const { elastic, surface } = this.shop.elasticity.energies(state.q);
    const values = checkedSeries({
      ...this.ledger.values,
      elasticEnergy: elastic,
      ...(scene.scenario.geometry.droplet && { surfaceEnergy: surface }),
      ...spectrumOf(scene, state.q),
      ...(scheme instanceof Quadratised && { auxiliaryDrift: scheme.drift(state) }),
      ...(scheme instanceof ConvexSplitting && { newtonIterations }),
    });
    return { fields: fieldsOf(scene, state.q), values };
  }

  save(): SavedState {
    const { signature, ledger, shop, newtonIterations } = this;
    const state: Saved = {
      signature,
      ledger: ledger.values,
      linearIterations: shop.linearIterations,
      newtonIterations,
    };
    const arrays = Object.entries(this.state).map(([name, vector]) => [name, scatter(this.scene.mesh, vector)]);
    return { state, arrays: Object.fromEntries(arrays) };
  }

  restore({ state, arrays }: SavedState): void {
    const { mesh, start, components } = this.scene;
    const saved = state as Saved;
    if (arrays.q.length !== components.length * mesh.lattice.size) {
      throw InputError.at(
        'material.tensor',
        'The saved state has another tensor or other periodic faces. Start afresh.',
      );
    }
    const q = gather(mesh, arrays.q);
    this.ledger.values = saved.ledger;
    this.shop.linearIterations = saved.linearIterations;
    this.newtonIterations = saved.newtonIterations;
    if (saved.signature === this.signature) {
      const vectors = Object.entries(arrays).map(([name, values]) => [name, gather(mesh, values)]);
      this.open({ ...Object.fromEntries(vectors), q });
    } else {
      this.ledger.open(this.open({ q: q.map((value, at) => (at % mesh.size < mesh.free ? value : start[at])) }));
    }
  }

  private open(from: State): ReturnType<Scheme['open']> {
    const opened = this.scheme.open(from);
    if (!Number.isFinite(opened.energy)) {
      throw InputError.at(
        'material.bulk',
        'The state has eigenvalues that this potential does not admit. Start afresh.',
      );
    }
    this.state = opened.state;
    return opened;
  }
}
