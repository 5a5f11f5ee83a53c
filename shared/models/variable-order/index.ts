import colloid from '../../../assets/examples/colloid-ring.json';
import point from '../../../assets/examples/defect-finds-centre.json';
import { fieldAnalyser } from '../../implicit/analyser';
import { gridWithin } from '../../implicit/faces';
import { scalingBenchmark } from '../../implicit/scaling';
import { SteppedSimulation } from '../../implicit/simulation';
import type { Model } from '../model';
import { findDefects } from './defects';
import { fieldsOf, quantities } from './frame';
import { planRun } from './plan';
import { buildScene } from './scene';
import { type VariableOrderScenario, variableOrderSchema } from './schema';
import { Minimiser } from './stepper';
import { carterCases } from './verify/carter';
import { nochettoCases } from './verify/nochetto';

export const variableOrder: Model<VariableOrderScenario> = {
  id: 'variable-order',
  title: 'Equilibria with variable order (Ericksen)',
  summary:
    'Minima of a director and its degree of order, with defects of finite energy, colloids and an electric field.',
  papers: [
    'R. H. Nochetto, S. W. Walker and W. Zhang, The Ericksen model of liquid crystals with colloidal and electric effects',
    'S. Carter, A. Rotem and S. W. Walker, A domain decomposition approach to accelerate simulations of structure preserving nematic liquid crystal models (2020)',
  ],
  schema: variableOrderSchema,
  quantities,
  verification: [...nochettoCases, ...carterCases],
  benchmarks: [
    scalingBenchmark('relaxation/alternating', { ...colloid, grid: { cells: [20, 20, 20], spacing: 0.05 } }, 10),
    scalingBenchmark('relaxation/local-sweeps', point, 30),
  ],
  plan: planRun,
  preview(scenario, assets) {
    const scene = buildScene(scenario, assets);
    const frame = { time: 0, grid: gridWithin(scenario), fields: fieldsOf(scene, scene.start), values: {} };
    return { frame, warnings: scene.colloids.warnings };
  },
  async createSimulation(scenario, { compute, assets }) {
    const { step, warnings, ...plan } = planRun(scenario, compute);
    const scene = buildScene(scenario, assets);
    const all = [...warnings, ...scene.colloids.warnings];
    return new SteppedSimulation({ ...plan, warnings: all }, step, new Minimiser(scene, step));
  },
  createAnalyser: (scenario) =>
    fieldAnalyser(gridWithin(scenario), scenario.analysis, quantities, (frame) =>
      findDefects(frame, scenario.material.director === 'line'),
    ),
};
