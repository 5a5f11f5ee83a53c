import { realpathSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { RunError } from '../../shared/core/errors';
import { describePoint } from '../../shared/run/sweeps/sweep';
import { nodePlatform } from '../compute/node-platform';
import { shellPath } from '../files/shell';
import { ProjectInUseError } from '../projects/errors';
import { SILENCE_MS } from '../projects/lock';
import { mustAvoidGpu } from '../sweeps/allocation';
import { SweepFolder } from '../sweeps/folder';
import { EXIT_UNFINISHED } from '../sweeps/job-script';
import { type PointOptions, runPoint } from '../sweeps/run-points';
import { activeTasks, cancelTasks, submitMissing } from '../sweeps/slurm';
import { interruptible } from './interrupt';
import { checkpointOption, collect, wholeNumber } from './options';
import { addSweepOptions, type SweepFlags, sweepFolderFor } from './sweep-options';
import { addReportOptions, type ReportFlags, reportSweep } from './sweep-report';
import { note, ProgressBar, print, printJson, table } from './terminal';

interface SubmitFlags extends SweepFlags {
  readonly sbatch?: readonly string[];
  readonly maxRunning?: number;
  readonly json?: boolean;
}

async function submit(name: string, flags: SubmitFlags): Promise<void> {
  const folder = await sweepFolderFor(name, flags);
  const { threads, checkpointEvery, maxRunning, sbatch = [] } = flags;
  const arrays = await submitMissing(folder, {
    command: [process.execPath, realpathSync(process.argv[1])],
    taskOptions: checkpointEvery ? ['--checkpoint-every', String(checkpointEvery)] : [],
    sbatch: [...(threads ? [`--cpus-per-task=${threads}`] : []), ...sbatch],
    maxRunning,
  });
  if (flags.json) return printJson({ folder: folder.path, jobs: arrays });
  for (const { job, points } of arrays) print(`Job ${job}: ${points.length} point${points.length === 1 ? '' : 's'}`);
  if (arrays.length === 0) print('Every point has a result or a task already.');
  note(`Follow it with: mesogen sweep status ${shellPath(folder.path)}`);
}

async function status(path: string, { json }: { json?: boolean }): Promise<void> {
  const folder = await SweepFolder.open(path);
  const { sweep } = folder;
  // In this order, a task that ends between the two is not taken for missing.
  const tasks = new Map((await activeTasks(folder)).map((task) => [task.pointId, task]));
  const points = (await folder.results()).map((result, point) => {
    const task = result ? undefined : tasks.get(folder.ids[point]);
    return {
      values: sweep.points[point].values,
      status: result?.status ?? task?.state.toLowerCase() ?? 'missing',
      task: task?.task,
    };
  });
  const counts: Record<string, number> = {};
  for (const { status } of points) counts[status] = (counts[status] ?? 0) + 1;
  if (json) return printJson({ counts, points });
  print(
    table(points.map(({ status, task }, point) => [describePoint(sweep, sweep.points[point]), status, task ?? ''])),
  );
  print(
    Object.entries(counts)
      .map(([state, count]) => `${count} ${state}`)
      .join(', '),
  );
}

async function cancel(path: string): Promise<void> {
  const { length } = await cancelTasks(await SweepFolder.open(path));
  print(length === 0 ? 'Slurm holds no task of this sweep.' : `Cancelled ${length}. Submit the folder again to go on.`);
}

/** The lock of a task that was killed on another node stands until its heartbeat has been silent for long enough. */
async function runWhenFree(folder: SweepFolder, point: number, options: PointOptions): ReturnType<typeof runPoint> {
  for (const deadline = Date.now() + 1.5 * SILENCE_MS; ; await sleep(2000)) {
    try {
      return (await folder.result(point)) ?? (await runPoint(folder, point, options));
    } catch (error) {
      if (!(error instanceof ProjectInUseError) || Date.now() > deadline || options.signal?.aborted) throw error;
    }
  }
}

async function task(path: string, id: string, { threads, checkpointEvery }: SweepFlags): Promise<void> {
  const folder = await SweepFolder.open(path);
  const point = folder.ids.indexOf(id);
  if (point < 0) return note('This point is no longer part of the sweep.');
  note(describePoint(folder.sweep, folder.sweep.points[point]));
  const bar = new ProgressBar();
  let advanced = false;
  const onProgress: PointOptions['onProgress'] = (_, { phase, fraction }) => {
    advanced ||= phase === 'running';
    bar.update(phase === 'running' ? 'Running' : 'Relaxing', fraction);
  };
  const avoidGpu = mustAvoidGpu(folder.definition.compute, process.env);
  if (avoidGpu) note('Slurm gave this task no GPU, so it takes the CPU. To ask for one: --sbatch=--gpus=1');
  const platform = avoidGpu ? { ...nodePlatform, gpu: async () => undefined } : nodePlatform;
  // The warning of the time limit leaves a minute, which may be too little to rewrite a large project.
  const options = {
    platform,
    threads,
    checkpointSeconds: checkpointEvery,
    stopsQuickly: true,
    onNote: note,
    onProgress,
  };
  const result = await interruptible((signal) => runWhenFree(folder, point, { ...options, signal }));
  if (result?.status === 'failed') throw new RunError(result.error);
  // Requeuing a task that gets nowhere in its time would never end.
  if (!result && !advanced) throw new RunError('Stopped before its first step. If by the time limit, raise --time.');
  note(result ? 'Finished.' : 'Stopped at a checkpoint.');
  if (!result) process.exitCode = EXIT_UNFINISHED;
}

export function addSlurmCommands(sweep: Command): void {
  addSweepOptions(sweep.command('submit'))
    .description('hand the missing points to Slurm as a job array')
    .option('--sbatch <option>', 'an option for sbatch, such as --sbatch=--time=2:00:00; may be repeated', collect)
    .option('--max-running <count>', 'the most tasks of an array that run at once', wholeNumber(1, 100_000))
    .option('--json', 'print the job ids as JSON')
    .action(submit);
  const onFolder = (name: string, description: string): Command =>
    sweep.command(name).description(description).argument('<folder>', 'the folder of a sweep');
  onFolder('status', 'say how far each point is').option('--json', 'print it as JSON').action(status);
  onFolder('cancel', 'stop the tasks that Slurm holds').action(cancel);
  addReportOptions(onFolder('collect', 'write the table and the pictures of the results so far')).action(
    async (path: string, flags: ReportFlags) => {
      const folder = await SweepFolder.open(path);
      await reportSweep(folder, await folder.results(), flags);
    },
  );
  sweep
    .command('task <folder> <id>', { hidden: true })
    .option('--threads <count>', 'CPU threads', wholeNumber(1, 1024))
    .addOption(checkpointOption())
    .action(task);
}
