import { quantitiesNamed } from '../../core/quantity';
import { withChannelFaces } from '../../scenario/channel-faces';
import type { Model } from '../../solvers/model';
import { analysisQuantities, createAnalyser, flowScales } from './analyser';
import { idleKeys } from './idle-keys';
import { solverQuantities } from './measure';
import { planRun } from './plan';
import { preview } from './scene';
import { type EricksenLeslieScenario, ericksenLeslieSchema } from './schema';
import { createSimulation } from './simulation';

export const ericksenLeslie: Model<EricksenLeslieScenario> = {
  id: 'ericksen-leslie',
  title: 'Cells and channels (Ericksen–Leslie)',
  summary: 'A director of fixed length coupled to the flow: channels, cells, skyrmions, torons and hopfions.',
  papers: [
    'G. N. C. Amaral, M. Sedahmed, M. M. Telo da Gama and R. C. V. Coelho, Efficient single-precision simulations of nematohydrodynamics (2025)',
    'F. Gray and E. Boek, Enhancing computational precision for lattice Boltzmann schemes in porous media flows (2016)',
  ],
  schema: ericksenLeslieSchema,
  quantities: [...solverQuantities, ...analysisQuantities, ...quantitiesNamed('estimatedError')],
  complete: withChannelFaces,
  plan: planRun,
  idleKeys,
  preview,
  createSimulation,
  createAnalyser,
  flowScales,
};
