import { InputError, type Problem } from '../../../core/errors';
import { facesOf } from '../../../scenario/boundaries';
import { checkCell } from '../../../solvers/lattice/checks';
import { checkPhysics } from '../checks';
import { leastStretchingViscosity } from '../transport';
import type { Physics } from './physics';
import { shown } from './steps';

/** On a coarser grid the cells hold a disclination in place against any ordinary force. */
const MOST_CORE_RADII_PER_CELL = 2.5;
/** A coefficient that has fallen below this share of its isotropic value counts as vanishing. */
const LEAST_SHARE_LEFT = 0.1;
const FEWEST_CELLS_PER_PITCH = 10;

function checkPredictorCorrector({ scenario, transport }: Physics): void {
  const { scheme, flow, boundaries, numerics } = scenario;
  if (scheme.kind !== 'lattice-predictor-corrector' || !flow) return;
  const refuse = (path: string, cause: string, remedy: string): never => {
    throw InputError.at(
      path,
      `The predictor–corrector scheme ${cause}. ${remedy}, or use the scheme "finite-difference".`,
    );
  };
  if (transport.qianSheng) refuse('dynamics', 'has only one viscosity', 'Choose "beris-edwards"');
  if ((numerics.directorInterval ?? 1) !== 1) refuse('numerics.directorInterval', 'has one step for both', 'Omit this');
  if ((numerics.latticeViscosity ?? 1) <= 1 / 6)
    refuse('numerics.latticeViscosity', 'is unstable here', 'Use more than 1/6');
  for (const { path, condition } of facesOf(boundaries)) {
    if (condition.kind !== 'wall') refuse(path, 'has no open faces', 'Drive the flow by a body force');
    else if (condition.slip !== 0) refuse(`${path}.slip`, 'has no slip', 'Set it to 0');
  }
}

/** The material's constants are carried from S0 in proportion to the order, which holds only so far. */
function strongFieldWarnings({ scenario, energy, transport, stiffness }: Physics): Problem[] {
  const { greatestOrder } = stiffness;
  const { qianSheng, isotropicViscosity } = transport;
  const drop = Math.max(energy.dielectric / 3, (-2 * energy.dielectric) / 3) * greatestOrder;
  const viscosity = qianSheng ? leastStretchingViscosity(qianSheng, isotropicViscosity, greatestOrder) : Infinity;
  const causes = [
    scenario.landau.kind === 'thermotropic' && greatestOrder > 1 && 'which no molecules can reach',
    scenario.drive.voltage &&
      drop > (1 - LEAST_SHARE_LEFT) * energy.meanPermittivity &&
      'where a permittivity vanishes',
    viscosity < LEAST_SHARE_LEFT * isotropicViscosity && 'where a viscosity vanishes',
  ];
  const cause = greatestOrder > energy.order && causes.find(Boolean);
  if (!cause) return [];
  const [from, to] = [energy.order, greatestOrder].map((order) => order.toFixed(2));
  const message = `The field can raise the order from ${from} to ${to}, ${cause}, so the run may diverge. Weaken the field.`;
  return [{ path: 'drive', message }];
}

/** Throws an InputError for what the schema cannot see. Gives the warnings. */
export function checkScenario(physics: Physics): Problem[] {
  const { scenario, energy, transport, stiffness } = physics;
  const { spacing, cells } = scenario.grid;
  const warnings = [...checkPhysics(scenario, energy), ...transport.warnings, ...strongFieldWarnings(physics)];
  checkCell(scenario);
  checkPredictorCorrector(physics);
  const widest = MOST_CORE_RADII_PER_CELL * stiffness.coreRadius;
  if (spacing > widest && cells.filter((count) => count > 1).length > 1) {
    warnings.push({
      path: 'grid.spacing',
      message:
        `A defect's core has a radius of ${shown(physics, stiffness.coreRadius, 'm')}, which cells of ${shown(physics, spacing, 'm')} do not resolve: ` +
        `defects will stick to the grid. If they matter, use ${shown(physics, 0.95 * widest, 'm')} or less, or a weaker bulk energy, as the landau kind "grid" gives.`,
    });
  }
  const pitch = Math.abs(scenario.material.pitch ?? Infinity);
  if (pitch < FEWEST_CELLS_PER_PITCH * spacing * (1 - 1e-9)) {
    const remedy = `Use a grid.spacing of ${shown(physics, pitch / FEWEST_CELLS_PER_PITCH, 'm')} or less.`;
    warnings.push({ path: 'material.pitch', message: `The pitch spans too few cells to resolve the twist. ${remedy}` });
  }
  return warnings;
}
