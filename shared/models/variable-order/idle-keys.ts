import { idleImport } from '../../scenario/idle-rules';
import type { IdleKeys } from '../../scenario/no-effect';
import { idleIf } from '../../scenario/no-effect';
import type { VariableOrderScenario } from './schema';

export function idleKeys({ initial, scheme }: VariableOrderScenario): IdleKeys[] {
  return [
    ...idleImport('initial', initial),
    ...idleIf(
      scheme.kind === 'local-sweeps' && scheme.sweeps === 0,
      ['scheme.threshold', 'scheme.radius', 'scheme.warmUp'],
      'there are no local sweeps. Raise scheme.sweeps, or remove it.',
    ),
  ];
}
