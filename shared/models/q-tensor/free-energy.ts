import { VACUUM_PERMEABILITY, VACUUM_PERMITTIVITY } from '../../core/constants';
import { InputError } from '../../core/errors';
import { uniaxial } from '../../core/tensor';
import type { Vec3 } from '../../core/vector';
import { coneCosine, strengthOf } from '../../physics/anchoring/easy-axes';
import { bulkHessian, equilibriumOrder } from '../../physics/order/bulk';
import type { Landau } from '../../physics/order/landau';
import type { Anchoring } from '../../scenario/anchoring';
import { landauSchema } from './material-schema';
import type { QTensorScenario } from './schema';

/** The coefficients of the free energy for Q = S(nn − I/3), in the scenario's units. docs/q-tensor.md has the terms. */
export interface FreeEnergy {
  /** With the terms in q0² that chirality adds. */
  readonly landau: Required<Landau>;
  /** S0, the equilibrium order, at which the material's constants hold. */
  readonly order: number;
  readonly l1: number;
  readonly l2: number;
  readonly l3: number;
  readonly l4: number;
  /** q0 = 2π/pitch. */
  readonly chirality: number;
  /** The permittivity is `meanPermittivity` I + `dielectric` Q, with ε0 included. */
  readonly meanPermittivity: number;
  readonly solidPermittivity: number;
  readonly dielectric: number;
  /** The magnetic energy is −(`diamagnetic`/2) B·QB. */
  readonly diamagnetic: number;
  /** The polarisation is (`flexo1` + `flexo2` Q) ∇·Q. */
  readonly flexo1: number;
  readonly flexo2: number;
}

type Material = QTensorScenario['material'];

/** These constants of the material. Throws an InputError that names each missing one and what `needs` it. */
export function constantsOf<Key extends keyof Material>(
  material: Material,
  keys: readonly Key[],
  needs: string,
): Record<Key, number> {
  const missing = keys.filter((key) => material[key] === undefined);
  if (missing.length > 0) throw new InputError(missing.map((key) => ({ path: `material.${key}`, message: needs })));
  return material as Record<Key, number>;
}

const brief = (value: number): number => Number(value.toPrecision(3));

/** The thermotropic block with the constants of 5CB. */
const FIVE_CB = landauSchema.parse(undefined);
/** On a grid of this many core radii a defect still glides. From about 2.5 on it sticks. */
const CORE_RADII_PER_CELL = 2;

/** The greatest curvature of the bulk energy at a uniaxial order. */
export const bulkCurvature = (landau: Landau, order: number): number =>
  Math.max(...bulkHessian(landau, uniaxial([0, 0, 1], order)).map((row, i) => row[i]));

/** How many times wider than life the cores are. Weakening the whole expansion leaves the order as it was. */
export function coreWidening(scenario: QTensorScenario): number {
  if (scenario.landau.kind !== 'grid') return 1;
  const real = expansionOf({ ...scenario, landau: FIVE_CB });
  const order = equilibriumOrder(real);
  const radius = Math.sqrt(elasticConstantsOf(scenario, order).l1 / bulkCurvature(real, order));
  return Math.max(1, scenario.grid.spacing / (CORE_RADII_PER_CELL * radius));
}

function expansionOf(scenario: QTensorScenario): Required<Landau> {
  const { landau, units } = scenario;
  if (landau.kind === 'grid') {
    const { a, b, c } = expansionOf({ ...scenario, landau: FIVE_CB });
    const share = coreWidening(scenario) ** -2;
    return { a: share * a, b: share * b, c: share * c, e: 0 };
  }
  if (landau.kind === 'coefficients') return landau;
  if (landau.kind === 'doi') {
    const { a0, gamma } = landau;
    return { a: a0 * (1 - gamma / 3), b: a0 * gamma, c: a0 * gamma, e: 0 };
  }
  if (units === 'reduced') {
    throw InputError.at(
      'landau',
      'A temperature has no meaning in reduced units. Use the kind "coefficients" or "doi".',
    );
  }
  const { a, b, c, belowTransition } = landau;
  return { a: 3 * (b ** 2 / (4 * c) - a * belowTransition), b: 13.5 * b, c: 9 * c, e: 0 };
}

/** Throws an InputError if the material is too hot to have a nematic state, or too cold for the expansion. */
function checkTemperature({ landau }: QTensorScenario, order: number): void {
  if (landau.kind === 'thermotropic') {
    const { a, b, c, belowTransition } = landau;
    const [warmest, coldest] = [-(b ** 2) / (32 * a * c), (b ** 2 / (4 * c) + 2 * c - 1.5 * b) / a];
    if (order > 0 && order <= 1) return;
    const cause =
      order > 1 ? `the expansion gives an order of ${brief(order)}, and none can pass 1` : 'there is no nematic state';
    throw InputError.at(
      'landau.belowTransition',
      `At ${brief(Math.abs(belowTransition))} K ${belowTransition < 0 ? 'above' : 'below'} the transition ${cause}. Use a value between ${brief(warmest)} K and ${brief(coldest)} K.`,
    );
  }
  if (order > 0 || landau.kind === 'grid') return;
  const cause = 'The material is too hot to have a nematic state.';
  if (landau.kind === 'doi') throw InputError.at('landau.gamma', `${cause} Use more than 8/3.`);
  const remedy =
    landau.e > 0 ? 'Lower it.' : `Use less than B²/24C, which is ${brief(landau.b ** 2 / (24 * landau.c))}.`;
  throw InputError.at('landau.a', `${cause} ${remedy}`);
}

function elasticConstantsOf(
  { elasticity, material }: QTensorScenario,
  order: number,
): Pick<FreeEnergy, 'l1' | 'l2' | 'l3' | 'l4'> {
  if (elasticity.kind === 'tensor') return elasticity;
  const needs = 'The elasticity needs this Frank constant. Add it, or give L1 in an elasticity of the kind "tensor".';
  const { k11, k22, k33 } = constantsOf(material, ['k11', 'k22', 'k33'], needs);
  const { k24 = k22 } = material;
  return {
    l1: (3 * k22 + k33 - k11) / (6 * order ** 2),
    l2: (k11 - k24) / order ** 2,
    l3: (k24 - k22) / order ** 2,
    l4: (k33 - k11) / (2 * order ** 3),
  };
}

/** Throws an InputError if a constant is missing, or the temperature is outside the model. */
export function freeEnergyOf(scenario: QTensorScenario): FreeEnergy {
  const { pitch, deltaEpsilon = 0, epsilonPerpendicular, epsilonSolid, deltaChi = 0, e11, e33 } = scenario.material;
  const [permittivity, permeability] =
    scenario.units === 'reduced' ? [1, 1] : [VACUUM_PERMITTIVITY, VACUUM_PERMEABILITY];
  const { a, b, c, e } = expansionOf(scenario);
  // Walls with an order of their own can hold a material that is too hot for a nematic. Its constants then hold there.
  const surfaceOrder = scenario.scheme.kind === 'cylindrical-mesh' ? scenario.scheme.surfaceOrder : undefined;
  const order = equilibriumOrder({ a, b, c, e }) || (surfaceOrder ?? 0);
  checkTemperature(scenario, order);
  const { l1, l2, l3, l4 } = elasticConstantsOf(scenario, order);
  const chirality = pitch ? (2 * Math.PI) / pitch : 0;
  const mean = epsilonPerpendicular === undefined ? 1 : epsilonPerpendicular + deltaEpsilon / 3;
  return {
    landau: { a: a + 3 * chirality ** 2 * l1, b: b + 4.5 * chirality ** 2 * l4, c, e },
    order,
    l1,
    l2,
    l3,
    l4,
    chirality,
    meanPermittivity: permittivity * mean,
    solidPermittivity: permittivity * (epsilonSolid ?? mean),
    dielectric: (permittivity * deltaEpsilon) / order,
    diamagnetic: deltaChi / (permeability * order),
    flexo1: (e11 + 2 * e33) / (3 * order),
    flexo2: (e11 - e33) / order ** 2,
  };
}

/** The Frank constants of splay, twist and bend at an order. */
export function frankConstants({ l1, l2, l3, l4 }: FreeEnergy, order: number): Vec3 {
  const twist = 2 * order ** 2 * (l1 - (l4 * order) / 3);
  const splay = twist + order ** 2 * (l2 + l3);
  return [splay, twist, splay + 2 * l4 * order ** 3];
}

/**
 * The surface energy ½ Σ strengths[m] |part m of (Q − Q°)|², where Q° is uniaxial about the easy axis. The three parts
 * of a tensor change the order along that axis, tilt it, and break the symmetry round it.
 */
export interface SurfaceEnergy {
  readonly order: number;
  /** Infinity for strong anchoring. */
  readonly strengths: Vec3;
}

/** For small turns at the equilibrium order it equals the director model's. Undefined where Q is mirrored. */
export function surfaceEnergyOf(anchoring: Anchoring, order: number): SurfaceEnergy | undefined {
  const strength = strengthOf(anchoring);
  if (strength === undefined) return undefined;
  const w = strength / (2 * order ** 2);
  const square = coneCosine(anchoring) ** 2;
  if (square > 1 - 1e-9) return { order, strengths: [w, w, w] };
  if (square < 1e-9) return { order: -order / 2, strengths: [w, w, 0] };
  return { order: (order * (3 * square - 1)) / 2, strengths: [w / (3 * square * (1 - square)), 0, 0] };
}
