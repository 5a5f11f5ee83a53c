import { fieldAnalyser } from '../../analysis/field-analyser';
import { gridOf } from '../../scenario/boundaries';
import type { Model } from '../../solvers/model';
import { SteppedSimulation } from '../../solvers/stepped-simulation';
import { findDefects } from './defects';
import { fieldsOf, quantities } from './frame';
import { idleKeys } from './idle-keys';
import { planRun } from './plan';
import { buildScene } from './scene';
import { type VariableOrderScenario, variableOrderSchema } from './schema';
import { Minimiser } from './stepper';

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
  plan: planRun,
  idleKeys,
  preview(scenario, assets) {
    const scene = buildScene(scenario, assets);
    const frame = { time: 0, grid: gridOf(scenario), fields: fieldsOf(scene, scene.start), values: {} };
    return { frame, warnings: scene.colloids.warnings };
  },
  async createSimulation(scenario, { compute, assets }) {
    const { step, warnings, ...plan } = planRun(scenario, compute);
    const scene = buildScene(scenario, assets);
    const all = [...warnings, ...scene.colloids.warnings];
    return new SteppedSimulation({ ...plan, warnings: all }, step, new Minimiser(scene, step));
  },
  createAnalyser: (scenario) =>
    fieldAnalyser(gridOf(scenario), scenario.analysis, quantities, (frame) =>
      findDefects(frame, scenario.material.director === 'line'),
    ),
};
