import { withChannelFaces } from '../../scenario/channel-faces';
import type { Model } from '../../solvers/model';
import { onAdaptiveMesh } from './adaptive';
import { createAnalyser, flowScales } from './analyser';
import { onCylinder } from './cylinder';
import type { Discretisation } from './discretisation';
import { onGrid } from './grid';
import { idleKeys } from './idle-keys';
import { onMovingMesh } from './moving';
import { onParticles } from './particles';
import { quantities } from './quantities';
import { type QTensorScenario, qTensorSchema } from './schema';

const DISCRETISATIONS: Record<QTensorScenario['scheme']['kind'], Discretisation> = {
  'finite-difference': onGrid,
  'lattice-predictor-corrector': onGrid,
  'lattice-bgk': onGrid,
  'cylindrical-mesh': onCylinder,
  'adaptive-mesh': onAdaptiveMesh,
  'moving-mesh': onMovingMesh,
  particles: onParticles,
};

export const qTensor: Model<QTensorScenario> = {
  id: 'q-tensor',
  title: 'Q tensor in flow (Beris–Edwards, Qian–Sheng)',
  summary: 'A tensor order that can melt: disclinations, droplets, colloids, bistable devices and active nematics.',
  papers: [
    'A. K. Bhattacharjee, G. I. Menon and R. Adhikari, Numerical method of lines for the relaxational dynamics of nematic liquid crystals (2008)',
    'C. Denniston, D. Marenduzzo, E. Orlandini and J. M. Yeomans, Lattice Boltzmann algorithm for three-dimensional liquid crystal hydrodynamics (2004)',
    'T. J. Spencer and C. M. Care, Lattice Boltzmann scheme for modeling liquid-crystal dynamics: zenithal bistable device in the presence of defect motion (2006)',
    'E. C. Gartland, P. Palffy-Muhoray and R. S. Varga, Numerical minimization of the Landau-de Gennes free energy: defects in cylindrical capillaries (1991)',
    'S. Cornford and C. J. P. Newton, An adaptive hierarchical finite element method for modelling liquid crystal devices (2011)',
    'C. S. MacDonald, J. A. Mackenzie and A. Ramage, A moving mesh method for modelling defects in nematic liquid crystals',
    'M. V. Yakutovich, C. M. Care, C. J. P. Newton and D. J. Cleaver, Mesh-free modelling of liquid crystals using modified smoothed particle hydrodynamics (2010)',
  ],
  schema: qTensorSchema,
  totalsOverVolume: true,
  quantities,
  complete: withChannelFaces,
  plan: (scenario, compute) => DISCRETISATIONS[scenario.scheme.kind].plan(scenario, compute),
  idleKeys,
  preview: (scenario, assets) => DISCRETISATIONS[scenario.scheme.kind].preview(scenario, assets),
  createSimulation: (scenario, context) => DISCRETISATIONS[scenario.scheme.kind].createSimulation(scenario, context),
  createAnalyser,
  flowScales,
};
