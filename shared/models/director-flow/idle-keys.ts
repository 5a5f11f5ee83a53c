import { idleImport, WITHOUT_FLOW } from '../../scenario/idle-rules';
import type { IdleKeys } from '../../scenario/no-effect';
import { idleIf } from '../../scenario/no-effect';
import type { DirectorFlowScenario } from './schema';

export function idleKeys({ flow, initial, material }: DirectorFlowScenario): IdleKeys[] {
  return [
    ...idleIf(!flow, ['initial.velocity', 'boundaries.*.*.velocity'], WITHOUT_FLOW),
    ...idleIf(
      initial.angle !== undefined,
      ['initial.director', 'initial.core'],
      'initial.angle replaces the director. Remove one of them.',
    ),
    ...idleIf(
      material.coreSize === 0,
      ['initial.core'],
      'the director has unit length. Give material.coreSize, or remove this.',
    ),
    ...idleImport('initial', initial),
  ];
}
