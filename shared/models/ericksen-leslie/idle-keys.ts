import { FLOW_KEYS, idleInCell, WITHOUT_FLOW } from '../../scenario/idle-rules';
import type { IdleKeys } from '../../scenario/no-effect';
import { idleIf } from '../../scenario/no-effect';
import type { EricksenLeslieScenario } from './schema';

export function idleKeys(scenario: EricksenLeslieScenario): IdleKeys[] {
  return [...idleIf(!scenario.flow, FLOW_KEYS, WITHOUT_FLOW), ...idleInCell(scenario)];
}
