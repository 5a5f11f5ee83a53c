import { contract, matrixOf, product, project, type Q, tensor } from '../../../core/tensor';
import { type Axis, cross, scale, type Vec3, vec3 } from '../../../core/vector';
import { type Pair, pair } from '../../../numerics/pairs';
import type { Transport } from '../transport';
import { turning } from './turn';

/** A simple shear of unit rate. */
export interface UnitShear {
  /** A, the symmetric part of the velocity gradient. */
  readonly strain: Q;
  /** The fluid's angular velocity, which is half its vorticity. */
  readonly spin: Vec3;
}

/** The shear whose velocity lies `along` one axis and grows `across` another. */
export function unitShear(along: Axis, across: Axis): UnitShear {
  const direction = vec3((axis) => Number(axis === along));
  const normal = vec3((axis) => Number(axis === across));
  return {
    strain: project([scale(normal, direction[0]), scale(normal, direction[1]), scale(normal, direction[2])]),
    spin: scale(cross(normal, direction), 0.5),
  };
}

/** How a fluid of given Q answers two shears. With μ = 1/mobility, it dissipates μ |∂Q/∂t − S_i s_i|² + s_i η°_ij s_j. */
export interface ShearFriction {
  /** P_i = μ S_i, the force on Q of shear i. */
  readonly coupling: Pair<Q>;
  /** η_ij = μ S_i:S_j + η°_ij, the viscosity while Q is held still. */
  readonly viscosity: Pair<Pair>;
}

export function shearFriction(q: Q, shears: Pair<UnitShear>, transport: Transport): ShearFriction {
  const { mobility } = transport;
  const rates = pair((i) => rateInShear(q, shears[i], transport));
  const free = freeViscosity(q, shears, transport);
  return {
    coupling: pair((i) => tensor((a) => rates[i][a] / mobility)),
    viscosity: pair((i) => pair((j) => contract(rates[i], rates[j]) / mobility + free[i][j])),
  };
}

/**
 * S, the rate of change of Q in a unit shear without any molecular field. Q turns with the fluid, and the strain adds
 *
 *     −(μ2/2μ) A                    after Qian and Sheng
 *     2ξ (QA + A/3 − (Q:A) Q)       after Beris and Edwards, with QA made symmetric and traceless
 */
function rateInShear(q: Q, { strain, spin }: UnitShear, { mobility, qianSheng, flowAlignment }: Transport): Q {
  const turned = turning(spin, matrixOf(q));
  if (qianSheng) return tensor((a) => turned[a] - (mobility * qianSheng.mu2 * strain[a]) / 2);
  const stretched = product(q, strain);
  const aligned = contract(q, strain);
  return tensor((a) => turned[a] + 2 * flowAlignment * (stretched[a] + strain[a] / 3 - q[a] * aligned));
}

/**
 * η°, the viscosity while Q follows the flow. It is isotropic after Beris and Edwards. Qian and Sheng add
 * β1 (Q:A_i)(Q:A_j) + (β5 + β6) QA_i:A_j.
 */
function freeViscosity(q: Q, shears: Pair<UnitShear>, { qianSheng, isotropicViscosity }: Transport): Pair<Pair> {
  const isotropic = (i: number, j: number): number => (i === j ? isotropicViscosity : 0);
  if (!qianSheng) return pair((i) => pair((j) => isotropic(i, j)));
  const { beta1, beta5, beta6 } = qianSheng;
  const aligned = pair((i) => contract(q, shears[i].strain));
  const stretched = pair((i) => product(q, shears[i].strain));
  return pair((i) =>
    pair(
      (j) =>
        isotropic(i, j) + beta1 * aligned[i] * aligned[j] + (beta5 + beta6) * contract(stretched[i], shears[j].strain),
    ),
  );
}
