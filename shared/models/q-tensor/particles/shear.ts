import { contract, matrixOf, product, project, type Q, tensor, tensorAt } from '../../../core/tensor';
import { type Axis, axesAlong, cross, scale, type Vec3, vec3 } from '../../../core/vector';
import { waveformAt } from '../../../scenario/waveform';
import type { QTensorScenario } from '../schema';
import type { Transport } from '../transport';
import type { Cloud } from './cloud';
import { turning } from './turn';

type Pair<Value = number> = readonly [Value, Value];
const pair = <Value>(part: (index: number) => Value): Pair<Value> => [part(0), part(1)];
const times = (matrix: Pair<Pair>, [x, y]: Pair): Pair => pair((i) => matrix[i][0] * x + matrix[i][1] * y);

function inverse([[a, b], [c, d]]: Pair<Pair>): Pair<Pair> {
  const determinant = a * d - b * c;
  return [
    [d / determinant, -b / determinant],
    [-c / determinant, a / determinant],
  ];
}

/** With s the two shear rates, μ ∂Q/∂t = H + P s, and the stress on a plane along the walls is η s − Pᵀ ∂Q/∂t − ζQ. */
interface Layer {
  readonly coupling: Pair<Q>;
  /** η⁻¹. */
  readonly fluidity: Pair<Pair>;
  /** The shear rates while Q stands still and the stress at the low wall is zero. */
  readonly driven: Pair;
}

/**
 * Flow along the walls of a cell that varies only across its gap. The particles slide past each other, so their
 * stencils stay as they are. Without inertia the stress is linear across the gap, which leaves two unknowns: its value at the low wall.
 */
export class Shear {
  private readonly axis: Axis;
  private readonly along: Pair<Axis>;
  private readonly strains: Pair<Q>;
  private readonly spins: Pair<Vec3>;
  private layers: Layer[] = [];
  private resistance: Pair<Pair> = pair(() => [0, 0]);
  private walls: Pair<Pair> = pair(() => [0, 0]);

  constructor(
    private readonly scenario: QTensorScenario,
    private readonly cloud: Cloud,
    private readonly transport: Transport,
  ) {
    [this.axis] = cloud.axes;
    this.along = axesAlong(this.axis);
    const unit = (axis: Axis): Vec3 => vec3((a) => Number(a === axis));
    const normal = unit(this.axis);
    this.strains = pair((i) => {
      const row = (r: number): Vec3 => scale(normal, unit(this.along[i])[r]);
      return project([row(0), row(1), row(2)]);
    });
    this.spins = pair((i) => scale(cross(normal, unit(this.along[i])), 0.5));
  }

  /** Freezes the viscosities and the drives for one step. */
  prepare(q: Float64Array, time: number): void {
    const { particles } = this.cloud;
    const { bodyForce, waveforms } = this.scenario.drive;
    const force = pair((i) => bodyForce[this.along[i]] * waveformAt(waveforms.bodyForce, time));
    this.layers = particles.map(({ position }, at) => {
      const here = tensorAt(q, at);
      const { coupling, viscosity } = this.frictionOf(here);
      const fluidity = inverse(viscosity);
      const load = pair(
        (i) => this.transport.activity * contract(here, this.strains[i]) - force[i] * position[this.axis],
      );
      return { coupling, fluidity, driven: times(fluidity, load) };
    });
    this.resistance = inverse(pair((i) => pair((j) => this.acrossGap((at) => this.layers[at].fluidity[i][j]))));
    this.walls = pair((side) => {
      const { condition } = particles[side * (particles.length - 1)].faces[0];
      return pair(
        (i) => (condition.kind === 'wall' ? condition.velocity[this.along[i]] : 0) * waveformAt(waveforms.walls, time),
      );
    });
  }

  /** Takes P η⁻¹ Pᵀ, by which backflow eases a turn, from a particle's 5 × 5 friction. */
  easeFriction(at: number, friction: Float64Array, factor: number): void {
    const { coupling, fluidity } = this.layers[at];
    for (let a = 0; a < 5; a++) {
      const [x, y] = times(fluidity, [coupling[0][a], coupling[1][a]]);
      for (let b = 0; b < 5; b++) friction[5 * a + b] -= factor * (x * coupling[0][b] + y * coupling[1][b]);
    }
  }

  /** Adds the rest of P s to the force on the particles, for a change of Q over a step. */
  addForce(change: Float64Array, step: number, force: Float64Array): void {
    const stress = this.wallStress(change, step);
    for (let at = 0; at < this.layers.length; at++) {
      const { coupling, fluidity, driven } = this.layers[at];
      const [x, y] = times(fluidity, stress);
      for (let a = 0; a < 5; a++)
        force[5 * at + a] += coupling[0][a] * (x + driven[0]) + coupling[1][a] * (y + driven[1]);
    }
  }

  /** Three numbers for each particle. */
  velocity(change: Float64Array, step: number): Float64Array {
    const { particles } = this.cloud;
    const stress = this.wallStress(change, step);
    const velocity = new Float64Array(3 * particles.length);
    for (const [i, component] of this.along.entries()) {
      const rate = (at: number): number =>
        times(this.layers[at].fluidity, stress)[i] + this.ownRate(at, i, change, step);
      velocity[component] = this.walls[0][i];
      for (let at = 1; at < particles.length; at++) {
        velocity[3 * at + component] =
          velocity[3 * at - 3 + component] + (this.gapBelow(at) * (rate(at - 1) + rate(at))) / 2;
      }
    }
    return velocity;
  }

  private gapBelow(at: number): number {
    const { particles } = this.cloud;
    return particles[at].position[this.axis] - particles[at - 1].position[this.axis];
  }

  private acrossGap(valueAt: (at: number) => number): number {
    let [sum, last] = [0, valueAt(0)];
    for (let at = 1; at < this.layers.length; at++) {
      const value = valueAt(at);
      sum += (this.gapBelow(at) * (last + value)) / 2;
      last = value;
    }
    return sum;
  }

  /** A shear rate, without the part that the stress at the low wall drives. */
  private ownRate(at: number, i: number, change: Float64Array, step: number): number {
    const { coupling, fluidity, driven } = this.layers[at];
    let sum = 0;
    for (let a = 0; a < 5; a++)
      sum += (fluidity[i][0] * coupling[0][a] + fluidity[i][1] * coupling[1][a]) * change[5 * at + a];
    return driven[i] + sum / step;
  }

  /** That with which the shear adds up to the walls' relative velocity. */
  private wallStress(change: Float64Array, step: number): Pair {
    const [low, high] = this.walls;
    return times(
      this.resistance,
      pair((i) => high[i] - low[i] - this.acrossGap((at) => this.ownRate(at, i, change, step))),
    );
  }

  /** P and η, from the dissipation of Qian and Sheng, or of Beris and Edwards. */
  private frictionOf(q: Q): { coupling: Pair<Q>; viscosity: Pair<Pair> } {
    const { strains } = this;
    const { mobility, qianSheng, flowAlignment, isotropicViscosity } = this.transport;
    const stretched = pair((i) => product(q, strains[i]));
    const aligned = pair((i) => contract(q, strains[i]));
    const following = pair((i) => {
      const turned = turning(this.spins[i], matrixOf(q));
      if (qianSheng) return tensor((a) => turned[a] - (mobility * qianSheng.mu2 * strains[i][a]) / 2);
      return tensor((a) => turned[a] + 2 * flowAlignment * (stretched[i][a] + strains[i][a] / 3 - q[a] * aligned[i]));
    });
    const anisotropic = (i: number, j: number): number =>
      qianSheng
        ? qianSheng.beta1 * aligned[i] * aligned[j] +
          (qianSheng.beta5 + qianSheng.beta6) * contract(stretched[i], strains[j])
        : 0;
    return {
      coupling: pair((i) => tensor((a) => following[i][a] / mobility)),
      viscosity: pair((i) =>
        pair(
          (j) =>
            contract(following[i], following[j]) / mobility + anisotropic(i, j) + (i === j ? isotropicViscosity : 0),
        ),
      ),
    };
  }
}
