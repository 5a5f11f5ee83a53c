import { wholeDefects } from '../../analysis/whole-defects';
import type { Assets } from '../../core/assets';
import { boxSize } from '../../core/box';
import type { Problem } from '../../core/errors';
import type { Frame } from '../../core/frame';
import { gridOf } from '../../scenario/boundaries';
import { compileFormula, type Formula } from '../../scenario/formula';
import { directorFields, flowReading } from '../../solvers/staggered/frame';
import { type Layout, StaggeredGrid } from '../../solvers/staggered/grid';
import { compileVector, type FlowStart, startFlow } from '../../solvers/staggered/scenario';
import { sampleDirector, softened } from '../../solvers/staggered/start';
import type { FlowState } from '../../solvers/staggered/stepper';
import type { DirectorFlowScenario } from './schema';
import { directorWalls } from './walls';

export interface Scene extends Omit<FlowStart, 'u'> {
  readonly scenario: DirectorFlowScenario;
  readonly grid: StaggeredGrid;
  /** How the director meets the walls. */
  readonly layout: Layout;
  fillDirector(d: Float64Array): void;
  readonly start: FlowState;
}

export function buildScene(scenario: DirectorFlowScenario, assets: Assets): Scene {
  const { material, initial, scheme } = scenario;
  const grid = new StaggeredGrid(gridOf(scenario));
  const core = material.coreSize > 0 ? initial.core : 0;
  const angle =
    initial.angle === undefined ? undefined : compileFormula(initial.angle, 'initial.angle', boxSize(grid.grid), true);
  const starting: Formula[] = angle
    ? [(at) => Math.cos(angle(at)), (at) => Math.sin(angle(at)), () => 0]
    : softened(compileVector(initial.director, 'initial.director', grid), core);

  const d = sampleDirector(grid, starting, initial, assets, material.coreSize > 0);
  const { layout, fillDirector } = directorWalls(scenario, grid, { formulas: starting, d }, assets);
  const { u, ...fluid } = startFlow(scenario, grid, material.viscosity);
  const literalAngle = scheme.kind === 'angle' && angle && initial.file === undefined;
  const start: FlowState = { d, u, p: grid.scalar() };
  if (literalAngle) Object.assign(start, { theta: grid.sample(grid.mirrored, angle) });
  return { scenario, grid, layout, fillDirector, start, ...fluid };
}

export function startingFrame({ grid, start: { d, u, p }, scenario }: Scene): { frame: Frame; warnings: Problem[] } {
  const frame = {
    time: 0,
    grid: grid.grid,
    fields: { ...directorFields(grid, d), ...flowReading(grid, u, p).fields },
    values: {},
  };
  const stuck = scenario.material.coreSize === 0 && grid.axes.length === 2 && wholeDefects(frame).length > 0;
  const message = 'The start has defects, which at unit length stick to the grid. Give a core size of a cell or more.';
  return { frame, warnings: stuck ? [{ path: 'material.coreSize', message }] : [] };
}
