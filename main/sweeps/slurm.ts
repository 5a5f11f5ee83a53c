import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError, RunError } from '../../shared/core/errors';
import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import { errorCode, writeFailure } from '../files/file-errors';
import { jsonText, makeFolder, replaceFile } from '../files/write';
import { decodeJson } from '../projects/entries';
import { lockFolder } from '../projects/lock';
import { memoryOptions } from './allocation';
import type { SweepFolder } from './folder';
import { jobScript } from './job-script';

/** One under Slurm's own default for MaxArraySize. */
const MOST_TASKS = 1000;

/** The job arrays of one sweep. All bear its name, and task n of an array runs the array's nth point. */
const jobsSchema = z.object({
  name: z.string().regex(/^mesogen-[0-9a-f]+$/),
  arrays: z.array(z.object({ job: z.string(), cluster: z.string().optional(), points: z.array(z.string()) })),
});

type Jobs = z.output<typeof jobsSchema>;

/** A task that Slurm still holds. */
export interface SlurmTask {
  /** As Slurm's commands take it, such as 1234_5. */
  readonly task: string;
  readonly cluster?: string;
  /** In Slurm's word, such as PENDING or RUNNING. */
  readonly state: string;
  readonly pointId: string;
}

function slurm(command: string, words: readonly string[], cwd?: string): Promise<string> {
  // Variables such as SQUEUE_STATES would filter what is listed or cancelled.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  return new Promise((resolve, reject) => {
    execFile(command, words, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const missing = `There is no ${command} here. Run this on a login node of the cluster, or use "mesogen sweep run".`;
      reject(
        new RunError(errorCode(error) === 'ENOENT' ? missing : `Slurm refused. ${stderr.trim() || error.message}`),
      );
    });
  });
}

const onCluster = (cluster?: string): string[] => (cluster === undefined ? [] : [`--clusters=${cluster}`]);

const jobsFile = (folder: SweepFolder): string => join(folder.path, 'slurm', 'jobs.json');

async function readJobs(folder: SweepFolder): Promise<Jobs> {
  const bytes = await readFile(jobsFile(folder)).catch(() => new Uint8Array());
  return (
    jobsSchema.safeParse(decodeJson(bytes)).data ?? { name: `mesogen-${randomBytes(4).toString('hex')}`, arrays: [] }
  );
}

/** Slurm is not asked about a sweep that was never submitted. */
export async function activeTasks(folder: SweepFolder): Promise<SlurmTask[]> {
  const { name, arrays } = await readJobs(folder);
  const tasks: SlurmTask[] = [];
  for (const cluster of new Set(arrays.map((array) => array.cluster))) {
    // Asked by name, since squeue fails on the id of a job that it has forgotten.
    const words = [...onCluster(cluster), `--name=${name}`, '--all', '--array', '--noheader', '--format=%F %K %T'];
    for (const line of (await slurm('squeue', words)).split('\n')) {
      const [job, index, state] = line.trim().split(' ');
      const pointId = arrays.findLast((array) => array.job === job && array.cluster === cluster)?.points[Number(index)];
      if (pointId) tasks.push({ task: `${job}_${index}`, cluster, state, pointId });
    }
  }
  return tasks;
}

function tasksPerArray(config: string): number {
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? MOST_TASKS);
  if (size === 0)
    throw new RunError('This cluster has job arrays switched off. Use "mesogen sweep run" inside one job.');
  const tasks = Number(/max_array_tasks=(\d+)/.exec(config)?.[1]) || MOST_TASKS;
  return Math.min(size, tasks, MOST_TASKS);
}

/** A point that cannot be planned counts for nothing here. Its task reports why. */
function largestPlanBytes({ sweep, definition }: SweepFolder): number {
  const sizes = sweep.points.map(({ document }) => {
    try {
      const scenario = parseScenario(document);
      return modelOf(scenario).plan(scenario, definition.compute).memoryBytes;
    } catch (error) {
      if (error instanceof InputError) return 0;
      throw error;
    }
  });
  return sizes.reduce((largest, size) => Math.max(largest, size), 0);
}

export interface Submission {
  /** The words that start Mesogen on a compute node. */
  readonly command: readonly string[];
  /** More options for each task. */
  readonly taskOptions: readonly string[];
  /** Options for sbatch, which override the script's own. */
  readonly sbatch: readonly string[];
  /** The most tasks of one array that run at once. */
  readonly maxRunning?: number;
}

/** Submits the points that have neither a result nor a task, and gives the new job arrays. */
export async function submitMissing(folder: SweepFolder, submission: Submission): Promise<Jobs['arrays']> {
  const { command, taskOptions, sbatch, maxRunning } = submission;
  const config = await slurm('scontrol', ['show', 'config']);
  const size = tasksPerArray(config);
  const home = join(folder.path, 'slurm');
  await makeFolder(home);
  const lock = await lockFolder(home, folder.path).catch((error) => Promise.reject(writeFailure(error, home)));
  try {
    const held = new Set((await activeTasks(folder)).map(({ pointId }) => pointId));
    const waiting = (await folder.missing()).map((point) => folder.ids[point]).filter((id) => !held.has(id));
    const { name, arrays: earlier } = await readJobs(folder);
    const added: Jobs['arrays'] = [];
    const memory = memoryOptions(largestPlanBytes(folder), config, sbatch, process.env);
    await replaceFile(join(home, 'job.sh'), jobScript(command, taskOptions));
    while (waiting.length > 0) {
      const points = waiting.splice(0, size);
      const array = `--array=0-${points.length - 1}${maxRunning ? `%${maxRunning}` : ''}`;
      const log = `--output=${home.replaceAll('%', '%%')}/%A_%a.log`;
      const own = ['--parsable', `--job-name=${name}`, `--chdir=${folder.path}`, array];
      const answer = await slurm('sbatch', [log, ...memory, ...sbatch, ...own, 'slurm/job.sh', ...points], folder.path);
      const [, job, cluster] = /^(\d+)(?:;(\S+))?$/m.exec(answer) ?? [];
      if (!job) throw new RunError(`sbatch gave no job id. Check the --sbatch options. ${answer.trim()}`);
      added.push({ job, cluster, points });
      await replaceFile(jobsFile(folder), jsonText({ name, arrays: [...earlier, ...added] }));
    }
    return added;
  } finally {
    await lock.release();
  }
}

/** Running tasks write a checkpoint as they stop. Gives the tasks that were held. */
export async function cancelTasks(folder: SweepFolder): Promise<SlurmTask[]> {
  const tasks = await activeTasks(folder);
  for (const cluster of new Set(tasks.map((task) => task.cluster))) {
    const jobs = tasks.filter((task) => task.cluster === cluster).map(({ task }) => task.split('_')[0]);
    await slurm('scancel', [...onCluster(cluster), ...new Set(jobs)]);
  }
  return tasks;
}
