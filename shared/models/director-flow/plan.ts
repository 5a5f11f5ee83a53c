import type { ComputeOptions } from '../../compute/platform';
import { InputError, type Problem } from '../../core/errors';
import { isLoose } from '../../scenario/anchoring';
import { gridOf } from '../../scenario/boundaries';
import { axesOf } from '../../solvers/staggered/grid';
import { type StaggeredPlan, staggeredPlan } from '../../solvers/staggered/plan';
import { wallAt } from '../../solvers/staggered/scenario';
import type { DirectorFlowScenario } from './schema';

/** Seconds for one cell and dimension in one step, from `mesogen bench`. */
const COST = { conserving: 2.5e-6, linear: 2.5e-6, bdf2: 1.2e-6, angle: 6e-7 };
const rounded = (value: number): number => Number(value.toPrecision(3));

function refusals(scenario: DirectorFlowScenario): Problem[] {
  const { material, scheme, boundaries } = scenario;
  const axes = axesOf(gridOf(scenario));
  const refused = (wrong: boolean, path: string, message: string): Problem[] => (wrong ? [{ path, message }] : []);
  if (scheme.kind === 'bdf2') {
    return refused(
      material.coreSize === 0,
      'material.coreSize',
      'BDF2 needs a core size. Give one, or use another scheme.',
    );
  }
  if (scheme.kind !== 'angle') return [];
  const walls = axes.flatMap((axis) => [0, 1].flatMap((end) => wallAt(boundaries, axis, end) ?? []));
  const other = 'or use the scheme conserving or linear.';
  return [
    ...refused(axes.length === 3, 'grid.cells', `One angle needs a flat grid. Give z one periodic cell, ${other}`),
    ...refused(material.coreSize > 0, 'material.coreSize', `An angle has no core. Make this 0, ${other}`),
    ...refused(material.shape !== undefined, 'material.shape', `The angle is only carried. Leave this out, ${other}`),
    ...walls.flatMap(({ wall, path }) =>
      refused(
        !isLoose(wall.anchoring),
        `${path}.anchoring`,
        `The angle is mirrored at walls. Use zero-gradient, ${other}`,
      ),
    ),
  ];
}

export function planRun(scenario: DirectorFlowScenario, compute: ComputeOptions): StaggeredPlan {
  const problems = refusals(scenario);
  if (problems.length > 0) throw new InputError(problems);
  const { material, scheme, grid } = scenario;
  const plan = staggeredPlan(scenario, compute, COST[scheme.kind]);
  const { coreSize, relaxation } = material;
  const warnings = [...plan.warnings];
  const longest = coreSize ** 2 / relaxation;
  if (coreSize > 0 && plan.step > longest) {
    const effect = scheme.kind === 'conserving' ? 'the iteration may fail' : 'defects lag, and auxiliaryDrift grows';
    warnings.push({
      path: 'scheme.timeStep',
      message: `Past ε²/γ, ${effect}. With defects, use at most ${rounded(longest)}.`,
    });
  }
  if (coreSize > 0 && coreSize < grid.spacing) {
    const message = `A core narrower than a cell sticks to the grid. With defects, use at least ${rounded(grid.spacing)}.`;
    warnings.push({ path: 'material.coreSize', message });
  }
  return { ...plan, warnings };
}
