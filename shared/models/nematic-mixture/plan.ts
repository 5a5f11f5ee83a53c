import type { ComputeOptions } from '../../compute/platform';
import { type StaggeredPlan, staggeredPlan } from '../../solvers/staggered/plan';
import type { MixtureScenario } from './schema';

/** Seconds for one cell and dimension in one step, from `mesogen bench`. */
const COST = 1.5e-6;

export function planRun(scenario: MixtureScenario, compute: ComputeOptions): StaggeredPlan {
  const plan = staggeredPlan(scenario, compute, COST);
  const { mixing, interfaceWidth, viscosity } = scenario.material;
  const { spacing } = scenario.grid;
  const tension = (Math.SQRT2 * mixing) / (6 * interfaceWidth);
  const message = `An interface narrower than a cell sticks to the grid. Use at least ${Number(spacing.toPrecision(3))}.`;
  return {
    ...plan,
    warnings: [...plan.warnings, ...(interfaceWidth < spacing ? [{ path: 'material.interfaceWidth', message }] : [])],
    figures: [
      ...plan.figures,
      { name: 'tension', label: 'Surface tension', value: tension, unit: '' },
      {
        name: 'dragLength',
        label: 'Size free of false drag',
        value: (viscosity * interfaceWidth ** 2) / (2 * tension * plan.step),
        unit: '',
        note: 'larger shapes change too slowly; shorten the step for true times',
      },
    ],
  };
}
