import type { Model } from '../model';
import { analysisQuantities, createAnalyser } from './analyser';
import { solverQuantities } from './measure';
import { planRun } from './plan';
import { preview } from './scene';
import { type EricksenLeslieScenario, ericksenLeslieSchema } from './schema';
import { DirectorSimulation, openEngine } from './simulation';

export const ericksenLeslie: Model<EricksenLeslieScenario> = {
  id: 'ericksen-leslie',
  title: 'Director flow (Ericksen–Leslie)',
  summary: 'A director of fixed length coupled to the flow: channels, cells, skyrmions, torons and hopfions.',
  papers: [
    'G. N. C. Amaral, M. Sedahmed, M. M. Telo da Gama and R. C. V. Coelho, Efficient single-precision simulations of nematohydrodynamics (2025)',
    'F. Gray and E. Boek, Enhancing computational precision for lattice Boltzmann schemes in porous media flows (2016)',
  ],
  schema: ericksenLeslieSchema,
  quantities: [...solverQuantities, ...analysisQuantities],
  verification: [],
  plan: planRun,
  preview,
  createSimulation: async (scenario, context) => new DirectorSimulation(await openEngine(scenario, context)),
  createAnalyser,
};
