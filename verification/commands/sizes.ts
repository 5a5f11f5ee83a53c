import type { Json } from '../../shared/core/frame';
import { type ScenarioDocument, withValues } from '../../shared/scenario/document';
import type { Benchmark, TimedCommand } from '../benchmark';
import openChannel from '../inputs/sizes/channel-1mm-open.json';
import periodicChannel from '../inputs/sizes/channel-1mm-periodic.json';
import junction from '../inputs/sizes/cross-junction.json';
import carrier from '../inputs/sizes/squirm-1khz-carrier.json';
import squirm from '../inputs/sizes/squirm-rms-flow.json';
import toron from '../inputs/sizes/toron-5cb.json';
import toronInChannel from '../inputs/sizes/toron-poiseuille.json';
import { laterHalf } from './stretch';

/** A short stretch of an experiment, in a box that is cut down where the whole would take minutes. */
interface Size {
  readonly name: string;
  readonly scenario: ScenarioDocument;
  readonly cells: readonly [number, number, number];
  readonly duration: number;
  /** What else the smaller box needs. */
  readonly set?: Readonly<Record<string, Json>>;
  /** Whether another build is timed too. With fixed steps, a stretch of a channel with an inlet can take an hour. */
  readonly compared?: true;
}

/** A channel or an arm is a fifth as wide, and takes a fifth of the flow, so the mean speed stays. */
const NARROW_FLOW_RATE = 4e-14;
const narrowInlet = { 'boundaries.x.low.flowRate': NARROW_FLOW_RATE };
const narrowArms = { ...narrowInlet, 'boundaries.x.high.flowRate': NARROW_FLOW_RATE, 'geometry.channel.width': 2e-5 };

const SIZES: readonly Size[] = [
  { name: 'channel-0.1mm-periodic', scenario: periodicChannel, cells: [160, 32, 16], duration: 0.02 },
  { name: 'channel-1mm-periodic', scenario: periodicChannel, cells: [1600, 32, 16], duration: 0.02, compared: true },
  { name: 'channel-0.1mm-open', scenario: openChannel, cells: [160, 32, 16], duration: 0.04, set: narrowInlet },
  { name: 'channel-1mm-open', scenario: openChannel, cells: [1600, 32, 16], duration: 0.04, set: narrowInlet },
  { name: 'cross-junction', scenario: junction, cells: [96, 96, 16], duration: 0.04, set: narrowArms },
  { name: 'squirm-1khz-carrier', scenario: carrier, cells: [32, 32, 16], duration: 0.002 },
  { name: 'squirm-rms-flow', scenario: squirm, cells: [32, 32, 16], duration: 1 },
  { name: 'toron-5cb', scenario: toron, cells: [32, 32, 16], duration: 0.4 },
  { name: 'toron-poiseuille', scenario: toronInChannel, cells: [64, 48, 16], duration: 0.2 },
];

/** Wall seconds for each cell of the box and each simulated second. */
function costOf(timed: TimedCommand): number {
  const { seconds, simulatedSeconds } = laterHalf(timed);
  return seconds / simulatedSeconds / timed.cells;
}

export const sizeBenchmarks: readonly Benchmark[] = SIZES.map(({ name, scenario, cells, duration, set, compared }) => ({
  name: `commands/sizes/${name}`,
  async run({ command, commandBeside, report }) {
    const stretch = withValues(scenario, { ...set, 'grid.cells': cells, run: { duration, frames: 2 } });
    const timed = await command(stretch);
    const { seconds, simulatedSeconds, steps } = laterHalf(timed);
    report(`whole command, ${duration} s on ${cells.join(' × ')} cells`, timed.seconds, 's');
    report('later half: a cell and a simulated second', 1e6 * costOf(timed), 'µs');
    report('later half: a cell and a step', (1e9 * seconds) / steps / timed.cells, 'ns');
    report('later half: mean step', (1000 * simulatedSeconds) / steps, 'ms');
    if (!compared || !commandBeside) return;
    const other = await commandBeside(stretch);
    report('whole command, the other build', other.seconds, 's');
    report('later half: speed over the other build', costOf(other) / costOf(timed), '');
  },
}));
