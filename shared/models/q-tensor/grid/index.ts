import { LatticeSimulation } from '../../../solvers/lattice/simulation';
import type { Discretisation } from '../discretisation';
import { preview } from '../scene';
import { restore, save } from './checkpoint';
import { openEngine } from './engine';
import { checkForDivergence, measure } from './measure';
import { planRun } from './plan';
import { start } from './start';
import { shown } from './steps';

export const onGrid: Discretisation = {
  plan: planRun,
  preview,
  createSimulation: async (scenario, context) =>
    new LatticeSimulation(await openEngine(scenario, context), {
      sequences: ({ fields }) => fields.sequences.steps,
      start,
      momentum: ({ fields }) => fields.iterate,
      measure,
      checkForDivergence,
      save,
      restore,
      orderName: 'orderEntries',
      shownTime: ({ plan }, time) => shown(plan.physics, time, 's'),
    }),
};
