import type { Problem } from '../../core/errors';
import { checkViscosities } from '../../scenario/materials/viscosities';
import { checkCell } from '../../solvers/lattice/checks';
import { energeticsOf } from './energetics';
import type { EricksenLeslieScenario } from './schema';

const FEWEST_CELLS_PER_PITCH = 10;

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
  checkCell(scenario);
  return [...warnings, ...resolutionWarnings(scenario)];
}
