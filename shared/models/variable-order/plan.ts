import type { ComputeOptions } from '../../compute/platform';
import { InputError } from '../../core/errors';
import { gridOf } from '../../scenario/boundaries';
import type { Plan } from '../../solvers/model';
import { NodeLattice } from '../../solvers/nodes/mesh';
import { backendWarnings, checkMemory, stepFor } from '../../solvers/serial-plan';
import { doubleWellOf } from './double-well';
import type { VariableOrderScenario } from './schema';

/** For one node in one iteration, from `mesogen bench`. */
const SECONDS = 1.5e-6;
const BYTES = 1000;

export function planRun(scenario: VariableOrderScenario, compute: ComputeOptions): Plan & { readonly step: number } {
  const { material, geometry, scheme, run } = scenario;
  const grid = gridOf(scenario);
  const { size } = new NodeLattice(grid);
  const { order } = doubleWellOf(material);
  if (!(order > 0 && order < 1)) {
    const cause = order > 0 ? `Its minimum is at s = ${Number(order.toPrecision(3))}.` : 'It has no ordered minimum.';
    throw InputError.at('material.potential', `${cause} Choose coefficients that put one between 0 and 1.`);
  }
  const signed = geometry.obstacles.findIndex(({ anchoring }) => anchoring.kind === 'outward');
  if (material.director === 'line' && signed >= 0) {
    throw InputError.at(
      `geometry.obstacles[${signed}].anchoring`,
      'A line has no outward sense. Use homeotropic or fixed.',
    );
  }
  const step = stepFor(scenario, scheme.timeStep, 'scheme.timeStep');
  const iterations = Math.round(run.duration / step);
  return {
    grid,
    step,
    serial: true,
    warnings: backendWarnings(compute),
    figures: [
      { name: 'timeStep', label: 'Time step', value: step, unit: '' },
      { name: 'iterations', label: 'Most iterations', value: iterations, unit: '', note: 'fewer if it converges' },
      { name: 'bulkOrder', label: 'Bulk order', value: order, unit: '' },
    ],
    memoryBytes: checkMemory(BYTES * size),
    threadSeconds: SECONDS * size * iterations,
  };
}
