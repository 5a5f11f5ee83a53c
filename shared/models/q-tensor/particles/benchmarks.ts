import type { BenchContext, Benchmark } from '../../../verify/benchmark';
import { GRADED, splayCell, tiltAt } from '../verify/yakutovich';

/** Of the middle tilt, in degrees. */
const ACCURACIES = [0.3, 0.05];
const CELLS = [9, 11, 15, 19, 25, 31, 39, 49, 63, 79, 99, 125, 159, 199];
const FINEST_CELLS = 399;
const REPEATS = 3;

const CONTENDERS = [
  { name: 'uniform grid', scheme: { kind: 'finite-difference' } },
  { name: 'uniform particles', scheme: { kind: 'particles' } },
  { name: 'graded particles', scheme: { kind: 'particles', grading: GRADED } },
];

/** The seconds leave out the time to set up, which on the grid compiles the kernels. */
async function solve(
  { open }: BenchContext,
  cells: number,
  scheme: object,
): Promise<{ tilt: number; unknowns: number; seconds: number }> {
  const initial = {
    director: [1, 0, '0.3 * sin(pi * z / Lz)'],
    minimise: { tolerance: 1e-3 / cells ** 2, maxIterations: 1e6 },
  };
  const simulation = await open(splayCell(cells, 3, { scheme, initial }));
  try {
    const began = performance.now();
    await simulation.start();
    const seconds = (performance.now() - began) / 1000;
    const frame = await simulation.readFrame();
    return { tilt: tiltAt(frame, 0.5), unknowns: frame.values.unknowns ?? 6 * cells, seconds };
  } finally {
    simulation.dispose();
  }
}

/** Each scheme finds the splay cell's equilibrium at 3 V, on the fewest cells that bring it near enough to the converged tilt. */
async function compare(context: BenchContext): Promise<void> {
  const { report } = context;
  const converged = (await solve(context, FINEST_CELLS, CONTENDERS[2].scheme)).tilt;
  report('converged middle tilt', converged, 'deg');
  for (const { name, scheme } of CONTENDERS) {
    const wanted = [...ACCURACIES];
    for (let rung = 0; rung < CELLS.length && wanted.length > 0; rung++) {
      const cells = CELLS[rung];
      // A coarse cloud cannot take the grading.
      if ('grading' in scheme && cells < 19) continue;
      let { tilt, unknowns, seconds } = await solve(context, cells, scheme);
      if (Math.abs(tilt - converged) > wanted[0]) continue;
      for (let turn = 1; turn < REPEATS; turn++)
        seconds = Math.min(seconds, (await solve(context, cells, scheme)).seconds);
      const label = `${name}, within ${wanted.shift()}°`;
      report(`${label}: error`, tilt - converged, 'deg');
      report(`${label}: unknowns`, unknowns, '');
      report(`${label}: time`, seconds, 's');
    }
  }
}

export const particleBenchmarks: readonly Benchmark[] = [{ name: 'particles/splay-cell', run: compare }];
