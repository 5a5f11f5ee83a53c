import type { Assets } from '../../core/assets';
import type { Problem } from '../../core/errors';
import { cellCount } from '../../core/grid';
import { contract, project, Q_COMPONENTS } from '../../core/tensor';
import { vectorAt } from '../../core/vector';
import type { FieldSet, NamedField } from '../../formats/field-set';
import { orientationArray } from '../../formats/imported-director';
import { hasFile } from '../../scenario/field-import';
import { readStart } from '../../solvers/starts/from-file';
import type { QTensorScenario } from './schema';

/** A saved Q may be this much larger than the equilibrium one, as under a field, and still be stepped safely. */
const LARGEST_SAVED_SHARE = 1.1;

const holdsTensor = (arrays: readonly (NamedField | undefined)[]): boolean =>
  arrays.some((array) => [5, 6, 9].includes(array?.components ?? 0));

/**
 * The Q of a file that Mesogen wrote: nine entries a cell under the name `q`, with the biaxiality beside them. Other
 * programs scale Q in other ways, and their files do not say how.
 */
function ownTensor({ arrays }: FieldSet): NamedField | undefined {
  if (!arrays.some(({ name }) => name === 'biaxiality')) return undefined;
  return arrays.find(({ name, components }) => name === 'q' && components === 9);
}

/** Why the scenario cannot take a tensor of Mesogen's whole, with the remedy. */
function obstacleTo(file: FieldSet, { initial, grid }: QTensorScenario): string | undefined {
  if (String(file.cells) !== String(grid.cells)) {
    return `it has ${file.cells.join(' × ')} cells, and the box ${grid.cells.join(' × ')}. To keep them, match grid.cells to the file.`;
  }
  if (initial.order !== undefined) return 'initial.order is given. To keep them, remove it.';
  if (initial.textures.length > 0) return 'textures are laid over it. To keep them, empty initial.textures.';
  return undefined;
}

/** Copies the tensors that are not zero, shortened to |Q| ≤ `largest`, and counts those that were shortened. */
function copyClipped(saved: NamedField, cells: number, largest: number, q: Float64Array): number {
  let clipped = 0;
  for (let cell = 0; cell < cells; cell++) {
    const row = (index: number) => vectorAt(saved.data, 3 * cell + index);
    const tensor = project([row(0), row(1), row(2)]);
    const size = Math.sqrt(contract(tensor, tensor));
    if (!(size > 0)) continue;
    if (size > largest) clipped++;
    const kept = tensor.map((part) => part * Math.min(1, largest / size));
    q.set(kept, Q_COMPONENTS * cell);
  }
  return clipped;
}

/**
 * Replaces `q`, which holds the director of `initial.file` at the equilibrium `order`, by the file's whole tensor, cores
 * and all. It gives a warning wherever the file's tensor is not taken as it stands.
 */
export function takeSavedTensor(q: Float64Array, scenario: QTensorScenario, assets: Assets, order: number): Problem[] {
  if (!hasFile(scenario.initial)) return [];
  const file = readStart(scenario.initial, scenario.grid, assets);
  const asked = scenario.initial.import?.array;
  if (!holdsTensor(asked === undefined ? file.arrays : [orientationArray(file, asked)])) return [];
  const warning = (message: string): Problem[] => [{ path: 'initial.file', message }];
  const directorOnly = (reason: string): Problem[] =>
    warning(`Only the director of its Q is taken, without the order and the cores, because ${reason}`);

  const saved = ownTensor(file);
  if (!saved) return directorOnly('the scale of this Q is not known. Let the cores form again with initial.minimise.');
  const obstacle = obstacleTo(file, scenario);
  if (obstacle) return directorOnly(obstacle);

  // A uniaxial state of order S has |Q| = √(2/3) S.
  const clipped = copyClipped(saved, cellCount(file), LARGEST_SAVED_SHARE * order * Math.sqrt(2 / 3), q);
  if (clipped === 0) return [];
  return warning(
    `In ${clipped} of ${cellCount(file)} cells its Q is over ${LARGEST_SAVED_SHARE} times the equilibrium one, and is scaled down to that. To keep it, use the material and the temperature that it was saved with.`,
  );
}
