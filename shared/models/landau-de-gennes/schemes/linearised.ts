import { type Problem, RunError } from '../../../core/errors';
import type { LinearSystem } from '../../../numerics/conjugate-gradients';
import type { LinkSystem } from '../../../numerics/multigrid';
import { dotProduct, plus } from '../../../numerics/vectors';
import { greatestSize, truncatedQuartic } from '../../../physics/order/potentials/quartic';
import { addConsistentMass, clearFixed } from '../../../solvers/nodes/mesh';
import { BulkField } from '../bulk-field';
import { landauOf } from '../material';
import type { Scene } from '../scene';
import type { LandauDeGennesScenario, Material } from '../schema';
import { type Scheme, SHORTER_STEP, type State, type Step, type Workshop } from './scheme';

type Settings = Extract<LandauDeGennesScenario['scheme'], { mass: string }>;

const TOLERANCE = 1e-8;

/** The constant that stands for the Hessian in the stabilised scheme. The default bounds it wherever |Q| ≤ α. */
export function stabilisedStiffness(material: Material, stabilisation?: number): number {
  const landau = landauOf(material);
  const { a, b, c } = landau;
  const alpha = greatestSize(landau);
  const bound = 2 * c * alpha ** 2 + (2 * Math.abs(b) * alpha) / Math.sqrt(6);
  return a + c * alpha ** 2 + (stabilisation === undefined ? bound : stabilisation / epsilonOf(material));
}

export function truncationWarnings({ scenario, mesh, start }: Scene): Problem[] {
  if (scenario.scheme.kind !== 'linear-stabilised') return [];
  const squares = new Float64Array(mesh.size);
  for (let at = 0; at < start.length; at++) squares[at % mesh.size] += start[at] ** 2;
  const alpha = greatestSize(landauOf(scenario.material));
  if (squares.every((square) => square <= alpha ** 2)) return [];
  const message = `|Q| starts above ${alpha.toPrecision(4)}, where this scheme alters the potential. Lower the order, or use another scheme.`;
  return [{ path: 'initial', message }];
}

const epsilonOf = ({ bulk }: Material): number => (bulk.kind === 'quartic' ? bulk.epsilon : 1);

/**
 * The three schemes of Swain and Tierra. Each finds the change δ from δ/(γΔt) + K(Q + δ/2) + f(Q) + Gδ/2 = 0, where G is
 * the Hessian of the potential, that Hessian folded into a lower triangle, or a constant.
 */
export class Linearised implements Scheme {
  private readonly bulk: BulkField;
  private readonly preconditioner: LinkSystem;
  private bulkEnergy = 0;

  constructor(
    private readonly shop: Workshop,
    private readonly settings: Settings,
  ) {
    const { material } = shop.scene.scenario;
    const stable = settings.kind === 'linear-stabilised';
    const stiffness = stable ? stabilisedStiffness(material, settings.stabilisation) : 0;
    const truncated = stable ? truncatedQuartic(landauOf(material), 1 / epsilonOf(material), stiffness) : undefined;
    this.bulk = new BulkField(shop.scene, truncated);
    this.preconditioner = shop.preconditioner(0.5, shop.friction + stiffness / 2);
  }

  open({ q, change = this.shop.vector() }: State) {
    return { state: { q, change }, energy: this.energyOf(q) };
  }

  step({ q, change: last }: State): Step {
    const { shop, bulk } = this;
    const { mesh } = shop.scene;
    const [b, pull] = [shop.vector(), shop.vector()];
    shop.elasticity.gradient(q, b);
    for (let first = 0; first < b.length; first += mesh.size) {
      for (let point = 0, at = first; point < mesh.free; point++, at++) {
        pull[at] = mesh.mass[point] * bulk.gradient[at];
        b[at] = -b[at] - pull[at];
      }
    }
    const change = last.slice();
    if (this.settings.kind === 'linear-sequential') this.solveInSequence(b, change);
    else {
      const system = this.system((x, out) => bulk.addCurvature(0.5, 0, x, out));
      shop.solve(system, b, change, TOLERANCE, SHORTER_STEP);
    }

    bulk.addCurvature(0.5, 0, change, pull);
    this.addFriction(change, b.fill(0));
    const [before, next] = [this.bulkEnergy, plus(q, 1, change)];
    const energy = this.energyOf(next);
    if (!Number.isFinite(energy)) throw new RunError(`Q grew without bound. ${SHORTER_STEP}`);
    const numerical = (dotProduct(pull, change) - (this.bulkEnergy - before)) / shop.timeStep;
    const dissipation = dotProduct(b, change) / shop.timeStep;
    return { state: { q: next, change }, account: { energy, dissipation, numerical } };
  }

  private energyOf(q: Float64Array): number {
    this.bulkEnergy = this.bulk.evaluate(q);
    return this.bulkEnergy + this.shop.quadraticEnergy(q);
  }

  private addFriction(x: Float64Array, out: Float64Array): void {
    const { friction, scene } = this.shop;
    const { size, free, mass } = scene.mesh;
    if (this.settings.mass === 'consistent') {
      addConsistentMass(scene.mesh, friction, x, out);
      clearFixed(scene.mesh, out);
      return;
    }
    for (let first = 0; first < x.length; first += size) {
      for (let point = 0; point < free; point++) out[first + point] += friction * mass[point] * x[first + point];
    }
  }

  private system(addBulk: LinearSystem['apply']): LinearSystem {
    return {
      precondition: (residual, out) => this.preconditioner.precondition(residual, out),
      apply: (x, out) => {
        this.shop.elasticity.apply(x, out);
        for (let i = 0; i < out.length; i++) out[i] *= 0.5;
        this.addFriction(x, out);
        addBulk(x, out);
      },
    };
  }

  /** Folding doubles the entries below the diagonal and clears those above, which leaves δ:Gδ as it was. */
  private solveInSequence(b: Float64Array, change: Float64Array): void {
    const { mesh, components } = this.shop.scene;
    const { size, free, mass } = mesh;
    const { hessian } = this.bulk;
    const count = components.length;
    for (let c = 0; c < count; c++) {
      const [own, unknown] = [b, change].map((vector) => vector.subarray(c * size, (c + 1) * size));
      for (let point = 0; point < free; point++) {
        const row = (point * count + c) * count;
        for (let d = 0; d < c; d++) own[point] -= mass[point] * hessian[row + d] * change[d * size + point];
      }
      const system = this.system((x, out) => {
        for (let point = 0; point < free; point++) {
          out[point] += 0.5 * mass[point] * hessian[(point * count + c) * count + c] * x[point];
        }
      });
      this.shop.solve(system, own, unknown, TOLERANCE, SHORTER_STEP);
    }
  }
}
