import { nodesOf } from '../shared/compute/kernel/graph';
import { lowerProgram } from '../shared/compute/kernel/lower';
import { openProgram } from '../shared/compute/open';
import type { ComputeOptions, Platform } from '../shared/compute/platform';
import type { GridProgram, ProgramSpec } from '../shared/compute/program';
import { cellCount, type Grid } from '../shared/core/grid';
import { medianSeconds } from './benchmark';

/** How many numbers a sequence of kernels reads and writes for a cell in the bulk, if caches supply its neighbours. */
export function numbersMoved(spec: ProgramSpec, sequence: readonly string[]): number {
  const counts = new Map(
    lowerProgram(spec).map(({ name, stores: { bulk } }) => {
      const read = new Set(nodesOf(bulk).flatMap((node) => (node.op === 'load' ? [node.channel] : [])));
      return [name, read.size + new Set(bulk.map(({ channel }) => channel)).size];
    }),
  );
  return sequence.reduce((sum, name) => sum + (counts.get(name) ?? 0), 0);
}

/** Runs the kernels and waits for them: several times over on a GPU, where waiting costs more than a dispatch. */
export function timedDispatch(
  program: GridProgram,
  kernels: readonly string[],
): { work(): Promise<void>; calls: number } {
  const calls = program.device.backend === 'gpu' && !program.device.description.includes('software') ? 20 : 1;
  const work = (): Promise<void> => {
    for (let call = 0; call < calls; call++) program.dispatch(kernels);
    return program.finish();
  };
  return { work, calls };
}

/** Bytes read plus bytes written per second, when the backend copies one half of this many channels to the other. */
export async function copyBandwidth(
  platform: Platform,
  compute: ComputeOptions,
  grid: Grid,
  channels: number,
): Promise<number> {
  // One channel to a kernel, each dispatched alone: the plainest stream, which no blocking can keep in the cache.
  const pairs = Math.floor(channels / 2);
  const kernels = Array.from({ length: pairs }, (_, pair) => `copy${pair}`);
  const source = kernels.map(
    (name, pair) => `fn ${name}() { store(${pairs + pair}, vec3i(), load(${pair}, vec3i())); }`,
  );
  const program = await openProgram(platform, compute, { grid, channels, kernels, source: source.join('\n') });
  try {
    const ones = new Float32Array(cellCount(grid)).fill(1);
    for (let channel = 0; channel < channels; channel++) program.write({ channel, components: 1 }, ones);
    const alone = kernels.map((name) => [name]);
    const [seconds] = await medianSeconds(() => {
      for (const kernel of alone) program.dispatch(kernel);
      return program.finish();
    });
    return (2 * pairs * cellCount(grid) * (compute.precision === 'f32' ? 4 : 8)) / seconds;
  } finally {
    program.dispose();
  }
}
