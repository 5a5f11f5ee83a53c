import { z } from 'zod';
import { RunError } from '../../shared/core/errors';
import { models } from '../../shared/models/registry';
import { baseShape } from '../../shared/scenario/base';
import { quantity } from '../../shared/scenario/parameters';

/** A second model, unlike the real ones: flat, in reduced units, with no director. Each cell grows as da/dt = rate·a. */
export const toyModel = {
  id: 'toy',
  title: 'Toy',
  summary: 'Exponential growth.',
  papers: [],
  schema: z.strictObject({
    ...baseShape,
    model: z.literal('toy'),
    units: z.literal('reduced').default('reduced'),
    size: z.int().min(1).max(4096).default(4),
    rate: quantity('', { label: 'Rate', help: 'Growth rate.' }).prefault(1),
    step: quantity('', { label: 'Step', help: 'Time step.', above: 0 }).prefault(0.01),
  }),
  quantities: [
    { name: 'amount', label: 'Amount', unit: '', meaning: 'What grows.', kind: 'scalar' },
    { name: 'first', label: 'First cell', unit: '', meaning: 'The amount in the first cell.', kind: 'series' },
  ],
  plan: (scenario) => ({
    grid: { cells: [scenario.size, scenario.size, 1], spacing: 1, periodic: [true, true, true] },
    figures: [{ name: 'step', label: 'Step', value: scenario.step, unit: '' }],
    warnings: [],
    memoryBytes: 0,
    threadSeconds: 0,
  }),
  preview() {
    throw new Error('The toy model has no preview');
  },
  async createSimulation(scenario, { compute }) {
    const plan = toyModel.plan(scenario);
    let amount = new Float64Array(0);
    const simulation = {
      device: { backend: 'cpu', precision: compute.precision, description: 'toy' },
      plan,
      time: 0,
      steps: { growth: 0 },
      async start() {
        amount = Float64Array.from({ length: scenario.size ** 2 }, (_, cell) => 1 + cell);
      },
      async restore({ time, state, arrays }) {
        amount = arrays.amount.slice();
        Object.assign(simulation, { time, steps: { ...state } });
      },
      async advanceTo(time, task) {
        while (simulation.time + scenario.step / 2 < time && !task?.signal?.aborted) {
          amount = amount.map((a) => a * (1 + scenario.rate * scenario.step));
          simulation.time += scenario.step;
          simulation.steps.growth++;
          task?.onProgress?.(0.5);
          await new Promise((resolve) => setImmediate(resolve));
        }
      },
      async readFrame() {
        if (!Number.isFinite(amount.at(-1))) throw new RunError('The run diverged. Lower the rate.');
        const fields = { amount: { components: 1, data: amount.slice() } };
        return { time: simulation.time, grid: plan.grid, fields, values: { first: amount[0] } };
      },
      save: async () => ({ time: simulation.time, state: { ...simulation.steps }, arrays: { amount: amount.slice() } }),
      dispose() {},
    };
    return simulation;
  },
  createAnalyser(_scenario, saved) {
    let seen = saved ?? 0;
    return {
      analyse: ({ time, values }) => ({
        time,
        values,
        extraQuantities: [],
        solitons: [],
        defects: [],
        profiles: [],
        summary: { first: values.first, seen: ++seen },
      }),
      save: () => seen,
    };
  },
};

models.push(toyModel);

export const toyScenario = (keys = {}) => ({ version: 1, model: 'toy', run: { duration: 1, frames: 10 }, ...keys });

export const toyContext = { platform: {}, compute: { backend: 'cpu', precision: 'f64' }, assets: new Map() };
