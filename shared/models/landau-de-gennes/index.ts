import { findDisclinations } from '../../analysis/disclinations';
import { fieldAnalyser } from '../../analysis/field-analyser';
import { gridOf } from '../../scenario/boundaries';
import type { Model } from '../../solvers/model';
import { SteppedSimulation } from '../../solvers/stepped-simulation';
import { fieldsOf, quantities } from './frame';
import { idleKeys } from './idle-keys';
import { isotropicIsUnstable, potentialOf } from './material';
import { planRun } from './plan';
import { buildScene } from './scene';
import { type LandauDeGennesScenario, landauDeGennesSchema } from './schema';
import { truncationWarnings } from './schemes/linearised';
import { TensorStepper } from './stepper';

export const landauDeGennes: Model<LandauDeGennesScenario> = {
  id: 'landau-de-gennes',
  title: 'Implicit relaxation (Landau–de Gennes)',
  summary: 'Landau–de Gennes relaxation without flow, by implicit schemes, with quartic or molecular potentials.',
  papers: [
    'J. Swain and G. Tierra, Linear numerical schemes for a Q-tensor system for nematic liquid crystals (2024)',
    'V. M. Gudibanda, F. Weber and Y. Yue, Convergence analysis of a fully discrete energy-stable numerical scheme for the Q-tensor flow of liquid crystals',
    'Y. Wang and J. Xu, Q-tensor gradient flow with quasi-entropy and discretizations preserving physical constraints',
    'Y. Luo, J. Xu and P. Zhang, A fast algorithm for the moments of Bingham distribution (2017)',
  ],
  schema: landauDeGennesSchema,
  quantities,
  plan: planRun,
  idleKeys,
  preview(scenario, assets) {
    const scene = buildScene(scenario, assets);
    const frame = { time: 0, grid: gridOf(scenario), fields: fieldsOf(scene, scene.start), values: {} };
    return { frame, warnings: truncationWarnings(scene) };
  },
  async createSimulation(scenario, { compute, assets }) {
    const { step, ...plan } = planRun(scenario, compute);
    const scene = buildScene(scenario, assets);
    const warnings = [...plan.warnings, ...truncationWarnings(scene)];
    return new SteppedSimulation({ ...plan, warnings }, step, new TensorStepper(scene, step));
  },
  createAnalyser(scenario) {
    const ordersEverywhere = isotropicIsUnstable(potentialOf(scenario.material));
    return fieldAnalyser(
      gridOf(scenario),
      scenario.analysis,
      quantities,
      ({ fields: { q, director, order }, grid }) => {
        // Where all of the fluid is bound to order, even a faint director is real, and its defects count.
        const weight = ordersEverywhere ? { ...order, data: order.data.map(Math.sign) } : order;
        const { points, lines } = findDisclinations({ q, director, order: weight }, grid);
        return { defects: points, lines };
      },
    );
  },
};
