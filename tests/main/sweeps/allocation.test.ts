import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { memoryOptions, mustAvoidGpu } from '../../../main/sweeps/allocation';
import { jobScript } from '../../../main/sweeps/job-script';
import { mesogen, mesogenJson, outputOf, scratch, smallToron, writeJson } from '../../support/cli';

const at = scratch();
const SHARED = 'DefMemPerNode           = UNLIMITED\nSelectTypeParameters    = CR_CORE_MEMORY\n';

test('under auto, a task takes a GPU only if Slurm gave it one', () => {
  const job = { SLURM_JOB_ID: '7' };
  expect(mustAvoidGpu({ backend: 'auto' }, job)).toBe(true);
  expect(mustAvoidGpu({ backend: 'auto' }, { ...job, SLURM_JOB_GPUS: '0' })).toBe(false);
  expect(mustAvoidGpu({ backend: 'auto' }, { ...job, SLURM_GPUS_ON_NODE: '1' })).toBe(false);
  expect(mustAvoidGpu({ backend: 'gpu' }, job)).toBe(false);
  expect(mustAvoidGpu({ backend: 'auto' }, {})).toBe(false);
});

test('memory is asked for only where it is shared out, the default is too little and the user has not asked', () => {
  const options = (config, sbatch = [], env = {}) => memoryOptions(2 ** 30, config, sbatch, env);
  expect(options(SHARED)).toEqual(['--mem=5120M']);
  expect(options(SHARED, ['--mem-bind=local'])).toEqual(['--mem=5120M']);
  expect(options('DefMemPerCPU = 2048\nSelectTypeParameters = CR_CPU_MEMORY')).toEqual(['--mem=5120M']);
  expect(options('DefMemPerCPU = 8192\nSelectTypeParameters = CR_CPU_MEMORY')).toEqual([]);
  expect(options('SelectTypeParameters = CR_CPU')).toEqual([]);
  expect(options(SHARED, ['--mem-per-cpu=1G'])).toEqual([]);
  expect(options(SHARED, [], { SBATCH_MEM_PER_NODE: '1G' })).toEqual([]);
});

test('a task that has a whole node takes all of its cores', async () => {
  const threads = (env) =>
    outputOf('bash', ['-c', jobScript(['echo'], []), 'job', 'a'], { env: { PATH: process.env.PATH, ...env } });
  expect(await threads({ SLURM_CPUS_ON_NODE: '48' })).toContain('--threads 48');
  expect(await threads({ SLURM_CPUS_ON_NODE: '48', SLURM_CPUS_PER_TASK: '4' })).toContain('--threads 4\n');
});

test('sbatch is given the memory, and a task without a GPU says so', async () => {
  mkdirSync(at('bin'));
  writeFileSync(at('bin', 'scontrol'), `#!/bin/sh\necho '${SHARED}'`, { mode: 0o755 });
  writeFileSync(at('bin', 'sbatch'), '#!/bin/sh\necho "$@" >asked; echo 7', { mode: 0o755 });
  const scenario = writeJson(at('short.json'), smallToron({ initial: {}, run: { duration: 0.001, frames: 1 } }));
  const words = ['sweep', 'submit', scenario, '--vary', 'flow=true', '--out', at('sweep')];
  const { jobs } = await mesogenJson(words, { env: { PATH: at('bin') } });
  expect(Number(/--mem=(\d+)M/.exec(readFileSync(at('sweep', 'asked'), 'utf8'))[1])).toBeGreaterThan(1024);
  const task = await mesogen(['sweep', 'task', at('sweep'), jobs[0].points[0]], { env: { SLURM_JOB_ID: '7' } });
  expect([task.code, task.stderr]).toEqual([0, expect.stringContaining('Slurm gave this task no GPU')]);
});
