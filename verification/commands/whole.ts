import headline from '../../assets/examples/skyrmion-poiseuille.json';
import { withValues } from '../../shared/scenario/document';
import type { Benchmark, TimedCommand } from '../benchmark';
import toron from '../inputs/sizes/toron-5cb.json';
import { laterHalf } from './stretch';

const lastOf = ({ frames }: TimedCommand): TimedCommand['frames'][number] => frames[frames.length - 1];

const medianOf = (runs: readonly TimedCommand[]): TimedCommand =>
  runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** The time from the command to the prompt. The two builds take turns, so that noise falls on both alike. */
function wholeCommand(name: string, label: string, scenario: unknown, turns = 1): Benchmark {
  return {
    name: `commands/${name}`,
    async run({ command, commandBeside, report }) {
      const ours: TimedCommand[] = [];
      const theirs: TimedCommand[] = [];
      for (let turn = 0; turn < turns; turn++) {
        ours.push(await command(scenario));
        if (commandBeside) theirs.push(await commandBeside(scenario));
      }
      const own = medianOf(ours);
      report(`whole command, ${label}`, own.seconds, 's');
      report('of which stepping after t = 0', lastOf(own).wallSeconds, 's');
      if (!commandBeside) return;
      const other = medianOf(theirs);
      report('whole command, the other build', other.seconds, 's');
      report('speed over the other build', other.seconds / own.seconds, '');
      report('speed of the stepping over the other build', lastOf(other).wallSeconds / lastOf(own).wallSeconds, '');
    },
  };
}

const draft: Benchmark = {
  name: 'commands/draft',
  async run({ command, report }) {
    const standard = await command(headline);
    const drafted = await command(withValues(headline, { 'run.accuracy': 'draft' }));
    const [exact, rough] = [standard, drafted].map(lastOf);
    const difference = (name: string): number =>
      100 * Math.abs(rough.analysis.values[name] / exact.analysis.values[name] - 1);
    report('whole command, the headline as a draft', drafted.seconds, 's');
    report('speed of the command over standard', standard.seconds / drafted.seconds, '');
    report('speed of the stepping over standard', exact.wallSeconds / rough.wallSeconds, '');
    report('difference in the drift', difference('solitonDisplacementX'), '%');
    report('difference in the radius', difference('solitonRadius'), '%');
  },
};

const voltage: Benchmark = {
  name: 'commands/voltage',
  async run({ command, report }) {
    const plain = withValues(toron, { 'grid.cells': [64, 64, 16], run: { duration: 0.4, frames: 2 } });
    // The voltage is too weak to change the motion much, so both runs take steps of about the same length.
    const charged = withValues(plain, {
      'material.epsilonPerpendicular': 7,
      'material.deltaEpsilon': 11.5,
      'drive.voltage': { value: 0.3 },
    });
    const costs: number[] = [];
    for (const [label, scenario] of [
      ['without a voltage', plain],
      ['at 0.3 V', charged],
    ] as const) {
      const { seconds, steps } = laterHalf(await command(scenario));
      costs.push(seconds / steps);
      report(`a step ${label}, toron on 64 × 64 × 16 cells`, (1000 * seconds) / steps, 'ms');
    }
    report('a step with a voltage over one without', costs[1] / costs[0], '');
  },
};

/** The box is half as wide along x and y, since the whole would take fixed steps four minutes. */
const halfSpacing = withValues(headline, {
  grid: { cells: [64, 64, 32], spacing: '0.3125 um' },
  'initial.textures[0].center': ['10 um', '10 um', '5 um'],
});

export const wholeCommands: readonly Benchmark[] = [
  wholeCommand('headline', 'median of 3', headline, 3),
  wholeCommand('toron-5cb', 'run for 2 s', withValues(toron, { 'run.duration': 2 })),
  wholeCommand('half-spacing', 'in a box half as wide', halfSpacing),
  draft,
  voltage,
];
