import type { Model } from '../../solvers/model';
import { FlowStepper } from '../../solvers/staggered/stepper';
import { SteppedSimulation } from '../../solvers/stepped-simulation';
import { createAnalyser, quantities } from './analyser';
import { idleKeys } from './idle-keys';
import { planRun } from './plan';
import { buildScene } from './scene';
import { type MixtureScenario, nematicMixtureSchema } from './schema';
import { MixtureScheme, phaseFields } from './scheme';

export const nematicMixture: Model<MixtureScenario> = {
  id: 'nematic-mixture',
  title: 'Nematic drops in a fluid',
  summary:
    'A phase field for drops and threads of nematic in an ordinary fluid, with tension, anchoring and pinch-off.',
  papers: [
    'J. Zhao, X. Yang, J. Shen and Q. Wang, A decoupled energy stable scheme for a hydrodynamic phase-field model of mixtures of nematic liquid crystals and viscous fluids',
  ],
  schema: nematicMixtureSchema,
  quantities,
  plan: planRun,
  idleKeys,
  preview(scenario, assets) {
    const scene = buildScene(scenario, assets);
    return {
      frame: { time: 0, grid: scene.grid.grid, fields: phaseFields(scene, scene.start), values: {} },
      warnings: [],
    };
  },
  async createSimulation(scenario, { compute, assets }) {
    const { step, ...plan } = planRun(scenario, compute);
    const scene = buildScene(scenario, assets);
    // Both kinds of anchoring are the same equations, so a change between them keeps the scheme's memory.
    const signature = JSON.stringify([scenario.material, scenario.boundaries, scenario.flow, step], (key, value) =>
      key === 'anchoring' ? undefined : value,
    );
    return new SteppedSimulation(
      plan,
      step,
      new FlowStepper(new MixtureScheme(scene, step), scene.start, step, signature),
    );
  },
  createAnalyser,
};
