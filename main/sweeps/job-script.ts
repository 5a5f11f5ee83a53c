/** A task that was stopped with its run further on than it found it. This is EX_TEMPFAIL of sysexits.h. */
export const EXIT_UNFINISHED = 75;

/** Slurm warns a task this long before its time limit, or up to a minute sooner. */
const WARNING_SECONDS = 60;

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

/**
 * The batch script of a sweep. It runs in the sweep's folder and takes the ids of points as its arguments, so no text
 * from a scenario is ever part of it. `command` starts Mesogen.
 */
export function jobScript(command: readonly string[], options: readonly string[]): string {
  return `#!/bin/bash
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@${WARNING_SECONDS}

points=("$@")
# Slurm sets the first only if --cpus-per-task was given.
threads=\${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}
${command.map(quoted).join(' ')} sweep task . "\${points[SLURM_ARRAY_TASK_ID]}" --threads "$threads" ${options.map(quoted).join(' ')} &
task=$!

# USR1 warns of the time limit. TERM comes with scancel, with preemption, and at the limit itself.
trap 'out_of_time=1; kill -TERM "$task"' USR1
trap 'kill -TERM "$task"' TERM

# A trapped signal ends a wait early, while the task is still writing its checkpoint.
while kill -0 "$task" 2>/dev/null; do wait "$task"; done
wait "$task"
status=$?

if [[ $status == 137 ]]; then
  echo "The task was killed. If for lack of memory, submit again with more: --sbatch=--mem=SIZE" >&2
fi
if [[ $status == ${EXIT_UNFINISHED} && -n $out_of_time ]]; then
  scontrol requeue "\${SLURM_ARRAY_JOB_ID}_\${SLURM_ARRAY_TASK_ID}"
fi
exit "$status"
`;
}
