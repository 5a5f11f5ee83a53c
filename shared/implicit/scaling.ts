import { cellCount } from '../grid';
import type { Benchmark } from '../verify/benchmark';

interface Document {
  readonly grid: { readonly cells: readonly number[]; readonly spacing: number };
  readonly numerics?: object;
  readonly scheme: { readonly timeStep: number };
}

const SAMPLES = 3;

/** A grid of the same extent, with about `factor` times as many cells. */
function refined({ cells, spacing }: Document['grid'], factor: number): Document['grid'] {
  const along = factor ** (1 / cells.filter((count) => count > 1).length);
  const finer = cells.map((count) => (count > 1 ? Math.round(count * along) : 1));
  return { cells: finer, spacing: (spacing * Math.max(...cells)) / Math.max(...finer) };
}

/** Times a scenario's first steps on its own grid and on ten times the cells, the harder way: in the same box. */
export function scalingBenchmark(name: string, document: Document, steps: number): Benchmark {
  return {
    name,
    async run({ open, report, memoryInUse }) {
      const run = { duration: steps * document.scheme.timeStep, frames: 1 };
      const measured: { cells: number; seconds: number }[] = [];
      for (const factor of [1, 10]) {
        let [seconds, cells, bytes] = [Infinity, 0, 0];
        for (let sample = 0; sample < SAMPLES; sample++) {
          const before = await memoryInUse();
          const simulation = await open({ ...document, grid: refined(document.grid, factor), run });
          await simulation.start();
          const began = performance.now();
          await simulation.advanceTo(run.duration);
          seconds = Math.min(seconds, (performance.now() - began) / 1000 / steps);
          [cells, bytes] = [cellCount(simulation.plan.grid), (await memoryInUse()) - before];
          simulation.dispose();
        }
        report(`time per step, ${cells} cells`, 1000 * seconds, 'ms');
        report(`memory held per cell, ${cells} cells`, bytes / cells, 'B');
        measured.push({ cells, seconds });
      }
      const [small, large] = measured;
      const exponent = Math.log(large.seconds / small.seconds) / Math.log(large.cells / small.cells);
      report('exponent of time in cells', exponent, '');
    },
  };
}
