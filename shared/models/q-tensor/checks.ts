import { InputError, type Problem } from '../../core/errors';
import { uniaxial } from '../../core/tensor';
import { bulkEnergy } from '../../physics/order/bulk';
import { facesOf } from '../../scenario/boundaries';
import { compileFormula } from '../../scenario/formula';
import { forgottenUnit } from '../../scenario/units';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import { type FreeEnergy, frankConstants } from './free-energy';
import { hasFlow, type QTensorScenario } from './schema';

const WIDEST_SI_SPACING = 1e-2;
const STIFFEST_SI_CONSTANT = 1e-6;

/** A bare number is SI, so one meant as nanometres or piconewtons is far out of range. */
function checkMagnitudes({ units, grid, material, elasticity }: QTensorScenario): void {
  if (units === 'reduced') return;
  const constants = {
    'material.k11': material.k11,
    'material.k22': material.k22,
    'material.k33': material.k33,
    'elasticity.l1': elasticity.kind === 'tensor' ? elasticity.l1 : undefined,
  };
  const remedy = (unit: string, value: number): string => `${forgottenUnit(value, unit)} Or set units to "reduced".`;
  const problems = Object.entries(constants).flatMap(([path, value = 0]) =>
    value > STIFFEST_SI_CONSTANT ? [{ path, message: `${value} N is too large. ${remedy('pN', value)}` }] : [],
  );
  if (grid.spacing > WIDEST_SI_SPACING) {
    problems.push({ path: 'grid.spacing', message: `${grid.spacing} m is too large. ${remedy('nm', grid.spacing)}` });
  }
  if (problems.length > 0) throw new InputError(problems);
}

function checkElasticity(scenario: QTensorScenario, energy: FreeEnergy): Problem[] {
  const { l1, l2, l3, l4, order } = energy;
  const fromFrank = scenario.elasticity.kind === 'frank';
  const weakest = l1 + Math.min((-l4 * order) / 3, (2 * l4 * order) / 3);
  if (weakest <= 0 || weakest + (2 * (l2 + l3)) / 3 <= 0 || Math.min(...frankConstants(energy, order)) <= 0) {
    throw InputError.at(
      fromFrank ? 'material' : 'elasticity',
      'With these elastic constants some short waves of Q have negative energy. ' +
        (fromFrank ? 'Bring K11, K22 and K33 closer together.' : 'Raise L1.'),
    );
  }
  const bounded = facesOf(scenario.boundaries).length > 0 || hasSolids(scenario);
  if (!bounded || Math.min(l3, -l3 / 2, (5 * l2) / 3 + l3 / 6) + weakest > 0) return [];
  return [
    {
      path: fromFrank ? 'material.k24' : 'elasticity',
      message: `The elastic energy is not positive at every point, so Q may buckle at a weak surface. ${fromFrank ? 'Bring K24 closer to K22.' : 'Raise L1.'}`,
    },
  ];
}

/** What holds under any discretisation. Throws an InputError for values that are wrong together, and gives warnings. */
export function checkPhysics(scenario: QTensorScenario, energy: FreeEnergy): Problem[] {
  const { dynamics, initial, landau } = scenario;
  checkMagnitudes(scenario);
  compileFormula(initial.order ?? 1, 'initial.order', [1, 1, 1]);
  const warnings = checkElasticity(scenario, energy);
  const depth = bulkEnergy(energy.landau, uniaxial([0, 0, 1], energy.order));
  if (depth > 1e-4 * energy.landau.c * energy.order ** 4) {
    const key = { thermotropic: 'belowTransition', doi: 'gamma', coefficients: 'a', grid: 'kind' }[landau.kind];
    const message = 'The material is above its transition, so the nematic may melt. Cool it if that is not meant.';
    warnings.push({ path: `landau.${key}`, message });
  }
  if (dynamics.kind !== 'relaxation' && dynamics.activity !== 0 && !hasFlow(scenario)) {
    warnings.push({
      path: 'dynamics.activity',
      message: 'An active stress does nothing without flow. Switch flow on.',
    });
  }
  return warnings;
}
