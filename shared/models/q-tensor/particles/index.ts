import type { Discretisation } from '../discretisation';
import { buildScene, preview, withFileWarnings } from '../scene';
import type { QTensorScenario } from '../schema';
import { positionsOf } from './frames';
import { planParticles } from './plan';
import type { ParticleScheme } from './scheme';
import { cloudOf, settingOf } from './setting';
import { ParticleSimulation } from './simulation';
import { ParticleSolver } from './solver';

const schemeOf = ({ scheme }: QTensorScenario): ParticleScheme => scheme as ParticleScheme;

export const onParticles: Discretisation = {
  plan: (scenario, compute) => planParticles(scenario, schemeOf(scenario), compute),
  preview(scenario, assets) {
    planParticles(scenario, schemeOf(scenario), { backend: 'cpu', precision: 'f64' });
    const { frame, warnings } = preview(scenario, assets);
    const cloud = cloudOf(scenario, schemeOf(scenario), buildScene(scenario, assets));
    return { frame: { ...frame, overlays: { particles: positionsOf(cloud) } }, warnings };
  },
  async createSimulation(scenario, { compute, assets }) {
    const plan = planParticles(scenario, schemeOf(scenario), compute);
    const setting = settingOf(scenario, schemeOf(scenario), buildScene(scenario, assets));
    return new ParticleSimulation(withFileWarnings(plan, setting.scene), new ParticleSolver(setting));
  },
};
