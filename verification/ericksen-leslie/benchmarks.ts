import headline from '../../assets/examples/skyrmion-poiseuille.json';
import type { ComputeOptions } from '../../shared/compute/platform';
import { cellCount } from '../../shared/core/grid';
import type { Vec3 } from '../../shared/core/vector';
import type { Engine } from '../../shared/models/ericksen-leslie/engine';
import { STEP_IN_FLOW } from '../../shared/models/ericksen-leslie/program';
import { ericksenLeslieSchema } from '../../shared/models/ericksen-leslie/schema';
import { coupledStep, openEngine } from '../../shared/models/ericksen-leslie/simulation';
import { start } from '../../shared/models/ericksen-leslie/start';
import { directorStepOf } from '../../shared/solvers/lattice/clock';
import { flowSequence } from '../../shared/solvers/lattice/flow';
import { parametersAt } from '../../shared/solvers/lattice/parameters';
import { freshStart } from '../../shared/solvers/pace';
import { type BenchContext, type Benchmark, medianSeconds } from '../benchmark';
import { copyBandwidth, numbersMoved, timedDispatch } from '../traffic';

/** The step that peers are compared on: one of the director and four of the flow. */
const FLOW_STEPS = 4;
const COUPLED = [...STEP_IN_FLOW, ...flowSequence(0, FLOW_STEPS)];
const MILLIONS = 'million cells/s';

/** The headline scenario on another grid, ready for fixed steps. */
async function openHeadline({ platform }: BenchContext, compute: ComputeOptions, cells: Vec3): Promise<Engine> {
  const document = {
    ...headline,
    grid: { ...headline.grid, cells },
    initial: { ...headline.initial, relaxFor: 0 },
    numerics: { latticeViscosity: 0.5 },
  };
  const engine = await openEngine(ericksenLeslieSchema.parse(document), { platform, compute, assets: new Map() });
  await start(engine, freshStart());
  engine.program.setParameters(parametersAt(engine.scenario.drive, 0, FLOW_STEPS));
  return engine;
}

async function measureSteps(context: BenchContext, engine: Engine, single: Engine | undefined): Promise<void> {
  const { report, compute } = context;
  const { program, plan, fields } = engine;
  const { interval } = plan.steps;
  const cells = cellCount(plan.grid);
  const planned = coupledStep(engine, 0);
  const flowOnly = flowSequence(0, interval);
  // The coupled steps come first, so that the flow alone is timed with a force that makes sense.
  const jobs = [COUPLED, planned, STEP_IN_FLOW, flowOnly].map((kernels) => timedDispatch(program, kernels));
  if (single) jobs.push(timedDispatch(single.program, COUPLED));
  const times = await medianSeconds(...jobs.map(({ work }) => work));
  const [coupled, asPlanned, director, flow, oneThread] = times.map((seconds, job) => seconds / jobs[job].calls);
  const stepsPerSecond = 1 / directorStepOf(engine);
  const flowBytes = (numbersMoved(fields.builder.spec(), flowOnly) * (compute.precision === 'f32' ? 4 : 8)) / interval;
  const bandwidth = await copyBandwidth(context.platform, compute, plan.grid, fields.builder.channelCount);

  report('flow step', (interval * cells) / flow / 1e6, MILLIONS);
  report('director step', cells / director / 1e6, MILLIONS);
  report('coupled step (director and four flow steps)', cells / coupled / 1e6, MILLIONS);
  report('coupled step, time per cell', (1e9 * coupled) / cells, 'ns');
  if (single) report(`coupled step, ${program.device.description} over one`, oneThread / coupled, '×');
  report('wall time per simulated second, stepping only', asPlanned * stepsPerSecond, 's');
  report('dispatches per simulated second', planned.length * stepsPerSecond, '');
  report('stored per cell', plan.memoryBytes / cells, 'B');
  report('moved per flow update', flowBytes, 'B');
  report('copy bandwidth', bandwidth / 1e9, 'GB/s');
  report('flow step, share of copy bandwidth', (100 * flowBytes * interval * cells) / flow / bandwidth, '%');
  const ludwig = await context.ludwigRate(plan.grid.cells);
  if (ludwig === undefined) return;
  report("Ludwig's coupled step", ludwig / 1e6, MILLIONS);
  report('coupled step over that of Ludwig', cells / coupled / ludwig, '×');
}

function benchmarkOn(cells: Vec3): Benchmark {
  return {
    name: `leslie/${cells.join('x')}`,
    async run(context) {
      const { compute, platform } = context;
      const engine = await openHeadline(context, compute, cells);
      const threaded = engine.program.device.backend === 'cpu' && (compute.threads ?? platform.cores) > 1;
      let single: Engine | undefined;
      try {
        if (threaded) single = await openHeadline(context, { ...compute, threads: 1 }, cells);
        await measureSteps(context, engine, single);
      } finally {
        engine.program.dispose();
        single?.program.dispose();
      }
    },
  };
}

export const benchmarks = [64, 200, 320].map((side) => benchmarkOn([side, side, 16]));
