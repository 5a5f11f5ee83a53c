/** One kernel on the slabs `from` ≤ slab < `to`. */
export interface Sweep {
  readonly pass: number;
  readonly from: number;
  readonly to: number;
}

/** What each thread does between two barriers. */
export type Phase = readonly (readonly Sweep[])[];

/**
 * Orders a sequence of kernels for the cache and for few barriers. Each thread owns a block of slabs and takes a group
 * of kernels through it as a wavefront, each kernel a few slabs behind the one before, so that a slab is fetched once
 * for the whole group. Slabs near the block's ends need another thread's results: they are left for a second phase.
 * Every cell sees the same inputs in any order that this allows, so results do not depend on the number of threads.
 *
 * `reaches` holds each kernel's reach across slabs, and `slabsPerMove` is how far the wavefront moves at a time.
 */
export function schedulePasses(
  reaches: readonly number[],
  slabs: number,
  threads: number,
  slabsPerMove: number,
): Phase[] {
  const starts = Array.from({ length: threads + 1 }, (_, thread) => Math.round((thread * slabs) / threads));
  const deepestLag = Math.floor(Math.floor(slabs / threads - Math.max(...reaches)) / 2);
  const phases: Phase[] = [];
  for (let first = 0; first < reaches.length; ) {
    const lags = groupLags(reaches, first, deepestLag);
    const group = first;
    const blocks = starts.slice(0, -1).map((start, thread) => [start, starts[thread + 1]]);
    phases.push(blocks.map(([from, to]) => wavefront(group, lags, from, to, slabsPerMove)));
    if (lags.some((lag) => lag > 0)) phases.push(blocks.map(([from]) => seam(group, lags, from, slabs)));
    first += lags.length;
  }
  return phases;
}

/**
 * How far each kernel from `first` on must trail it. A kernel may touch a slab once every earlier one has finished with
 * it: two kernels clash within the sum of their reaches.
 */
function groupLags(reaches: readonly number[], first: number, deepestLag: number): number[] {
  const lags = [0];
  for (let pass = first + 1; pass < reaches.length; pass++) {
    const lag = lags[lags.length - 1] + reaches[pass - 1] + reaches[pass];
    if (lag > deepestLag) break;
    lags.push(lag);
  }
  return lags;
}

function wavefront(first: number, lags: readonly number[], from: number, to: number, move: number): Sweep[] {
  const sweeps: Sweep[] = [];
  for (let front = from; front < to; front += move) {
    for (const [index, lag] of lags.entries()) {
      const sweep = {
        pass: first + index,
        from: Math.max(front - lag, from + lag),
        to: Math.min(front + move, to) - lag,
      };
      if (sweep.from < sweep.to) sweeps.push(sweep);
    }
  }
  return sweeps;
}

/** The slabs on both sides of `start`, the start of a block, that the wavefronts left out. */
function seam(first: number, lags: readonly number[], start: number, slabs: number): Sweep[] {
  const end = start === 0 ? slabs : start;
  return lags.flatMap((lag, index) =>
    lag === 0
      ? []
      : [
          { pass: first + index, from: end - lag, to: end },
          { pass: first + index, from: start, to: start + lag },
        ],
  );
}
