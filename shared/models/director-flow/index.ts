import type { Model } from '../../solvers/model';
import { FlowStepper } from '../../solvers/staggered/stepper';
import { SteppedSimulation } from '../../solvers/stepped-simulation';
import { createAnalyser, quantities } from './analyser';
import { AngleScheme } from './angle-scheme';
import { idleKeys } from './idle-keys';
import { planRun } from './plan';
import { buildScene, startingFrame } from './scene';
import { type DirectorFlowScenario, directorFlowSchema } from './schema';
import { VectorScheme } from './vector-scheme';

export const directorFlow: Model<DirectorFlowScenario> = {
  id: 'director-flow',
  title: 'One-constant director flow, energy-stable',
  summary: 'A director with defect cores in an incompressible flow, by implicit schemes that keep an energy law.',
  papers: [
    'S. Badia, F. Guillén-González and J. V. Gutiérrez-Santacreu, An overview on numerical analyses of nematic liquid crystal flows (2010)',
    'P. Lin, C. Liu and H. Zhang, An energy law preserving C⁰ finite element scheme for simulating the kinematic effects in liquid crystal dynamics',
    'D. Wang, N. Miao and J. Liu, A second-order numerical scheme for the Ericksen-Leslie equation',
    'X. Bao, R. Chen and H. Zhang, Constraint-preserving energy-stable scheme for the 2D simplified Ericksen-Leslie system',
  ],
  schema: directorFlowSchema,
  quantities,
  plan: planRun,
  idleKeys,
  preview: (scenario, assets) => startingFrame(buildScene(scenario, assets)),
  async createSimulation(scenario, { compute, assets }) {
    const { step, ...plan } = planRun(scenario, compute);
    const { material, boundaries, flow, scheme } = scenario;
    const scene = buildScene(scenario, assets);
    const method =
      scheme.kind === 'angle'
        ? new AngleScheme(scene, scheme.advection === 'upwind', step)
        : new VectorScheme(scene, scheme.kind, step);
    const stepper = new FlowStepper(
      method,
      scene.start,
      step,
      JSON.stringify([material, boundaries, flow, scheme, step]),
    );
    return new SteppedSimulation(
      { ...plan, warnings: [...plan.warnings, ...startingFrame(scene).warnings] },
      step,
      stepper,
    );
  },
  createAnalyser,
};
