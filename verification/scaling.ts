import { cellCount } from '../shared/core/grid';
import type { BenchContext, Benchmark } from './benchmark';

interface Document {
  readonly grid: { readonly cells: readonly number[]; readonly spacing: number };
  readonly numerics?: object;
  readonly scheme: { readonly timeStep: number };
}

const SAMPLES = 3;

/** A grid of the same extent, with about `factor` times as many cells. Long axes get round counts, which suit the transforms. */
function refined({ cells, spacing }: Document['grid'], factor: number): Document['grid'] {
  const along = factor ** (1 / cells.filter((count) => count > 1).length);
  const rounded = (count: number): number => (count > 100 ? 10 * Math.round(count / 10) : Math.round(count));
  const finer = cells.map((count) => (count > 1 ? rounded(count * along) : 1));
  return { cells: finer, spacing: (spacing * Math.max(...cells)) / Math.max(...finer) };
}

/** A function of its own, so that nothing of one sample is still held when the next begins. */
async function sample({ open, memoryInUse }: BenchContext, document: Document, steps: number) {
  const run = { duration: steps * document.scheme.timeStep, frames: 1 };
  const before = await memoryInUse();
  const simulation = await open({ ...document, run });
  await simulation.start();
  const began = performance.now();
  await simulation.advanceTo(run.duration);
  const seconds = (performance.now() - began) / 1000 / steps;
  const bytes = (await memoryInUse()) - before;
  simulation.dispose();
  return { seconds, bytes, cells: cellCount(simulation.plan.grid) };
}

/** Times a scenario's first steps on its own grid and on ten times the cells, the harder way: in the same box. */
export function scalingBenchmark(name: string, document: Document, steps: number): Benchmark {
  return {
    name,
    async run(context) {
      const measured: { cells: number; seconds: number }[] = [];
      for (const factor of [1, 10]) {
        const samples = [];
        while (samples.length < SAMPLES) {
          samples.push(await sample(context, { ...document, grid: refined(document.grid, factor) }, steps));
        }
        const { cells, bytes } = samples[SAMPLES - 1];
        const seconds = Math.min(...samples.map((taken) => taken.seconds));
        context.report(`time per step, ${cells} cells`, 1000 * seconds, 'ms');
        context.report(`memory held per cell, ${cells} cells`, bytes / cells, 'B');
        measured.push({ cells, seconds });
      }
      const [small, large] = measured;
      const exponent = Math.log(large.seconds / small.seconds) / Math.log(large.cells / small.cells);
      context.report('exponent of time in cells', exponent, '');
    },
  };
}
