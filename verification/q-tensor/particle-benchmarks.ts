import { onGrid } from '../../shared/models/q-tensor/grid';
import { onParticles } from '../../shared/models/q-tensor/particles';
import { qTensorSchema } from '../../shared/models/q-tensor/schema';
import type { BenchContext, Benchmark } from '../benchmark';
import { F64 } from '../helpers';
import { GRADED, splayCell, tiltAt } from './yakutovich';

/** Of the middle tilt, in degrees. */
const ACCURACIES = [0.3, 0.05];
const CELLS = [19, 27, 39, 55, 79, 111, 159, 223];
const FINEST_CELLS = 399;
const REPEATS = 2;

const CONTENDERS = [
  { name: 'uniform grid', scheme: { kind: 'finite-difference' } },
  { name: 'uniform particles', scheme: { kind: 'particles' } },
  { name: 'graded particles', scheme: { kind: 'particles', grading: GRADED } },
];

/** In f64, as f32 cannot balance so stiff a bulk energy. The seconds leave out setting up, which compiles the grid's kernels. */
async function solve(
  { platform }: BenchContext,
  cells: number,
  scheme: object,
): Promise<{ tilt: number; unknowns: number; seconds: number }> {
  const initial = {
    director: [1, 0, '0.3 * sin(pi * z / Lz)'],
    minimise: { tolerance: 1e-3 / cells ** 2, maxIterations: 1e5 },
  };
  const scenario = qTensorSchema.parse(splayCell(cells, 3, { scheme, initial }));
  const { createSimulation } = scenario.scheme.kind === 'particles' ? onParticles : onGrid;
  const simulation = await createSimulation(scenario, { platform, compute: F64.compute, assets: new Map() });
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
