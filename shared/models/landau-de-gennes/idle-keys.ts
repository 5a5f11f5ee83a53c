import { facesOf } from '../../scenario/boundaries';
import { idleImport } from '../../scenario/idle-rules';
import type { IdleKeys } from '../../scenario/no-effect';
import { idleIf } from '../../scenario/no-effect';
import type { LandauDeGennesScenario } from './schema';

export function idleKeys({ initial, boundaries, material }: LandauDeGennesScenario): IdleKeys[] {
  const outOfPlane = ['xz', 'yy', 'yz'].flatMap((entry) => [`initial.${entry}`, `boundaries.*.*.value.${entry}`]);
  return [
    ...idleImport('initial', initial),
    ...facesOf(boundaries).flatMap(({ path, condition }) =>
      condition.kind === 'fixed' && condition.value ? idleImport(`${path}.value`, condition.value) : [],
    ),
    ...idleIf(
      material.tensor === '2x2',
      outOfPlane,
      'a 2 × 2 tensor has only xx and xy. Set material.tensor to "3x3", or remove it.',
    ),
  ];
}
