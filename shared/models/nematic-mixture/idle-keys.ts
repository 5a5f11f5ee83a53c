import { idleImport, WITHOUT_FLOW } from '../../scenario/idle-rules';
import type { IdleKeys } from '../../scenario/no-effect';
import { idleIf } from '../../scenario/no-effect';
import type { MixtureScenario } from './schema';

export function idleKeys({ flow, initial }: MixtureScenario): IdleKeys[] {
  return [
    ...idleIf(!flow, ['initial.velocity', 'boundaries.*.*.velocity'], WITHOUT_FLOW),
    ...idleImport('initial', initial),
  ];
}
