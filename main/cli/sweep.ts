import type { Command } from 'commander';
import { describePoint } from '../../shared/run/sweeps/sweep';
import { nodePlatform } from '../compute/node-platform';
import { runMissing } from '../sweeps/run-points';
import { interruptible } from './interrupt';
import { addSweepOptions, type SweepFlags, sweepFolderFor } from './sweep-options';
import { addReportOptions, type ReportFlags, reportSweep } from './sweep-report';
import { addSlurmCommands } from './sweep-slurm';
import { note, ProgressBar } from './terminal';

async function runSweepHere(name: string, flags: SweepFlags & ReportFlags): Promise<void> {
  const folder = await sweepFolderFor(name, flags);
  const { sweep } = folder;
  const place = (point: number): string => `Point ${point + 1} of ${sweep.points.length}`;
  note(`${sweep.title}: ${sweep.points.length} points, ${(await folder.missing()).length} to run`);
  const bar = new ProgressBar();
  const results = await interruptible((signal) =>
    runMissing(folder, {
      platform: nodePlatform,
      threads: flags.threads,
      checkpointSeconds: flags.checkpointEvery,
      signal,
      onProgress: (point, { phase, fraction }) =>
        bar.update(place(point) + (phase === 'starting' ? ', relaxing' : ''), fraction),
      onResult: (point, { status }) => note(`${place(point)} ${status}: ${describePoint(sweep, sweep.points[point])}`),
    }),
  ).finally(() => bar.clear());
  await reportSweep(folder, results, flags);
}

export function addSweep(program: Command): void {
  const sweep = program.command('sweep').description('run a scenario over ranges of parameters, here or through Slurm');
  addReportOptions(addSweepOptions(sweep.command('run', { isDefault: true })))
    .description('run the missing points on this machine; the word "run" may be left out')
    .action(runSweepHere);
  addSlurmCommands(sweep);
}
