import type { ComputeOptions } from '../../../compute/platform';
import { InputError, type Problem } from '../../../core/errors';
import { cellCount } from '../../../core/grid';
import { formatQuantity } from '../../../core/numbers';
import { uniaxial } from '../../../core/tensor';
import { bulkHessian } from '../../../physics/order/bulk';
import { facesOf } from '../../../scenario/boundaries';
import { checkCell } from '../../../solvers/lattice/checks';
import { checkMemory } from '../../../solvers/serial-plan';
import { checkPhysics } from '../checks';
import type { FreeEnergy } from '../free-energy';
import { hasFlow, type QTensorScenario } from '../schema';

/** The starting tensor and a frame's fields. */
const BYTES_PER_CELL = 170;
const MOST_BYTES = 3 * 2 ** 30;

/** A time or a length as the scenario's author would write it. */
export const shown = ({ units }: QTensorScenario, value: number, unit: string): string =>
  formatQuantity(value, units === 'reduced' ? '' : unit, 3);

/** The length over which the order heals. */
export const coreRadiusOf = ({ landau, order, l1 }: FreeEnergy): number =>
  Math.sqrt(l1 / Math.max(...bulkHessian(landau, uniaxial([0, 0, 1], order)).map((row, i) => row[i])));

/** Throws an InputError for something that the scenario's scheme cannot do. */
export function refuse({ scheme }: QTensorScenario, path: string, cause: string, remedy: string): never {
  throw InputError.at(path, `The scheme "${scheme.kind}" ${cause}. ${remedy}, or use the scheme "finite-difference".`);
}

/** The memory for a mesh of `bytes` and the grid that shows it. Throws an InputError if that is past the limit. */
export function memoryFor({ grid }: QTensorScenario, bytes: number, remedy: string): number {
  const total = checkMemory(BYTES_PER_CELL * cellCount(grid)) + bytes;
  if (total <= MOST_BYTES) return total;
  const [needed, most] = [total, MOST_BYTES].map((size) => Number((size / 2 ** 30).toPrecision(2)));
  throw InputError.at('scheme', `This mesh needs about ${needed} GiB, and the limit is ${most} GiB. ${remedy}`);
}

/** What holds on every mesh. Throws an InputError for what none can do, and gives warnings. */
export function checkForMesh(scenario: QTensorScenario, energy: FreeEnergy, { backend }: ComputeOptions): Problem[] {
  const { boundaries, geometry, initial } = scenario;
  const warnings = checkPhysics(scenario, energy);
  if (hasFlow(scenario)) refuse(scenario, 'flow', 'has no flow', 'Switch flow off');
  if (geometry.obstacles.length > 0) refuse(scenario, 'geometry.obstacles', 'has no obstacles', 'Remove them');
  for (const { path, condition } of facesOf(boundaries)) {
    if (condition.kind !== 'wall') refuse(scenario, path, 'has no open faces', 'Make this a wall');
  }
  checkCell(scenario);
  const unused = 'Meshes do not use this: they begin from the state as given. Remove it.';
  if (initial.minimise) warnings.push({ path: 'initial.minimise', message: unused });
  if (initial.relaxFor > 0) warnings.push({ path: 'initial.relaxFor', message: unused });
  if (backend === 'gpu')
    warnings.push({ path: 'scheme', message: 'Meshes have no GPU kernels, so this runs on the CPU, in f64.' });
  return warnings;
}
