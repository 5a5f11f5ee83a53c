import type { Discretisation } from '../discretisation';
import { preview } from '../scene';
import { openEngine } from './engine';
import { planRun } from './plan';
import { TensorSimulation } from './simulation';

export const onGrid: Discretisation = {
  plan: planRun,
  preview,
  createSimulation: async (scenario, context) => new TensorSimulation(await openEngine(scenario, context)),
};
