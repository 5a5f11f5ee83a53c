import { InputError, type Problem } from '../../core/errors';
import { formatQuantity } from '../../core/numbers';
import { checkViscosities, type Leslie, viscositiesOf } from '../../scenario/materials/viscosities';
import { constantsOf } from './free-energy';
import { hasFlow, type QTensorScenario } from './schema';

/** The viscosities of Qian and Sheng for Q = S(nn − I/3). Their μ1 is the reciprocal of the mobility. */
export interface QianSheng {
  readonly mu2: number;
  readonly beta1: number;
  readonly beta4: number;
  readonly beta5: number;
  readonly beta6: number;
}

/** The coefficients of the equations of motion, in the scenario's units. */
export interface Transport {
  readonly mobility: number;
  readonly density: number;
  readonly activity: number;
  /** ξ of Beris and Edwards; 0 under other dynamics. */
  readonly flowAlignment: number;
  readonly qianSheng?: QianSheng;
  /** The shear viscosity where Q is zero and free to change. */
  readonly isotropicViscosity: number;
  /** The extremes of the viscosity that the flow meets while Q is free to change. */
  readonly leastViscosity: number;
  readonly greatestViscosity: number;
  /** What backflow can add to the mobility of the director, and to that of the order. */
  readonly backflow: { readonly director: number; readonly order: number };
  readonly warnings: readonly Problem[];
}

type Flow = Omit<Transport, 'mobility' | 'density' | 'activity'>;

const LESLIE = ['alpha1', 'alpha2', 'alpha3', 'alpha4', 'alpha5', 'alpha6'] as const;

function rotationalOf({ material }: QTensorScenario, otherwise: string): { gamma1: number; gamma2: number } {
  const needs = `The dynamics need this viscosity. Add it${otherwise}.`;
  const { alpha2, alpha3 } = constantsOf(material, ['alpha2', 'alpha3'], needs);
  if (alpha3 > alpha2) return { gamma1: alpha3 - alpha2, gamma2: alpha2 + alpha3 };
  throw InputError.at(
    'material.alpha2',
    'The rotational viscosity α3 − α2 is not positive. Make alpha2 less than alpha3.',
  );
}

function newtonian(viscosity: number): Flow {
  return {
    flowAlignment: 0,
    isotropicViscosity: viscosity,
    leastViscosity: viscosity,
    greatestViscosity: viscosity,
    backflow: { director: 0, order: 0 },
    warnings: [],
  };
}

/** A shear turns the director at up to (1 + |λ|)/2 of its rate, and changes the order at `stretch` times its strain. */
function backflowOf(order: number, lambda: number, stretch: number, viscosity: number): Flow['backflow'] {
  return { director: (order * (1 + Math.abs(lambda))) ** 2 / (2 * viscosity), order: stretch ** 2 / (2 * viscosity) };
}

function berisEdwards(
  scenario: QTensorScenario,
  given: { flowAlignment?: number; viscosity?: number },
  order: number,
): Flow {
  const fromMaterial = (): number => {
    const { gamma1, gamma2 } = rotationalOf(scenario, ', or give dynamics.flowAlignment');
    return (-3 * order * gamma2) / ((2 + order) * gamma1);
  };
  const needs = 'The flow needs this viscosity. Add it, or give dynamics.viscosity.';
  const viscosity = given.viscosity ?? constantsOf(scenario.material, ['alpha4'], needs).alpha4 / 2;
  if (viscosity <= 0)
    throw InputError.at('material.alpha4', 'The viscosity α4/2 is not positive. Make alpha4 positive.');
  const xi = given.flowAlignment ?? fromMaterial();
  const stretch = Math.abs(xi) * Math.max(0.75, (2 * (1 + 2 * order) * (order - 1)) / 3);
  const backflow = backflowOf(order, (xi * (2 + order)) / (3 * order), stretch, viscosity);
  return { ...newtonian(viscosity), flowAlignment: xi, backflow };
}

/** The least viscosity that a strain meets at an order: a stretch along the director, or one across it. */
export function leastStretchingViscosity({ beta1, beta5, beta6 }: QianSheng, isotropic: number, order: number): number {
  const linear = ((beta5 + beta6) * order) / 6;
  return isotropic + Math.min(linear + (beta1 * order ** 2) / 3, -linear);
}

function qianSheng(leslie: Leslie, order: number, reduced: boolean): Flow {
  const warnings = checkViscosities(leslie, reduced);
  const { alpha1, alpha2, alpha3, alpha4, alpha5, alpha6 } = leslie;
  const { gamma1, least, greatest } = viscositiesOf(leslie);
  const gamma2 = alpha2 + alpha3;
  const beta4 = alpha4 + (alpha5 + alpha6) / 3;
  const isotropicViscosity = (beta4 - gamma2 ** 2 / (2 * gamma1)) / 2;
  const betas = {
    mu2: gamma2 / order,
    beta1: alpha1 / order ** 2,
    beta4,
    beta5: alpha5 / order,
    beta6: alpha6 / order,
  };
  const leastViscosity = Math.min(
    least,
    isotropicViscosity,
    leastStretchingViscosity(betas, isotropicViscosity, order),
  );
  if (leastViscosity <= 0) {
    const enough = formatQuantity(alpha4 - 2 * leastViscosity, reduced ? '' : 'Pa·s');
    throw InputError.at(
      'material.alpha4',
      `These viscosities give negative dissipation once the order may change. Raise alpha4 above ${enough}, or use the dynamics "beris-edwards".`,
    );
  }
  return {
    flowAlignment: 0,
    qianSheng: betas,
    isotropicViscosity,
    leastViscosity,
    greatestViscosity: Math.max(greatest, isotropicViscosity),
    backflow: backflowOf(order, gamma2 / gamma1, (order * gamma2) / gamma1, least),
    warnings,
  };
}

/** `order` is the equilibrium order. Throws an InputError if a viscosity is missing, or would feed a motion. */
export function transportOf(scenario: QTensorScenario, order: number): Transport {
  const { dynamics, material, units } = scenario;
  const given = dynamics.kind === 'qian-sheng' ? undefined : dynamics.mobility;
  const otherwise = dynamics.kind === 'qian-sheng' ? ', or choose other dynamics' : ', or give dynamics.mobility';
  const mobility = given ?? (2 * order ** 2) / rotationalOf(scenario, otherwise).gamma1;
  const common = { mobility, density: material.density ?? (units === 'reduced' ? 1 : 1000) };
  if (dynamics.kind === 'relaxation' || !hasFlow(scenario))
    return { ...common, ...newtonian(1 / mobility), activity: 0 };
  const needs = 'Qian–Sheng flow needs all six Leslie viscosities. Add this one, or choose other dynamics.';
  const flow =
    dynamics.kind === 'qian-sheng'
      ? qianSheng(constantsOf(material, LESLIE, needs), order, units === 'reduced')
      : berisEdwards(scenario, dynamics, order);
  return { ...common, ...flow, activity: dynamics.activity };
}
