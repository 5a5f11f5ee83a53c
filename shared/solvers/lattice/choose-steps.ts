import type { Problem } from '../../core/errors';
import { gridOf } from '../../scenario/boundaries';
import type { FlowScenario } from './flow-scales';
import { mobilityOf } from './long/mobility';
import type { Steps } from './steps';

/** `run.accuracy` does nothing where the steps are fixed. */
export function accuracyWarnings({ run }: Pick<FlowScenario, 'run'>, steps?: Steps): Problem[] {
  if (steps?.long || run.accuracy === 'standard') return [];
  const message =
    'This has no effect, since inertia, the scheme or the numerics fix the steps here. Use numerics.stepRefinement for shorter ones.';
  return [{ path: 'run.accuracy', message }];
}

/** Among solids, long steps need the mobility to tell how wide the channels are. */
export function mobilityAmong(
  scenario: FlowScenario,
  steps: Steps,
  solid?: ArrayLike<number>,
): Float64Array | undefined {
  if (!steps.long || !scenario.flow || !solid) return undefined;
  return mobilityOf(gridOf(scenario), scenario.boundaries, solid);
}
