import { flowSequence } from '../../../solvers/lattice/flow';
import type { StageKernels } from '../../../solvers/lattice/long/program';
import type { Steps } from '../../../solvers/lattice/steps';
import type { Electric } from './electric';
import type { Physics } from './physics';

/** The kernels of each job, in order. */
export interface Sequences {
  /** One step of the scheme, after an even and after an odd number of flow steps. */
  readonly steps: readonly (readonly string[])[];
  /** One of Euler's steps, one iteration of the minimiser, and the measure of its progress; all with the fluid at rest. */
  readonly relaxation: readonly string[];
  readonly descent: readonly string[];
  readonly residual: readonly string[];
  /** Brings the walls towards balance with the cells beside them. */
  readonly walls: readonly string[];
  /** Makes the scheme's own state from Q. */
  readonly preparation: readonly string[];
  /** For long steps: the two kinds of stage, how often each advances the walls, and the loads on the fluid. */
  readonly stages: StageKernels;
  readonly wallSteps: number;
  readonly loads: readonly string[];
}

export interface Needs {
  readonly crossFlux: boolean;
  readonly walls: boolean;
  readonly electric: Electric;
}

export function sequencesOf(
  { scenario, transport, stiffness, energy }: Physics,
  { interval, units, averaged }: Steps,
  needs: Needs,
): Sequences {
  const { scheme, flow } = scenario;
  const walls = needs.walls ? ['relaxWalls'] : [];
  const on = (field: string, kernel: string): string[] =>
    needs.crossFlux ? [`crossFluxOf${field}`, kernel] : [kernel];
  const euler = [...on('Order', 'eulerStage'), 'adoptFirstStage'];
  const loads = flow ? ['addStressDivergence'] : [];
  const flowSteps = (taken: number, count: number): string[] =>
    flow ? [...loads, ...flowSequence(taken, count, scheme.kind === 'finite-difference' ? averaged : undefined)] : [];

  function coupled(parity: number): string[] {
    if (scheme.kind === 'lattice-predictor-corrector') {
      const sources = [...on('Order', 'storeSources'), ...loads];
      return [
        ...sources,
        'predictPopulations',
        'momentsOfPrediction',
        ...sources,
        'correctPopulations',
        'momentsOfPopulations',
      ];
    }
    if (scheme.kind === 'lattice-bgk') {
      const pairs = Array.from({ length: flow ? Math.ceil(interval / 2) : 0 }, (_, pair) => [
        'renewLoads',
        ...flowSteps(parity, Math.min(2, interval - 2 * pair)),
      ]);
      return [...on('Order', 'storeMolecularField'), ...pairs.flat(), 'collideOrder', 'streamOrder'];
    }
    const stages = ['Order', 'FirstStage', 'SecondStage', 'FirstStage'].flatMap((field, at) =>
      on(field, `rungeKutta${at + 1}`),
    );
    return [...(scheme.integrator === 'runge-kutta' ? stages : euler), ...flowSteps(parity, interval)];
  }

  const atRest = [...walls, ...needs.electric.following(2 / (transport.mobility * stiffness.total))];
  // With one elastic constant a wall finds its balance at once.
  const wallSteps = stiffness.greatestElastic > 1.05 * energy.l1 ? 3 : 1;
  const wallsOf = (kernel: string): string[] => (needs.walls ? Array(wallSteps).fill(kernel) : []);
  return {
    stages: [
      [...on('Order', 'stageFromOrder'), ...wallsOf('relaxWallsOfFirstStage')],
      [...on('FirstStage', 'stageFromFirstStage'), ...wallsOf('relaxWalls')],
    ],
    wallSteps,
    loads: on('Order', 'storeOrderLoads'),
    steps: [0, 1].map((parity) => [...coupled(parity), ...walls, ...needs.electric.following(interval * units.time)]),
    relaxation: [...euler, ...atRest],
    descent: [...on('Order', 'descend'), 'adoptFirstStage', ...atRest],
    residual: on('Order', 'measureResidual'),
    walls,
    preparation: scheme.kind === 'lattice-predictor-corrector' ? ['equilibrateOrder'] : [],
  };
}
