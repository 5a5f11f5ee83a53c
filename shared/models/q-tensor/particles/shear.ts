import { contract, type Q, tensor, tensorAt } from '../../../core/tensor';
import { type Axis, axesAlong } from '../../../core/vector';
import { inverseOfTwoByTwo, matrixTimesPair, type Pair, pair } from '../../../numerics/pairs';
import { waveformAt } from '../../../scenario/waveform';
import type { QTensorScenario } from '../schema';
import type { Transport } from '../transport';
import type { Cloud } from './cloud';
import { shearFriction, type UnitShear, unitShear } from './shear-friction';

/** The coefficients of equations 1 and 3 below at one particle. */
interface Layer {
  /** P. */
  readonly coupling: Pair<Q>;
  /** η⁻¹. */
  readonly fluidity: Pair<Pair>;
  /** η⁻¹ Pᵀ. */
  readonly backflow: Pair<Q>;
  /** η⁻¹ (ζ Q:A − f z). */
  readonly driven: Pair;
}

/**
 * Flow along the walls of a cell that varies only across its gap, z. The particles slide past each other, so their
 * stencils stay as they are. With s the two shear rates, σ the two stresses on a plane along the walls, ζ the activity,
 * and P, η and A as in shear-friction.ts,
 *
 *     μ ∂Q/∂t = H + P s                                        (1)
 *     σ = η s − Pᵀ ∂Q/∂t − ζ Q:A                               (2)
 *
 * Without inertia a body force f gives σ = σ0 − f z, so
 *
 *     s = η⁻¹ σ0 + η⁻¹ (ζ Q:A − f z) + η⁻¹ Pᵀ ∂Q/∂t            (3)
 *
 * The two numbers σ0 follow from the velocities of the walls:
 *
 *     ∫ s dz = u(high) − u(low)                                (4)
 */
export class Shear {
  private readonly across: Axis;
  private readonly along: Pair<Axis>;
  private readonly shears: Pair<UnitShear>;
  /** The z of each particle, from the low wall to the high one. */
  private readonly heights: Float64Array;
  private layers: Layer[] = [];
  /** The inverse of ∫ η⁻¹ dz. */
  private resistance: Pair<Pair> = pair(() => [0, 0]);
  private lowWallVelocity: Pair = [0, 0];
  private highWallVelocity: Pair = [0, 0];

  constructor(
    private readonly scenario: QTensorScenario,
    private readonly cloud: Cloud,
    private readonly transport: Transport,
  ) {
    this.across = cloud.axes[0];
    this.along = axesAlong(this.across);
    this.shears = pair((i) => unitShear(this.along[i], this.across));
    this.heights = Float64Array.from(cloud.particles, ({ position }) => position[this.across]);
  }

  /** Freezes the viscosities and the drives for one step. */
  prepare(q: Float64Array, time: number): void {
    const { bodyForce, waveforms } = this.scenario.drive;
    const force = pair((i) => bodyForce[this.along[i]] * waveformAt(waveforms.bodyForce, time));
    this.layers = this.cloud.particles.map((_, at) => this.layerOf(tensorAt(q, at), force, this.heights[at]));
    const totalFluidity = pair((i) => pair((j) => this.integrateAcrossGap((at) => this.layers[at].fluidity[i][j])));
    this.resistance = inverseOfTwoByTwo(totalFluidity);
    this.lowWallVelocity = this.wallVelocity(0, time);
    this.highWallVelocity = this.wallVelocity(this.heights.length - 1, time);
  }

  /** The last term of (3) joins the left of (1): this takes `factor` P η⁻¹ Pᵀ from a particle's 5 × 5 friction. */
  easeFriction(at: number, friction: Float64Array, factor: number): void {
    const { coupling, backflow } = this.layers[at];
    for (let a = 0; a < 5; a++) {
      for (let b = 0; b < 5; b++) {
        friction[5 * a + b] -= factor * (backflow[0][a] * coupling[0][b] + backflow[1][a] * coupling[1][b]);
      }
    }
  }

  /** The other terms of (3) stay on the right of (1): this adds them to `force`, for a change of Q over a step. */
  addForce(change: Float64Array, step: number, force: Float64Array): void {
    const stress = this.wallStress(change, step);
    for (let at = 0; at < this.layers.length; at++) {
      const { coupling, fluidity, driven } = this.layers[at];
      const fromStress = matrixTimesPair(fluidity, stress);
      const first = fromStress[0] + driven[0];
      const second = fromStress[1] + driven[1];
      for (let a = 0; a < 5; a++) force[5 * at + a] += coupling[0][a] * first + coupling[1][a] * second;
    }
  }

  /** The integral of (3) from the low wall, as three numbers for each particle. */
  velocity(change: Float64Array, step: number): Float64Array {
    const { heights, layers } = this;
    const stress = this.wallStress(change, step);
    const velocity = new Float64Array(3 * layers.length);
    for (const [i, component] of this.along.entries()) {
      const rates = layers.map(
        ({ fluidity }, at) => matrixTimesPair(fluidity, stress)[i] + this.stressFreeRate(at, i, change, step),
      );
      velocity[component] = this.lowWallVelocity[i];
      for (let at = 1; at < layers.length; at++) {
        const gain = ((heights[at] - heights[at - 1]) * (rates[at - 1] + rates[at])) / 2;
        velocity[3 * at + component] = velocity[3 * (at - 1) + component] + gain;
      }
    }
    return velocity;
  }

  private layerOf(q: Q, force: Pair, height: number): Layer {
    const { shears, transport } = this;
    const { coupling, viscosity } = shearFriction(q, shears, transport);
    const fluidity = inverseOfTwoByTwo(viscosity);
    const backflow = pair((i) => tensor((a) => fluidity[i][0] * coupling[0][a] + fluidity[i][1] * coupling[1][a]));
    const load = pair((i) => transport.activity * contract(q, shears[i].strain) - force[i] * height);
    return { coupling, fluidity, backflow, driven: matrixTimesPair(fluidity, load) };
  }

  private wallVelocity(particle: number, time: number): Pair {
    const { condition } = this.cloud.particles[particle].faces[0];
    if (condition.kind !== 'wall') return [0, 0];
    const share = waveformAt(this.scenario.drive.waveforms.walls, time);
    return pair((i) => condition.velocity[this.along[i]] * share);
  }

  /** Component i of (3) at a particle, without the term in σ0. */
  private stressFreeRate(at: number, i: number, change: Float64Array, step: number): number {
    const { backflow, driven } = this.layers[at];
    const row = backflow[i];
    let sum = 0;
    for (let a = 0; a < 5; a++) sum += row[a] * change[5 * at + a];
    return driven[i] + sum / step;
  }

  /** σ0, from (3) and (4). */
  private wallStress(change: Float64Array, step: number): Pair {
    const missingVelocity = pair((i) => {
      const sliding = this.highWallVelocity[i] - this.lowWallVelocity[i];
      return sliding - this.integrateAcrossGap((at) => this.stressFreeRate(at, i, change, step));
    });
    return matrixTimesPair(this.resistance, missingVelocity);
  }

  /** The trapezoidal rule on the particles. */
  private integrateAcrossGap(valueAt: (at: number) => number): number {
    const { heights } = this;
    let sum = 0;
    let below = valueAt(0);
    for (let at = 1; at < heights.length; at++) {
      const value = valueAt(at);
      sum += ((heights[at] - heights[at - 1]) * (below + value)) / 2;
      below = value;
    }
    return sum;
  }
}
