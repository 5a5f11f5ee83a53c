import { RunError } from '../../../core/errors';
import { dotProduct, plus } from '../../../numerics/vectors';
import type { Energies } from '../../../solvers/nodes/ledger';
import { BulkField } from '../bulk-field';
import { BlockScaling } from './block-scaling';
import type { Scheme, State, Step, Workshop } from './scheme';

const LINEAR_TOLERANCE = 1e-4;
/** Newton's method ends with a full update smaller than this, so what is left is below 1e-11. */
const LAST_UPDATE = 1e-7;
const MOST_ITERATIONS = 100;
const MOST_HALVINGS = 40;
const REMEDY = 'Shorten scheme.timeStep, or start further from the bounds of the order.';

/**
 * The schemes of Wang and Xu. The concave part of the potential, −(c/2)|Q|², is explicit, so a step is the minimum of
 * the strictly convex function E(Q) + (stiffness/2)‖Q − anchor‖². Damped Newton iterations find it.
 */
export class ConvexSplitting implements Scheme {
  private readonly bulk: BulkField;
  private readonly scaling: BlockScaling;
  private energy = 0;

  constructor(
    private readonly shop: Workshop,
    private readonly order: number,
  ) {
    const { scene, friction } = shop;
    this.bulk = new BulkField(scene);
    const stiffness = (order === 2 ? 1.5 : 1) * friction + scene.potential.concavity;
    this.scaling = new BlockScaling(scene, this.bulk, shop.preconditioner(1, stiffness));
  }

  open(state: State) {
    this.energy = this.energyOf(state.q);
    return { state, ...this.energies(state.change) };
  }

  step({ q, change: last }: State): Step {
    const { friction, scene, timeStep } = this.shop;
    const { concavity } = scene.potential;
    // BDF2 has no earlier step to start from, so its first is of first order.
    const remembers = this.order === 2 && last !== undefined;
    const stiffness = (remembers ? 1.5 : 1) * friction + concavity;
    const anchor = remembers ? plus(q, (0.5 * friction + concavity) / stiffness, last) : q;
    const { minimum, iterations } = this.minimise(q, anchor, stiffness);
    const change = plus(minimum, -1, q);
    const dissipation = (friction * this.shop.square(change)) / timeStep;
    const account = { ...this.energies(change), dissipation };
    return { state: { q: minimum, change }, account, newtonIterations: iterations };
  }

  private energyOf(q: Float64Array): number {
    return this.bulk.evaluate(q) + this.shop.quadraticEnergy(q);
  }

  private energies(change: Float64Array | undefined): Energies {
    const { energy, shop } = this;
    if (this.order === 1 || !change) return { energy };
    return {
      energy,
      modified: energy + (shop.friction / 4 + shop.scene.potential.concavity / 2) * shop.square(change),
    };
  }

  private minimise(start: Float64Array, anchor: Float64Array, stiffness: number) {
    const { shop, bulk, scaling } = this;
    const { size, free, mass } = shop.scene.mesh;
    const system = {
      precondition: (residual: Float64Array, out: Float64Array) => scaling.precondition(residual, out),
      apply(x: Float64Array, out: Float64Array) {
        shop.elasticity.apply(x, out);
        bulk.addCurvature(1, stiffness, x, out);
      },
    };
    const tether = (q: Float64Array): number => 0.5 * stiffness * shop.square(plus(q, -1, anchor));
    const [b, update] = [shop.vector(), shop.vector()];
    let q = start;
    for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      shop.elasticity.gradient(q, b);
      for (let first = 0; first < b.length; first += size) {
        for (let point = 0, at = first; point < free; point++, at++) {
          b[at] = -b[at] - mass[point] * (bulk.gradient[at] + stiffness * (q[at] - anchor[at]));
        }
      }
      scaling.update();
      shop.solve(system, b, update.fill(0), LINEAR_TOLERANCE, REMEDY);
      const before = this.energy + tether(q);
      // A gain too small to see in the sum is taken on trust.
      const ceiling = dotProduct(b, update) < 1e-9 * (1 + Math.abs(before)) ? Number.MAX_VALUE : before;
      let share = 1;
      for (let halvings = 0; ; halvings++, share /= 2) {
        if (halvings > MOST_HALVINGS) throw new RunError(`Newton's method found no way down. ${REMEDY}`);
        const trial = plus(q, share, update);
        this.energy = this.energyOf(trial);
        if (!(this.energy + tether(trial) <= ceiling)) continue;
        q = trial;
        break;
      }
      if (share === 1 && update.every((value) => Math.abs(value) < LAST_UPDATE)) return { minimum: q, iterations };
    }
    throw new RunError(`Newton's method did not converge in ${MOST_ITERATIONS} iterations. ${REMEDY}`);
  }
}
