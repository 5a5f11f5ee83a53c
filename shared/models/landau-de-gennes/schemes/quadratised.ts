import { RunError } from '../../../core/errors';
import type { LinkSystem } from '../../../numerics/multigrid';
import { plus } from '../../../numerics/vectors';
import type { Energies } from '../../../solvers/nodes/ledger';
import { BulkField } from '../bulk-field';
import { depthOf } from '../material';
import { type Scheme, SHORTER_STEP, type State, type Step, type Workshop } from './scheme';

const TOLERANCE = 1e-11;

/**
 * Invariant energy quadratisation, after Gudibanda, Weber and Yue. The bulk energy is r²/2 − A0, where r is an unknown
 * of its own that follows r_t = P:Q_t, with P = f′/r. The state holds r − √(2A0), so that a large A0 costs no digits.
 */
export class Quadratised implements Scheme {
  private readonly bulk: BulkField;
  private readonly preconditioner: LinkSystem;
  private readonly root: number;

  constructor(
    private readonly shop: Workshop,
    offset = 1 + 10 * depthOf(shop.scene.scenario.material),
  ) {
    this.bulk = new BulkField(shop.scene);
    this.preconditioner = shop.preconditioner(0.5, shop.friction);
    this.root = Math.sqrt(2 * offset);
  }

  open({ q, ...rest }: State) {
    const bulkEnergy = this.bulk.evaluate(q);
    const { r = this.exactR(), lastP = this.slope(), change = this.shop.vector() } = rest as Partial<State>;
    return { state: { q, r, lastP, change }, ...this.energies(q, r, bulkEnergy) };
  }

  step({ q, r, lastP, change: last }: State): Step {
    const { shop } = this;
    const { size, free, mass } = shop.scene.mesh;
    const slope = this.slope();
    const ahead = plus(slope, 0.5, plus(slope, -1, lastP));
    const overlap = (x: Float64Array, point: number): number => {
      let sum = 0;
      for (let at = point; at < x.length; at += size) sum += ahead[at] * x[at];
      return sum;
    };
    const b = shop.vector();
    shop.elasticity.gradient(q, b);
    for (let point = 0; point < free; point++) {
      for (let at = point; at < b.length; at += size) b[at] = -b[at] - mass[point] * (this.root + r[point]) * ahead[at];
    }
    const system = {
      precondition: (residual: Float64Array, out: Float64Array) => this.preconditioner.precondition(residual, out),
      apply(x: Float64Array, out: Float64Array) {
        shop.elasticity.apply(x, out);
        for (let point = 0; point < free; point++) {
          const along = 0.5 * overlap(x, point);
          for (let at = point; at < x.length; at += size) {
            out[at] = 0.5 * out[at] + mass[point] * (shop.friction * x[at] + along * ahead[at]);
          }
        }
      },
    };
    const change = last.slice();
    shop.solve(system, b, change, TOLERANCE, SHORTER_STEP);

    const state = {
      q: plus(q, 1, change),
      r: r.map((old, point) => old + overlap(change, point)),
      lastP: slope,
      change,
    };
    const energies = this.energies(state.q, state.r, this.bulk.evaluate(state.q));
    if (!Number.isFinite(energies.energy)) throw new RunError(`Q grew without bound. ${SHORTER_STEP}`);
    const dissipation = (shop.friction * shop.square(change)) / shop.timeStep;
    return { state, account: { ...energies, dissipation, numerical: 0 } };
  }

  /** The most by which r has strayed from its formula. */
  drift({ q, r }: State): number {
    this.bulk.evaluate(q);
    return this.exactR().reduce((most, exact, point) => Math.max(most, Math.abs(exact - r[point])), 0);
  }

  private exactR(): Float64Array {
    return this.bulk.values.map((f) => (2 * f) / (Math.sqrt(this.root ** 2 + 2 * f) + this.root));
  }

  private slope(): Float64Array {
    const { values, gradient } = this.bulk;
    const slope = this.shop.vector();
    for (let point = 0; point < values.length; point++) {
      const r = Math.sqrt(this.root ** 2 + 2 * values[point]);
      for (let at = point; at < slope.length; at += values.length) slope[at] = gradient[at] / r;
    }
    return slope;
  }

  private energies(q: Float64Array, r: Float64Array, bulkEnergy: number): Energies {
    const { mass } = this.shop.scene.mesh;
    const quadratic = this.shop.quadraticEnergy(q);
    const standIn = r.reduce((sum, value, point) => sum + mass[point] * value * (this.root + value / 2), 0);
    return { energy: quadratic + bulkEnergy, modified: quadratic + standIn };
  }
}
