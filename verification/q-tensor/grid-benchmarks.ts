import { cellCount } from '../../shared/core/grid';
import type { Vec3 } from '../../shared/core/vector';
import { type Engine, openEngine } from '../../shared/models/q-tensor/grid/engine';
import { start } from '../../shared/models/q-tensor/grid/start';
import { qTensorSchema } from '../../shared/models/q-tensor/schema';
import { parametersAt } from '../../shared/solvers/lattice/parameters';
import { freshStart } from '../../shared/solvers/pace';
import { type BenchContext, type Benchmark, medianSeconds } from '../benchmark';
import { timedDispatch } from '../traffic';

const MILLIONS = 'million cells/s';
const WALL = { kind: 'wall', anchoring: { kind: 'homeotropic', strength: 0.01 } };

/** The cell that Ludwig is timed on: a chiral nematic between weak homeotropic walls, under a body force. */
const channel = (cells: Vec3, scheme: object, l2: number): object => ({
  version: 1,
  model: 'q-tensor',
  units: 'reduced',
  grid: { cells, spacing: 1 },
  landau: { kind: 'doi', a0: 0.1, gamma: 3 },
  elasticity: { kind: 'tensor', l1: 0.005, l2 },
  material: { pitch: (2 * Math.PI) / 0.2 },
  dynamics: { kind: 'beris-edwards', mobility: 0.5, flowAlignment: 0.7, viscosity: 0.5 },
  scheme,
  boundaries: { z: { low: WALL, high: WALL } },
  drive: { bodyForce: [1e-6, 0, 0] },
  initial: { director: [0.1, 0, 1] },
  numerics: { timeCompression: 1, latticeViscosity: 0.5, directorInterval: 1 },
  run: { duration: 1e6, frames: 1 },
});

/** Each takes one step of Q and one of the flow. The first is set against Ludwig. */
const VARIANTS = [
  { name: 'finite differences', scheme: { kind: 'finite-difference' }, l2: 0 },
  { name: 'finite differences, with L2', scheme: { kind: 'finite-difference' }, l2: 0.005 },
  { name: 'BGK lattices', scheme: { kind: 'lattice-bgk' }, l2: 0 },
  { name: 'predictor–corrector lattices', scheme: { kind: 'lattice-predictor-corrector' }, l2: 0 },
];

/** Cell updates per second. */
async function rateOf(engine: Engine): Promise<number> {
  const { program, fields, scenario, plan } = engine;
  await start(engine, freshStart());
  program.setParameters(parametersAt(scenario.drive, 0, 1));
  const { work, calls } = timedDispatch(program, fields.sequences.steps.flat());
  const [seconds] = await medianSeconds(work);
  return (fields.sequences.steps.length * calls * cellCount(plan.grid)) / seconds;
}

async function measureVariants(context: BenchContext, cells: Vec3, variants: typeof VARIANTS): Promise<void> {
  const { platform, compute, report } = context;
  for (const [index, { name, scheme, l2 }] of variants.entries()) {
    const engine = await openEngine(qTensorSchema.parse(channel(cells, scheme, l2)), {
      platform,
      compute,
      assets: new Map(),
    });
    const rate = await rateOf(engine).finally(() => engine.program.dispose());
    report(`coupled step, ${name}`, rate / 1e6, MILLIONS);
    report(`stored per cell, ${name}`, engine.plan.memoryBytes / cellCount({ cells }), 'B');
    const ludwig = index === 0 ? await context.ludwigRate(cells) : undefined;
    if (ludwig === undefined) continue;
    report("Ludwig's coupled step", ludwig / 1e6, MILLIONS);
    report('coupled step over that of Ludwig', rate / ludwig, '×');
  }
}

export const benchmarks: readonly Benchmark[] = [
  { name: 'beris-edwards/64x64x16', run: (context) => measureVariants(context, [64, 64, 16], VARIANTS) },
  {
    name: 'beris-edwards/200x200x16',
    run: (context) => measureVariants(context, [200, 200, 16], VARIANTS.slice(0, 1)),
  },
];
