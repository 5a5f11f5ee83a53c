import type { ComputeOptions } from '../../shared/compute/platform';

type Environment = Readonly<Record<string, string | undefined>>;

const MEBIBYTE = 2 ** 20;
/** Node, the compiled kernels and the pictures. */
const BASE_MEBIBYTES = 1024;
/** The plan counts the solver's own arrays. A checkpoint, a frame and its analysis each need copies of some. */
const COPIES = 4;

/** Whether a task must leave the node's GPUs alone. Dawn sees them all, and does not know which Slurm has given out. */
export function mustAvoidGpu({ backend }: Pick<ComputeOptions, 'backend'>, env: Environment): boolean {
  const allocated = Boolean(env.SLURM_JOB_GPUS) || Number(env.SLURM_GPUS_ON_NODE) > 0;
  return backend === 'auto' && env.SLURM_JOB_ID !== undefined && !allocated;
}

/**
 * The option that asks for a task's memory, given what `scontrol show config` printed. There is none if the user has
 * asked, if the cluster's default is enough, or if it does not share out memory, for then it may refuse any request.
 */
export function memoryOptions(
  planBytes: number,
  config: string,
  sbatch: readonly string[],
  env: Environment,
): string[] {
  const asked =
    sbatch.some((option) => /^--mem(-per-[cg]pu)?(=|$)/.test(option)) ||
    Object.keys(env).some((name) => name.startsWith('SBATCH_MEM_PER_'));
  if (asked || !/^SelectTypeParameters\s*=.*MEMORY/im.test(config)) return [];
  const needed = BASE_MEBIBYTES + Math.ceil((COPIES * planBytes) / MEBIBYTE);
  const byDefault = Number(/^DefMemPer(?:CPU|Node)\s*=\s*(\d+)/m.exec(config)?.[1] ?? 0);
  return byDefault >= needed ? [] : [`--mem=${needed}M`];
}
