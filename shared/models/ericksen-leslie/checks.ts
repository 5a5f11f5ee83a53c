import { InputError, type Problem } from '../../errors';
import { checkAnchoring } from '../../lattice/easy-axes';
import { inwardNormal } from '../../lattice/faces';
import { checkFlow } from '../../lattice/flow-scales';
import { checkVoltage } from '../../lattice/potential';
import { facesOf, gridOf } from '../../scenario/boundaries';
import { energeticsOf } from './energetics';
import type { EricksenLeslieScenario } from './schema';
import { checkViscosities } from './viscosities';

const FEWEST_CELLS_PER_PITCH = 10;

function checkFields({ material, drive }: EricksenLeslieScenario): void {
  const needs = [
    { key: 'deltaEpsilon', by: drive.electricField ? 'An electric field' : drive.voltage && 'A voltage' },
    { key: 'epsilonPerpendicular', by: drive.voltage && 'A voltage' },
    { key: 'deltaChi', by: drive.magneticField && 'A magnetic field' },
  ] as const;
  const problems = needs
    .filter(({ key, by }) => by && material[key] === undefined)
    .map(({ key, by }) => ({ path: `material.${key}`, message: `${by} needs this constant. Add it to the material.` }));
  if (problems.length > 0) throw new InputError(problems);
  const { epsilonPerpendicular = Infinity, deltaEpsilon = 0 } = material;
  if (epsilonPerpendicular + deltaEpsilon < 1) {
    throw InputError.at('material.deltaEpsilon', 'ε∥ = ε⊥ + Δε would be below 1. Raise either constant.');
  }
}

function resolutionWarnings(scenario: EricksenLeslieScenario): Problem[] {
  const { material, grid } = scenario;
  const micrometres = (metres: number): string => `${Number((metres * 1e6).toPrecision(2))} µm`;
  const warnings: Problem[] = [];
  const pitch = Math.abs(material.pitch ?? Infinity);
  if (pitch < FEWEST_CELLS_PER_PITCH * grid.spacing * (1 - 1e-9)) {
    warnings.push({
      path: 'material.pitch',
      message:
        `The pitch spans only ${Number((pitch / grid.spacing).toPrecision(2))} cells, too few to resolve the twist. ` +
        `Use a grid.spacing of ${micrometres(pitch / FEWEST_CELLS_PER_PITCH)} or less.`,
    });
  }
  const coherence = Math.sqrt(Math.min(material.k11, material.k22, material.k33) / energeticsOf(scenario).fieldEnergy);
  if (coherence < grid.spacing / 2 && !scenario.drive.voltage?.electrodes) {
    warnings.push({
      path: 'drive',
      message:
        `The field turns the director within ${micrometres(coherence)}, less than half a cell, so walls and ` +
        'boundary layers are not resolved. Use a finer grid.spacing if they matter.',
    });
  }
  if (Math.abs(material.k24 - material.k22) > material.k22 || material.k24 > 2 * material.k11) {
    warnings.push({
      path: 'material.k24',
      message: "Outside Ericksen's range, 0 to twice the least of K11 and K22, a weak surface may buckle. Check it.",
    });
  }
  return warnings;
}

/** Throws an InputError for what the schema cannot see: values that are wrong together. Gives the warnings. */
export function checkScenario(scenario: EricksenLeslieScenario): Problem[] {
  const warnings = checkViscosities(scenario.material);
  checkFields(scenario);
  checkVoltage(gridOf(scenario), scenario.drive.voltage);
  checkFlow(scenario);
  for (const face of facesOf(scenario.boundaries)) {
    if (face.condition.kind !== 'wall') continue;
    checkAnchoring(face.condition.anchoring, `${face.path}.anchoring`, inwardNormal(face));
  }
  const { channel, obstacles } = scenario.geometry;
  if (channel && 'anchoring' in channel) checkAnchoring(channel.anchoring, 'geometry.channel.anchoring');
  for (const [index, { anchoring }] of obstacles.entries()) {
    checkAnchoring(anchoring, `geometry.obstacles[${index}].anchoring`);
  }
  return [...warnings, ...resolutionWarnings(scenario)];
}
