import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { jobScript } from '../../../main/sweeps/job-script';
import {
  mesogen,
  mesogenJson,
  outputOf,
  runInProgress,
  scratch,
  smallToron,
  until,
  writeJson,
} from '../../support/cli';
import { startSlurm, writerOf } from '../../support/slurm';

const at = scratch();
const HOSTILE = `it's "$(touch pwned)" \`touch pwned\` 100%j\n#SBATCH --hold`;
const slurm = await startSlurm(at('slurm'), { MaxArraySize: 6 });
afterAll(() => slurm.stop());

const sweep = (...words) => mesogenJson(['sweep', ...words], { env: slurm.env, cwd: at() });
const tableIn = (folder) => readFileSync(join(folder, 'results.csv'), 'utf8');
const projectOf = (folder, id) => join(folder, 'points', id, 'run.mesogen');
const checkpointAfter = (project, time) =>
  until(() => runInProgress(project)?.checkpoints.find((point) => point.time > time), 'a checkpoint', 120, 5);
const logsIn = (folder) =>
  readdirSync(join(folder, 'slurm'))
    .filter((name) => name.endsWith('.log'))
    .map((name) => readFileSync(join(folder, 'slurm', name), 'utf8'))
    .join('');

test('eight drives give the same table here and through Slurm, with one task killed on the way', async () => {
  const scenario = writeJson(at('toron.json'), smallToron({ name: HOSTILE, run: { duration: 0.4, frames: 4 } }));
  const words = [scenario, '--vary', 'drive.bodyForce[0]=2e4..1.6e5:8', '--backend', 'cpu', '--threads', '1'];
  const folder = at(HOSTILE);
  const { jobs } = await sweep('submit', ...words, '--out', folder, '--checkpoint-every', '0.02');
  expect(jobs.map(({ points }) => points.length)).toEqual([6, 2]);
  const victim = projectOf(folder, jobs[0].points[0]);
  await checkpointAfter(victim, 0);
  process.kill(writerOf(victim), 'SIGKILL');
  await slurm.drained();
  expect((await sweep('status', folder)).counts).toEqual({ missing: 1, finished: 7 });
  const partial = await mesogen(['sweep', 'collect', folder]);
  expect([partial.code, partial.stderr]).toEqual([1, expect.stringContaining('1 of 8 points are missing')]);

  expect((await sweep('submit', folder)).jobs.map(({ points }) => points)).toEqual([[jobs[0].points[0]]]);
  const local = await sweep(...words, '--out', at('local'));
  await slurm.drained();
  await sweep('collect', folder);
  expect(tableIn(folder)).toBe(tableIn(at('local')));
  expect(logsIn(folder)).toMatch(/goes on from its checkpoint at t = 0\.\d/);
  expect(logsIn(folder)).toContain('The task was killed. If for lack of memory');
  const speeds = local.points.map(({ outputs }) => outputs.solitonSpeed);
  expect(local.points.map(({ outputs }) => outputs.solitonCount)).toEqual(Array(8).fill(1));
  expect(speeds).toEqual(speeds.toSorted((a, b) => a - b));
  expect(speeds[7]).toBeGreaterThan(4 * speeds[0]);
  expect([at('pwned'), join(folder, 'pwned')].filter(existsSync)).toEqual([]);
});

test('a task goes on from its checkpoint after a warning of the time limit, and after being cancelled', async () => {
  const scenario = writeJson(at('long.json'), smallToron({ run: { duration: 1.6, frames: 8 } }));
  const words = [scenario, '--vary', 'drive.bodyForce[0]=5e4', '--backend', 'cpu', '--threads', '1'];
  const folder = at('long');
  const [{ job, points }] = (await sweep('submit', ...words, '--out', folder, '--checkpoint-every', '0.05')).jobs;
  const project = projectOf(folder, points[0]);
  await checkpointAfter(project, 0);
  await slurm.ask('scancel', '--batch', '--signal=USR1', `${job}_0`);
  await until(() => logsIn(folder).includes('Stopped at a checkpoint'), 'the task to stop');
  expect(existsSync(join(project, '..', 'summary.json'))).toBe(false);
  expect((await sweep('submit', folder)).jobs).toEqual([]);
  expect((await sweep('status', folder)).points[0].task).toBe(`${job}_0`);
  await slurm.hasten(`${job}_0`);
  await until(() => logsIn(folder).includes('goes on from its checkpoint'), 'the requeued task');
  // Held still, so that it cannot finish while the command that cancels it starts.
  process.kill(writerOf(project), 'SIGSTOP');
  expect((await mesogen(['sweep', 'cancel', folder], { env: slurm.env })).stdout).toContain('Cancelled 1');
  await slurm.drained();
  expect((await sweep('status', folder)).counts).toEqual({ missing: 1 });
  await Promise.all([sweep(folder, '--threads', '1'), sweep(...words, '--out', at('long-local'))]);
  expect(tableIn(folder)).toBe(tableIn(at('long-local')));
});

// It waits minutes for Slurm's clock: MESOGEN_TIME_LIMIT=1 npx vitest run slurm -t "its own clock"
test.runIf(process.env.MESOGEN_TIME_LIMIT)(
  'Slurm warns of the time limit by its own clock, again after a requeue',
  async () => {
    const scenario = writeJson(at('timed.json'), smallToron({ run: { duration: 4, frames: 8 } }));
    const folder = at('timed');
    const words = ['--vary', 'flow=true', '--out', folder, '--checkpoint-every', '0.05', '--sbatch=--time=1'];
    const [{ job, points }] = (await sweep('submit', scenario, ...words)).jobs;
    const project = projectOf(folder, points[0]);
    for (const round of [1, 2]) {
      const resumed = await until(() => runInProgress(project)?.checkpoints.at(-1), 'the run');
      await checkpointAfter(project, resumed.time);
      // Held still, and so a long run at no cost, until the script has passed the warning on as SIGTERM.
      const task = writerOf(project);
      process.kill(task, 'SIGSTOP');
      await until(
        () => /ShdPnd:\s+0*4000\n/.test(readFileSync(`/proc/${task}/status`, 'utf8')),
        'the warning',
        55,
        200,
      );
      process.kill(task, 'SIGCONT');
      await slurm.hasten(`${job}_0`);
      expect(logsIn(folder).match(/Stopped at a checkpoint/g)).toHaveLength(round);
    }
    await slurm.ask('scontrol', 'update', `JobId=${job}_0`, 'TimeLimit=10');
    await slurm.drained();
    expect((await sweep('status', folder)).counts).toEqual({ finished: 1 });
  },
  600_000,
);

test("Slurm's refusal is passed on, and so is its absence", async () => {
  const words = [
    'sweep',
    'submit',
    writeJson(at('short.json'), smallToron()),
    '--vary',
    'flow=true',
    '--out',
    at('no'),
  ];
  const refused = await mesogen([...words, '--sbatch=--partition=nowhere'], { env: slurm.env });
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringMatching(/Slurm refused.*invalid partition/is)]);
  const absent = await mesogen(words, { env: { PATH: at('empty') } });
  expect([absent.code, absent.stderr]).toEqual([1, expect.stringContaining('login node')]);
});

test('the path of the program stays one word in the job script', async () => {
  const script = jobScript(['printf', '%s|', HOSTILE], []);
  const printed = await outputOf('bash', ['-c', script, 'job', 'a', 'b'], {
    cwd: at(),
    env: { ...process.env, SLURM_ARRAY_TASK_ID: '1' },
  });
  expect(printed).toBe(`${HOSTILE}|sweep|task|.|b|--threads|1|`);
});
