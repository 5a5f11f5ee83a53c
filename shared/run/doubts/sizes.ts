import { boxSize } from '../../core/box';
import type { Problem } from '../../core/errors';
import type { Json } from '../../core/frame';
import type { Grid } from '../../core/grid';
import { formatQuantity } from '../../core/numbers';
import { AXES, AXIS_NAMES } from '../../core/vector';
import type { BaseScenario } from '../../scenario/base';
import { valueAt } from '../../scenario/document';
import { hasReducedUnits } from '../../scenario/reduced';

/** A pitch of this many boxes twists the director by under a twentieth of a degree across one. */
const LONGEST_PITCH = 1e4;
/** In metres: about the length of a molecule, below which a director means nothing. */
const MOLECULE = 2e-9;
/** A centre this many boxes along a periodic axis is not one that was meant to wrap. */
const FURTHEST_WRAP = 10;

const numberAt = (block: unknown, path: string): number | undefined => {
  const value = valueAt(block, path);
  return typeof value === 'number' ? value : undefined;
};

function listAt(scenario: BaseScenario, path: string): [string, Json][] {
  const list = valueAt(scenario, path);
  return Array.isArray(list) ? list.map((item, at) => [`${path}[${at}]`, item]) : [];
}

/** Warnings for lengths that make no sense beside the box and its cells. */
export function sizeWarnings(scenario: BaseScenario, grid: Grid): Problem[] {
  const warnings: Problem[] = [];
  const warn = (path: string, message: string): void => void warnings.push({ path, message });
  const show = (length: number): string => formatQuantity(length, hasReducedUnits(scenario) ? '' : 'm');
  const box = boxSize(grid);
  const side = Math.max(...box);
  const textures = listAt(scenario, 'initial.textures');

  for (const [path, shape] of [...textures, ...listAt(scenario, 'initial.drops')]) {
    const outside = AXES.find((axis) => {
      const share = (numberAt(shape, `center[${axis}]`) ?? 0) / box[axis];
      if (grid.periodic[axis]) return Math.abs(share * box[axis]) > FURTHEST_WRAP * side;
      return Math.abs(share - 0.5) > 0.5 + 1e-9;
    });
    if (outside !== undefined) {
      const place = `${AXIS_NAMES[outside]} = ${show(numberAt(shape, `center[${outside}]`) ?? 0)}`;
      warn(`${path}.center`, `${place} lies outside the box, which ends at ${show(box[outside])}. Move it inside.`);
    }
    for (const key of ['radius', 'width', 'height']) {
      const size = numberAt(shape, key) ?? grid.spacing;
      if (size < grid.spacing / 2)
        warn(`${path}.${key}`, `${show(size)} is under half a cell, so the grid misses it. Enlarge it.`);
      if (size > 2 * side)
        warn(`${path}.${key}`, `${show(size)} is far more than the box, which is ${show(side)} long. Reduce it.`);
    }
  }

  for (const [path, block] of [['material', valueAt(scenario, 'material')], ...textures] as const) {
    const pitch = numberAt(block, 'pitch') ?? 0;
    if (Math.abs(pitch) > LONGEST_PITCH * side && (hasReducedUnits(scenario) || Math.abs(pitch) >= 0.01)) {
      warn(
        `${path}.pitch`,
        `A pitch of ${show(pitch)} leaves a box of ${show(side)} untwisted. Check its unit, or omit it.`,
      );
    }
  }

  if (scenario.model === 'ericksen-leslie' && grid.spacing < MOLECULE) {
    warn(
      'grid.spacing',
      `${show(grid.spacing)} is less than a molecule, and needs very short steps. Check its unit; for the cores of defects use the model q-tensor.`,
    );
  }
  return warnings;
}
