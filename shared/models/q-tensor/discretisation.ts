import type { Model } from '../../solvers/model';
import type { QTensorScenario } from './schema';

/**
 * One way to make the model discrete, for one or more kinds of `scheme`. All share free-energy.ts, transport.ts and the
 * analyser, so each gives frames on the scenario's grid with the fields of `orderFields`.
 */
export type Discretisation = Pick<Model<QTensorScenario>, 'plan' | 'preview' | 'createSimulation'>;
